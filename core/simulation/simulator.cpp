#include "core/simulation/simulator.h"

#include "core/simulation/checks.h"
#include "core/simulation/summary.h"
#include "core/simulation/two_states.h"
#include "core/support/text.h"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace trunkline {
namespace {

/// The arrivals that one stage may add: about a quarter of a second, and five times all the earlier stages.
constexpr std::int64_t longestStage = 12'000'000;
constexpr int greatestGrowth = 5;

/// A run aims this far beyond the length that its interval calls for, so as not to fall just short.
constexpr double overshoot = 1.1;

/// A first stage of more arrivals than this would be noticed, so two empty and two full starts go ahead.
constexpr std::int64_t quickStage = 200'000;
constexpr int previewReplications = 4;

/// Each replication takes at least so many snapshots, and a finished one covers so many holding times.
constexpr int leastSnapshots = 8;
constexpr double leastHoldingTimes = 4;

constexpr double defaultLossPrecision = 0.05;

/// A loss that cannot be told from 0 after this share of the limit would still be vague at the limit.
constexpr double shareOfLimitToSeeLoss = 0.2;

/// Starts that still disagree after so many holding times, and so many arrivals in all, never will agree.
constexpr double patientHoldingTimes = 40;
constexpr std::int64_t patientArrivals = 20'000'000;

/// Fewer will do once the runs are seen to keep to two states.
constexpr std::int64_t arrivalsToTellTwoStates = 4'000'000;

/// A run goes no further for the default precision, which is a few seconds' work. A finer one may take
/// longer.
constexpr double mostArrivalsForReward = 50'000'000;

/// Each replication pays for a warm-up and a copy of the state, so a large network gets fewer.
int replicationCount(const RoutedNetwork& network, const Traffic& traffic, const SimulationOptions& options) {
    const std::int64_t count = traffic.load() > 2000 || network.routes.size() > 100'000 ? 16 : 32;
    return static_cast<int>(std::clamp<std::int64_t>(options.arrivals.value_or(count), 2, count));
}

/// At this spacing snapshots take about a sixth of the time. Closer than a twentieth of the mean call's
/// holding time, they would say little that is new.
std::int64_t snapshotSpacing(const RoutedNetwork& network, const RouteTable& routes, const Traffic& traffic) {
    const double meanHoldingTime = traffic.load() > 0 ? network.offeredLoad() / traffic.load() : 1;
    return std::max<std::int64_t>(
        2 * (routes.demandCount() + routes.linkCount() * std::ssize(routes.kinds())),
        traffic.arrivalsIn(0.05 * meanHoldingTime));
}

std::string unsettledNotice(const Sample& lostShares) {
    const std::array<double, 2> halves = meansOfHalves(lostShares);
    return "Runs that start empty lose " + percentText(halves[0]) + " of calls, and runs that start full " +
           percentText(halves[1]) +
           ": the network is slow to settle or bistable, and the interval spans both.";
}

} // namespace

class Simulation::Run {
public:
    Run(const RoutedNetwork& network, Policy policy, SimulationOptions options)
        : network_(network), policy_(std::move(policy)), options_(std::move(options)),
          traffic_(policy_.router->routes()), count_(replicationCount(network, traffic_, options_)),
          warmUp_(traffic_.warmUp()), finished_(traffic_.load() == 0 || !network.complete),
          seconds_(policy_.seconds) {
        for (const int link : options_.failedLinks)
            checkIndex(link, static_cast<int>(network.links.size()), "link");
        std::int64_t spacing = snapshotSpacing(network, policy_.router->routes(), traffic_);
        if (options_.arrivals) {
            options_.arrivals = std::max<std::int64_t>(*options_.arrivals, count_);
            spacing = std::clamp<std::int64_t>(*options_.arrivals / count_ / leastSnapshots, 1,
                                               std::max<std::int64_t>(spacing, 1));
        }
        spacing_ = static_cast<int>(std::min<std::int64_t>(spacing, 1'000'000));
        // With some 50,000 demands the snapshots would make a first stage of minutes. There a replication
        // may take just one, and the estimates rest on the count of lost calls.
        const bool snapshotsFit = count_ * leastSnapshots * 2 * std::ssize(network.demands) <= longestStage;
        arrivals_ = count_ * std::max(traffic_.arrivalsIn(2), leastSnapshots * (snapshotsFit ? spacing : 1));
        arrivals_ = std::min(arrivals_, options_.arrivals.value_or(arrivals_));
        active_ = count_ * warmUp_ + arrivals_ > quickStage ? std::min(count_, previewReplications) : count_;
        publish({.demands = std::vector<DemandResult>(network.demands.size()),
                 .links = std::vector<LinkResult>(network.links.size()),
                 .services = std::vector<ServiceResult>(network.services.size()),
                 .acceptance = std::vector<double>(network.routes.size())});
    }

    void advance(const Budget& budget) {
        if (finished_)
            return;
        const Stopwatch stopwatch;
        const bool complete = runStage(budget);
        if (complete) {
            publish(summarise(network_, activeReplications()));
            planNextStage();
        } else {
            result_.outcome = budget.interruption();
        }
        result_.seconds = seconds_ += stopwatch.seconds();
    }

