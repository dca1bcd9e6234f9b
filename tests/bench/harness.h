#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

/// Each item runs beside a baseline, so that its figure is a ratio which carries over to other machines.
namespace trunkline::bench {

/// Does some work once and returns what it cost, or nothing where it cannot run here.
using Cost = std::function<std::optional<double>()>;

struct Baseline {
    std::string name;
    Cost cost;
};

struct Item {
    std::string name; ///< "bounds/third/k5". --benchmark_filter selects by it.
    Cost cost;
    Baseline baseline;
    double target = 0; ///< The least baseline ÷ cost: 300 for "Y/300", 0.5 for "2Y". 0 where there is none.
    std::string unit = "s"; ///< Of both costs.
    int repeats = 5;        ///< The two take turns, and the least cost of each counts.
};

/// Registers items as the program starts: `const Items items({...});` at namespace scope.
struct Items {
    explicit Items(const std::vector<Item>& items);
};

/// Y: the seconds that GLPK takes on the published form of (9) for k5. Measured once in a run.
Baseline yardstick();

/// A fixed allowance, such as 200 MB.
Baseline limit(double amount);

double secondsOf(const std::function<void()>& work);

/// By how many megabytes the work raises the memory in use, at its peak.
double megabytesOf(const std::function<void()>& work);

using Work = std::function<void()>;

/// The two costs of work that is too long to run twice.
struct LongRun {
    /// `prepare` is not measured. It returns the work, or nothing where that cannot run here.
    explicit LongRun(std::function<Work()> prepare);

    /// Its time against Y and its memory against an allowance; `yardsticks` is 0 where there is no target.
    std::vector<Item> items(const std::string& name, double yardsticks, double mostMegabytes = 1000) const;

    Cost seconds;
    Cost megabytes;
};

} // namespace trunkline::bench
