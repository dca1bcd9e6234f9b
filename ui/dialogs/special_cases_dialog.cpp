#include "ui/dialogs/special_cases_dialog.h"

#include "core/bounds/catalogue.h"
#include "core/studies/special/special_programs.h"
#include "core/support/limits.h"
#include "ui/dialogs/program_export.h"
#include "ui/figures/charts/special_figures.h"
#include "ui/figures/drawing.h"
#include "ui/widgets/control_row.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/name_picker.h"
#include "ui/widgets/number_box.h"
#include "ui/widgets/output/figure_view.h"
#include "ui/widgets/output/result_table.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>

namespace trunkline {
namespace {

/// Of loads and rewards.
constexpr double largestAmount = 1e9;
constexpr int amountDecimals = 6;

constexpr int mostMeshNodes = 1'000'000;

struct Answer {
    std::string sentence;
    Table table;
    std::shared_ptr<Figure> figure;
};

/// Controls, then the answer as a sentence, a figure and a table.
class Page : public QWidget {
public:
    explicit Page(JobRunner& jobs) : jobs_(jobs), job_(jobs) {
        auto* layout = new QVBoxLayout(this);
        layout->addLayout(controls_);
        layout->addWidget(sentence_);
        layout->addWidget(view_, 1);
        layout->addWidget(table_);
        layout->addLayout(buttons_);
        buttons_->addStretch();
        connect(addButton(tr("Export &Figure…")), &QPushButton::clicked, view_, &FigureView::exportFigure);
        connect(addButton(tr("Export &Table…")), &QPushButton::clicked, table_, &ResultTable::exportTable);
        connect(&job_, &Job::failed, sentence_, &QLabel::setText);
    }

protected:
    using Study = std::function<Answer(const Budget&)>;

    /// Captures the controls' values for a worker.
    virtual Study study() const = 0;

    NumberBox* addNumber(const QString& label, const char* name, double least, double most, double value,
                         int decimals) {
        NumberBox* box = controls_->add(label, new NumberBox(least, most, value, decimals), name);
        connect(box, &NumberBox::valueChanged, this, &Page::refresh);
        return box;
    }

    QComboBox* addChoice(const QString& label, const char* name, const QStringList& items) {
        QComboBox* box = controls_->add(label, new QComboBox, name);
        box->addItems(items);
        controls_->addStretch();
        connect(box, &QComboBox::currentIndexChanged, this, &Page::refresh);
        return box;
    }

    template <class Case>
    void addPrograms(const std::vector<int>& equations, void (*write)(WrittenProgram&, const Case&, int),
                     const std::function<Case()>& input) {
        auto* menu = new QMenu(this);
        for (const int equation : equations)
            menu->addAction(tr("Equation (%1)…").arg(equation), this, [=, this] {
                exportProgram(jobs_, this, QString("program-%1").arg(equation),
                              [write, equation, values = input()](const std::filesystem::path& file) {
                                  WrittenProgram program;
                                  write(program, values, equation);
                                  saveProgram(program.linearProgram(), file);
                              });
            });
        addButton(tr("Export &Program"))->setMenu(menu);
    }

    void refresh() {
        if (!isVisible())
            return;
        setStale(true);
        job_.start<Answer>(
            tr("Solving"), [work = study()](const Worker<Answer>& worker) { return work(worker.budget()); },
            [this](const std::shared_ptr<const Answer>& answer, bool /*final*/) {
                sentence_->setText(qText(answer->sentence));
                table_->setTable(answer->table);
                table_->setFixedHeight(table_->sizeHint().height());
                view_->setFigure(answer->figure);
                setStale(false);
            });
    }

    void showEvent(QShowEvent* /*event*/) override { refresh(); }
    void hideEvent(QHideEvent* /*event*/) override { job_.discard(); }

private:
    QPushButton* addButton(const QString& text) {
        auto* button = new QPushButton(text);
        button->setAutoDefault(false);
        buttons_->addWidget(button);
        return button;
    }

    void setStale(bool stale) {
        view_->setStale(stale);
        table_->setStale(stale);
    }