    bool finished() const { return finished_; }
    double progress() const { return finished_ ? 1 : progress_; }
    const SimulationResult& result() const { return result_; }

private:
    std::span<const MeasuredReplication> activeReplications() const {
        return std::span(replications_).first(active_);
    }

    void publish(SimulationResult result) {
        result_ = std::move(result);
        result_.policy = policy_.name;
        result_.reserves = policy_.reserves;
        result_.seconds = seconds_;
        result_.notices = policy_.notices;
        if (!network_.complete) {
            result_.outcome = Outcome::Cancelled;
            result_.notices.emplace_back("The search for routes was stopped, so nothing was simulated.");
        } else if (policy_.outcome == Outcome::TimeLimit || policy_.outcome == Outcome::Cancelled) {
            result_.notices.emplace_back(
                "The making of the policy was cut short, so it may earn less than it could.");
        }
        for (std::string& notice : trafficNotices(network_, traffic_))
            result_.notices.push_back(std::move(notice));
    }

    bool runStage(const Budget& budget) {
        if (!prices_ && !budget.exhausted()) {
            prices_ = controlPrices(network_, policy_);
            if (!policy_.router->routes().plain())
                drift_.emplace(network_, policy_.router->routes(), traffic_);
        }
        replications_.reserve(count_);
        for (int index = static_cast<int>(replications_.size()); index < active_; ++index) {
            if (budget.exhausted())
                return false;
            replications_.emplace_back(Replication(policy_.router->routes(), traffic_,
                                                   index % 2 == 0 ? Start::Empty : Start::Full,
                                                   Random(options_.seed, index), options_.failedLinks),
                                       *policy_.router, *prices_, spacing_, drift_ ? &*drift_ : nullptr);
        }
        std::atomic<bool> complete = true;
        parallelFor(active_, budget, [&](int index) {
            const std::int64_t length = arrivals_ / count_ + (index < arrivals_ % count_ ? 1 : 0);
            if (!replications_[index].runTo(warmUp_, length, budget))
                complete = false;
        });
        return complete;
    }

    /// The length at which the reward's half-width would be `wanted`.
    double arrivalsForHalfWidth(double wanted) const {
        return overshoot * arrivals_ * std::pow(result_.reward.halfWidth / wanted, 2);
    }

    double arrivalsForReward() const {
        const double wanted = options_.precision * result_.reward.mean;
        if (result_.reward.halfWidth <= wanted)
            return 0;
        // A reward that may be 0 has no relative precision to reach.
        return result_.reward.halfWidth >= result_.reward.mean ? patientArrivals
                                                               : arrivalsForHalfWidth(wanted);
    }

    double limitForReward() const {
        return mostArrivalsForReward * std::max(1.0, std::pow(Settings().precision / options_.precision, 2));
    }

    double lostReward() const { return std::max(0.0, network_.offeredReward() - result_.reward.mean); }

    bool lossIsVague() const {
        return options_.lossPrecision && !options_.arrivals &&
               result_.reward.halfWidth > *options_.lossPrecision * lostReward();
    }

    double arrivalsForLoss() const {
        if (!lossIsVague())
            return 0;
        const auto limit = static_cast<double>(options_.mostArrivalsForLoss);
        if (result_.reward.halfWidth >= lostReward())
            return shareOfLimitToSeeLoss * limit;
        return std::min(limit, arrivalsForHalfWidth(options_.lossPrecision.value_or(1) * lostReward()));
    }

    double leastArrivals() const {
        return static_cast<double>(options_.arrivals.value_or(
            std::max(options_.minimumArrivals, count_ * traffic_.arrivalsIn(leastHoldingTimes))));
    }

    /// The measured arrivals that the run needs, as far as its estimate can tell.
    double arrivalsNeeded() const {
        if (options_.arrivals)
            return leastArrivals();
        return std::max(
            {leastArrivals(), std::min(arrivalsForReward(), limitForReward()), arrivalsForLoss()});
    }

    std::string vagueLossNotice() const {
        const double halfWidth = result_.reward.halfWidth;
        const std::string known =
            halfWidth < lostReward()
                ? "is known to ±" + percentText(halfWidth / lostReward(), 2, Rounding::Up) + " of itself"
                : "is known only to be below " +
                      percentText((lostReward() + halfWidth) / network_.offeredReward(), 2, Rounding::Up);
        return "Losses are rare, and the run ended at its limit of " + groupedText(arrivals_) +
               " calls: the loss " + known + ". Set the number of arrivals for a longer run.";
    }

