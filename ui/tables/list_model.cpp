#include "ui/tables/list_model.h"

#include "core/support/error.h"
#include "ui/document/drawing_edits.h"

#include <algorithm>

namespace trunkline {

ListModel::ListModel(Of kind, Workspace& workspace, QObject* parent)
    : InputModel(workspace, parent), ofLinks_(kind == Of::Links) {
    columns_.push_back({"from", tr("From"), {}, [this](int entry) {
                            return CellValue{network().nodes[endsOf(entry).first].id};
                        }});
    columns_.push_back({"to", tr("To"), {}, [this](int entry) {
                            return CellValue{network().nodes[endsOf(entry).second].id};
                        }});
    if (ofLinks_)
        addLinkColumns();
    else
        addDemandColumns();
}

ListModel::ListColumn ListModel::inputColumn(Field field) {
    const FieldInfo info = fieldInfo(field);
    return {info.name.toStdString(), info.symbol, info.meaning, {}, field};
}

void ListModel::addInput(Field field, std::function<CellValue(int)> value) {
    columns_.push_back(inputColumn(field));
    columns_.back().value = std::move(value);
}

void ListModel::addResult(const std::string& key, const QString& heading, const QString& meaning,
                          const std::function<double(const SimulationResult&, int)>& share) {
    columns_.push_back({key, heading, meaning, [this, share](int entry) {
                            return resultValue(result() ? Cell(share(*result(), entry)) : Cell());
                        }});
}

void ListModel::addLinkColumns() {
    addInput(Field::Rate);
    addInput(Field::Capacity);
    addInput(Field::Reward);
    addInput(Field::Reserve, [this](int link) {
        if (const std::optional<int> own = network().links[link].reserve)
            return CellValue{std::int64_t{*own}};
        if (result() && !result()->reserves.empty())
            return CellValue{std::int64_t{result()->reserves[link]}, false, true};
        const std::optional<int> common = network().settings.reserve;
        return CellValue{common ? Cell(std::int64_t{*common}) : Cell("auto"), false, true};
    });
    addInput(Field::Cost);
    columns_.push_back({"enabled", tr("On"), tr("A link that is switched off carries nothing."),
                        [this](int link) { return CellValue{std::int64_t{network().links[link].enabled}}; }});
    addResult("use", tr("Use"), tr("The share of its circuits that are busy, under the shown policy."),
              [](const SimulationResult& run, int link) { return run.links[link].use; });
    addResult("blocking", tr("Blocking"),
              tr("The share of time for which it is full, under the shown policy."),
              [](const SimulationResult& run, int link) { return run.links[link].blocking; });
    addResult("rerouted", tr("Rerouted"), tr("The share of its calls that are not on their first choice."),
              [](const SimulationResult& run, int link) { return run.links[link].rerouted; });
    connect(&workspace(), &Workspace::showsLengthsChanged, this, &ListModel::followLengths);
    followLengths();
}

/// The lengths' column comes and goes, after that of the costs.
void ListModel::followLengths() {
    const int place =
        std::ranges::find(columns_, std::optional(Field::Cost), &ListColumn::field) - columns_.begin() + 1;
    const bool present = columns_[place].field == Field::Length;
    if (workspace().showsLengths() && !present) {
        beginInsertColumns({}, place, place);
        columns_.insert(columns_.begin() + place, inputColumn(Field::Length));
        endInsertColumns();
    } else if (!workspace().showsLengths() && present) {
        beginRemoveColumns({}, place, place);
        columns_.erase(columns_.begin() + place);
        endRemoveColumns();
    }
}

void ListModel::addDemandColumns() {
    addInput(Field::Rate);
    addInput(Field::Reward);
    columns_.push_back(
        {"routes", tr("Routes"),
         tr("Its usable routes; grey where the routing rule chooses them. Double-click to edit."),
         [this](int demand) {
             const auto routed = workspace().routes();
             return CellValue{routed ? Cell(std::int64_t{routed->demands[demand].routeCount}) : Cell(), false,
                              !network().demands[demand].routes};
         }});
    addResult("blocking", tr("Blocking"), tr("The share of its calls that are lost, under the shown policy."),
              [](const SimulationResult& run, int demand) { return run.demands[demand].blocking.mean; });
    addResult("half_width", tr("± 95%"), tr("The half-width of the blocking's 95% interval."),
              [](const SimulationResult& run, int demand) { return run.demands[demand].blocking.halfWidth; });
    addResult("rerouted", tr("Rerouted"), tr("The share of its carried calls that miss their first choice."),
              [](const SimulationResult& run, int demand) { return run.demands[demand].rerouted; });
}

int ListModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : std::ssize(columns_);
}

