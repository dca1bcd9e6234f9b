#include "tests/support/table_simulator.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <queue>
#include <random>
#include <stdexcept>

namespace trunkline::testing {
namespace {

using TableRow = std::map<std::string, std::string>;

std::vector<std::string> partsOf(const std::string& text, const std::string& separator) {
    std::vector<std::string> parts;
    std::size_t start = 0;
    for (std::size_t end = 0; (end = text.find(separator, start)) != std::string::npos;
         start = end + separator.size())
        parts.push_back(text.substr(start, end - start));
    parts.push_back(text.substr(start));
    return parts;
}

std::vector<TableRow> rowsInForce(const std::string& csv, const std::string& period,
                                  const std::string& failure) {
    const std::vector<std::string> lines = partsOf(csv, "\n");
    const std::vector<std::string> keys = partsOf(lines.front(), ",");
    std::map<std::string, std::vector<TableRow>> byFailure;
    for (std::size_t line = 1; line + 1 < lines.size(); ++line) {
        const std::vector<std::string> cells = partsOf(lines[line], ",");
        TableRow row;
        for (std::size_t column = 0; column < keys.size(); ++column)
            row[keys[column]] = cells.at(column);
        if (row["period"].empty() || row["period"] == period)
            byFailure[row["failure"]].push_back(row);
    }
    return byFailure.at(byFailure.contains(failure) ? failure : "");
}

double numberIn(const std::string& cell, double ifBlank) {
    return cell.empty() ? ifBlank : std::stod(cell);
}

struct TableRoute {
    std::vector<int> links;
    double chance = 1;
    std::vector<double> reserves;
};

struct TableDemand {
    std::vector<TableRoute> routes;
    double limit = 0;
    int size = 1;
    double holdingTime = 1;
    int stuckTo = 1;
};

struct TableLink {
    int free = 0;
    int reserve = 0;
    std::map<std::pair<int, double>, std::map<int, double>> prices; ///< By size and holding time, then free.
};

constexpr int lostCall = -1;

/// The switches of the whole network, configured from the rows.
class Switches {
public:
    Switches(const Network& network, const std::vector<TableRow>& rows, const std::vector<int>& down)
        : network_(network) {
        for (const Link& link : network.links)
            links_.push_back({link.capacity});
        for (const int link : down)
            links_[link].free = 0;
        for (const Demand& demand : network.demands)
            demands_.push_back(
                {.size = demand.size, .holdingTime = 1 / demand.serviceRate.value_or(network.serviceRate)});
        for (const TableRow& row : rows)
            configure(row);
    }

    /// The place of the call's route among its demand's.
    int choose(int index, std::mt19937_64& random) {
        TableDemand& demand = demands_[index];
        const int count = static_cast<int>(demand.routes.size());
        if (count == 0)
            return lostCall;
        const auto anyAlternative = [&] { return std::uniform_int_distribution(1, count - 1)(random); };
        if (rule_ == "price")
            return cheapest(demand);
        if (rule_ == "least-loaded")
            return roomiest(demand, 0, true);
        if (rule_ == "static" || rule_ == "dyn" || rule_ == "dyn-min") {
            const auto admits = [&](int choice) {
                return std::bernoulli_distribution(chance(demand, demand.routes[choice]))(random);
            };
            if (admits(0))
                return 0;
            const int choice = count > 1 ? anyAlternative() : lostCall;
            return choice != lostCall && admits(choice) ? choice : lostCall;
        }
        if (room(demand, 0) >= demand.size)
            return 0;
        if (count == 1)
            return lostCall;
        if (rule_ == "lba")
            return roomiest(demand, 1, false);
        if (rule_ == "sequential") {
            for (int choice = 1; choice < count; ++choice)
                if (room(demand, choice) >= demand.size)
                    return choice;
            return lostCall;
        }
        const int choice = rule_ == "sticky" ? demand.stuckTo : anyAlternative();
        if (room(demand, choice) >= demand.size)
            return choice;
        demand.stuckTo = anyAlternative();
        return lostCall;
    }

