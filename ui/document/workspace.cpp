#include "ui/document/workspace.h"
#include "core/policies/catalogue.h"
#include "core/policies/names.h"
#include "core/routes/link_lengths.h"
#include "core/studies/compare/breakdown.h"
#include "ui/document/offers.h"
#include "ui/widgets/dialogs.h"

namespace trunkline {

Workspace::Workspace(QObject* parent) : QObject(parent) {
    connect(&document_, &Document::changed, this, &Workspace::outdate);
    // Queued, since a table cannot gain a column while it is still hearing of the edit.
    connect(&document_, &Document::changed, this, &Workspace::followFieldsInUse, Qt::QueuedConnection);
    connect(&jobs_, &JobRunner::failed, this, &Workspace::message);
    connect(&routing_, &Job::failed, this, [this](const QString& reason) {
        emit message(asSentence(reason));
        emit routesChanged();
    });
}

std::shared_ptr<const RoutedNetwork> Workspace::routes() {
    if (routes_ || routingRevision_ == document_.revision())
        return routes_;
    routingRevision_ = document_.revision();
    routing_.start<RoutedNetwork>(
        tr("Finding routes"),
        [network = document_.studied()](const Worker<RoutedNetwork>& worker) {
            // Every period has the same routes.
            const std::stop_token stop = worker.budget().stop;
            return network->periods.empty() ? routeNetwork(*network, stop)
                                            : routeNetwork(atPeaks(*network), stop);
        },
        [this](const std::shared_ptr<const RoutedNetwork>& routed, bool) {
            if (!routed->complete) { // It was stopped, so the next request searches again.
                routingRevision_ = 0;
                return;
            }
            routes_ = routed;
            emit routesChanged();
        });
    return nullptr;
}

void Workspace::setComparison(std::shared_ptr<const Comparison> comparison, int revision) {
    // With routes missing, bounds would be too low and policies too poor: all that is known is that it
    // stopped.
    if (comparison && comparison->routed && !comparison->routed->complete) {
        auto stopped = std::make_shared<Comparison>(*comparison);
        stopped->bounds.clear();
        stopped->policies.clear();
        stopped->outcome = Outcome::Cancelled;
        comparison = std::move(stopped);
    }
    comparison_ = std::move(comparison);
    comparisonRevision_ = revision;
    worstPeriod_ = comparison_ ? worstPeriod(*comparison_).value_or(0) : 0;
    if (comparisonIsCurrent() && !routes_ && comparison_->routed && comparison_->routed->complete) {
        routing_.discard();
        routes_ = {comparison_, comparison_->routed.get()};
        emit routesChanged();
    }
    emit resultsChanged();
}

void Workspace::choosePolicy(const std::string& policy) {
    if (std::exchange(chosenPolicy_, policy) != policy)
        emit resultsChanged();
}

const SimulationResult* Workspace::shownResult() const {
    if (!comparison_ || comparisonRevision_ < document_.structureRevision())
        return nullptr;
    if (chosenPolicy_.empty())
        return comparison_->bestPolicy();
    return findResult(*comparison_, chosenPolicy_);
}

const SimulationResult* Workspace::shownReserves() const {
    const SimulationResult* whole = shownResult();
    if (!whole || !whole->reserves.empty() || comparison_->periods.empty())
        return whole;
    const SimulationResult* worst = findResult(comparison_->periods[worstPeriod_], whole->policy);
    return worst && !worst->reserves.empty() ? worst : whole;
}

QString Workspace::reservesPeriod() const {
    return shownReserves() == shownResult()
               ? QString()
               : QString::fromStdString(comparison_->network->periods[worstPeriod_].id);
}

void Workspace::colourLinks(const LinkColouring& colouring) {
    colourings_.insert(colouring.title, colouring);
    emit colouringsChanged(colouring.title);
}

void Workspace::removeColouring(const QString& title) {
    if (colourings_.remove(title) > 0)
        emit colouringsChanged({});
}

void Workspace::setHighlight(Highlight highlight) {
    if (highlight.empty() && highlight_.empty())
        return;
    highlight_ = std::move(highlight);
    emit highlightChanged();
}

void Workspace::show(Field field, bool shown) {
    if (shown ? shownFields_.insert(field).second : shownFields_.erase(field) > 0)
        emit shownFieldsChanged();
}

void Workspace::followFieldsInUse(Changes changes) {
    if (!outdatesResults(changes))
        return;
    const Network& network = document_.network();
    const auto follow = [&](Field field, bool isUsed) {
        const bool isNew = isUsed && usedFields_.insert(field).second;
        if (!isUsed)
            usedFields_.erase(field);
        if (isNew || changes.testFlag(Change::Replaced))
            show(field, isUsed);
    };
    follow(Field::Length, network.routing.by == RoutingRule::Measure::Length || hasLengths(network));
    follow(Field::Risks, hasRisks(network));
    follow(Field::FixedCost,
           std::ranges::any_of(network.links, [](const Link& link) { return link.fixedCost != 0; }));
}

/// The answer leads with the plan, so the views show its results too until the user chooses others.
void Workspace::followPlan(Changes changes) {
    const Network& network = document_.network();
    const bool runs = network.plan && isCompared(policyMethod(policyNames::planned), network);
    const bool ran = std::exchange(runsPlan_, runs) && !changes.testFlag(Change::Replaced);
    if (runs && !ran)
        chosenPolicy_ = policyNames::planned;
    else if (!runs && chosenPolicy_ == policyNames::planned)
        chosenPolicy_.clear();
}

void Workspace::outdate(Changes changes) {
    if (!outdatesResults(changes))
        return;
    routing_.discard();
    routes_.reset();
    if (changes.testFlag(Change::Replaced)) {
        comparison_.reset();
        chosenPolicy_.clear();
    }
    followPlan(changes);
    if (changes.testFlag(Change::Structure))
        colourings_.clear();
    for (LinkColouring& colouring : colourings_)
        colouring.stale = true;
    highlight_ = {};

    // Later, once every view has heard of the edit itself.
    QMetaObject::invokeMethod(
        this,
        [this] {
            emit colouringsChanged({});
            emit highlightChanged();
            emit routesChanged();
            emit resultsChanged();
        },
        Qt::QueuedConnection);
}

} // namespace trunkline
