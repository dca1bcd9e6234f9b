#include "core/bounds/pools/joint_tail.h"

#include <algorithm>

namespace trunkline {

JointTail::JointTail(const ErlangTail& first, const ErlangTail& second, const SharedCalls& shared, int sweeps)
    : rows_(first.mostFree()), columns_(second.mostFree()), chance_(place(rows_, columns_) + 1) {
    for (int row = 0; row <= rows_; ++row)
        for (int column = 0; column <= columns_; ++column)
            chance_[place(row, column)] =
                std::min(first.atLeast(first.capacity() - row), second.atLeast(second.capacity() - column));

    const double onlyFirst = std::max(0.0, first.load() - shared.load);
    const double onlySecond = std::max(0.0, second.load() - shared.load);
    const auto at = [&](int row, int column) { return chance_[place(row, column)]; };
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (int row = 0; row < rows_; ++row) {
            double fuller =
                0; // The entry just made, kept apart so that the next need not wait for its store.
            for (int column = 0; column < columns_; ++column) {
                const int firstBusy = first.capacity() - row;
                const int secondBusy = second.capacity() - column;
                const int both = std::min(std::min(shared.most, firstBusy), secondBusy);
                const double perRate =
                    1 / (onlyFirst + onlySecond + shared.load + (firstBusy + secondBusy - both));
                const double arrivals = onlyFirst * at(row + 1, column) + onlySecond * at(row, column + 1) +
                                        shared.load * at(row + 1, column + 1);
                const double endings =
                    (firstBusy - both) * at(row - 1, column) + both * at(row - 1, column - 1);
                fuller = (arrivals + endings) * perRate + (secondBusy - both) * perRate * fuller;
                chance_[place(row, column)] = fuller;
            }
        }
    }
}

} // namespace trunkline
