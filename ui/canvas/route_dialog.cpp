#include "ui/canvas/route_dialog.h"

#include "core/routes/link_lengths.h"
#include "core/routes/path_finder.h"
#include "ui/canvas/route_highlight.h"
#include "ui/document/plan_edits.h"
#include "ui/document/shown_routing.h"
#include "ui/document/workspace.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/checked_edit.h"
#include "ui/widgets/dialogs.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace trunkline {
namespace {

class RouteDialog : public QDialog {
public:
    RouteDialog(Workspace& workspace, int demand, QWidget* parent)
        : QDialog(parent), workspace_(workspace), network_(workspace.document().network()), index_(demand),
          demand_(network_.demands[demand]), list_(new QListWidget) {
        const ShownRouting& shown = workspace.document().routing();
        setWindowTitle((shown.plan() ? tr("The Plan's Routes for %1") : tr("Routes of %1"))
                           .arg(qText(demandName(network_, demand))));
        list_->setAccessibleName(tr("Routes"));
        list_->setDragDropMode(QAbstractItemView::InternalMove);
        auto* note =
            new QLabel(tr("Calls may take the ticked routes. The topmost of them is the first choice."));
        auto* up = new QPushButton(tr("Move &Up"));
        auto* down = new QPushButton(tr("Move &Down"));
        auto* typed = new CheckedEdit([this](const QString& text) { parsePath(text); });
        typed->showValue({}, tr("Another route: type its nodes as A > B > C, then Enter"));
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        QPushButton* rule = buttons->addButton(tr("&Follow the Routing Rule"), QDialogButtonBox::ResetRole);

        auto* layout = new QGridLayout(this);
        layout->addWidget(note, 0, 0, 1, 2);
        layout->addWidget(list_, 1, 0, 3, 1);
        layout->addWidget(up, 1, 1);
        layout->addWidget(down, 2, 1);
        layout->setRowStretch(3, 1);
        layout->addWidget(typed, 4, 0, 1, 2);
        layout->addWidget(buttons, 5, 0, 1, 2);

        connect(up, &QPushButton::clicked, this, [this] { moveCurrent(-1); });
        connect(down, &QPushButton::clicked, this, [this] { moveCurrent(1); });
        connect(rule, &QPushButton::clicked, this, [this] { fill(std::nullopt); });
        connect(typed, &CheckedEdit::committed, this, [this, typed](const QString& text) {
            if (const Path path = parsePath(text); !path.empty())
                list_->setCurrentItem(offer(path, true));
            typed->clear();
        });
        connect(list_, &QListWidget::currentItemChanged, this,
                [this](const QListWidgetItem* item) { light(item); });
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(&workspace.document(), &Document::aboutToRestructure, this, &QDialog::reject);
        fill(shown.plan() ? shown.routesOf(demand) : demand_.routes);
    }

    void done(int result) override {
        workspace_.setHighlight({});
        if (result == Accepted)
            apply();
        QDialog::done(result);
    }

private:
    void fill(const std::optional<std::vector<Path>>& listed) {
        constexpr int suggestions = 12;
        PathFinder finder(network_);
        byRule_ = finder.pathsByRule(demand_.from, demand_.to);
        followsRule_ = !listed;
        list_->clear();
        paths_.clear();
        for (const Path& path : listed.value_or(byRule_))
            offer(path, true);
        for (const Path& path : finder.shortestPaths(demand_.from, demand_.to, suggestions))
            offer(path, false);
    }

    const Path& pathOf(const QListWidgetItem& item) const { return paths_[item.data(Qt::UserRole).toInt()]; }

    QListWidgetItem* offer(const Path& path, bool ticked) {
        QListWidgetItem* item = nullptr;
        for (int row = 0; row < list_->count(); ++row)
            if (pathOf(*list_->item(row)) == path)
                item = list_->item(row);
        if (!item) {
            item = new QListWidgetItem(qText(pathName(network_, path)));
            item->setData(Qt::UserRole, static_cast<int>(paths_.size()));
            item->setCheckState(Qt::Unchecked);
            paths_.push_back(path);
            list_->addItem(item);
        }
        if (ticked)
            item->setCheckState(Qt::Checked);
        return item;
    }

    Path parsePath(const QString& text) const {
        return parseRoute(workspace_.document(), demand_.from, demand_.to, text);
    }

    void moveCurrent(int step) {
        const int row = list_->currentRow();
        if (row < 0 || row + step < 0 || row + step >= list_->count())
            return;
        list_->insertItem(row + step, list_->takeItem(row));
        list_->setCurrentRow(row + step);
    }

    void light(const QListWidgetItem* item) {
        if (item)
            workspace_.setHighlight(pathHighlight(workspace_.document(), pathOf(*item)));
    }

    void apply() {
        std::vector<Path> ticked;
        for (int row = 0; row < list_->count(); ++row)
            if (list_->item(row)->checkState() == Qt::Checked)
                ticked.push_back(pathOf(*list_->item(row)));
        workspace_.document().select({.demands = {index_}});
        if (!network_.plan && followsRule_ && ticked == byRule_)
            changeDemands(workspace_.document(), tr("Edit routes"), {index_},
                          [](Demand& demand, int) { demand.routes.reset(); });
        else if (!network_.plan || ticked != workspace_.document().routing().routesOf(index_))
            setRoutes(workspace_.document(), tr("Edit routes"), index_, ticked);
    }

    Workspace& workspace_;
    const Network& network_;
    int index_;
    Demand demand_;
    QListWidget* list_;
    std::vector<Path> paths_;
    std::vector<Path> byRule_;
    bool followsRule_ = false;
};

} // namespace

void editRoutes(Workspace& workspace, int demand, QWidget* parent) {
    const Network& network = workspace.document().network();
    if (network.routing.by == RoutingRule::Measure::Length)
        if (const std::optional<std::string> fault = findLengthFault(network))
            return showError(parent, QObject::tr("The routes cannot be listed"), asSentence(qText(*fault)));
    auto* dialog = new RouteDialog(workspace, demand, parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

} // namespace trunkline
