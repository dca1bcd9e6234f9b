#include "core/io/network/network_json.h"
#include "core/io/text/strings.h"
#include "core/model/validation.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <charconv>
#include <cmath>
#include <limits>
#include <unordered_map>

namespace trunkline {
namespace {

using Kind = Json::Kind;

/// Reads the members of one object, and remembers which of them nobody asked for.
class Members {
public:
    /// `owner` and `number` name the object in messages: "link", 3.
    Members(const Json& object, const Place& file, std::string_view owner, std::size_t number = 0)
        : object_(object), file_(file), owner_(owner), number_(number), used_(object.keys.size()) {
        if (object.kind != Kind::Object)
            fail(object, "expected an object in { }, but found " + describe(object));
    }

    [[noreturn]] void fail(const Json& value, const std::string& cause) const {
        const std::string owner = std::string(owner_) + (number_ > 0 ? " " + std::to_string(number_) : "");
        file_.at(value.line).fail(owner.empty() ? cause : owner + ": " + cause);
    }

    /// Null counts as absent.
    const Json* take(std::string_view key) {
        const Json* value = object_.find(key);
        if (value)
            used_[value - object_.items.data()] = true;
        return value && value->kind != Kind::Null ? value : nullptr;
    }

    const Json& require(std::string_view key) {
        const Json* value = take(key);
        if (!value)
            fail(object_, inQuotes(key) + " is missing");
        return *value;
    }

    const std::vector<Json>& list(const Json& value, std::string_view key) const {
        expect(value.kind == Kind::Array, value, key, "a list in [ ]");
        return value.items;
    }

    const std::vector<Json>& list(std::string_view key) {
        static const std::vector<Json> none;
        const Json* value = take(key);
        return value ? list(*value, key) : none;
    }

    template <class Value>
    void read(std::string_view key, Value& target) {
        if (const Json* value = take(key))
            convert(*value, key, target);
    }

    template <class Value>
    void readRequired(std::string_view key, Value& target) {
        convert(require(key), key, target);
    }

    Json unknown() const {
        Json fields = Json::object();
        for (std::size_t index = 0; index < used_.size(); ++index)
            if (!used_[index])
                fields.add(object_.keys[index], object_.items[index]);
        return fields;
    }

    /// A node may be named by a bare number.
    void convert(const Json& value, std::string_view key, std::string& target) const {
        expect(value.kind == Kind::String || value.kind == Kind::Number, value, key, "text in quotes");
        target = value.text;
    }

private:
    static std::string describe(const Json& value) {
        if (value.kind == Kind::String)
            return "the text " + inQuotes(value.text);
        if (value.kind >= Kind::Array)
            return value.kind == Kind::Array ? "a list" : "an object";
        return compactJson(value);
    }

    void expect(bool met, const Json& value, std::string_view key, const std::string& wanted) const {
        if (!met)
            fail(value, inQuotes(key) + " is " + describe(value) + ", but must be " + wanted);
    }

    void convert(const Json& value, std::string_view key, bool& target) const {
        expect(value.kind == Kind::Boolean, value, key, "true or false");
        target = value.text == "true";
    }

    void convert(const Json& value, std::string_view key, double& target) const {
        const auto number = value.kind == Kind::Number ? plainNumber(value.text) : std::nullopt;
        expect(number.has_value(), value, key, "a finite number");
        target = *number;
    }

    template <std::integral Integer>
    void convert(const Json& value, std::string_view key, Integer& target) const {
        const char* end = value.text.data() + value.text.size();
        const auto whole = std::from_chars(value.text.data(), end, target);
        if (value.kind == Kind::Number && whole.ptr == end && whole.ec == std::errc())
            return;
        double number = 0;
        convert(value, key, number);
        expect(number == std::floor(number), value, key, "a whole number");
        const Integer largest = std::numeric_limits<Integer>::max();
        expect(number >= 0 && number < static_cast<double>(largest), value, key,
               "from 0 to " +
                   (key == "capacity" ? countText(limits::circuits, "circuit") : std::to_string(largest)));
        target = static_cast<Integer>(number);
    }

    template <class Value>
    void convert(const Json& value, std::string_view key, std::vector<Value>& target) const {
        for (const Json& item : list(value, key))
            convert(item, key, target.emplace_back());
    }

    template <class Value>
    void convert(const Json& value, std::string_view key, std::optional<Value>& target) const {
        convert(value, key, target.emplace());
    }

    const Json& object_;
    const Place& file_;
    std::string_view owner_;
    std::size_t number_;
    std::vector<char> used_;
};

std::string kept(const Json& fields) {
    return fields.keys.empty() ? "" : compactJson(fields);
}

class Reader {
public:
    Reader(const Json& document, const Place& file) : document_(document), file_(file) {}

