#pragma once

#include <string>
#include <vector>

/// The numbers that a study is given, as opposed to those in a network. Each function throws InputError.
namespace trunkline {

void requireWithin(const std::string& what, double value, double least, double most);
void requireCircuits(const std::string& what, double value);

/// For a rate, a load or a reward.
void requireAmount(const std::string& what, double value);

constexpr int mostSteps = 10'000;

/// `steps` evenly spaced values, both ends among them. Whole numbers are rounded, and repeats dropped.
std::vector<double> evenSteps(double from, double to, int steps, bool wholeNumbers);

} // namespace trunkline
