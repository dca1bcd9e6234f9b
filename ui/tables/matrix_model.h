#pragma once

#include "ui/tables/input_model.h"

namespace trunkline {

/// One quantity for each pair of nodes: from the row's node to the column's. Typing in an empty cell adds the
/// link or the demand.
class MatrixModel : public InputModel {
    Q_OBJECT

public:
    enum class Quantity { Rate, Capacity, Reward, Blocking, Use };
    QStringList quantityNames() const;

    explicit MatrixModel(Workspace& workspace, QObject* parent = nullptr) : InputModel(workspace, parent) {}

    void setQuantity(Quantity quantity);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QVariant data(const QModelIndex& cell, int role) const override;

    Selection selectionOf(const QItemSelection& cells) const override;
    QItemSelection cellsOf(const Selection& selection) const override;
    Table table() const override;

protected:
    CellValue valueAt(int row, int column) const override;
    std::optional<Slot> slotAt(int row, int column) const override;
    std::vector<int> listRows() override;
    std::optional<std::vector<Destination>> matchByName(const CellBlock& block, const QStringList& headings,
                                                        const QModelIndex& corner) const override;

private:
    bool isResult() const { return quantity_ == Quantity::Blocking || quantity_ == Quantity::Use; }
    bool ofLinks() const { return quantity_ == Quantity::Capacity || quantity_ == Quantity::Use; }

    /// The share of all their calls that is lost.
    double blockingOf(const std::vector<int>& demands) const;

    /// For a result, the slot of the entry that it belongs to.
    Slot slotOf(int from, int to) const;

    Quantity quantity_ = Quantity::Rate;
    std::vector<int> columns_;
};

} // namespace trunkline