QVariant ListModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount())
        return {};
    if (role == Qt::TextAlignmentRole && section < 2)
        return static_cast<int>(Qt::AlignLeft | Qt::AlignVCenter);
    return role == Qt::DisplayRole   ? columns_[section].heading
           : role == Qt::ToolTipRole ? columns_[section].meaning
                                     : QVariant();
}

QVariant ListModel::data(const QModelIndex& cell, int role) const {
    if (isSwitch(cell) && role == Qt::CheckStateRole)
        return network().links[rowEntry(cell.row())].enabled ? Qt::Checked : Qt::Unchecked;
    return isSwitch(cell) && role == Qt::DisplayRole ? QVariant() : InputModel::data(cell, role);
}

bool ListModel::setData(const QModelIndex& cell, const QVariant& value, int role) {
    if (!isSwitch(cell) || role != Qt::CheckStateRole)
        return InputModel::setData(cell, value, role);
    switchLinks(document(), {rowEntry(cell.row())}, value.toInt() == Qt::Checked);
    return true;
}

Qt::ItemFlags ListModel::flags(const QModelIndex& cell) const {
    return InputModel::flags(cell).setFlag(Qt::ItemIsUserCheckable, isSwitch(cell));
}

Selection ListModel::selectionOf(const QItemSelection& cells) const {
    Selection selection;
    for (const QItemSelectionRange& range : cells)
        for (int row = range.top(); row <= range.bottom(); ++row)
            (ofLinks_ ? selection.links : selection.demands).push_back(rowEntry(row));
    selection.normalise();
    return selection;
}

QItemSelection ListModel::cellsOf(const Selection& selection) const {
    const std::vector<int>& entries = ofLinks_ ? selection.links : selection.demands;
    const auto isSelected = [&](int row) {
        return std::binary_search(entries.begin(), entries.end(), rowEntry(row));
    };
    QItemSelection cells;
    for (int row = 0; row < rowCount() && !entries.empty(); ++row) {
        const int first = row;
        while (row < rowCount() && isSelected(row))
            ++row;
        if (row > first)
            cells.select(index(first, 0), index(row - 1, columnCount() - 1));
    }
    return cells;
}

Table ListModel::table() const {
    Table table{ofLinks_ ? "Links" : "Demands"};
    // Lengths go last, so that a script finds the other columns where they always are.
    std::vector<int> order = allIndices(columns_.size());
    std::ranges::stable_partition(order,
                                  [this](int column) { return columns_[column].field != Field::Length; });
    for (const int column : order)
        table.columns.push_back({columns_[column].key, columns_[column].heading.toStdString(), 4,
                                 rowCount() > 0 && valueAt(0, column).percent});
    table.rows.resize(rowCount());
    for (int row = 0; row < rowCount(); ++row) {
        for (const int column : order) {
            // A file has no grey in which to show a stale result or an automatic reserve.
            const CellValue value = valueAt(row, column);
            table.rows[row].push_back(value.faint && columns_[column].key != "routes" ? Cell() : value.cell);
        }
    }
    return table;
}

