#pragma once

namespace trunkline {

/// An arrival, or the end of the call at `place` among those of `kind`.
struct CallEvent {
    int arrives = 0;
    int kind = 0;
    int place = 0;
};

/// The conditional operator, in a form that compilers do not turn into a branch.
inline int selectWithoutBranch(int condition, int ifOne, int ifZero) {
    return ifZero ^ ((ifOne ^ ifZero) & -condition);
}

} // namespace trunkline
