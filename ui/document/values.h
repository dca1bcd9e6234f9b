#pragma once

#include "ui/document/document.h"
#include "ui/widgets/number_text.h"

/// The numbers that users type on the canvas and in the tables.
namespace trunkline {

enum class Field { Rate, Capacity, Reward, Reserve, Cost, Length, Erlangs, CallsAnHour, Size, Duration };

/// Rate, Erlangs and CallsAnHour are one quantity in three units.
Field trafficField(TrafficUnit unit);
std::optional<TrafficUnit> unitOf(Field field);

/// Whether an empty text is a value: an automatic reserve, or no length.
bool mayBeUnset(Field field);

struct FieldInfo {
    QString symbol;  ///< "λ"
    QString name;    ///< "rate"
    QString meaning; ///< One line.
};
FieldInfo fieldInfo(Field field);

/// Where a number lives: a field of the link or the demands between two nodes, which may not exist yet.
/// Traffic is the total over the demands and, without a period, the mean over the day. Setting such a total
/// scales its parts in proportion.
struct Slot {
    Field field = Field::Rate;
    int from = 0;
    int to = 0;
    std::vector<int> entries; ///< The link, or the demands.
    std::optional<int> period;
    std::string service; ///< Of a demand that has to be added; empty for that of the first demand.

    bool ofDemand() const;
};

/// In the period, and for the service, that the document has chosen.
Slot slotBetween(const Document& document, Field field, int from, int to);
Slot slotOfDemand(const Document& document, Field field, int demand);

/// Unset for a missing entry, an automatic reserve, a link without a length, and demands that differ.
std::optional<double> valueIn(const Network& network, const Slot& slot);

/// A typed value; unset for an empty text, where the field allows that. Throws InputError, saying what the
/// field allows, or AmbiguousNumber unless `mark` settles it.
std::optional<double> parseValue(const Network& network, Field field, const QString& text,
                                 std::optional<DecimalMark> mark = {});

/// Throws InputError for a name that is empty or belongs to another node.
void checkNodeName(const Network& network, int node, const std::string& name);

/// A reward that was the size stays so.
void setCallSize(Demand& demand, int size);

/// The traffic stays the same in `unit`: longer calls are more erlangs, unless it is the erlangs that are
/// given.
void setDuration(const Network& network, Demand& demand, double minutes, TrafficUnit unit);

struct Assignment {
    Slot slot;
    std::optional<double> value; ///< See mayBeUnset.
};

/// Sets checked values as one step, and adds the links and demands that are missing.
void assign(Document& document, std::vector<Assignment> assignments);

} // namespace trunkline
