#pragma once

#include "core/routes/routed_network.h"

#include <span>
#include <vector>

namespace trunkline {

/// If a call's reward is counted when it is admitted, only its links, its size and its holding time matter
/// afterwards. So a state of the network is the number of calls in each bundle: the routes alike in those.
struct Bundles {
    static constexpr int none = -1;

    std::vector<std::vector<int>> links; ///< For each bundle. The longest calls come first.
    std::vector<int> ofRoute;            ///< `none` for a route whose demand is left out.
    std::vector<int> capacities;         ///< For each link.
    std::vector<int> sizes;              ///< For each bundle.
    std::vector<double> holdingTimes;    ///< For each bundle, over that of the network's first demand.

    /// The best policy has no use for calls without a reward, but others may carry them.
    enum class Calls { Rewarding, All };

    explicit Bundles(const RoutedNetwork& network, Calls calls = Calls::Rewarding);

    int count() const { return static_cast<int>(links.size()); }

    /// How many more calls of the bundle fit into the `free` circuits of each link.
    int room(int bundle, std::span<const int> free) const;
    void take(int bundle, int calls, std::span<int> free) const;
};

/// The decimal logarithm of the number of states, estimated by importance sampling in a few milliseconds.
double estimateStatesLog10(const Bundles& bundles);

/// Numbers the states in lexicographic order.
class StateIndex {
public:
    static constexpr int mostStates = 5'000'000;

    /// Throws TooLargeError, with the number of states, where there are too many.
    explicit StateIndex(const Bundles& bundles);

    int size() const { return size_; }

    /// The number of a state, given the calls in each bundle.
    int find(std::span<const int> calls) const {
        int node = 0;
        for (std::size_t bundle = 0; bundle < firstChild_.size(); ++bundle)
            node = firstChild_[bundle][node] + calls[bundle];
        return node;
    }

private:
    /// A tree with a level for each bundle, in which a node has a child for each number of calls that fits.
    std::vector<std::vector<int>> firstChild_;
    int size_ = 0;
};

/// Visits the states in the order of their numbers.
class StateCursor {
public:
    explicit StateCursor(const Bundles& bundles)
        : bundles_(bundles), calls_(bundles.count()), free_(bundles.capacities) {}

    const std::vector<int>& calls() const { return calls_; }
    const std::vector<int>& free() const { return free_; }

    /// Returns the bundle that gained a call, all later ones being emptied, or Bundles::none after the last
    /// state.
    int advance();

private:
    const Bundles& bundles_;
    std::vector<int> calls_;
    std::vector<int> free_;
};

} // namespace trunkline
