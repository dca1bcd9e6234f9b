#pragma once

#include "ui/tables/input_model.h"

#include <map>

namespace trunkline {

/// A row for each link, or for each demand. The routing table has a column for each of a demand's choices.
class ListModel : public InputModel {
    Q_OBJECT

public:
    enum class Of { Links, Demands, Routes };

    ListModel(Of kind, Workspace& workspace, QObject* parent = nullptr);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QVariant data(const QModelIndex& cell, int role) const override;
    bool setData(const QModelIndex& cell, const QVariant& value, int role) override;
    Qt::ItemFlags flags(const QModelIndex& cell) const override;
    void fill(const QItemSelection& cells, const QString& text, std::optional<DecimalMark> mark) override;
    void erase(const QItemSelection& cells) override;

    Selection selectionOf(const QItemSelection& cells) const override;
    QItemSelection cellsOf(const Selection& selection) const override;
    Table table() const override;

protected:
    CellValue valueAt(int row, int column) const override;
    std::string columnKey(int column) const override { return columns_[column].key; }
    bool needsOtherColumns() const override;
    std::optional<Slot> slotAt(int row, int column) const override;
    std::vector<int> listRows() override;
    std::optional<std::vector<Destination>> matchByName(const CellBlock& block, const QStringList& headings,
                                                        const QModelIndex& corner) const override;

private:
    struct ListColumn {
        std::string key;
        QString heading;
        QString meaning;
        std::function<CellValue(int entry)> value; ///< Where empty, the field's own.
        std::optional<Field> field;
        std::optional<int> period; ///< In place of the chosen one.
        bool isOptional = false;   ///< Only some networks have it.
        int choice = 0;            ///< Of Field::Route.
    };

    // In list_columns.cpp.
    void chooseColumns();
    ListColumn inputColumn(Field field, std::optional<int> period = {}) const;
    ListColumn serviceColumn() const;
    void addInput(Field field, std::function<CellValue(int)> value = {});
    void addResult(const std::string& key, const QString& heading, const QString& meaning,
                   const std::function<std::optional<double>(const SimulationResult&, int)>& share);
    CellValue reserveValue(int link) const;
    void addLinkBlocking();
    void addLinkColumns();
    void addDemandColumns();
    ListColumn routeColumn(int choice) const;
    void addRouteColumns();

    /// How many of the columns are for each of the routing's fields, as they should be now.
    int routingColumnCount(Field field) const;

    /// Those that are shown, and then those that the table has in other views.
    std::vector<ListColumn> pastableColumns() const;

    // In list_paste.cpp.
    using RowCounts = std::map<int, std::size_t>; ///< By the first of the demands that the rows stand for.
    std::vector<ListColumn> columnsUnder(const QStringList& headings) const;
    Slot demandsOfRow(int from, int to, const std::string& service, RowCounts& earlier) const;
    bool isShownReserve(const Slot& slot, const QString& text) const;

    bool isService(int column) const { return columns_[column].key == "service"; }
    std::pair<int, int> endsOf(int entry) const;
    bool isSwitch(const QModelIndex& cell) const;

    bool ofLinks_;
    bool ofRoutes_;
    std::vector<ListColumn> columns_;
};

} // namespace trunkline
