#include "core/bounds/mixed/rule_profile.h"

#include <map>

namespace trunkline {

RuleProfile::RuleProfile(const KindSolution& rule) : inProgress_(rule.inProgress) {
    for (const std::vector<double>& admitted : rule.admitted) {
        std::map<double, double> chances;
        for (std::size_t state = 0; state < admitted.size(); ++state)
            chances[admitted[state]] += rule.chance[state];
        std::vector<Level>& levels = levels_.emplace_back();
        for (const auto& [load, chance] : chances)
            levels.push_back({load, chance});
    }
}

RuleProfile::RuleProfile(std::span<const SizedLoad> loads, int capacity) {
    const std::vector<double> blocking = kaufmanRoberts(loads, capacity);
    for (std::size_t kind = 0; kind < loads.size(); ++kind) {
        levels_.push_back({{0, blocking[kind]}, {loads[kind].load, 1 - blocking[kind]}});
        inProgress_.push_back(loads[kind].load * (1 - blocking[kind]));
    }
}

double RuleProfile::lostShare(int kind, double load) const {
    double lost = 0;
    for (const Level& level : levels_[kind]) {
        if (level.admitted >= load)
            break;
        lost += level.chance * (1 - level.admitted / load);
    }
    return lost;
}

} // namespace trunkline