    Network read() {
        Members members(document_, file_, "");
        checkFormat(members);
        members.read("title", network_.title);
        members.read("description", network_.description);
        members.read("directed", network_.directed);
        members.read("service_rate", network_.serviceRate);
        const Json* routing = members.take("routing");
        const Json unknownRouting = routing ? readRouting(*routing) : Json::object();
        if (const Json* settings = members.take("settings"))
            readSettings(*settings);
        for (const Json& node : members.list("nodes"))
            readNode(node);
        for (const Json& link : members.list("links"))
            readLink(link);
        for (const Json& demand : members.list("demands"))
            readDemand(demand);

        Json unknown = members.unknown();
        if (!unknownRouting.keys.empty())
            unknown.add("routing", unknownRouting);
        network_.unknownFields = kept(unknown);
        if (const auto fault = findFault(network_))
            file_.at(lineOf(*fault)).fail(fault->message);
        return std::move(network_);
    }

private:
    static void checkFormat(Members& members) {
        const Json& format = members.require("format");
        if (format.text != "trunkline")
            members.fail(format, R"(this is not a Trunkline network: "format" must be "trunkline")");
        int version = networkFileVersion;
        members.read("version", version);
        if (version > networkFileVersion)
            members.fail(members.require("version"), "the file has version " + std::to_string(version) +
                                                         " of the format, and this Trunkline "
                                                         "reads up to version " +
                                                         std::to_string(networkFileVersion) +
                                                         "; it needs a newer Trunkline");
        if (version < 1)
            members.fail(members.require("version"), "there is no version " + std::to_string(version));
    }

    Json readRouting(const Json& object) {
        Members members(object, file_, "routing");
        std::string rule;
        members.readRequired("rule", rule);
        if (rule != "two-link" && rule != "shortest")
            members.fail(object,
                         "the rule is " + inQuotes(rule) + R"(, but must be "two-link" or "shortest")");
        network_.routing.kind = rule == "shortest" ? RoutingRule::Kind::Shortest : RoutingRule::Kind::TwoLink;
        members.read("count", network_.routing.count);
        return members.unknown();
    }

    void readSettings(const Json& object) {
        Members members(object, file_, "settings");
        Settings& settings = network_.settings;
        members.read("bounds", settings.bounds);
        members.read("policies", settings.policies);
        members.read("tolerance", settings.tolerance);
        members.read("time_limit", settings.timeLimit);
        members.read("published", settings.published);
        members.read("reserve", settings.reserve);
        members.read("tune_reserves", settings.tuneReserves);
        members.read("dyn_weight", settings.dynWeight);
        members.read("precision", settings.precision);
        members.read("arrivals", settings.arrivals);
        members.read("seed", settings.seed);
        settings.unknownFields = kept(members.unknown());
    }

    void readNode(const Json& object) {
        Node& node = network_.nodes.emplace_back();
        file_.at(object.line).checkNodes(std::ssize(network_.nodes));
        Members members(object, file_, "node", network_.nodes.size());
        members.readRequired("id", node.id);
        if (!nodeIndex_.emplace(node.id, nodeIndex_.size()).second)
            members.fail(object, "an earlier node has the id " + inQuotes(node.id) + " too");
        const bool hasX = members.take("x");
        if (members.take("y") || hasX) {
            members.readRequired("x", node.position.emplace().x);
            members.readRequired("y", node.position->y);
        }
        node.unknownFields = kept(members.unknown());
    }

    int nodeAt(const Members& members, const Json& value, std::string_view key) const {
        std::string id;
        members.convert(value, key, id);
        const auto found = nodeIndex_.find(id);
        if (found == nodeIndex_.end())
            members.fail(value, inQuotes(key) + " names the unknown node " + inQuotes(id));
        return found->second;
    }

    template <class Entry>
    void readEnds(Members& members, Entry& entry) const {
        entry.from = nodeAt(members, members.require("from"), "from");
        entry.to = nodeAt(members, members.require("to"), "to");
    }

    void readLink(const Json& object) {
        Link& link = network_.links.emplace_back();
        Members members(object, file_, "link", network_.links.size());
        readEnds(members, link);
        members.readRequired("capacity", link.capacity);
        members.read("reserve", link.reserve);
        members.read("cost", link.cost);
        members.read("enabled", link.enabled);
        link.unknownFields = kept(members.unknown());
    }

    void readDemand(const Json& object) {
        Demand& demand = network_.demands.emplace_back();
        Members members(object, file_, "demand", network_.demands.size());
        readEnds(members, demand);
        members.readRequired("rate", demand.rate);
        members.read("reward", demand.reward);
        if (const Json* routes = members.take("routes")) {
            demand.routes.emplace();
            for (const Json& route : members.list(*routes, "routes")) {
                file_.at(route.line).checkRoutes(++routeCount_);
                Path& path = demand.routes->emplace_back();
                for (const Json& node : members.list(route, "routes"))
                    path.push_back(nodeAt(members, node, "routes"));
            }
        }
        demand.unknownFields = kept(members.unknown());
    }

    int lineOf(const Fault& fault) const {
        const Json* owner = &document_;
        if (fault.place == Fault::Place::Settings)
            owner = document_.find("settings");
        else if (fault.place != Fault::Place::Network)
            owner = &document_
                         .find(fault.place == Fault::Place::Node   ? "nodes"
                               : fault.place == Fault::Place::Link ? "links"
                                                                   : "demands")
                         ->items.at(fault.index);
        const Json* field = owner ? owner->find(fault.field) : nullptr;
        return field ? field->line : owner && owner != &document_ ? owner->line : 0;
    }

    const Json& document_;
    const Place& file_;
    Network network_;
    std::unordered_map<std::string, int> nodeIndex_;
    std::int64_t routeCount_ = 0;
};

} // namespace

Network networkFromJson(const Json& document, const Place& place) {
    return Reader(document, place).read();
}

} // namespace trunkline
