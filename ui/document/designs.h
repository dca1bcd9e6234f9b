#pragma once

#include <QObject>

#include <memory>

namespace trunkline {

class Workspace;
struct CostCurve;
struct Dimensioning;

/// The Plan tab's answers for the network as it is now, which a report reuses. An edit makes them null.
class Designs : public QObject {
    Q_OBJECT

public:
    /// A workspace has one, which it owns.
    static Designs& of(Workspace& workspace);

    std::shared_ptr<const Dimensioning> dimensioning;
    std::shared_ptr<const CostCurve> costCurve;

private:
    explicit Designs(Workspace& workspace);
};

} // namespace trunkline
