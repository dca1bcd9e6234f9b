#include "core/bounds/cluster/cluster_program.h"

#include "core/link/occupancy_chain.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace trunkline {
namespace {

std::vector<double> occupancyUnder(const Relaxation::Link& link, std::span<const double> flows) {
    const std::vector<double> carried = link.classFlows(flows);
    std::vector<AdmittedClass> classes(carried.size());
    for (std::size_t k = 0; k < carried.size(); ++k)
        classes[k] = {link.classes[k].load, carried[k] / link.classes[k].load};
    return OccupancyChain(*link.chainCapacity).ruleFor(classes).occupancy;
}

void addIfPresent(std::vector<Term>& terms, int variable, double coefficient) {
    if (variable != JointChain::none)
        terms.push_back({variable, coefficient});
}

std::vector<int> routesOf(const RoutedNetwork& network, const Cluster& cluster, bool allRoutes) {
    std::vector<int> routes;
    for (const PoolUser& user : usersOf(network, cluster)) {
        const RoutedDemand& demand = network.demands[user.demand];
        for (int route = demand.firstRoute; route < demand.endRoute(); ++route)
            if ((allRoutes && cluster.size() < 3) || std::ranges::binary_search(user.routes, route))
                routes.push_back(route);
    }
    return routes;
}

ChainShape shapeOf(const RoutedNetwork& network, const Cluster& cluster, const std::vector<int>& routes) {
    ChainShape shape;
    for (const int link : cluster)
        shape.capacities.push_back(network.links[link].capacity);
    for (const int route : routes) {
        unsigned links = 0;
        for (std::size_t place = 0; place < cluster.size(); ++place)
            if (std::ranges::count(network.routes[route].links, cluster[place]) > 0)
                links |= 1U << place;
        shape.streams.push_back({network.demandOf(route).load, links, network.routes[route].demand});
    }
    return shape;
}

} // namespace

double chainVariables(const RoutedNetwork& network, const Cluster& cluster, bool allRoutes) {
    return shapeOf(network, cluster, routesOf(network, cluster, allRoutes)).variableCount();
}

ClusterProgram::ClusterProgram(const RoutedNetwork& network, const Relaxation& pooled,
                               const SolvedRelaxation& solved, bool allRoutes)
    : network_(network), relaxation_(pooled), allRoutes_(allRoutes) {
    for (const Relaxation::Flow& flow : relaxation_.flows)
        program_.addVariable({.objective = flow.reward * flow.load});
    for (const Relaxation::Demand& demand : relaxation_.demands) {
        std::vector<Term> terms(demand.flows.size());
        std::ranges::transform(demand.flows, terms.begin(), [](int flow) { return Term{flow, 1}; });
        program_.addRow(terms, 1, false);
    }
    for (int link = 0; link < std::ssize(network.links); ++link) {
        likelyOccupancy_.push_back(occupancyUnder(relaxation_.links[link], solved.flows));
        if (relaxation_.links[link].region)
            add({link});
    }
    for (std::size_t cut = network.links.size(); cut < relaxation_.links.size(); ++cut)
        if (std::ranges::max(solved.multipliers.ofClass[cut]) > 0)
            addCut(relaxation_.links[cut], solved.flows);
}

void ClusterProgram::add(const Cluster& cluster) {
    std::vector<int> routes = routesOf(network_, cluster, allRoutes_);
    ChainShape shape = shapeOf(network_, cluster, routes);
    for (const int link : cluster)
        shape.likelyOccupancy.push_back(likelyOccupancy_[link]);
    JointChain chain(std::move(shape), program_);
    const Block& block = blocks_.emplace(cluster, Block{std::move(chain), std::move(routes)}).first->second;

    // Tie to the largest parts that have chains, and to smaller ones only for links that those leave out.
    std::vector<bool> tied(block.routes.size());
    unsigned covered = 0;
    for (int size = static_cast<int>(cluster.size()) - 1; size > 0; --size) {
        const unsigned coveredBefore = covered;
        for (unsigned subset = 1; subset < 1U << cluster.size(); ++subset) {
            Cluster part;
            for (std::size_t place = 0; place < cluster.size(); ++place)
                if ((subset >> place & 1U) != 0)
                    part.push_back(cluster[place]);
            if (std::ssize(part) == size && (subset & ~coveredBefore) != 0 && blocks_.contains(part)) {
                tieToPart(block, cluster, part, tied);
                covered |= subset;
            }
        }
    }
    for (int stream = 0; stream < std::ssize(block.routes); ++stream)
        if (!tied[stream])
            tieToFlows(block.chain, stream, std::span(&relaxation_.carriedFlow[block.routes[stream]], 1));
    tieEndings(block);

    if (cluster.size() == 1)
        sumToOne(block.chain);
}

void ClusterProgram::addCut(const Relaxation::Link& link, std::span<const double> flows) {
    ChainShape shape{{link.pool->capacity}, {}, {occupancyUnder(link, flows)}};
    for (int k = 0; k < std::ssize(link.classes); ++k)
        shape.streams.push_back({link.classes[k].load, 1, k});
    const JointChain& chain = cutChains_.emplace_back(std::move(shape), program_);
    for (int k = 0; k < std::ssize(link.classes); ++k)
        tieToFlows(chain, k, link.classes[k].flows);
    sumToOne(chain);
}

