#include "core/studies/planning/capacity/search/screening.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

namespace trunkline {
namespace {

/// A full run must put a whole interval within the target, so a screen's mean has to be about so much less.
constexpr double usualError = 0.1;

} // namespace

Screener::Screener(const DesignSpace& space, const DesignRuns& runs, const Budget& budget)
    : space_(space), runs_(runs), budget_(budget), screens_(space.scenarios.size()),
      lastMisses_(space.scenarios.size()), errors_{usualError} {}

void Screener::startFrom(const std::vector<int>& capacities) {
    const std::vector<int> scenarios = runs_.scenarios(capacities);
    parallelFor(static_cast<int>(scenarios.size()), budget_, [&](int place) {
        const int scenario = scenarios[place];
        screens_[scenario] = makeScreen(space_, scenario, capacities, runs_.tableOf(scenario), budget_);
        lastMisses_[scenario] = runs_.latest(scenario).worstMiss();
    });
}

double Screener::allowed() const {
    return std::exp(-std::reduce(errors_.begin(), errors_.end()) / static_cast<double>(errors_.size()));
}

// Threads run ahead, but what they find beyond the first such key is forgotten.
std::size_t Screener::firstWhere(std::span<const Key> keys, bool passes) {
    std::vector<std::optional<Screening>> fresh(keys.size());
    std::vector<std::stop_source> needless(keys.size());
    std::size_t first = keys.size();
    std::mutex mutex;
    const auto endAt = [&](std::size_t place) {
        const std::scoped_lock lock(mutex);
        for (; first > place; --first)
            if (first < keys.size())
                needless[first].request_stop();
    };
    parallelFor(static_cast<int>(keys.size()), budget_, [&](int place) {
        const Key& key = keys[place];
        const std::stop_callback stopped(budget_.stop, [&] { needless[place].request_stop(); });
        const Budget own{needless[place].get_token(), budget_.deadline, 1};
        if (!found_.contains(key) && !own.exhausted())
            fresh[place] = screens_[key.second]->judge(key.first, allowed(), own);
        if (!own.exhausted() && (fresh[place] ? *fresh[place] : found_.at(key)).passes == passes)
            endAt(place);
    });
    for (std::size_t place = 0; place <= first && place < keys.size() && !budget_.exhausted(); ++place) {
        if (!fresh[place])
            continue;
        arrivals_ += fresh[place]->arrivals;
        if (fresh[place]->passes)
            lastMisses_[keys[place].second] = fresh[place]->miss;
        found_.emplace(keys[place], std::move(*fresh[place]));
    }
    return first;
}

// The failure of a link that has only now been opened has no screen, and is left to the full runs.
std::optional<int> Screener::missedScenario(const std::vector<int>& capacities) {
    std::vector<Key> keys;
    for (const int scenario : runs_.scenarios(capacities))
        if (screens_[scenario])
            keys.emplace_back(capacities, scenario);
    std::ranges::stable_sort(keys, std::greater(), [&](const Key& key) { return lastMisses_[key.second]; });
    const std::size_t first = firstWhere(keys, false);
    return first < keys.size() ? std::optional(keys[first].second) : std::nullopt;
}

std::vector<Screener::Refusal> Screener::refusalsUntilOnePasses(std::span<const Candidate> candidates) {
    std::vector<Key> keys;
    for (const Candidate& candidate : candidates)
        keys.emplace_back(candidate.capacities,
                          screens_[candidate.likeliestMiss] ? candidate.likeliestMiss : 0);
    std::vector<Refusal> refusals;
    const auto refuse = [&](const Key& key) {
        const Screening& screening = found_.at(key);
        refusals.push_back({key.second, std::max(0.0, 1 - allowed() / screening.miss), screening.relief});
    };
    while (refusals.size() < keys.size()) {
        const std::size_t hopeful =
            refusals.size() + firstWhere(std::span(keys).subspan(refusals.size()), true);
        const std::optional<int> missed =
            hopeful < keys.size() ? missedScenario(keys[hopeful].first) : std::nullopt;
        if (budget_.exhausted())
            return std::vector<Refusal>(keys.size(), {.relief = std::vector<double>(space_.linkCount())});
        while (refusals.size() < hopeful)
            refuse(keys[refusals.size()]);
        if (!missed)
            break;
        refuse({keys[hopeful].first, *missed});
    }
    return refusals;
}

// Only misses near 1 tell where the line lies.
void Screener::calibrate(const std::vector<int>& capacities) {
    constexpr double greatestError = 0.4;
    constexpr double leastTellingMiss = 0.6;
    std::optional<std::pair<double, Screening*>> worst;
    for (const int scenario : runs_.scenarios(capacities))
        if (const auto screened = found_.find({capacities, scenario});
            screened != found_.end() && runs_.isCurrent(scenario, capacities))
            if (const double miss = runs_.latest(scenario).worstMiss(); !worst || miss > worst->first)
                worst = {miss, &screened->second};
    if (!worst)
        return;
    const auto [miss, screening] = *worst;
    if (screening->miss >= leastTellingMiss)
        errors_.push_back(std::clamp(std::log(miss / screening->miss), -greatestError, greatestError));
    if (miss > 1) {
        screening->passes = false;
        screening->miss = miss * allowed();
    }
}

} // namespace trunkline
