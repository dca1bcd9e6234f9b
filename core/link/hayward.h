#pragma once

#include "core/link/one_link.h"
#include "core/routes/routed_network.h"

/// Hayward's approximation. Calls of several sizes fill C circuits about as calls of one size z fill C/z
/// units, where the peakedness z gives the offered circuits their true variance. It serves for estimates and
/// for ranking, and proves nothing.
namespace trunkline {

/// The circuits that would be busy if no call were lost, for a erlangs of each size b.
struct OfferedCircuits {
    double mean = 0;     ///< Σ a b.
    double variance = 0; ///< Σ a b².

    void add(double load, int size) {
        mean += load * size;
        variance += load * size * size;
    }

    double peakedness() const { return mean > 0 ? variance / mean : 1; }
};

/// Of all the demands that have a route.
double peakednessOf(const RoutedNetwork& network);

/// Of all the routes through one link.
double peakednessOf(const RoutedNetwork& network, int link);

/// E(A/z, C/z) for a mean of A circuits. Between whole units it is interpolated geometrically.
double haywardBlocking(double mean, double peakedness, int capacity);

/// The fewest circuits, in whole units, on which that is at most `blocking`.
double haywardCircuits(double mean, double peakedness, double blocking);

/// What the best admission rule earns from classes whose calls take one unit each. Between whole units it is
/// interpolated linearly.
double haywardGain(std::span<const CallClass> classes, double peakedness, int capacity);

/// The network with one kind of call, which takes one unit of so many circuits. Each demand offers the same
/// circuits and the same reward as before. Links, demands and routes keep their indices.
RoutedNetwork inUnitsOf(const RoutedNetwork& network, double unit);

/// The same in units of its peakedness.
RoutedNetwork inTypicalCalls(const RoutedNetwork& network);

} // namespace trunkline
