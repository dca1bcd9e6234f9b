#include "core/studies/compare/scoreboard.h"

#include "core/studies/compare/wording.h"

#include <algorithm>
#include <iterator>

namespace trunkline {

Scoreboard::Scoreboard(Comparison start, const ChosenMethods& methods, Listener listener)
    : listener_(std::move(listener)), frame_(std::move(start)), bounds_(methods.bounds.size()),
      policies_(methods.policies.size()) {}

void Scoreboard::announce(std::string activity) {
    update([&] { frame_.activity = std::move(activity); });
}

void Scoreboard::post(std::size_t row, Bound bound, double done, std::string activity) {
    update([&] {
        bounds_[row] = {std::move(bound), done};
        frame_.activity = std::move(activity);
    });
}

void Scoreboard::post(std::size_t row, std::optional<SimulationResult> result, double done,
                      std::string activity) {
    update([&] {
        policies_[row] = {std::move(result), done};
        frame_.activity = std::move(activity);
    });
}

void Scoreboard::markCutShort(std::size_t policyRow, Outcome outcome) {
    update([&] {
        if (std::optional<SimulationResult>& result = policies_[policyRow].result)
            result->outcome = outcome;
    });
}

void Scoreboard::defer(std::string_view name) {
    update([&] {
        if (std::ranges::count(frame_.deferred, name) == 0)
            frame_.deferred.emplace_back(name);
    });
}

void Scoreboard::addNotice(std::string notice) {
    update([&] { frame_.notices.push_back(std::move(notice)); });
}

void Scoreboard::keepPrices(std::shared_ptr<const LearntPrices> prices, bool quick) {
    const std::scoped_lock lock(mutex_);
    frame_.prices = std::move(prices);
    frame_.quickPrices = quick;
}

bool Scoreboard::hasBound() const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::any_of(bounds_, [](const Row<Bound>& row) { return row.result.has_value(); });
}

Comparison Scoreboard::snapshot() const {
    const std::scoped_lock lock(mutex_);
    return assemble();
}

void Scoreboard::update(const std::function<void()>& change) {
    const std::scoped_lock lock(mutex_);
    change();
    if (listener_)
        listener_(assemble());
}

Comparison Scoreboard::assemble() const {
    Comparison comparison = frame_;
    const auto collect = [&](const auto& rows, auto& results) {
        for (const auto& [result, done] : rows) {
            comparison.progress += done / static_cast<double>(bounds_.size() + policies_.size());
            if (!result)
                continue;
            results.push_back(*result);
            std::ranges::move(noticesOf(*result), std::back_inserter(comparison.notices));
        }
    };
    collect(bounds_, comparison.bounds);
    collect(policies_, comparison.policies);
    return comparison;
}

} // namespace trunkline
