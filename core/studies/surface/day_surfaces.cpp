#include "core/studies/surface/day_surfaces.h"

#include "core/model/periods.h"
#include "core/studies/day_mean.h"

namespace trunkline {
namespace {

/// A period counts by the time that it spends in the state, where that is known.
SurfaceCell dayCell(const Network& network, const Demand& demand, std::span<const Surface* const> surfaces,
                    std::size_t column, std::size_t row) {
    SurfaceCell day{.state = surfaces.front()->cells[column][row].state, .refused = true};
    if (day.state == SurfaceCell::State::Impossible)
        return {};
    day.state = SurfaceCell::State::Unvisited;
    WeightedMean probability;
    WeightedMean time;
    WeightedMean taken;
    for (int period = 0; period < std::ssize(surfaces); ++period) {
        const SurfaceCell& cell = surfaces[period]->cells[column][row];
        const double weight = network.periods[period].weight;
        const double stay = weight * cell.time.value_or(1);
        if (weight == 0)
            continue;
        day.refused &= cell.refused;
        if (cell.state == SurfaceCell::State::Known) {
            day.state = cell.state;
            probability.add(stay, cell.probability);
        }
        if (cell.time) {
            time.add(weight, *cell.time);
            day.time = time.mean();
        }
        if (cell.taken) {
            taken.add(stay * rateIn(demand, period), *cell.taken);
            day.taken = taken.mean();
        }
    }
    day.probability = probability.mean();
    return day;
}

Surface daySurface(const Network& network, const Demand& demand, std::span<const Surface* const> surfaces) {
    Surface day = *surfaces.front();
    for (std::size_t column = 0; column < day.cells.size(); ++column)
        for (std::size_t row = 0; row < day.cells[column].size(); ++row)
            day.cells[column][row] = dayCell(network, demand, surfaces, column, row);
    for (const Surface* surface : surfaces) {
        day.unused &= surface->unused;
        for (std::size_t link = 0; link < day.reserves.size(); ++link)
            day.reserves[link] = std::min(day.reserves[link], surface->reserves[link]);
    }
    return day;
}

} // namespace

void addDayMeans(const Network& network, int demand, SurfaceStudy& day) {
    const std::vector<SurfaceStudy>& periods = day.periods;
    day.route = periods.front().route;
    day.plane = periods.front().plane;
    day.x = periods.front().x;
    day.y = periods.front().y;
    day.others = periods.front().others;
    for (const Surface& first : periods.front().surfaces) {
        std::vector<const Surface*> alike;
        for (const SurfaceStudy& period : periods)
            if (const auto same = std::ranges::find_if(period.surfaces,
                                                       [&](const Surface& surface) {
                                                           return surface.policy == first.policy &&
                                                                  surface.source == first.source;
                                                       });
                same != period.surfaces.end())
                alike.push_back(&*same);
        if (alike.size() == periods.size())
            day.surfaces.push_back(daySurface(network, network.demands[demand], alike));
    }
}

} // namespace trunkline
