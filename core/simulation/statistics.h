#pragma once

#include "core/simulation/result.h"

#include <array>
#include <span>
#include <vector>

/// Intervals from independent replications. A Sample holds one value from each, and at least two.
namespace trunkline {

using Sample = std::vector<double>;

/// How many events a run that saw none must allow for, at 95%.
constexpr double unseenEvents = 1.96 * 1.96;

double meanOf(std::span<const double> sample);

/// Σ parts / Σ wholes, with the interval of the ratio's linearisation. 0 where the wholes are.
Estimate estimateRatio(std::span<const double> parts, std::span<const double> wholes);

/// The mean with Student's interval, sharpened by regression on `controls`, whose true means are 0. Earlier
/// controls are preferred where the sample is too small for all. One whose own mean is far from 0 owes that
/// to events too rare to have been seen, and is left out.
Estimate estimateWithControls(Sample sample, std::vector<Sample> controls);

/// Widens an interval for events that a run may have missed, each of which would move the mean by `step`.
/// This is the score interval of a Poisson count.
Estimate allowForUnseen(Estimate estimate, double step);

/// The step by which a sum of bursts is seen to move: its variance over its mean.
double seenBurst(const Estimate& sum);

/// Of the even entries, and of the odd ones.
std::array<double, 2> meansOfHalves(std::span<const double> sample);

/// Whether the even and the odd entries differ, in mean or in spread, by far more than chance allows.
bool halvesDiffer(std::span<const double> sample);

} // namespace trunkline
