#include "core/studies/planning/capacity/search/screening.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

namespace trunkline {
namespace {

/// A full run must put a whole interval within the target, so its mean has to be about this share of it.
constexpr double confirmableMiss = 0.9;

} // namespace

Screener::Screener(const DesignSpace& space, const DesignRuns& runs, const Budget& budget)
    : space_(space), runs_(runs), budget_(budget), screens_(space.scenarios.size()),
      lastMisses_(space.scenarios.size()), errors_(space.scenarios.size()) {}

void Screener::startFrom(const std::vector<int>& capacities) {
    const std::vector<int> scenarios = runs_.scenarios(capacities);
    parallelFor(static_cast<int>(scenarios.size()), budget_, [&](int place) {
        const int scenario = scenarios[place];
        screens_[scenario] = makeScreen(space_, scenario, capacities, runs_.tableOf(scenario), budget_);
        lastMisses_[scenario] = runs_.latest(scenario).worstMiss();
    });
}

// The errors are noisy, so the first counts only by half.
double Screener::allowedIn(int scenario) const {
    const std::vector<double>& errors = errors_[scenario];
    return confirmableMiss *
           std::exp(-std::reduce(errors.begin(), errors.end()) / static_cast<double>(errors.size() + 1));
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
            fresh[place] = screens_[key.second]->judge(key.first, allowedIn(key.second), own);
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
        refusals.push_back(
            {key.second, std::max(0.0, 1 - allowedIn(key.second) / screening.miss), screening.relief});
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

// Only misses near 1 tell where the line lies. Where a run has missed, whatever did no better on the screen
// is taken to miss too.
void Screener::calibrate(const std::vector<int>& capacities) {
    constexpr double greatestError = 0.6;
    constexpr double leastTellingMiss = 0.6;
    constexpr double nearlyAsBad = 0.9;
    for (const int scenario : runs_.scenarios(capacities)) {
        const auto screened = found_.find({capacities, scenario});
        if (screened == found_.end() || !runs_.isCurrent(scenario, capacities))
            continue;
        const ScenarioTrial& trial = runs_.latest(scenario);
        const double estimate = screened->second.miss;
        const double measured = trial.meanMiss(space_.scenarios[scenario].targets);
        if (estimate > 0 && std::max(estimate, measured) >= leastTellingMiss)
            errors_[scenario].push_back(
                std::clamp(std::log(measured / estimate), -greatestError, greatestError));
        for (auto& [key, screening] : found_) {
            if (!trial.met() && key.second == scenario && screening.passes &&
                (key.first == capacities ||
                 (estimate >= leastTellingMiss && screening.miss >= nearlyAsBad * estimate))) {
                screening.passes = false;
                screening.miss = trial.worstMiss() * allowedIn(scenario);
            }
        }
    }
}

} // namespace trunkline