    void planNextStage() {
        if (active_ < count_) {
            active_ = count_;
            return;
        }
        const bool unsettled = halvesDiffer(averageRewards(replications_));
        if (unsettled && traffic_.overwhelming()) // No warm-up that could be run would help.
            return endOverwhelmed();
        const std::optional<TwoStates> states = unsettled || arrivalsForReward() > patientArrivals
                                                    ? findTwoStates(network_, replications_)
                                                    : std::nullopt;
        if (unsettled && lengthenWarmUp(states ? arrivalsToTellTwoStates : patientArrivals))
            return;
        const bool stuck = states && arrivals_ >= arrivalsToTellTwoStates &&
                           arrivalsForReward() > limitForReward() && outlastsItsStart();
        const double needed = unsettled || stuck ? leastArrivals() : arrivalsNeeded();
        if (arrivals_ >= needed)
            return end(unsettled, states);
        progress_ = std::max(progress_, arrivals_ / needed);
        const std::int64_t most = arrivals_ + std::min(greatestGrowth * arrivals_, longestStage);
        arrivals_ = needed < static_cast<double>(most) ? static_cast<std::int64_t>(std::ceil(needed)) : most;
    }

    bool outlastsItsStart() const {
        return warmUp_ + arrivals_ / count_ >= traffic_.arrivalsIn(patientHoldingTimes);
    }

    void end(bool unsettled, const std::optional<TwoStates>& states) {
        finished_ = true;
        result_.twoStates = states;
        if (states) {
            spanTwoStates(result_, replications_);
            result_.notices.push_back(twoStatesNotice(*states));
        } else if (unsettled) {
            spanBothStarts();
            result_.notices.push_back(unsettledNotice(lostShares(replications_)));
        } else if (!options_.arrivals && arrivalsForReward() > limitForReward()) {
            result_.notices.push_back(
                "The run ended at its limit of " + groupedText(arrivals_) +
                " calls, short of the precision. Set the number of arrivals for a longer run.");
        } else if (lossIsVague()) {
            result_.notices.push_back(vagueLossNotice());
        }
        if (!options_.arrivals && result_.reward.halfWidth > options_.precision * result_.reward.mean)
            result_.outcome = Outcome::Stalled;
    }

    void spanBothStarts() {
        const auto span = [](Estimate& estimate, const Sample& sample) {
            for (const double mean : meansOfHalves(sample))
                estimate.halfWidth = std::max(estimate.halfWidth, std::abs(mean - estimate.mean));
        };
        span(result_.reward, averageRewards(replications_));
        span(result_.blocking, lostShares(replications_));
    }

    /// The regression would take the difference between the starts for noise that it can remove.
    void endOverwhelmed() {
        const auto [least, most] = std::ranges::minmax(averageRewards(replications_));
        result_.reward = {(least + most) / 2, (most - least) / 2};
        result_.outcome = Outcome::Stalled;
        result_.notices.emplace_back(
            "The lighter demands had no time to settle, so the interval is only the range "
            "of the runs, and the true reward may lie outside it.");
        finished_ = true;
    }

    /// Counts all that has been run as warm-up, unless patience has run out.
    bool lengthenWarmUp(std::int64_t patience) {
        if (warmUp_ >= traffic_.arrivalsIn(patientHoldingTimes) &&
            count_ * warmUp_ >= std::min(patience, options_.arrivals.value_or(patience)))
            return false;
        warmUp_ = std::max(warmUp_ + arrivals_ / count_ + 1, warmUp_ * 3 / 2);
        return true;
    }

    const RoutedNetwork& network_;
    Policy policy_;
    SimulationOptions options_;
    Traffic traffic_;
    std::optional<ControlPrices> prices_;
    std::optional<OccupancyDrift> drift_;
    std::vector<MeasuredReplication> replications_; ///< The even ones start empty and the odd ones full.
    int count_;
    int spacing_ = 1;

    // The next stage takes the first `active_` replications to their share of `arrivals_`.
    int active_ = 0;
    std::int64_t warmUp_;
    std::int64_t arrivals_ = 0;

    SimulationResult result_;
    bool finished_;
    double progress_ = 0;
    double seconds_;
};

SimulationOptions simulationOptions(const Settings& settings) {
    SimulationOptions options = briefSimulationOptions(settings);
    options.lossPrecision = defaultLossPrecision * std::max(1.0, settings.precision / Settings().precision);
    return options;
}

SimulationOptions briefSimulationOptions(const Settings& settings) {
    return {.precision = settings.precision, .arrivals = settings.arrivals, .seed = settings.seed};
}

Simulation::Simulation(const RoutedNetwork& network, const Policy& policy, const SimulationOptions& options) {
    checkRunnable(network, policy);
    run_ = std::make_unique<Run>(network, policy, options);
}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::advance(const Budget& budget) {
    run_->advance(budget);
}

bool Simulation::finished() const {
    return run_->finished();
}

double Simulation::progress() const {
    return run_->progress();
}

const SimulationResult& Simulation::result() const {
    return run_->result();
}

SimulationResult simulate(const RoutedNetwork& network, const Policy& policy,
                          const SimulationOptions& options, const Budget& budget) {
    Simulation simulation(network, policy, options);
    do
        simulation.advance(budget);
    while (!simulation.finished() && simulation.result().outcome == Outcome::Converged);
    return simulation.result();
}

} // namespace trunkline
