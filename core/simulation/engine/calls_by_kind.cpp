#include "core/simulation/engine/calls_by_kind.h"

#include <algorithm>
#include <cmath>

namespace trunkline {

CallsByKind::CallsByKind(const RouteTable& routes, const Traffic& traffic) : lists_(routes.kinds().size()) {
    // The rates must fit 63 bits even if each circuit holds a call of the briefest kind, or, in a CoupledRun,
    // no call is lost. The latter calls end at a rate near Λ, and the margin covers their swings.
    constexpr double margin = 1024;
    double mostCalls = 1;
    for (int link = 0; link < routes.linkCount(); ++link)
        mostCalls += routes.capacity(link);
    double fastest = 1;
    for (int kind = 0; kind < std::ssize(lists_); ++kind)
        fastest = std::max(fastest, traffic.paceOfKind(kind));
    const double scale = 0x1p62 / (margin * (traffic.load() + fastest) + fastest * mostCalls);

    for (int kind = 0; kind < std::ssize(lists_); ++kind)
        lists_[kind].rate = std::llround(scale * traffic.paceOfKind(kind));
    arrivalRate_ = std::max<std::int64_t>(1, std::llround(scale * traffic.load()));
    totalRate_ = arrivalRate_;
}

void CallsByKind::makeRoom(int calls) {
    for (List& list : lists_)
        if (std::ssize(list.notes) < list.count + calls + 2)
            list.notes.resize(list.count + list.count / 8 + calls + 2);
}

void CallsByKind::add(int kind, int note) {
    makeRoom(1);
    apply({.arrives = 1, .kind = kind}, note);
}

} // namespace trunkline
