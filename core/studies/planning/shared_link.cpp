#include "core/studies/planning/shared_link.h"

#include "core/link/kaufman_roberts.h"
#include "core/studies/planning/erlang_calculator.h"
#include "core/studies/planning/planning_text.h"
#include "core/support/error.h"
#include "core/support/input_range.h"
#include "core/support/limits.h"

#include <algorithm>
#include <cmath>

namespace trunkline {
namespace {

using Service = SharedLinkAnswer::Service;

constexpr double minutesInAnHour = 60;

std::optional<double> entryFor(std::size_t service, const std::vector<double>& list) {
    return list.empty() ? std::nullopt : std::optional(list[list.size() == 1 ? 0 : service]);
}

std::size_t countServices(const SharedLinkQuestion& question) {
    if (!question.loads.empty() && !question.calls.empty())
        throw InputError("give the load or the calls, not both");
    if (!question.calls.empty() && question.minutes.empty())
        throw InputError("the calls need a duration");
    const std::size_t given = question.loads.size() + question.calls.size();
    if ((given > 0) + question.circuits.has_value() + question.blocking.has_value() != 2)
        throw InputError("give two of the traffic, the circuits and the blocking");
    for (const auto& [list, noun] : {std::pair(&question.sizes, "size"), {&question.minutes, "duration"}})
        if (list->size() > 1 && list->size() != given)
            throw InputError(given == 0 ? std::string("the load can be found for one ") + noun + " only"
                                        : "the traffic is given for " +
                                              countText(static_cast<int>(given), "service") +
                                              ", but there are " + countText(std::ssize(*list), noun));
    return std::max<std::size_t>(1, given);
}

Service serviceOf(const SharedLinkQuestion& question, std::size_t index) {
    const double size = entryFor(index, question.sizes).value_or(1);
    requireWithin("the size of a call", size, 1, limits::circuits);
    if (size != std::floor(size))
        throw InputError("the size of a call is " + exactText(size) + ", but must be a whole number");
    const double minutes = entryFor(index, question.minutes).value_or(1);
    requireWithin("the duration", minutes, 1 / limits::magnitude, limits::magnitude);
    const double calls = entryFor(index, question.calls).value_or(0);
    requireAmount("the number of calls", calls);
    const double load = entryFor(index, question.loads).value_or(calls * minutes / minutesInAnHour);
    requireAmount("the load", load);
    return {.size = static_cast<int>(size), .load = load};
}

/// Calls of one size see an Erlang link with as many circuits as calls fit.
void solveOneService(const SharedLinkQuestion& question, SharedLinkAnswer& answer) {
    Service& service = answer.services.front();
    ErlangQuestion inCalls{.blocking = question.blocking};
    if (!question.loads.empty() || !question.calls.empty())
        inCalls.load = service.load;
    if (question.circuits)
        inCalls.circuits = *question.circuits / service.size;
    if (!inCalls.load && inCalls.circuits == 0)
        throw InputError("no call fits in these circuits, so every call is lost, whatever the load");
    const ErlangAnswer erlang = solveErlang(inCalls);
    if (1.0 * erlang.circuits * service.size > std::numeric_limits<int>::max())
        throw InputError("this traffic needs more than " +
                         countText(std::numeric_limits<int>::max(), "circuit"));
    answer.circuits = question.circuits.value_or(erlang.circuits * service.size);
    service = {
        .size = service.size, .load = erlang.load, .blocking = erlang.blocking, .carried = erlang.carried};
}

void solveSeveralServices(const SharedLinkQuestion& question, SharedLinkAnswer& answer) {
    std::vector<SizedLoad> loads;
    loads.reserve(answer.services.size());
    for (const Service& service : answer.services)
        loads.push_back({service.load, service.size});
    if (question.blocking && !(*question.blocking > 0 && *question.blocking < 1))
        throw InputError("the blocking is " + percentText(*question.blocking) +
                         ", but must be above 0% and below 100%");
    answer.circuits =
        question.blocking ? kaufmanRobertsCircuits(loads, *question.blocking) : question.circuits.value_or(0);
    const std::vector<double> blocking = kaufmanRoberts(loads, answer.circuits);
    const std::vector<double> atMost = reservedOccupancyAtMost(loads, {}, answer.circuits, 0);
    for (std::size_t index = 0; index < loads.size(); ++index) {
        Service& service = answer.services[index];
        service.blocking = service.load > 0 ? blocking[index] : 0;
        // Not 1 less the blocking, which cancels under heavy overload.
        service.carried =
            service.size > answer.circuits ? 0 : service.load * atMost[answer.circuits - service.size];
    }
}

std::string lossText(double share) {
    return share == 0 || share >= negligibleShare ? percentText(share, 5)
                                                  : "a share of " + significantText(share, 5);
}

std::string sentenceFor(const Service& service) {
    return significantText(service.load, 6) + " erlangs" +
           (service.calls ? " (" + significantText(*service.calls, 6) + " calls an hour)" : "") +
           (service.size > 1 ? " in calls of " + countText(service.size, "circuit") : "") + " lose " +
           lossText(service.blocking) + " of their calls.";
}

} // namespace

double SharedLinkAnswer::load() const {
    double sum = 0;
    for (const Service& service : services)
        sum += service.load;
    return sum;
}

double SharedLinkAnswer::carried() const {
    double sum = 0;
    for (const Service& service : services)
        sum += service.carried;
    return sum;
}

double SharedLinkAnswer::blocking() const {
    return services.empty() ? 0 : std::ranges::max(services, {}, &Service::blocking).blocking;
}

SharedLinkAnswer solveSharedLink(const SharedLinkQuestion& question) {
    const std::size_t count = countServices(question);
    requireCircuits("the number of circuits", question.circuits.value_or(0));
    SharedLinkAnswer answer;
    answer.services.reserve(count);
    for (std::size_t index = 0; index < count; ++index)
        answer.services.push_back(serviceOf(question, index));
    (count == 1 ? solveOneService : solveSeveralServices)(question, answer);
    for (std::size_t index = 0; index < count; ++index)
        if (const std::optional<double> minutes = entryFor(index, question.minutes))
            answer.services[index].calls = answer.services[index].load * minutesInAnHour / *minutes;
    return answer;
}

Findings findingsOf(const SharedLinkAnswer& answer) {
    const bool asPercent = answer.blocking() == 0 || answer.blocking() >= negligibleShare;
    Findings findings{.table = {answer.services.size() > 1 ? "Kaufman and Roberts" : "Erlang B",
                                {{"load", "Offered (erlangs)", 8},
                                 {"circuits", "Circuits"},
                                 {"blocking", "Blocking", 8, asPercent},
                                 {"carried", "Carried (erlangs)", 8},
                                 {"size", "Call size"}}}};
    if (std::ranges::any_of(answer.services,
                            [](const Service& service) { return service.calls.has_value(); }))
        findings.table.columns.push_back({"calls", "Calls an hour", 8});
    for (const Service& service : answer.services) {
        findings.sentences.push_back("On " + countText(answer.circuits, "circuit") + ", " +
                                     sentenceFor(service));
        std::vector<Cell>& row = findings.table.rows.emplace_back(
            std::vector<Cell>{service.load, std::int64_t{answer.circuits}, service.blocking, service.carried,
                              std::int64_t{service.size}});
        if (service.calls)
            row.emplace_back(*service.calls);
    }
    return findings;
}

} // namespace trunkline