    /// `calls` is 1 to seize a route, and −1 to release it.
    void hold(int demand, int choice, int calls) {
        for (const int link : demands_[demand].routes[choice].links)
            links_[link].free -= calls * demands_[demand].size;
    }

    double holdingTime(int demand) const { return demands_[demand].holdingTime; }

private:
    int linkBetween(const std::string& from, const std::string& to) const {
        for (int index = 0; index < std::ssize(network_.links); ++index) {
            const std::string& one = network_.nodes[network_.links[index].from].id;
            const std::string& other = network_.nodes[network_.links[index].to].id;
            if ((one == from && other == to) || (!network_.directed && one == to && other == from))
                return index;
        }
        throw std::logic_error("no link from " + from + " to " + to);
    }

    TableDemand& demandIn(TableRow& row) {
        int number = static_cast<int>(numberIn(row["number"], 1));
        for (std::size_t index = 0; index < demands_.size(); ++index)
            if (const Demand& demand = network_.demands[index];
                network_.nodes[demand.from].id == row["from"] && network_.nodes[demand.to].id == row["to"] &&
                demand.service == row["service"] && --number == 0)
                return demands_[index];
        throw std::logic_error("no demand from " + row["from"] + " to " + row["to"]);
    }

    void configure(TableRow row) {
        if (row["entry"] == "link" || row["entry"] == "price") {
            TableLink& link = links_[linkBetween(row["from"], row["to"])];
            if (row["entry"] == "link")
                link.reserve = static_cast<int>(numberIn(row["reserve"], 0));
            else
                link.prices[{std::stoi(row["size"]), std::stod(row["holding_time"])}]
                           [std::stoi(row["free"])] = std::stod(row["price"]);
            return;
        }
        rule_ = row["rule"].empty() ? "sequential" : row["rule"];
        weight_ = numberIn(row["dyn_weight"], 0);
        TableDemand& demand = demandIn(row);
        demand.limit = numberIn(row["limit"], 0);
        if (row["route"] == "none")
            return;
        demand.routes.resize(std::max(demand.routes.size(), std::stoul(row["choice"])));
        TableRoute& route = demand.routes[std::stoi(row["choice"]) - 1];
        route.chance = numberIn(row["chance"], 1);
        const std::vector<std::string> nodes = partsOf(row["route"], " > ");
        for (std::size_t hop = 1; hop < nodes.size(); ++hop) {
            route.links.push_back(linkBetween(nodes[hop - 1], nodes[hop]));
            route.reserves.push_back(numberIn(row["reserve_" + std::to_string(hop)], 0));
        }
    }

    int room(const TableDemand& demand, int choice) const {
        int least = std::numeric_limits<int>::max();
        for (const int link : demand.routes[choice].links)
            least = std::min(least, links_[link].free - (choice == 0 ? 0 : links_[link].reserve));
        return least;
    }

    int roomiest(const TableDemand& demand, int first, bool prefersShort) const {
        const auto merit = [&](int choice) {
            return std::pair(room(demand, choice),
                             prefersShort ? -std::ssize(demand.routes[choice].links) : 0);
        };
        int best = first;
        for (int choice = first + 1; choice < std::ssize(demand.routes); ++choice)
            best = merit(choice) > merit(best) ? choice : best;
        return room(demand, best) >= demand.size ? best : lostCall;
    }

    static double price(const TableLink& link, const TableDemand& demand) {
        if (link.free < demand.size)
            return INFINITY;
        if (link.prices.empty())
            return 0;
        const auto& [kind, byFree] = *std::ranges::min_element(link.prices, {}, [&](const auto& list) {
            return std::pair(std::abs(std::log(1.0 * list.first.first / demand.size)),
                             std::abs(std::log(list.first.second / demand.holdingTime)));
        });
        const auto listed = [&list = byFree](int free) {
            return list.at(std::clamp(free, list.begin()->first, list.rbegin()->first));
        };
        if (kind.first == demand.size)
            return listed(link.free);
        double sum = 0;
        for (int taken = 0; taken < demand.size; ++taken)
            sum += listed(link.free - taken) / kind.first;
        return sum;
    }

