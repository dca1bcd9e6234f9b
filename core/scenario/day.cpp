#include "core/scenario/day.h"

#include "core/model/periods.h"
#include "core/model/validation.h"
#include "core/support/text.h"

#include <map>

namespace trunkline {

RoutedNetwork routeDay(const Network& network, const std::stop_token& stop) {
    requireValid(network); // The means would hide a fault in one period.
    return routeNetwork(atMeans(network), stop);
}

std::vector<std::string> joinNotices(std::span<const NamedNotices> parts, const std::string& preposition) {
    std::vector<std::string> notices;
    std::map<std::string, std::vector<const NamedNotices*>> giversOf;
    for (const NamedNotices& part : parts) {
        for (const std::string& notice : part.notices) {
            std::vector<const NamedNotices*>& givers = giversOf[notice];
            if (givers.empty())
                notices.push_back(notice);
            if (givers.empty() || givers.back() != &part)
                givers.push_back(&part);
        }
    }
    for (std::string& notice : notices) {
        const std::vector<const NamedNotices*>& givers = giversOf[notice];
        const auto nameOf = [&](int place) { return givers[place]->name; };
        if (givers.size() < parts.size())
            notice.insert(0, preposition + " " + someNames(std::ssize(givers), nameOf) + ": ");
    }
    return notices;
}

} // namespace trunkline
