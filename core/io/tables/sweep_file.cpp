#include "core/io/tables/sweep_file.h"

#include "core/io/network/network_file.h"
#include "core/io/text/bytes.h"
#include "core/io/text/strings.h"
#include "core/support/error.h"

#include <QCryptographicHash>

#include <algorithm>

namespace trunkline {
namespace {

const std::string formatName = "trunkline-sweep";
constexpr int formatVersion = 1;

/// The keys that `compare` gives to the same things.
struct ValueKeys {
    const char* name;
    const char* reward;
    const char* error;
};
constexpr ValueKeys boundKeys{"method", "value", "tolerance"};
constexpr ValueKeys policyKeys{"policy", "reward", "half_width"};

Json valuesJson(const std::vector<SweepValue>& values, const ValueKeys& keys, const SweepPlan& plan) {
    Json list = Json::array();
    for (const SweepValue& each : values) {
        Json entry =
            Json::object({{keys.name, each.name}, {keys.reward, each.reward}, {keys.error, each.error}});
        if (each.split)
            entry.add("first_choice", each.split->first).add("alternatives", each.split->alternatives);
        Json services = Json::array();
        for (std::size_t index = 0; index < each.services.size(); ++index)
            services.append(Json::object({{"service", plan.services.at(index)},
                                          {"blocking", each.services[index].blocking},
                                          {"half_width", each.services[index].halfWidth}}));
        if (!each.services.empty())
            entry.add("services", std::move(services));
        list.append(std::move(entry));
    }
    return list;
}

/// `entry` says which point it is, or which period of one.
Json withResults(Json entry, const SweepPoint& point, const SweepPlan& plan) {
    entry.add("offered_reward", point.offeredReward)
        .add("bounds", valuesJson(point.bounds, boundKeys, plan))
        .add("policies", valuesJson(point.policies, policyKeys, plan))
        .add("notices", point.notices);
    Json periods = Json::array();
    for (std::size_t index = 0; index < point.periods.size(); ++index)
        periods.append(
            withResults(Json::object({{"period", plan.periods.at(index)}}), point.periods[index], plan));
    if (!point.periods.empty())
        entry.add("periods", std::move(periods));
    return entry;
}

class SweepReader {
public:
    explicit SweepReader(const std::string& file) : place_{file} {}

    SweepFile read() const {
        const Json root = parseJson(readFile(place_.file), place_.at(1));
        if (const Json* format = root.find("format"); format == nullptr || format->text != formatName)
            place_.fail("this is not the output of sweep --json");
        if (number(root, "version") != formatVersion)
            place_.fail("this sweep has version " + root.find("version")->text +
                        ", which this Trunkline cannot read");

        SweepFile file{text(root, "study"), {}};
        SweepPlan& plan = file.sweep.plan;
        const auto parameter = std::ranges::find(sweepParameters(), text(root, "vary"), &SweepChoice::name);
        if (parameter == sweepParameters().end())
            place_.fail("no sweep can vary " + inQuotes(text(root, "vary")));
        plan.parameter = static_cast<SweepParameter>(parameter - sweepParameters().begin());
        plan.target = text(root, "target");
        plan.demand = text(root, "demand");
        const Json* anyRoute = root.find("any_route");
        plan.anyRoute = anyRoute != nullptr && anyRoute->text == "true";
        plan.services = names(root, "services");
        plan.periods = names(root, "periods");
        for (const Json& value : list(root, "values"))
            plan.values.push_back(number(value));
        if (plan.values.empty())
            place_.fail("\"values\" is empty");
        for (const Json& point : list(root, "points"))
            file.sweep.points.push_back(readPoint(point, plan));
        return file;
    }

private:
    const Json& member(const Json& object, const char* key, Json::Kind kind) const {
        const Json* found = object.find(key);
        if (found == nullptr || found->kind != kind)
            place_.at(object.line).fail(inQuotes(key) + " is missing, or of the wrong kind");
        return *found;
    }
    std::string text(const Json& object, const char* key) const {
        return member(object, key, Json::Kind::String).text;
    }
    const std::vector<Json>& list(const Json& object, const char* key) const {
        return member(object, key, Json::Kind::Array).items;
    }
    double number(const Json& object, const char* key) const {
        return number(member(object, key, Json::Kind::Number));
    }

