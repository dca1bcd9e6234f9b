#pragma once

#include "core/model/network.h"
#include "core/model/pair_index.h"
#include "ui/document/selection.h"
#include "ui/document/stored_file.h"

#include <QObject>
#include <QUndoStack>

#include <functional>
#include <memory>

namespace trunkline {

/// What an edit touched.
enum class Change {
    Positions = 0x01,
    Names = 0x02,     ///< Of nodes, or the title and description.
    Links = 0x04,     ///< Capacities, reserves, costs, lengths, or whether they are switched on.
    Demands = 0x08,   ///< Rates, rewards or routes.
    Settings = 0x10,  ///< Network::settings, μ or the routing rule.
    Structure = 0x20, ///< Nodes, links or demands came or went, so indices have moved.
    Replaced = 0x40,  ///< Another network was opened. Every other flag comes with it.
};
Q_DECLARE_FLAGS(Changes, Change)
Q_DECLARE_OPERATORS_FOR_FLAGS(Changes)

/// Everything in the network, while it stays the same document.
constexpr Changes everyChange = Change::Positions | Change::Names | Change::Links | Change::Demands |
                                Change::Settings | Change::Structure;

/// Whether results from before these changes are out of date.
bool outdatesResults(Changes changes);

/// Exchanges the nodes, links and demands, and nothing else.
void swapEntries(Network& first, Network& second);

/// The open network, with its file, its undo history and the selection. Change it through edits.h.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    /// Every node has a position.
    const Network& network() const { return network_; }

    /// A copy of every field but the nodes, links and demands, which costs little however many those are.
    Network properties();

    /// A copy that never changes, for workers.
    std::shared_ptr<const Network> snapshot() const;

    /// The link or the demand between two nodes, found quickly.
    std::optional<int> linkBetween(int from, int to) const;
    std::optional<int> demandBetween(int from, int to) const;

    /// Rises with every change that outdates results. Renaming a node leaves it alone, and so does moving one
    /// unless routes go by the distances in the drawing.
    int revision() const { return revision_; }

    /// The last revision at which indices moved. Results from then on still line up with the network.
    int structureRevision() const { return structureRevision_; }

    /// Opens another network and forgets the history. An `unsaved` one counts as modified from the start.
    void reset(Network network, StoredFile file = {}, bool unsaved = false);

    /// Throws InputError on failure, which leaves the old file whole and the document modified.
    void save(const QString& file);

    /// Notes that this version of a file holds the present network.
    void markSaved(StoredFile file);

    const QString& file() const { return file_.path; }
    const StoredFile& storedFile() const { return file_; }
    QString displayName() const;
    bool isModified() const { return !undoStack_.isClean(); }
    QUndoStack& undoStack() { return undoStack_; }

    const Selection& selection() const { return selection_; }
    void select(Selection selection);

signals:
    /// Comes before each `changed` that has Change::Structure.
    void aboutToRestructure();
    void changed(trunkline::Changes changes);
    void selectionChanged();

    /// The file's name, or whether there is unsaved work.
    void fileStateChanged();

private:
    friend class Command;
    void modify(Changes changes, const std::function<void(Network&, Selection&)>& edit);

    Network network_;
    mutable std::shared_ptr<const Network> snapshot_;
    mutable std::optional<PairIndex> linkIndex_;
    mutable std::optional<PairIndex> demandIndex_;
    Selection selection_;
    StoredFile file_;
    int revision_ = 1;
    int structureRevision_ = 1;
    QUndoStack undoStack_;
};

} // namespace trunkline