// A larger chain inherits this through its ties.
void ClusterProgram::sumToOne(const JointChain& chain) {
    std::vector<Term> total(chain.stateCount());
    for (int state = 0; state < chain.stateCount(); ++state)
        total[state] = {chain.inState(state), 1};
    program_.addRow(total, 1, true);
}

void ClusterProgram::addTie(std::span<const Term> terms) {
    if (!terms.empty())
        ties_.push_back(program_.addRow(terms, 0, true));
}

// Σ_s x(s) = Σ p.
void ClusterProgram::tieToFlows(const JointChain& chain, int stream, std::span<const int> flows) {
    std::vector<Term> terms;
    for (int state = 0; state < chain.stateCount(); ++state)
        addIfPresent(terms, chain.admitted(state, stream), 1);
    for (const int flow : flows)
        terms.push_back({flow, -1});
    addTie(terms);
}

// Calls that hold a set of links end as often as they start: Σ_s f(s) = Σ a p.
void ClusterProgram::tieEndings(const Block& block) {
    const ChainShape& shape = block.chain.shape();
    const std::vector<unsigned> sets = shape.jointEndings();
    for (int set = 0; set < std::ssize(sets); ++set) {
        std::vector<Term> terms;
        for (int state = 0; state < block.chain.stateCount(); ++state)
            addIfPresent(terms, block.chain.ending(state, set), 1);
        for (std::size_t stream = 0; stream < block.routes.size(); ++stream)
            if (shape.streams[stream].links == sets[set])
                terms.push_back({relaxation_.carriedFlow[block.routes[stream]], -shape.streams[stream].load});
        addTie(terms);
    }
}

void ClusterProgram::tieToPart(const Block& block, const Cluster& cluster, const Cluster& part,
                               std::vector<bool>& tied) {
    const Block& smaller = blocks_.at(part);
    std::vector<std::vector<int>> statesOver(smaller.chain.stateCount());
    for (int state = 0; state < block.chain.stateCount(); ++state) {
        int below = 0;
        for (int place = 0; place < std::ssize(part); ++place) {
            const auto link = static_cast<int>(std::ranges::find(cluster, part[place]) - cluster.begin());
            below += block.chain.occupancy(state, link) * smaller.chain.stride(place);
        }
        statesOver[below].push_back(state);
    }

    const auto tieMarginal = [&](const auto& variable, const auto& marginal) {
        for (int below = 0; below < smaller.chain.stateCount(); ++below) {
            std::vector<Term> terms;
            addIfPresent(terms, marginal(below), -1);
            for (const int state : statesOver[below])
                addIfPresent(terms, variable(state), 1);
            addTie(terms);
        }
    };
    tieMarginal([&](int state) { return block.chain.inState(state); },
                [&](int state) { return smaller.chain.inState(state); });
    for (int inPart = 0; inPart < std::ssize(smaller.routes); ++inPart) {
        const auto stream =
            static_cast<int>(std::ranges::find(block.routes, smaller.routes[inPart]) - block.routes.begin());
        if (stream == std::ssize(block.routes))
            continue;
        tieMarginal([&](int state) { return block.chain.admitted(state, stream); },
                    [&](int state) { return smaller.chain.admitted(state, inPart); });
        tied[stream] = true;
    }
}

// Lagrangian decomposition: the ties enter the objective, and the blocks fall apart.
double ClusterProgram::certifiedBound(std::span<const double> dual, int sweeps, const Budget& budget) const {
    if (!std::ranges::all_of(dual, [](double multiplier) { return std::isfinite(multiplier); }))
        return unbounded;
    std::vector<double> reward(program_.variables.size());
    std::ranges::transform(program_.variables, reward.begin(), &SparseProgram::Variable::objective);
    for (const int row : ties_)
        for (const Term& term : program_.termsOf(row))
            reward[term.column] -= dual[row] * term.coefficient;

    std::vector<const JointChain*> chains;
    chains.reserve(blocks_.size());
    for (const auto& [cluster, block] : blocks_)
        chains.push_back(&block.chain);
    for (const JointChain& chain : cutChains_)
        chains.push_back(&chain);
    std::vector<double> gains(chains.size());
    parallelFor(static_cast<int>(chains.size()), budget, [&](int index) {
        gains[index] = chains[index]->gainCeiling(reward, dual, budget.exhausted() ? 0 : sweeps);
    });

    constexpr double roundingOfSums = 1e-13;
    double bound = std::accumulate(gains.begin(), gains.end(), roundingOfSums * network_.offeredReward());
    for (const Relaxation::Demand& demand : relaxation_.demands) {
        double best = 0;
        for (const int flow : demand.flows)
            best = std::max(best, reward[flow]);
        bound += best;
    }
    return bound;
}

// The Lagrangian, whose error is the product of the primal and the dual errors.
double ClusterProgram::estimatedOptimum(std::span<const double> primal, std::span<const double> dual) const {
    double reward = 0;
    for (std::size_t flow = 0; flow < relaxation_.flows.size(); ++flow)
        reward += program_.variables[flow].objective * primal[flow];
    for (int row = 0; row < std::ssize(program_.rows); ++row) {
        double excess = -program_.rows[row].limit;
        for (const Term& term : program_.termsOf(row))
            excess += term.coefficient * primal[term.column];
        reward -= dual[row] * excess;
    }
    return reward;
}

} // namespace trunkline
