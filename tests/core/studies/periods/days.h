#pragma once

#include "core/model/network.h"

/// Small days whose results are known in closed form.
namespace trunkline::testing {

/// By its definition, apart from the recursion that the product uses.
inline double erlangByDefinition(double load, int circuits) {
    double term = 1;
    double sum = 1;
    for (int busy = 1; busy <= circuits; ++busy)
        sum += term *= load / busy;
    return term / sum;
}

inline double carriedByDefinition(double load, int circuits) {
    return load * (1 - erlangByDefinition(load, circuits));
}

/// A line A–B–C of two links of 10 circuits, which share no call. A–B has 9 erlangs by day and 3 by night,
/// and B–C 2 and 12. The day counts three times as much as the night.
inline Network officesAndHomes() {
    return {.directed = false,
            .nodes = {{"A"}, {"B"}, {"C"}},
            .links = {{0, 1, 10}, {1, 2, 10}},
            .demands = {{.from = 0, .to = 1, .rates = {9, 3}}, {.from = 1, .to = 2, .rates = {2, 12}}},
            .periods = {{"day", 3}, {"night", 1}},
            .settings = {.bounds = {{"tied"}}, .policies = {{"direct"}}, .arrivals = 300'000}};
}

/// What it carries over the day.
inline double carriedByOffices(double factor = 1, int circuits = 10) {
    return (3 * carriedByDefinition(9 * factor, circuits) + carriedByDefinition(3 * factor, circuits)) / 4;
}

inline double carriedByHomes(double factor = 1, int circuits = 10) {
    return (3 * carriedByDefinition(2 * factor, circuits) + carriedByDefinition(12 * factor, circuits)) / 4;
}

/// One link of 5 circuits with 2 erlangs of voice. In the evening it also has 1 erlang of video, of size 2
/// and four times as long. Kaufman and Roberts's recursion then gives the blockings below.
inline Network voiceThenVideo() {
    return {
        .nodes = {{"A"}, {"B"}},
        .links = {{0, 1, 5}},
        .demands = {{.from = 0, .to = 1, .rate = 2, .service = "voice"},
                    {.from = 0,
                     .to = 1,
                     .reward = 2,
                     .size = 2,
                     .serviceRate = 0.25,
                     .service = "video",
                     .rates = {0, 0.25}}},
        .periods = {{"noon"}, {"evening"}},
        .settings = {.bounds = std::vector<std::string>(), .policies = {{"direct"}}, .arrivals = 400'000}};
}

constexpr double eveningVoiceBlocking = 0.1721854;
constexpr double eveningVideoBlocking = 0.3818984;

} // namespace trunkline::testing
