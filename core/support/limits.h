#pragma once

#include <cstdint>

/// What Trunkline refuses by name. docs/files.md states the same figures.
namespace trunkline::limits {

constexpr std::int64_t fileBytes = 200'000'000;
constexpr int nesting = 100;
constexpr int nodes = 10'000;
constexpr int circuits = 1'000'000;
constexpr int routes = 2'000'000;

/// The largest rate, offered load or reward: their products and squares stay far from overflow.
constexpr double magnitude = 1e15;

} // namespace trunkline::limits
