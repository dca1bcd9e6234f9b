#pragma once

#include "core/bounds/cutting_planes/master_solver.h"
#include "core/bounds/relaxation/certificate.h"
#include "core/bounds/relaxation/relaxation.h"

#include <memory>
#include <vector>

namespace trunkline {

/// The flows of a link's classes at which a tangent was taken, as shares of their loads.
struct TangentPoint {
    int link = 0;
    std::vector<double> acceptance;
};

/// The master program of the cutting-plane method: a relaxation in which each link's region is replaced by
/// the tangents found so far. Its variables are the flows, as shares of their most, and then each link's
/// chance β of having room.
class Master {
public:
    Master(const Relaxation& relaxation, std::unique_ptr<MasterSolver> solver);

    const Relaxation& relaxation() const { return relaxation_; }
    bool isExact() const { return solver_->isExact(); }

    /// Charges slightly for alternative routes, and more for uneven use of them, so that the optimum is
    /// unique. `spread` multiplies the charge for uneven use.
    void penaliseAlternatives(double spread);

    /// Where an approximate solver starts.
    void startFrom(std::span<const double> flows);

    bool solve(int steps, const Budget& budget);
    std::vector<double> flows() const;
    Multipliers multipliers() const;

    /// Adds the tangent that `link` gave at the class flows `at`, with p ≤ β for the classes that need it.
    /// Returns false, adding nothing, if the class flows `toCutOff` satisfy it.
    bool addTangent(int link, const Tangent& tangent, std::span<const double> at,
                    std::span<const double> toCutOff);

    /// Forgets the rows that have played no part for some rounds.
    void dropIdleRows();

    /// Partial pricing: sets aside the routes that have long been unprofitable, and brings back those that
    /// are so no more.
    void priceRoutes();

    std::vector<TangentPoint> bindingPoints() const;

private:
    enum class RowKind {
        Total,   ///< The link's limit on its total flow.
        Tangent, ///< A face of its region.
        Room,    ///< One class is admitted no more often than there is room: z ≤ a β.
    };

    /// A row that describes a link: Σ classValue z + roomValue β ≤ limit.
    struct LinkRow {
        RowKind kind = RowKind::Total;
        int link = 0;
        std::vector<Term> classValue;
        double roomValue = 0;
        double limit = 0;
        std::vector<double> takenAt; ///< For a tangent, each class's acceptance where it was taken.
        int idleRounds = 0;
    };

    void addLinkRow(LinkRow row);
    double addScaledRow(std::vector<Term> terms, double limit, bool equality);

    const Relaxation& relaxation_;
    std::unique_ptr<MasterSolver> solver_;
    SparseProgram program_;
    PrimalDual solution_;
    double rewardScale_ = 1;
    std::vector<double> balanceScale_; ///< The program's rows are balances, demands, then link rows.
    int firstLinkRow_ = 0;
    std::vector<int> unusedRounds_; ///< For each flow.
    std::vector<LinkRow> linkRows_;
    std::vector<std::vector<bool>> hasRoomRow_; ///< For each class of each link.
};

} // namespace trunkline
