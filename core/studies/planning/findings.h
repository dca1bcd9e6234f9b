#pragma once

#include "core/support/table.h"

#include <functional>
#include <string>
#include <vector>

namespace trunkline {

/// A planning study in words and in rows, the same for the window, the command line and the report.
struct Findings {
    std::vector<std::string> sentences;
    Table table;
};

/// Hears how far a study has got, from 0 to 1. It may be called on any thread, but never on two at once.
struct StudyProgress {
    std::function<void(double share, const std::string& activity)> listener;

    void operator()(double share, const std::string& activity) const {
        if (listener)
            listener(share, activity);
    }

    /// For a part of the study that runs from one share of the whole to another.
    StudyProgress part(double from, double to) const {
        return {[whole = *this, from, to](double share, const std::string& activity) {
            whole(from + share * (to - from), activity);
        }};
    }
};

} // namespace trunkline
