#include "ui/tabs/plan/result_view.h"

#include "core/support/table_shape.h"
#include "ui/figures/charts/plot_figure.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/output/figure_view.h"
#include "ui/widgets/output/result_table.h"

#include <QBoxLayout>
#include <QTabBar>

namespace trunkline {
namespace {

/// Each row in full, for its tooltip.
QStringList rowTexts(const Table& table) {
    QStringList texts;
    for (const std::vector<Cell>& row : table.rows) {
        QStringList cells;
        for (std::size_t column = 0; column < row.size(); ++column)
            if (const std::string text = cellText(row[column], table.columns[column]); !text.empty())
                cells << qText(table.columns[column].heading + ": " + text);
        texts << cells.join(" · ");
    }
    return texts;
}

} // namespace

PlanResultView::PlanResultView(QWidget* parent)
    : QWidget(parent), views_(new QTabBar), figure_(new FigureView), table_(new ResultTable) {
    views_->setObjectName("planViews");
    views_->setAccessibleName(tr("View"));
    views_->setExpanding(false);
    table_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    table_->setMinimumHeight(figure_->minimumSizeHint().height());
    figure_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    figure_->setMinimumHeight(table_->minimumHeight());
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(views_);
    column->addWidget(figure_, 1);
    column->addWidget(table_, 1);
    connect(table_, &ResultTable::rowPicked, this, &PlanResultView::rowPicked);
    connect(views_, &QTabBar::currentChanged, this, [this](int view) {
        chosen_ = views_->tabText(view);
        showCurrent();
    });
}

void PlanResultView::setResult(std::shared_ptr<const Findings> result, bool stale) {
    result_ = result ? std::move(result) : std::make_shared<const Findings>();
    const Table& whole = result_->table;
    QStringList names;
    charts_.clear();
    for (const Chart& chart : result_->charts) {
        if (!chart.plot.hasPoints())
            continue;
        charts_.push_back(&chart);
        names << qText(chart.name);
    }
    if (!whole.rows.empty())
        names << tr("Table");

    const QSignalBlocker blocker(views_);
    while (views_->count() > names.size())
        views_->removeTab(views_->count() - 1);
    for (int view = 0; view < names.size(); ++view) {
        if (view == views_->count())
            views_->addTab({});
        views_->setTabText(view, names[view]);
    }
    views_->setCurrentIndex(std::max(0, static_cast<int>(names.indexOf(chosen_))));
    views_->setVisible(names.size() > 1);

    table_->setTable(withoutColumns(whole, result_->foldedColumns), whole);
    table_->setRowHints(result_->foldedColumns.empty() ? QStringList() : rowTexts(whole));
    table_->setStale(stale);
    figure_->setStale(stale);
    showCurrent();
}

void PlanResultView::showCurrent() {
    const int view = views_->currentIndex();
    const bool isFigure = view >= 0 && view < std::ssize(charts_);
    // Behind the table lies the first figure, for Export Figure.
    const Chart* chart = charts_.empty() ? nullptr : charts_[isFigure ? view : 0];
    figure_->setFigure(chart ? std::make_shared<PlotFigure>(chart->title, chart->plot) : nullptr);
    figure_->setVisible(isFigure);
    table_->setVisible(view >= 0 && !isFigure);
}

bool PlanResultView::exportFigure() {
    if (!figure_->figure())
        return false;
    figure_->exportFigure();
    return true;
}

bool PlanResultView::exportTable() {
    if (table_->table().rows.empty())
        return false;
    table_->exportTable();
    return true;
}

} // namespace trunkline
