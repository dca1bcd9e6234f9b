#include "core/model/targets.h"

#include "core/model/periods.h"
#include "core/model/services.h"
#include "core/support/error.h"
#include "core/support/text.h"

#include <algorithm>

namespace trunkline {

void requireTarget(double target) {
    if (!(target > 0 && target < 1))
        throw InputError("the target blocking is " + exactText(target) + ", but must be above 0 and below 1");
}

std::vector<std::string> targetedServices(const Network& network) {
    std::vector<std::string> names = servicesOf(network).names;
    if (names.empty() && !network.demands.empty() && !network.demands.front().service.empty())
        names = {network.demands.front().service};
    return names;
}

std::vector<double> demandTargets(const Network& network, const Targets& targets) {
    requireTarget(targets.blocking);
    std::vector<double> each(network.demands.size(), targets.blocking);
    const std::vector<std::string> names = targetedServices(network);
    const std::vector<int> serviceOf = servicesOf(network).ofDemand;
    for (const ServiceTarget& target : targets.services) {
        requireTarget(target.blocking);
        const auto service = std::ranges::find(names, target.service) - names.begin();
        if (service == std::ssize(names))
            throw InputError(
                "there is no service \"" + target.service + "\"; the network has " +
                (names.empty() ? "none" : someNames(service, [&](int index) { return names[index]; })));
        for (std::size_t demand = 0; demand < each.size(); ++demand)
            if (serviceOf[demand] == service)
                each[demand] = target.blocking;
    }
    return each;
}

std::vector<double> failureTargets(const Network& network, const Targets& targets) {
    if (!targets.survive.any())
        return {};
    std::vector<double> each = demandTargets(network, targets);
    if (!targets.failureBlocking)
        return each;
    const double looser = *targets.failureBlocking;
    requireTarget(looser);
    if (!each.empty() && looser < std::min(targets.blocking, std::ranges::min(each)))
        throw InputError("the target after a failure is " + targetText(looser) +
                         ", but may not be stricter than the usual " + targetText(std::ranges::min(each)));
    for (double& target : each)
        target = std::max(target, looser);
    return each;
}

std::string targetText(double target) {
    return percentText(target, 6, Rounding::Up);
}

std::string targetsText(const Network& network, const Targets& targets, const std::vector<int>& periods) {
    std::string text = targetText(targets.blocking);
    for (const ServiceTarget& target : targets.services)
        text += (&target == &targets.services.front() ? " (" : ", ") + target.service + " " +
                targetText(target.blocking);
    text += targets.services.empty() ? "" : ")";
    if (!periods.empty())
        text += (periods.size() == 1 ? " in period " : " in periods ") +
                someNames(std::ssize(periods), [&](int place) { return network.periods[periods[place]].id; });
    else if (periodCount(network) > 1)
        text += " in every period";
    if (targets.survive.any())
        text += (targets.failureBlocking ? ", and " + targetText(*targets.failureBlocking) : ", even") +
                " after " + targets.survive.text() + " fails";
    return text;
}

} // namespace trunkline