    int cheapest(const TableDemand& demand) const {
        int best = lostCall;
        double least = demand.limit;
        for (int choice = 0; choice < std::ssize(demand.routes); ++choice) {
            double cost = 0;
            for (const int link : demand.routes[choice].links)
                cost += price(links_[link], demand);
            if (cost < least) {
                best = choice;
                least = cost;
            }
        }
        return best;
    }

    double chance(const TableDemand& demand, const TableRoute& route) const {
        std::vector<double> chances;
        for (std::size_t hop = 0; hop < route.links.size(); ++hop) {
            const int free = links_[route.links[hop]].free;
            if (free < demand.size)
                return 0;
            chances.push_back(std::clamp(free - route.reserves[hop], 0.0, 1.0));
        }
        if (rule_ == "static")
            return route.chance;
        if (rule_ == "dyn-min" || chances.size() == 1)
            return std::ranges::min(chances);
        const double later =
            std::accumulate(chances.begin() + 1, chances.end(), 0.0) / (std::ssize(chances) - 1.0);
        return std::min(1.0, weight_ * chances.front() + (1 - weight_) * later);
    }

    const Network& network_;
    std::vector<TableLink> links_;
    std::vector<TableDemand> demands_;
    std::string rule_;
    double weight_ = 0;
};

struct CallCounts {
    double offered = 0;
    double lost = 0;
    double rerouted = 0;
};

TableDemandResult resultOfBatches(const std::vector<CallCounts>& batches) {
    CallCounts all;
    for (const CallCounts& batch : batches)
        all = {all.offered + batch.offered, all.lost + batch.lost, all.rerouted + batch.rerouted};
    const double blocking = all.lost / all.offered;
    double squares = 0;
    for (const CallCounts& batch : batches)
        squares += std::pow(batch.lost / batch.offered - blocking, 2);
    const auto count = static_cast<double>(batches.size());
    return {blocking, 2 * std::sqrt(squares / (count - 1) / count),
            all.rerouted / std::max(1.0, all.offered - all.lost)};
}

} // namespace

std::vector<TableDemandResult> simulateTable(const std::string& csv, const Network& network,
                                             const TableRun& run) {
    constexpr int batches = 40;
    const std::string period = network.periods.empty() ? "" : network.periods[run.period].id;
    Switches switches(network, rowsInForce(csv, period, run.failure), run.down);
    std::mt19937_64 random(1);
    const auto after = [&](double rate) { return std::exponential_distribution(rate)(random); };
    const auto rateOf = [&](int index) {
        const Demand& demand = network.demands[index];
        return demand.rates.empty() ? demand.rate : demand.rates[run.period];
    };

    constexpr int arrival = -2; // In place of the choice that a departing call holds.
    using Event = std::tuple<double, int, int>;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> calendar;
    for (int demand = 0; demand < std::ssize(network.demands); ++demand)
        calendar.emplace(after(rateOf(demand)), demand, arrival);
    const int inBatch = run.arrivals / batches;
    std::vector counts(network.demands.size(), std::vector<CallCounts>(batches + 1));
    for (int arrivals = 0; arrivals < (batches + 1) * inBatch;) {
        const auto [time, demand, held] = calendar.top();
        calendar.pop();
        if (held != arrival) {
            switches.hold(demand, held, -1);
            continue;
        }
        calendar.emplace(time + after(rateOf(demand)), demand, arrival);
        const int choice = switches.choose(demand, random);
        CallCounts& count = counts[demand][arrivals++ / inBatch];
        count.offered += 1;
        count.lost += choice == lostCall ? 1 : 0;
        count.rerouted += choice > 0 ? 1 : 0;
        if (choice == lostCall)
            continue;
        switches.hold(demand, choice, 1);
        calendar.emplace(time + after(1 / switches.holdingTime(demand)), demand, choice);
    }
    std::vector<TableDemandResult> results;
    results.reserve(counts.size());
    for (const std::vector<CallCounts>& own : counts)
        results.push_back(resultOfBatches({own.begin() + 1, own.end()})); // The first warms up.
    return results;
}

} // namespace trunkline::testing