    JobRunner& jobs_;
    Job job_;
    ControlRow* controls_ = new ControlRow;
    QLabel* sentence_ = paragraphLabel("sentence");
    FigureView* view_ = new FigureView;
    ResultTable* table_ = new ResultTable;
    QHBoxLayout* buttons_ = new QHBoxLayout;
};

class LinkPage : public Page {
public:
    explicit LinkPage(JobRunner& jobs) : Page(jobs) {
        const SingleLink usual;
        capacity_ = addNumber(tr("C"), "capacity", 0, limits::circuits, usual.capacity, 0);
        for (const int index : {0, 1}) {
            loads_[index] = addNumber(tr("Class %1: erlangs").arg(index + 1), "load", 0, largestAmount,
                                      usual.classes[index].load, amountDecimals);
            rewards_[index] =
                addNumber(tr("w"), "reward", 0, largestAmount, usual.classes[index].value, amountDecimals);
        }
        shown_ = addChoice(tr("Show"), "shown", {tr("Regions"), tr("Reserves")});
        addPrograms<SingleLink>({1, 2, 5}, writeSingleLinkProgram, [this] { return link(); });
    }

protected:
    Study study() const override {
        return [link = link(), regions = shown_->currentIndex() == 0](const Budget&) {
            const SingleLinkStudy result = studySingleLink(link);
            return Answer{
                singleLinkSentence(result), singleLinkTable(result),
                std::make_shared<PlotFigure>(regions ? regionsFigure(result) : reserveFigure(result))};
        };
    }

private:
    SingleLink link() const {
        return {capacity_->wholeValue(),
                {{{loads_[0]->value(), rewards_[0]->value()}, {loads_[1]->value(), rewards_[1]->value()}}}};
    }

    NumberBox* capacity_;
    std::array<NumberBox*, 2> loads_{};
    std::array<NumberBox*, 2> rewards_{};
    QComboBox* shown_;
};

class MeshPage : public Page {
public:
    explicit MeshPage(JobRunner& jobs) : Page(jobs) {
        const SymmetricMesh usual;
        nodes_ = addNumber(tr("Nodes N"), "nodes", 2, mostMeshNodes, usual.nodes, 0);
        capacity_ = addNumber(tr("Circuits C"), "capacity", 0, limits::circuits, usual.capacity, 0);
        load_ = addNumber(tr("Erlangs λ"), "load", 0, largestAmount, usual.load, amountDecimals);
        against_ = addChoice(tr("Plot against"), "against", {tr("N"), tr("λ")});
        against_->setCurrentIndex(static_cast<int>(MeshParameter::Load));
        addPrograms<SymmetricMesh>({12, 13, 14}, writeMeshProgram, [this] { return mesh(); });
    }

protected:
    Study study() const override {
        return [mesh = mesh(),
                parameter = static_cast<MeshParameter>(against_->currentIndex())](const Budget& budget) {
            const auto [from, to] = suggestedMeshRange(mesh, parameter);
            const MeshBounds bounds = meshBounds(mesh);
            return Answer{meshSentence(bounds), meshTable({bounds}),
                          std::make_shared<PlotFigure>(meshFigure(
                              meshCurve(mesh, parameter, from, to, meshSteps, budget), parameter))};
        };
    }

private:
    SymmetricMesh mesh() const { return {nodes_->wholeValue(), capacity_->wholeValue(), load_->value()}; }

    NumberBox* nodes_;
    NumberBox* capacity_;
    NumberBox* load_;
    QComboBox* against_;
};

class BlocksPage : public Page {
public:
    explicit BlocksPage(Workspace& workspace) : Page(workspace.jobs()), document_(workspace.document()) {
        size_ = addNumber(tr("Circuits in a block"), "size", 2, limits::circuits, 5, 0);
        method_ = addChoice(tr("Relaxation"), "method", {});
        addCatalogue(*method_, boundCatalogue());
        method_->setCurrentIndex(method_->findData(boundNames::third));
        connect(&document_, &Document::changed, this, [this](Changes changes) {
            if (outdatesResults(changes))
                refresh();
        });
    }

protected:
    Study study() const override {
        std::vector<int> sizes{size_->wholeValue()};
        constexpr std::size_t mostBlockSizes =
            3; // Each is half the last. Single circuits follow, for comparison.
        while (sizes.back() > 1)
            sizes.push_back(sizes.size() < mostBlockSizes ? sizes.back() / 2 : 1);
        return [network = document_.studied(), method = method_->currentData().toString().toStdString(),
                sizes](const Budget& budget) {
            const BlockStudy result = studyBlocks(*network, method, sizes, budget);
            std::string sentence = "The open network, with its circuits counted in blocks.";
            for (const std::string& notice : result.notices)
                sentence += " " + notice;
            return Answer{sentence, blockTable(result), std::make_shared<PlotFigure>(blocksFigure(result))};
        };
    }

private:
    Document& document_;
    NumberBox* size_;
    QComboBox* method_;
};

} // namespace

SpecialCasesDialog::SpecialCasesDialog(Workspace& workspace, QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("Special Cases"));
    auto* pages = new QTabWidget;
    pages->addTab(new LinkPage(workspace.jobs()), tr("One &Link"));
    pages->addTab(new MeshPage(workspace.jobs()), tr("Symmetric &Mesh"));
    pages->addTab(new BlocksPage(workspace), tr("Capacity in &Blocks"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(pages);
    layout->addWidget(buttons);
    resize(780, 660);
}

} // namespace trunkline
