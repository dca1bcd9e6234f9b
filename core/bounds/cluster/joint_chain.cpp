#include "core/bounds/cluster/joint_chain.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace trunkline {
namespace {

/// The first-order solver scales a state's variables by this power of its likelihood. It lies between 0,
/// which neglects the likely states, and a half, which neglects the rare ones.
constexpr double sizePowerOfLikelihood = 0.25;

/// Added to each link's chance, so that a state which the pooled solution never visits can still gain mass.
constexpr double leastLikelihood = 1e-6;

bool has(unsigned links, int link) {
    return (links >> link & 1U) != 0;
}

} // namespace

std::vector<unsigned> ChainShape::jointEndings() const {
    std::vector<unsigned> sets;
    for (const Stream& stream : streams)
        if (std::popcount(stream.links) > 1 && std::ranges::find(sets, stream.links) == sets.end())
            sets.push_back(stream.links);
    return sets;
}

double ChainShape::variableCount() const {
    auto count = static_cast<double>(1 + streams.size() + jointEndings().size());
    for (const int capacity : capacities)
        count *= capacity + 1;
    return count;
}

JointChain::JointChain(ChainShape shape, SparseProgram& program)
    : shape_(std::move(shape)), endings_(shape_.jointEndings()) {
    int states = 1;
    for (const int capacity : shape_.capacities) {
        stride_.push_back(states);
        states *= capacity + 1;
    }
    for (const ChainShape::Stream& stream : shape_.streams)
        streamStep_.push_back(step(stream.links));
    inState_.resize(states);
    addVariables(program);
    addBalances(program);
}

int JointChain::step(unsigned links) const {
    int total = 0;
    for (int link = 0; link < std::ssize(stride_); ++link)
        total += has(links, link) ? stride_[link] : 0;
    return total;
}

int JointChain::leastOccupancy(int state, unsigned links) const {
    int least = stateCount();
    for (int link = 0; link < std::ssize(stride_); ++link)
        if (has(links, link))
            least = std::min(least, occupancy(state, link));
    return least;
}

void JointChain::addVariables(SparseProgram& program) {
    std::vector<Term> atMostOne;
    for (int state = 0; state < stateCount(); ++state) {
        unsigned full = 0;
        double likelihood = 1;
        for (int link = 0; link < std::ssize(stride_); ++link) {
            full |= occupancy(state, link) == shape_.capacities[link] ? 1U << link : 0;
            likelihood *= shape_.likelyOccupancy[link][occupancy(state, link)] + leastLikelihood;
        }
        const double size = std::pow(likelihood, sizePowerOfLikelihood);
        const int y = inState_[state] = program.addVariable({.size = size});

        for (std::size_t index = 0; index < shape_.streams.size(); ++index) {
            const ChainShape::Stream& stream = shape_.streams[index];
            admitted_.push_back((stream.links & full) != 0 ? none : program.addVariable({.size = size}));
            if (admitted_.back() != none)
                atMostOne.push_back({admitted_.back(), 1});
            const bool lastOfDemand =
                index + 1 == shape_.streams.size() || shape_.streams[index + 1].demand != stream.demand;
            if (lastOfDemand && !atMostOne.empty()) {
                atMostOne.push_back({y, -1});
                program.addRow(atMostOne, 0, false);
                atMostOne.clear();
            }
        }
        for (const unsigned links : endings_) {
            const double most = leastOccupancy(state, links);
            ending_.push_back(most > 0 ? program.addVariable({.upper = most, .size = size}) : none);
            if (most > 0)
                program.addRow(std::vector<Term>{{ending_.back(), 1}, {y, -most}}, 0, false);
        }
    }
}

// Each state's row is its outflow less its inflow.
void JointChain::addBalances(SparseProgram& program) {
    std::vector<std::vector<Term>> rows(stateCount());
    for (int state = 0; state < stateCount(); ++state) {
        double calls = 0;
        for (int link = 0; link < std::ssize(stride_); ++link) {
            if (const double busy = occupancy(state, link); busy > 0) {
                rows[state - stride_[link]].push_back({inState(state), -busy});
                calls += busy;
            }
        }
        if (calls > 0)
            rows[state].push_back({inState(state), calls});
        for (int stream = 0; stream < std::ssize(shape_.streams); ++stream) {
            if (const int x = admitted(state, stream); x != none && streamStep_[stream] > 0) {
                rows[state].push_back({x, shape_.streams[stream].load});
                rows[state + streamStep_[stream]].push_back({x, -shape_.streams[stream].load});
            }
        }
        // A call that ends on several links at once replaces one separate ending on each.
        for (int set = 0; set < std::ssize(endings_); ++set) {
            const int f = ending(state, set);
            if (f == none)
                continue;
            rows[state].push_back({f, 1.0 - std::popcount(endings_[set])});
            rows[state - step(endings_[set])].push_back({f, -1});
            for (int link = 0; link < std::ssize(stride_); ++link)
                if (has(endings_[set], link))
                    rows[state - stride_[link]].push_back({f, 1});
        }
    }
    firstBalance_ = static_cast<int>(program.rows.size());
    for (const std::vector<Term>& row : rows)
        program.addRow(row, 0, true);
}

// The right-hand side of Bellman's equation for the average reward, in one state.
JointChain::Rate JointChain::bestRate(int state, std::span<const double> reward,
                                      std::span<const double> value) const {
    const auto change = [&](int offset) { return value[state + offset] - value[state]; };
    Rate rate{reward[inState(state)], 0};
    for (int link = 0; link < std::ssize(stride_); ++link) {
        if (const int busy = occupancy(state, link); busy > 0) {
            rate.gain += busy * change(-stride_[link]);
            rate.leaving += busy;
        }
    }
    double best = 0;
    for (int index = 0; index < std::ssize(shape_.streams); ++index) {
        const ChainShape::Stream& stream = shape_.streams[index];
        if (const int x = admitted(state, index); x != none)
            best = std::max(best, reward[x] + stream.load * change(streamStep_[index]));
        if (index + 1 == std::ssize(shape_.streams) || shape_.streams[index + 1].demand != stream.demand) {
            rate.gain += std::exchange(best, 0);
            rate.leaving += stream.load;
        }
    }
    for (int set = 0; set < std::ssize(endings_); ++set) {
        if (ending(state, set) == none)
            continue;
        double together = reward[ending(state, set)] + change(-step(endings_[set]));
        for (int link = 0; link < std::ssize(stride_); ++link)
            if (has(endings_[set], link))
                together -= change(-stride_[link]);
        rate.gain += leastOccupancy(state, endings_[set]) * std::max(0.0, together);
    }
    return rate;
}

// Relative value iteration on the uniformised chain. Every sweep gives a ceiling: Odoni's upper bound.
double JointChain::gainCeiling(std::span<const double> reward, std::span<const double> dual,
                               int sweeps) const {
    std::vector<double> value(dual.begin() + firstBalance_, dual.begin() + firstBalance_ + stateCount());
    std::vector<double> gain(stateCount());
    double ceiling = unbounded;
    for (int sweep = 0; sweep <= sweeps; ++sweep) {
        double fastest = 1;
        for (int state = 0; state < stateCount(); ++state) {
            const Rate rate = bestRate(state, reward, value);
            gain[state] = rate.gain;
            fastest = std::max(fastest, rate.leaving);
        }
        const double greatest = std::ranges::max(gain);
        ceiling = std::min(ceiling, greatest);
        for (int state = 0; state < stateCount(); ++state)
            value[state] += (gain[state] - greatest) / fastest;
    }
    return ceiling;
}

} // namespace trunkline
