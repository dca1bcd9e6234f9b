#pragma once

/// The names by which files, options and the catalogue know the bounds.
namespace trunkline::boundNames {

inline constexpr const char* maxflow = "maxflow";
inline constexpr const char* first = "first";
inline constexpr const char* second = "second";
inline constexpr const char* kelly = "kelly";
inline constexpr const char* third = "third";
inline constexpr const char* tied = "tied";
inline constexpr const char* pooled = "pooled";
inline constexpr const char* pair = "pair";
inline constexpr const char* triple = "triple";
inline constexpr const char* exact = "exact";

} // namespace trunkline::boundNames
