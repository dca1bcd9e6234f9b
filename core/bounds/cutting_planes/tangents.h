#pragma once

#include "core/bounds/cutting_planes/master.h"

/// Choosing which tangents enter the master.
namespace trunkline {

/// The few pooled links, of those marked in `among`, that refuse the most of the inspected `flows`.
/// A pooled link's rows are long, so only these get one.
std::vector<int> mostViolatedPooledLinks(const Relaxation& relaxation, const Inspection& inspection,
                                         std::span<const double> flows, const std::vector<bool>& among);

/// Adds the tangents of `inspection`, which was made at the flows `at`, that cut off the flows `toCutOff`.
/// It passes over the links marked in `served`, and marks those that get one.
void addTangents(Master& master, const Inspection& inspection, std::span<const double> at,
                 std::span<const double> toCutOff, std::vector<bool>& served);

/// Takes tangents again where an earlier run took them. They are computed afresh, so they are valid for this
/// network whichever network the points came from.
void retakeTangents(Master& master, std::span<const TangentPoint> points, const Budget& budget);

} // namespace trunkline