InputModel::CellValue ListModel::valueAt(int row, int column) const {
    if (columns_[column].value)
        return columns_[column].value(rowEntry(row));
    const std::optional<Slot> slot = slotAt(row, column);
    const std::optional<double> value = slot ? valueIn(network(), *slot) : std::nullopt;
    return {value ? Cell(*value) : Cell()};
}

std::optional<Slot> ListModel::slotAt(int row, int column) const {
    const std::optional<Field>& field = columns_[column].field;
    if (!field)
        return std::nullopt;
    const auto [from, to] = endsOf(rowEntry(row));
    return ofLinks_ ? slotBetween(document(), *field, from, to) : Slot{*field, from, to, rowEntry(row)};
}

std::vector<int> ListModel::listRows() {
    const Filter nodes = filter();
    std::vector<int> rows = allIndices(ofLinks_ ? network().links.size() : network().demands.size());
    std::erase_if(rows, [&](int entry) {
        const auto [from, to] = endsOf(entry);
        if (!nodes.directed)
            return !nodes.from[from] && !nodes.to[to];
        return !(nodes.from[from] && nodes.to[to]) &&
               (network().directed || !(nodes.from[to] && nodes.to[from]));
    });
    return rows;
}

/// The field that each column of a pasted block fills. Columns go by their headings, since the block may have
/// lengths where the table has none or the other way round. One with a strange heading, or none, goes by its
/// place, unless another heading shows that the block is laid out differently.
std::vector<std::optional<Field>> ListModel::fieldsUnder(const QStringList& headings) const {
    std::vector<ListColumn> known = columns_;
    if (ofLinks_)
        known.push_back(inputColumn(Field::Length));
    std::vector<std::optional<Field>> byHeading(headings.size());
    std::vector<std::optional<Field>> byPlace(columns_.size());
    std::ranges::transform(columns_, byPlace.begin(), &ListColumn::field);
    bool inPlace = true;
    for (int place = 0; place < headings.size(); ++place) {
        const QString heading = headings[place].trimmed();
        const auto column = std::ranges::find_if(known, [&](const ListColumn& each) {
            return heading.compare(each.heading, Qt::CaseInsensitive) == 0 ||
                   heading.compare(QString::fromStdString(each.key), Qt::CaseInsensitive) == 0;
        });
        if (column == known.end())
            continue;
        byHeading[place] = column->field;
        inPlace &= place < columnCount() && columns_[place].key == column->key;
    }
    return inPlace ? byPlace : byHeading;
}

std::optional<std::vector<InputModel::Destination>>
ListModel::matchByName(const CellBlock& block, const QStringList& headings, const QModelIndex& corner) const {
    if (corner.column() > 0 ||
        std::ranges::any_of(block, [](const QStringList& row) { return row.size() < 3; }))
        return std::nullopt;
    QStringList names;
    for (const QStringList& row : block)
        names << row[0] << row[1];
    const std::vector<int> ends = nodesNamed(names);
    const std::vector<std::optional<Field>> fields = fieldsUnder(headings);
    std::vector<Destination> destinations;
    for (int row = 0; row < block.size(); ++row) {
        if (ends[2 * row] == ends[2 * row + 1])
            throw InputError(tr("The block joins %1 to itself.").arg(block[row][0]).toStdString());
        for (int column = 2; column < std::min<int>(block[row].size(), std::ssize(fields)); ++column)
            if (const std::optional<Field>& field = fields[column])
                destinations.push_back(
                    {slotBetween(document(), *field, ends[2 * row], ends[2 * row + 1]), row, column});
    }
    return destinations;
}

std::pair<int, int> ListModel::endsOf(int entry) const {
    return ofLinks_ ? std::pair(network().links[entry].from, network().links[entry].to)
                    : std::pair(network().demands[entry].from, network().demands[entry].to);
}

bool ListModel::isSwitch(const QModelIndex& cell) const {
    return cell.isValid() && columns_[cell.column()].key == "enabled";
}

} // namespace trunkline
