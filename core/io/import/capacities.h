#pragma once

#include "core/io/import/import.h"

namespace trunkline {

/// Gives the links of an import their circuits, and keeps its totals and notices in step.
class ImportedCapacities {
public:
    explicit ImportedCapacities(Imported& result) : result_(result) {}

    /// Rounds those of convertLinks to circuits of this size. A link without any gets `missingCapacity`.
    void takeFromFile(const RawNetwork& raw, const std::vector<std::optional<double>>& capacities,
                      double circuit, int missingCapacity);

    void set(const std::vector<double>& circuits);
    void sizeFor(double blocking, const std::stop_token& stop);

    /// Once the traffic is final.
    void finish();

private:
    void widenUnlimitedLinks();

    Imported& result_;
    Network& network_ = result_.network;
    std::vector<std::string>& notices_ = result_.notices;
    std::vector<int> unlimited_;       ///< The links on which the file sets no limit.
    std::vector<std::string> cutDown_; ///< The links that would have more circuits than the limit.
};

} // namespace trunkline