    /// Of a list that may be absent.
    std::vector<std::string> names(const Json& object, const char* key) const {
        std::vector<std::string> all;
        if (object.find(key) != nullptr)
            for (const Json& name : list(object, key))
                all.push_back(name.text);
        return all;
    }

    /// A list with an entry for each of the plan's services or periods.
    const std::vector<Json>& listOf(std::size_t count, const Json& object, const char* key) const {
        static const std::vector<Json> none;
        if (count > 0 && list(object, key).size() != count)
            place_.at(object.line).fail(inQuotes(key) + " must have " + std::to_string(count) + " entries");
        return count > 0 ? list(object, key) : none;
    }

    double number(const Json& value) const {
        const std::optional<double> read = plainNumber(value.text);
        if (!read)
            place_.at(value.line).fail(inQuotes(value.text) + " is not a finite number");
        return *read;
    }

    std::vector<SweepValue> readValues(const std::vector<Json>& entries, const ValueKeys& keys,
                                       std::size_t serviceCount) const {
        std::vector<SweepValue> values;
        for (const Json& entry : entries) {
            values.push_back(
                {text(entry, keys.name), number(entry, keys.reward), number(entry, keys.error), {}});
            if (entry.find("first_choice") != nullptr)
                values.back().split = {number(entry, "first_choice"), number(entry, "alternatives")};
            for (const Json& service : listOf(serviceCount, entry, "services"))
                values.back().services.push_back(
                    {number(service, "blocking"), number(service, "half_width")});
        }
        return values;
    }

    SweepPoint readPoint(const Json& entry, const SweepPlan& plan) const {
        const double value = number(entry, "value");
        const auto planned = std::ranges::find(plan.values, value);
        if (planned == plan.values.end())
            place_.at(entry.line).fail("the point is not among the sweep's values");
        SweepPoint point = readResults(entry, static_cast<int>(planned - plan.values.begin()), plan);
        for (const Json& period : listOf(plan.periods.size(), entry, "periods")) {
            const SweepPoint& own = point.periods.emplace_back(readResults(period, point.index, plan));
            if (own.bounds.size() != point.bounds.size() || own.policies.size() != point.policies.size())
                place_.at(period.line).fail("a period has other bounds or policies than its point");
        }
        return point;
    }

    SweepPoint readResults(const Json& entry, int index, const SweepPlan& plan) const {
        SweepPoint point{index, plan.values[index], number(entry, "offered_reward"),
                         readValues(list(entry, "bounds"), boundKeys, 0),
                         readValues(list(entry, "policies"), policyKeys, plan.services.size())};
        for (const Json& notice : list(entry, "notices"))
            point.notices.push_back(notice.text);
        return point;
    }

    Place place_;
};

} // namespace

std::string studyDigest(const Network& network) {
    const QByteArray text = QByteArray::fromStdString(formatNetwork(network));
    return QCryptographicHash::hash(text, QCryptographicHash::Sha256).toHex().left(16).toStdString();
}

Json sweepJson(const SweepFile& file) {
    const SweepPlan& plan = file.sweep.plan;
    Json points = Json::array();
    for (const SweepPoint& point : file.sweep.points)
        points.append(withResults(Json::object({{"value", point.value}}), point, plan));
    Json root = Json::object({{"format", formatName},
                              {"version", formatVersion},
                              {"study", file.study},
                              {"vary", parameterName(plan.parameter)},
                              {"target", plan.target},
                              {"demand", plan.demand},
                              {"values", plan.values},
                              {"points", points},
                              {"any_route", plan.anyRoute}});
    if (!plan.services.empty())
        root.add("services", plan.services);
    if (!plan.periods.empty())
        root.add("periods", plan.periods);
    return root;
}

SweepFile mergeSweepFiles(const std::vector<std::string>& files) {
    std::string study;
    std::vector<Sweep> shards;
    for (const std::string& name : files) {
        SweepFile file = SweepReader(name).read();
        if (!shards.empty() && (file.study != study || file.sweep.plan != shards.front().plan))
            Place{name}.fail("its network, settings or range differ from those of " + files.front());
        study = file.study;
        shards.push_back(std::move(file.sweep));
    }
    return {study, mergeSweeps(shards)};
}

} // namespace trunkline
