#include "core/bounds/exact/state_chain.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace trunkline {
namespace {

/// Restarts are rare enough to leave π nearly as it is.
constexpr double holdingTimesToARestart = 1000;

constexpr int statesBetweenLooksAtBudget = 1 << 15;

} // namespace

std::optional<StateChain> StateChain::of(const Bundles& bundles, const StateIndex& index,
                                         const Budget& budget) {
    StateChain chain;
    chain.bundleCount_ = bundles.count();
    chain.restartRate_ = 1 / (holdingTimesToARestart * (bundles.count() > 0 ? bundles.holdingTimes[0] : 1));
    chain.firstMove_.reserve(index.size() + 1);
    StateCursor cursor(bundles);
    std::vector<int> calls;
    for (int state = 0; state < index.size(); ++state, cursor.advance()) {
        if (state % statesBetweenLooksAtBudget == 0 && budget.exhausted())
            return std::nullopt;
        calls = cursor.calls();
        for (int bundle = 0; bundle < bundles.count(); ++bundle) {
            const int now = calls[bundle];
            if (bundles.room(bundle, cursor.free()) > 0) {
                calls[bundle] = now + 1;
                chain.moves_.push_back({index.find(calls), 2 * bundle});
                chain.rates_.push_back(0);
            }
            if (now > 0) {
                calls[bundle] = now - 1;
                chain.moves_.push_back({index.find(calls), 2 * bundle + 1});
                chain.rates_.push_back(now / bundles.holdingTimes[bundle]);
            }
            calls[bundle] = now;
        }
        chain.firstMove_.push_back(static_cast<int>(chain.moves_.size()));
    }
    chain.restarts_.assign(index.size(), chain.restartRate_ / index.size());
    chain.findLines();
    return chain;
}

void StateChain::findLines() {
    const int up = 2 * (bundleCount_ - 1);
    along_.resize(size());
    for (int state = 0; state < size(); ++state) {
        const std::span<const Move> all = moves(state);
        if (all.empty() || all.back().label != up + 1)
            firstOfLine_.push_back(state);
        const auto others = std::ranges::lower_bound(all, up, {}, &Move::label) - all.begin();
        along_[state].endOfOthers = firstMove_[state] + static_cast<int>(others);
    }
    firstOfLine_.push_back(size());
    chances_.assign(size(), 1.0 / size());
}

StateChain StateChain::coarser() const {
    std::vector<int> lineOf(size());
    for (int line = 0; line < lineCount(); ++line)
        std::fill(lineOf.begin() + firstOfLine_[line], lineOf.begin() + firstOfLine_[line + 1], line);
    StateChain coarse;
    coarse.bundleCount_ = bundleCount_ - 1;
    coarse.restartRate_ = restartRate_;
    for (int line = 0; line < lineCount(); ++line) {
        const int emptiest = firstOfLine_[line]; // It has every move that the rest of its line has.
        for (int move = firstMove_[emptiest]; move < along_[emptiest].endOfOthers; ++move)
            coarse.moves_.push_back({lineOf[moves_[move].to], moves_[move].label});
        coarse.firstMove_.push_back(static_cast<int>(coarse.moves_.size()));
        coarse.restarts_.push_back(
            std::accumulate(restarts_.begin() + emptiest, restarts_.begin() + firstOfLine_[line + 1], 0.0));
    }
    coarse.rates_.resize(coarse.moves_.size());
    coarse.findLines();
    return coarse;
}

/// Gaussian elimination in Grassmann, Taksar and Heyman's form. It never subtracts, so a line that is seldom
/// left keeps the rate at which it is.
void StateChain::factorLines() {
    double chanceToLeaveBelow = 0; // From the state below, before the chain comes back up.
    for (int state = 0; state < size(); ++state) {
        AlongLine& here = along_[state];
        for (int move = here.endOfOthers; move < firstMove_[state + 1]; ++move)
            (moves_[move].isArrival() ? here.up : here.down) = rates_[move];
        const double leaving = std::accumulate(rates_.begin() + firstMove_[state],
                                               rates_.begin() + here.endOfOthers, restartRate_) +
                               here.down * chanceToLeaveBelow;
        here.inversePivot = 1 / (leaving + here.up);
        chanceToLeaveBelow = leaving * here.inversePivot;
    }
}

