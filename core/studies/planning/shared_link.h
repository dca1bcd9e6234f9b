#pragma once

#include "core/studies/findings.h"

#include <optional>

/// The Erlang calculator for calls of several sizes, and for traffic that is given as calls and a duration.
namespace trunkline {

/// Two of the traffic, the circuits and the blocking, from which the third is found. Each list is empty or
/// has an entry for each service; one duration or one size may stand for all.
struct SharedLinkQuestion {
    std::vector<double> loads;   ///< In erlangs.
    std::vector<double> calls;   ///< In an hour, in place of `loads`.
    std::vector<double> minutes; ///< The mean duration of a call.
    std::vector<double> sizes;   ///< The circuits that a call holds: whole numbers, 1 by default.
    std::optional<int> circuits;
    std::optional<double> blocking; ///< The most that any service may lose.
};

struct SharedLinkAnswer {
    struct Service {
        int size = 1;
        double load = 0;
        std::optional<double> calls; ///< In an hour; known where a duration was given.
        double blocking = 0;
        double carried = 0; ///< In erlangs.
    };

    int circuits = 0;
    std::vector<Service> services;

    double load() const;
    double carried() const;
    double blocking() const; ///< That of the service that loses most.
};

/// For a link that admits every call that fits. The load can be found for one service only. Throws
/// InputError.
SharedLinkAnswer solveSharedLink(const SharedLinkQuestion& question);

/// A row for each service. Columns: load, circuits, blocking, carried, size, and calls where they are known.
Findings findingsOf(const SharedLinkAnswer& answer);

} // namespace trunkline
