#pragma once

#include <functional>
#include <string>

namespace trunkline {

struct Findings;

/// Hears how far a study has got. It may be called on any thread, but never on two at once.
struct StudyProgress {
    std::function<void(double share, const std::string& activity)> listener; ///< The share is from 0 to 1.
    std::function<void(const Findings& soFar)> onFindings;

    void operator()(double share, const std::string& activity) const {
        if (listener)
            listener(share, activity);
    }

    /// The one way in which a study gives a partial result. It is put into words only if someone listens.
    template <class... Result>
    void show(const Result&... soFar) const {
        if (onFindings)
            onFindings(findingsOf(soFar...));
    }

    /// For a part of the study that runs from one share of the whole to another. Its findings are not the
    /// whole's, so nobody hears them.
    StudyProgress part(double from, double to) const {
        return {[whole = *this, from, to](double share, const std::string& activity) {
            whole(from + share * (to - from), activity);
        }};
    }
};

} // namespace trunkline
