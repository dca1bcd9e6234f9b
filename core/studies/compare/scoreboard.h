#pragma once

#include "core/studies/compare/compare.h"
#include "core/studies/methods.h"

#include <mutex>

namespace trunkline {

/// The results of a comparison as they come in. Any thread may post one, and the listener then hears the
/// whole comparison, one call at a time. Rows are indexed as in the ChosenMethods.
class Scoreboard {
public:
    using Listener = std::function<void(Comparison)>;

    /// `start` is the comparison before any result.
    Scoreboard(Comparison start, const ChosenMethods& methods, Listener listener);

    void announce(std::string activity);

    /// `done` is the row's progress, from 0 to 1.
    void post(std::size_t row, Bound bound, double done, std::string activity);
    void post(std::size_t row, std::optional<SimulationResult> result, double done, std::string activity);

    void markCutShort(std::size_t policyRow, Outcome outcome);
    void defer(std::string_view name);
    void addNotice(std::string notice);
    void keepPrices(std::shared_ptr<const LearntPrices> prices, bool quick);

    bool hasBound() const;
    Comparison snapshot() const;

private:
    template <class Result>
    struct Row {
        std::optional<Result> result;
        double done = 0;
    };

    void update(const std::function<void()>& change);
    Comparison assemble() const;

    const Listener listener_;
    mutable std::mutex mutex_; ///< Guards all that follows.
    Comparison frame_;         ///< All but the rows.
    std::vector<Row<Bound>> bounds_;
    std::vector<Row<SimulationResult>> policies_;
};

} // namespace trunkline
