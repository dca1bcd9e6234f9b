#pragma once

#include "core/io/tables/name_index.h"
#include "core/model/network.h"
#include "core/model/pair_index.h"

/// A route in one cell.
namespace trunkline {

/// "Wien > Linz > Salzburg". A name that holds a > is put in quotation marks.
std::string routeText(const Network& network, const Path& path);

/// The names may also be parted by arrows, dashes, commas, semicolons, slashes or spaces, and be in any case.
/// Throws InputError with the cause for an unknown node or a missing link. Whether the route suits a demand
/// is for findRouteFault to say.
Path routeFromText(const Network& network, std::string_view text);

/// For many routes of one network, which must outlive it.
class RouteReader {
public:
    explicit RouteReader(const Network& network);

    /// As routeFromText.
    Path route(std::string_view text) const;

    /// Throws InputError for an unknown name.
    int node(std::string_view name) const;

    const PairIndex& links() const { return links_; }

private:
    std::optional<int> findNode(std::string_view name) const;
    Path nodesIn(std::string_view text) const;
    std::vector<Path> readings(std::string_view text, bool alongLinks, std::size_t& understood) const;

    const Network& network_;
    NameIndex nodes_;
    PairIndex links_;
};

} // namespace trunkline
