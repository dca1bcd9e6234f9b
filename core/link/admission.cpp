#include "core/link/admission.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

/// An acceptance, or a chance of being full, that no result could show.
constexpr double negligible = 1e-30;

/// Smaller chances are taken as 0, since subnormal numbers are slow.
constexpr double leastChance = 1e-290;

/// The chain (n+1) y(n+1) = G(Y(n)) − G(Y(n−1)), where G(Y) = Σ a min(p, Y) and Y is the cumulative of y.
///
/// y(0) can lie far below the smallest double, so a run starts higher up: in a state whose Y is still below
/// every acceptance. Up to there all classes are admitted, and y/Y is Erlang's formula.
class LowestStatesChain {
public:
    LowestStatesChain(std::span<const AdmittedClass> classes, int capacity) : capacity_(capacity) {
        std::ranges::copy_if(classes, std::back_inserter(classes_), [](const AdmittedClass& each) {
            return each.load > 0 && each.acceptance > negligible;
        });
        std::ranges::sort(classes_, {}, &AdmittedClass::acceptance);
        loadFrom_.assign(classes_.size() + 1, 0);
        for (auto index = std::ssize(classes_) - 1; index >= 0; --index)
            loadFrom_[index] = loadFrom_[index + 1] + classes_[index].load;
    }

    std::vector<double> solve() {
        std::vector<double> occupancy(capacity_ + 1);
        if (classes_.empty()) {
            occupancy[0] = 1;
            return occupancy;
        }
        const double lowest = std::min(classes_.front().acceptance, 1.0);
        tabulateErlang();

        // Bisection for the last state that admits every class: Y(C) falls as it moves up.
        int start = 0;
        int tooHigh = static_cast<int>(erlang_.size());
        while (tooHigh - start > 1) {
            const int middle = (start + tooHigh) / 2;
            (run(middle, lowest).total >= 1 ? start : tooHigh) = middle;
        }

        // Y(C) is concave and piecewise linear in the starting mass, so Newton's method climbs to the root.
        double mass = lowest * (start < capacity_ ? shareBelow(start + 1) : 1);
        constexpr int mostSteps = 100; // Each passes a piece or ends, so few are needed.
        constexpr double rounding = 1e-15;
        for (int step = 0; step < mostSteps; ++step) {
            const Run trial = run(start, mass);
            if (std::abs(1 - trial.total) < rounding || !(trial.slope > 0) || (step > 0 && trial.total > 1))
                break;
            mass = std::min(mass + (1 - trial.total) / trial.slope, start == 0 ? 1 : lowest);
        }

        const double total = run(start, mass, &occupancy).total;
        for (int n = start; n > 0 && occupancy[n] > leastChance; --n)
            occupancy[n - 1] = occupancy[n] * n / loadFrom_[0];
        for (double& probability : occupancy)
            probability /= total;
        return occupancy;
    }

private:
    struct Run {
        double total = 0; ///< Y(C).
        double slope = 0; ///< Its derivative in the starting mass.
    };

    /// E(A, n), as far as it is worth starting from.
    void tabulateErlang() {
        erlang_.assign(1, 1.0);
        for (int n = 1; n <= capacity_ && erlang_.back() > negligible; ++n)
            erlang_.push_back(loadFrom_[0] * erlang_.back() / (n + loadFrom_[0] * erlang_.back()));
    }

    /// 1 − E(A, n), without the cancellation.
    double shareBelow(int n) const { return n / (n + loadFrom_[0] * erlang_[n - 1]); }

    Run run(int start, double mass, std::vector<double>* occupancy = nullptr) const {
        double here = erlang_[start] * mass;
        double hereSlope = erlang_[start];
        Run below{start > 0 ? shareBelow(start) * mass : 0, start > 0 ? shareBelow(start) : 0};
        std::size_t next = 0;
        for (int n = start;; ++n) {
            if (occupancy)
                (*occupancy)[n] = here;
            const Run upTo{below.total + here, below.slope + hereSlope};
            if (n == capacity_ || (here < leastChance && std::abs(hereSlope) < leastChance))
                return upTo;
            double admitted = 0;
            double admittedSlope = 0;
            for (; next < classes_.size() && classes_[next].acceptance < upTo.total; ++next) {
                admitted += classes_[next].load * std::max(0.0, classes_[next].acceptance - below.total);
                admittedSlope -= classes_[next].load * below.slope;
            }
            const double perCall = 1.0 / (n + 1);
            here = (admitted + loadFrom_[next] * here) * perCall;
            hereSlope = (admittedSlope + loadFrom_[next] * hereSlope) * perCall;
            below = upTo;
        }
    }

    int capacity_;
    std::vector<AdmittedClass> classes_; ///< In rising order of acceptance.
    std::vector<double> loadFrom_;       ///< The load of each class and all later ones.
    std::vector<double> erlang_;
};

} // namespace

AdmissionRule admitInLowestStates(std::span<const AdmittedClass> classes, int capacity) {
    if (capacity == 0)
        return {{1.0}, std::vector<Threshold>(classes.size()), 0};

    AdmissionRule rule{.occupancy = LowestStatesChain(classes, capacity).solve()};
    std::vector<double> cumulative(capacity);
    double sum = 0;
    for (int n = 0; n < capacity; ++n)
        cumulative[n] = sum += rule.occupancy[n];
    rule.room = rule.occupancy[capacity] < 0.5 ? 1 - rule.occupancy[capacity] : sum;

    rule.thresholds.reserve(classes.size());
    for (const AdmittedClass& each : classes) {
        const int state =
            static_cast<int>(std::ranges::upper_bound(cumulative, each.acceptance) - cumulative.begin());
        if (each.acceptance <= negligible)
            rule.thresholds.push_back({0, 0});
        else if (state == capacity || each.acceptance >= rule.room)
            rule.thresholds.push_back({capacity - 1, 1});
        else {
            const double wanted = each.acceptance - (state > 0 ? cumulative[state - 1] : 0);
            rule.thresholds.push_back({state, std::min(1.0, wanted / rule.occupancy[state])});
        }
    }
    return rule;
}

} // namespace trunkline