void StateChain::smoothChances() {
    std::vector<double> inflow = restarts_;
    const auto send = [&](int state, bool arrivals) {
        for (int move = firstMove_[state]; move < along_[state].endOfOthers; ++move)
            inflow[moves_[move].to] +=
                moves_[move].isArrival() == arrivals ? chances_[state] * rates_[move] : 0;
    };
    // Departures lead to earlier lines, so they bring the old chances, and arrivals the new ones.
    for (int state = 0; state < size(); ++state)
        send(state, false);
    for (int line = 0; line < lineCount(); ++line) {
        const int first = firstOfLine_[line];
        const int end = firstOfLine_[line + 1];
        for (int state = first + 1; state < end; ++state)
            inflow[state] += inflow[state - 1] * along_[state - 1].up * along_[state - 1].inversePivot;
        double fromAbove = 0;
        for (int state = end - 1; state >= first; --state) {
            chances_[state] = (inflow[state] + fromAbove) * along_[state].inversePivot;
            fromAbove = chances_[state] * along_[state].down;
            send(state, true);
        }
    }
}

void StateChain::aggregateInto(StateChain& coarse) const {
    std::vector<double> flows(2 * bundleCount_); // By label.
    for (int line = 0; line < lineCount(); ++line) {
        double chance = 0;
        for (int state = firstOfLine_[line]; state < firstOfLine_[line + 1]; ++state) {
            chance += chances_[state];
            for (int move = firstMove_[state]; move < along_[state].endOfOthers; ++move)
                flows[moves_[move].label] += chances_[state] * rates_[move];
        }
        coarse.chances_[line] = chance;
        for (int move = coarse.firstMove_[line]; move < coarse.firstMove_[line + 1]; ++move)
            coarse.rates_[move] = std::exchange(flows[coarse.moves_[move].label], 0) / chance;
    }
}

void StateChain::rescaleBy(const StateChain& coarse) {
    for (int line = 0; line < lineCount(); ++line) {
        const std::span own(chances_.begin() + firstOfLine_[line], chances_.begin() + firstOfLine_[line + 1]);
        const double factor = coarse.chances_[line] / std::accumulate(own.begin(), own.end(), 0.0);
        for (double& chance : own)
            chance *= factor;
    }
}

std::vector<double> StateChain::lineMeans(std::span<const double> values) const {
    std::vector<double> means(lineCount());
    for (int line = 0; line < lineCount(); ++line) {
        double chance = 0;
        for (int state = firstOfLine_[line]; state < firstOfLine_[line + 1]; ++state) {
            chance += chances_[state];
            means[line] += chances_[state] * values[state];
        }
        means[line] /= chance;
    }
    return means;
}

std::vector<double> StateChain::smoothValues(std::span<const double> source,
                                             std::span<const double> ofLines) const {
    std::vector<double> values(size());
    for (int line = 0; line < lineCount(); ++line)
        std::fill(values.begin() + firstOfLine_[line], values.begin() + firstOfLine_[line + 1],
                  ofLines[line]);
    for (int line = 0; line < lineCount(); ++line)
        solveLine(line, source, values);
    for (int line = lineCount() - 2; line >= 0; --line)
        solveLine(line, source, values);
    return values;
}

void StateChain::solveLine(int line, std::span<const double> source, std::span<double> values) const {
    const int first = firstOfLine_[line];
    const int end = firstOfLine_[line + 1];
    double below = 0;
    for (int state = first; state < end; ++state) {
        double sum = source[state];
        for (int move = firstMove_[state]; move < along_[state].endOfOthers; ++move)
            sum += rates_[move] * values[moves_[move].to];
        values[state] = below = (sum + along_[state].down * below) * along_[state].inversePivot;
    }
    for (int state = end - 2; state >= first; --state)
        values[state] += along_[state].up * along_[state].inversePivot * values[state + 1];
}

} // namespace trunkline
