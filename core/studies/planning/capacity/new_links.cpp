#include "core/studies/planning/capacity/new_links.h"

#include "core/model/pair_index.h"
#include "core/routes/link_lengths.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace trunkline {
namespace {

/// Each has a failure of its own, and every step of the search for a topology finds all routes again.
constexpr int mostProposedLinks = 500;

/// Each offer in turn takes a whole search.
constexpr std::size_t mostOffersInTurn = 3;

std::set<int> chosenNodes(const Network& network, const NewLinkOptions& options) {
    std::set<int> nodes;
    for (const std::string& name : options.between) {
        const std::optional<int> node = findNode(network, name);
        if (!node)
            throw InputError("new links are asked for at the unknown node \"" + name + '"');
        nodes.insert(*node);
    }
    if (nodes.size() == 1)
        throw InputError("new links need at least two nodes to join");
    return nodes;
}

class LinkPricer {
public:
    LinkPricer(const Network& network, const NewLinkOptions& options) : network_(network), options_(options) {
        double drawn = 0;
        for (const Link& link : network.links)
            drawn += distanceOf(link);
        if (const std::optional<double> total = totalLength(network))
            scale_ = drawn > 0 ? *total / drawn : 0;
    }

    Link between(int from, int to) const {
        Link link{.from = from, .to = to};
        if (scale_)
            link.length = rounded(*scale_ * distanceOf(link), 3, Rounding::Nearest);
        if (!network_.links.empty()) {
            const Link& nearest = *std::ranges::min_element(network_.links, {}, [&](const Link& each) {
                return std::abs(lengthOf(each) - lengthOf(link));
            });
            link.cost = nearest.cost;
            link.modules = nearest.modules;
            link.fixedCost = nearest.fixedCost;
        }
        if (options_.cost)
            link.modules.clear();
        link.cost = options_.cost.value_or(link.cost);
        link.fixedCost = options_.fixedCost.value_or(link.fixedCost);
        return link;
    }

private:
    double distanceOf(const Link& link) const {
        const std::optional<Position>& from = network_.nodes[link.from].position;
        const std::optional<Position>& to = network_.nodes[link.to].position;
        return from && to ? std::hypot(from->x - to->x, from->y - to->y) : 0;
    }

    double lengthOf(const Link& link) const { return scale_ ? *link.length : distanceOf(link); }

    const Network& network_;
    const NewLinkOptions& options_;
    std::optional<double> scale_; ///< From the drawing to the links' lengths, if all have one.
};

/// The values of the links that `places` names, and a default one for each that it does not.
template <class Value>
std::vector<Value> picked(const std::vector<Value>& values, const std::vector<std::optional<int>>& places) {
    std::vector<Value> own;
    own.reserve(places.size());
    for (const std::optional<int> place : places)
        own.push_back(place ? values[*place] : Value());
    return own;
}

} // namespace

Network withProposedLinks(Network network, const NewLinkOptions& options) {
    const std::set<int> nodes = chosenNodes(network, options);
    const PairIndex present(network.links, network.directed);
    const LinkPricer pricer(network, options);
    std::vector<Link> proposed;
    for (const int from : nodes) {
        for (const int to : nodes)
            if ((network.directed ? from != to : from < to) && !present.find(from, to))
                proposed.push_back(pricer.between(from, to));
        if (std::ssize(proposed) > mostProposedLinks)
            throw InputError("these nodes would take more than " + countText(mostProposedLinks, "new link") +
                             " to try, which is the limit; choose fewer");
    }
    network.links.insert(network.links.end(), proposed.begin(), proposed.end());
    return network;
}

std::vector<Network> offersInTurn(const Network& network) {
    const auto isOffer = [](const Link& link) { return link.enabled && link.capacity == 0; };
    const auto offers = static_cast<std::size_t>(std::ranges::count_if(network.links, isOffer));
    std::vector<Network> turns;
    for (std::size_t taken = 0; taken < offers && (taken == 0 || offers <= mostOffersInTurn); ++taken)
        std::erase_if(
            turns.emplace_back(network).links,
            [&, seen = std::size_t{0}](const Link& link) mutable { return isOffer(link) && ++seen > taken; });
    turns.push_back(network);
    return turns;
}

Design designForNetwork(Design design, const Network& searched, const Network& network) {
    const PairIndex searchedLinks(searched.links, true);
    std::vector<std::optional<int>> places;
    places.reserve(searched.links.size());
    for (const Link& link : network.links)
        places.push_back(searchedLinks.find(link.from, link.to));
    const PairIndex ownLinks(network.links, true);
    for (int index = 0; index < std::ssize(searched.links); ++index) {
        const Link& link = searched.links[index];
        if (design.capacities[index] > 0 && !ownLinks.find(link.from, link.to)) {
            places.emplace_back(index);
            design.newLinks.emplace_back(link).capacity = design.capacities[index];
        }
    }
    design.capacities = picked(design.capacities, places);
    design.confirmation.links = picked(design.confirmation.links, places);
    for (std::vector<double>& busy : design.busyCircuits)
        busy = picked(busy, places);
    std::erase_if(design.worstFailure.links, [&](int link) { return std::ranges::count(places, link) == 0; });
    for (int& link : design.worstFailure.links)
        link = static_cast<int>(std::ranges::find(places, link) - places.begin());
    return design;
}

std::vector<int> capacitiesFor(const Network& searched, const Design& design, const Network& network) {
    std::vector<Link> links = network.links;
    links.insert(links.end(), design.newLinks.begin(), design.newLinks.end());
    const PairIndex index(links, true);
    std::vector<std::optional<int>> places;
    places.reserve(searched.links.size());
    for (const Link& link : searched.links)
        places.push_back(index.find(link.from, link.to));
    return picked(design.capacities, places);
}

} // namespace trunkline
