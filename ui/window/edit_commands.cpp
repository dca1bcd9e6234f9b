#include "ui/window/edit_commands.h"

#include "core/generate/layout.h"
#include "core/io/network/network_file.h"
#include "core/support/error.h"
#include "core/support/limits.h"
#include "ui/canvas/link_form.h"
#include "ui/canvas/route_dialog.h"
#include "ui/tables/input_table.h"
#include "ui/widgets/output/result_table.h"

#include <QClipboard>
#include <QGuiApplication>

namespace trunkline {

EditCommands::EditCommands(Workspace& workspace, Canvas& canvas)
    : workspace_(workspace), document_(workspace.document()), canvas_(canvas), layout_(workspace.jobs()) {
    connect(&document_, &Document::aboutToRestructure, &layout_, &Job::discard);
}

void EditCommands::cut() {
    copy();
    erase();
}

void EditCommands::copy() {
    if (const auto* table = qobject_cast<QTableView*>(focused()))
        copyCells(*table);
    else if (!document_.selection().empty()) // As a network file, so that another window can take it.
        QGuiApplication::clipboard()->setText(QString::fromStdString(formatNetwork(selectedPart(document_))));
}

void EditCommands::paste() {
    if (auto* table = qobject_cast<InputTable*>(focused())) {
        table->paste();
        return;
    }
    try {
        pasteAt(parseNetwork(QGuiApplication::clipboard()->text().toStdString(), "the clipboard"),
                canvas_.freePoint());
    } catch (const InputError&) {
        emit workspace_.message(
            tr("The clipboard holds no network. To paste cells, click in a table first."));
    }
}

void EditCommands::duplicate() {
    constexpr QPointF besideTheOriginal(40, 40);
    Network part = selectedPart(document_);
    const QPointF centre = NetworkShape(part).bounds.center();
    pasteAt(std::move(part), canvas_.viewport().map(centre) + besideTheOriginal);
}

void EditCommands::erase() {
    if (auto* table = qobject_cast<InputTable*>(focused()))
        table->erase();
    else if (!qobject_cast<ResultTable*>(focused()))
        removeEntries(document_, tr("Delete"), document_.selection());
}

void EditCommands::selectAll() {
    if (auto* table = qobject_cast<QTableView*>(focused()))
        table->selectAll();
    else
        document_.select(
            {allIndices(document_.network().nodes.size()), allIndices(document_.network().links.size())});
}

void EditCommands::linkSelectedNodes() {
    if (const std::optional<NodePairs> pairs = selectedPairs())
        drawLinks(document_, *pairs, canvas_.linkOptions(), canvas_.window());
}

void EditCommands::addDemandsBetweenSelectedNodes() {
    if (const std::optional<NodePairs> pairs = selectedPairs())
        addDemands(document_, *pairs, canvas_.linkOptions().bothWays);
}

void EditCommands::switchSelectedLinks() {
    const std::vector<int>& links = document_.selection().links;
    switchLinks(document_, links, std::ranges::any_of(links, [this](int link) {
                    return !document_.network().links[link].enabled;
                }));
}

void EditCommands::editPickedRoutes() {
    if (const std::optional<int> demand = document_.pickedDemand())
        editRoutes(workspace_, *demand, canvas_.window());
}

void EditCommands::layOut() {
    using Positions = std::vector<Position>;
    layout_.start<Positions>(
        tr("Laying out"),
        [network = document_.snapshot()](const Worker<Positions>& worker) {
            return automaticLayout(*network, worker.budget().stop);
        },
        [this](const std::shared_ptr<const Positions>& positions, bool) {
            if (layout_.wasStopped())
                return;
            changeNodes(document_, tr("Lay out"), allIndices(positions->size()),
                        [&](Node& node, int index) { node.position = (*positions)[index]; });
            canvas_.fit();
        });
}

void EditCommands::measureLinks() {
    takeLengthsFromDrawing(document_);
    workspace_.show(Field::Length, true);
    if (document_.network().routing.by == RoutingRule::Measure::Hops)
        emit workspace_.message(
            tr("Routes still go by hops. To use the lengths, change “Shortest by” in the settings."));
}

void EditCommands::pasteAt(Network part, const QPointF& point) {
    placeMissingNodes(part);
    const QPointF centre = NetworkShape(part).bounds.center();
    const Position target = canvas_.positionAt(point);
    try {
        pastePart(document_, std::move(part), {target.x - centre.x(), target.y - centre.y()});
    } catch (const InputError& error) {
        emit workspace_.message(error.what());
    }
}

std::optional<NodePairs> EditCommands::selectedPairs() {
    const std::vector<int>& nodes = document_.selection().nodes;
    if (nodes.size() * (nodes.size() - 1) <= limits::routes)
        return everyPair(nodes);
    emit workspace_.message(tr("So many nodes have more pairs than a network may have routes."));
    return std::nullopt;
}

} // namespace trunkline
