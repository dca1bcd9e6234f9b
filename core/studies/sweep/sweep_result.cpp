#include "core/studies/sweep/sweep.h"

#include "core/studies/shares.h"
#include "core/support/error.h"
#include "core/support/text.h"
#include "core/support/tidy.h"

#include <algorithm>
#include <array>
#include <map>

namespace trunkline {

std::span<const SweepChoice> sweepParameters() {
    static constexpr std::array<SweepChoice, 5> parameters{{
        {"load", "Load", "A factor on all rates."},
        {"rate", "Rate", "The rate λ of one demand."},
        {"reward", "Reward", "The reward w of one demand."},
        {"capacity", "Capacity", "The circuits of one link, or of every link."},
        {"reserve", "Reserve", "The reserve of one link, or of every link that has none of its own."},
    }};
    return parameters;
}

std::string parameterName(SweepParameter parameter) {
    return std::string(sweepParameters()[static_cast<int>(parameter)].name);
}

bool variesDemand(SweepParameter parameter) {
    return parameter == SweepParameter::Rate || parameter == SweepParameter::Reward;
}

bool takesWholeNumbers(SweepParameter parameter) {
    return parameter == SweepParameter::Capacity || parameter == SweepParameter::Reserve;
}

double SweepPoint::loss(double reward) const {
    return lostShare(reward, offeredReward);
}

std::optional<Estimate> SweepPoint::gap(const SweepValue& policy) const {
    if (bounds.empty() || policy.reward <= 0)
        return std::nullopt;
    const double excess = excessOver(std::ranges::min(bounds, {}, &SweepValue::reward).reward, policy.reward);
    return Estimate{excess, (1 + excess) * policy.error / policy.reward};
}

std::vector<std::string> Sweep::notices() const {
    std::vector<std::string> all;
    for (const SweepPoint& point : points)
        for (const std::string& notice : point.notices)
            if (std::ranges::find(all, notice) == all.end())
                all.push_back(notice);
    return all;
}

std::optional<int> Sweep::bestPolicy() const {
    if (points.empty() || points.front().policies.empty())
        return std::nullopt;
    std::vector<double> rewards(points.front().policies.size());
    for (const SweepPoint& point : points)
        for (std::size_t policy = 0; policy < rewards.size(); ++policy)
            rewards[policy] += point.policies.at(policy).reward;
    return static_cast<int>(std::ranges::max_element(rewards) - rewards.begin());
}

Sweep mergeSweeps(std::span<const Sweep> shards) {
    if (shards.empty())
        throw InputError("there are no shards to merge");
    Sweep merged{shards.front().plan, {}};
    std::map<int, SweepPoint> points;
    for (const Sweep& shard : shards) {
        if (shard.plan != merged.plan)
            throw InputError("the shards belong to different sweeps");
        for (const SweepPoint& point : shard.points)
            if (points.emplace(point.index, point).first->second != point)
                throw InputError("two shards disagree on the point at " + exactText(point.value));
    }
    for (int index = 0; index < std::ssize(merged.plan.values); ++index) {
        if (!points.contains(index))
            throw InputError("a shard is missing: none has point " + std::to_string(index + 1) + " of " +
                             std::to_string(merged.plan.values.size()) + ", at " +
                             exactText(merged.plan.values[index]));
        merged.points.push_back(points[index]);
        for (const auto list : {&SweepPoint::bounds, &SweepPoint::policies})
            if (!std::ranges::equal(points[0].*list, points[index].*list, {}, &SweepValue::name,
                                    &SweepValue::name))
                throw InputError("the shards have different bounds or policies");
    }
    return merged;
}

std::string parameterTitle(const SweepPlan& plan) {
    const std::string link = plan.target.empty() ? "each link" : plan.target;
    switch (plan.parameter) {
    case SweepParameter::Load:
        return "Load (factor on all rates)";
    case SweepParameter::Rate:
        return (plan.periods.size() > 1 ? "Peak rate of " : "Rate of ") + plan.target +
               " (calls per unit of time)";
    case SweepParameter::Reward:
        return "Reward of " + plan.target + " (per call in progress)";
    case SweepParameter::Capacity:
        return "Capacity of " + link + " (circuits)";
    case SweepParameter::Reserve:
        break;
    }
    return "Reserve on " + link + " (circuits)";
}

std::string routesCaveat(const Sweep& sweep) {
    const bool hasBounds = !sweep.points.empty() && !sweep.points.front().bounds.empty();
    return hasBounds && !sweep.plan.anyRoute ? "The bounds hold for the network's listed routes." : "";
}

Table sweepTable(const Sweep& sweep) {
    const bool followed = !sweep.plan.demand.empty();
    Table table{"Sweep: " + parameterTitle(sweep.plan),
                {{"value", "Value"},
                 {"kind", "Kind"},
                 {"name", "Name"},
                 {"reward", "Reward", 7, false, Rounding::Up},
                 {"error", "Error", 2, false, Rounding::Up},
                 {"loss", "Loss", 4, true, Rounding::Down},
                 {"gap", "Gap", 3, true, Rounding::Up}},
                {}};
    if (followed) {
        table.columns.push_back({"first_choice", sweep.plan.demand + " first choice", 4});
        table.columns.push_back({"alternatives", sweep.plan.demand + " alternatives", 4});
    }
    for (const std::string& service : sweep.plan.services)
        table.columns.push_back({"blocking_of_" + service, service, 3, true});
    const auto addRow = [&](const SweepPoint& point, const char* kind, const SweepValue& each,
                            const Cell& gap) {
        table.rows.push_back({point.value, kind, each.name, each.reward, withoutDust(each.error, each.reward),
                              point.loss(each.reward), gap});
        if (followed) {
            table.rows.back().push_back(each.split ? Cell(each.split->first) : Cell());
            table.rows.back().push_back(each.split ? Cell(each.split->alternatives) : Cell());
        }
        for (const ServiceLoss& service : each.services)
            table.rows.back().emplace_back(service.blocking);
        table.rows.back().resize(table.columns.size());
    };
    for (const SweepPoint& point : sweep.points) {
        for (const SweepValue& bound : point.bounds)
            addRow(point, "bound", bound, {});
        for (const SweepValue& policy : point.policies) {
            const std::optional<Estimate> gap = point.gap(policy);
            addRow(point, "policy", policy, gap ? Cell(gap->mean) : Cell());
        }
    }
    return table;
}

} // namespace trunkline
