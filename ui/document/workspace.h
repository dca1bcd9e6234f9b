#pragma once

#include "core/studies/compare/compare.h"
#include "ui/document/values.h"
#include "ui/figures/network/network_marks.h"
#include "ui/jobs/job.h"

#include <QMap>

#include <set>

namespace trunkline {

/// What the canvas, the tables and the tabs of one window share.
class Workspace : public QObject {
    Q_OBJECT

public:
    explicit Workspace(QObject* parent = nullptr);

    Document& document() { return document_; }
    JobRunner& jobs() { return jobs_; }

    /// The routes of the network as it is now. Null until they are known: asking starts the search in the
    /// background, and `routesChanged` follows.
    std::shared_ptr<const RoutedNetwork> routes();

    /// Whether they are yet to come, rather than impossible to find.
    bool isFindingRoutes() const { return routing_.isRunning(); }

    /// The Compare tab's latest answer, or null. It may be of an earlier network.
    const std::shared_ptr<const Comparison>& comparison() const { return comparison_; }
    bool comparisonIsCurrent() const { return comparison_ && comparisonRevision_ == document_.revision(); }
    void setComparison(std::shared_ptr<const Comparison> comparison, int revision);

    /// The policy whose results the canvas and the tables show; empty for whichever is best.
    const std::string& chosenPolicy() const { return chosenPolicy_; }
    void choosePolicy(const std::string& policy);

    /// Its results, or null. They may be stale, but their links and demands line up with the document's.
    const SimulationResult* shownResult() const;

    /// The result whose reserves are shown: that one, unless it is a day's and they differ by period. It is
    /// then that of the worst period, which `reservesPeriod` names.
    const SimulationResult* shownReserves() const;
    QString reservesPeriod() const;

    /// Colours the links, and adds the title to the canvas's choices. An edit marks the values as stale, or
    /// drops them if it moves indices.
    void colourLinks(const LinkColouring& colouring);
    void removeColouring(const QString& title);
    const QMap<QString, LinkColouring>& colourings() const { return colourings_; }

    /// Lasts until the next one, an edit that outdates results, or a change of tab. `{}` clears it.
    void setHighlight(Highlight highlight);
    const Highlight& highlight() const { return highlight_; }

    /// Whether the views show each link's length, risks or fixed cost. That starts once the network has any,
    /// or routes by length, and lasts until the user hides them or opens another network.
    bool shows(Field field) const { return shownFields_.contains(field); }
    void show(Field field, bool shown);

signals:
    /// They have arrived or cannot be found, or an edit has outdated them.
    void routesChanged();

    /// The comparison, whether it is current, or the chosen policy.
    void resultsChanged();

    /// Emit this when other work, such as a report, has run the current network's comparison to its end.
    void comparisonFinished(const trunkline::Comparison& comparison);

    /// `shown` is the title of the colouring to switch to, if any.
    void colouringsChanged(const QString& shown);
    void highlightChanged();
    void shownFieldsChanged();

    /// Emit this for a passing line in the status bar.
    void message(const QString& text);

private:
    void outdate(Changes changes);
    void followPlan(Changes changes);
    void followFieldsInUse(Changes changes);

    Document document_;
    JobRunner jobs_;
    Job routing_{jobs_};
    std::shared_ptr<const RoutedNetwork> routes_;
    int routingRevision_ = 0;
    std::shared_ptr<const Comparison> comparison_;
    int comparisonRevision_ = 0;
    int worstPeriod_ = 0; ///< Of that comparison.
    std::string chosenPolicy_;
    bool runsPlan_ = false;
    QMap<QString, LinkColouring> colourings_;
    Highlight highlight_;
    std::set<Field> usedFields_;
    std::set<Field> shownFields_;
};

} // namespace trunkline
