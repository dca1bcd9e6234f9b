#pragma once

#include "ui/document/document.h"
#include "ui/widgets/number_text.h"

/// The numbers that users type on the canvas and in the tables.
namespace trunkline {

enum class Field { Rate, Capacity, Reward, Reserve, Cost, Length };

/// Whether an empty text is a value: an automatic reserve, or no length.
bool mayBeUnset(Field field);

struct FieldInfo {
    QString symbol;  ///< "λ"
    QString name;    ///< "rate"
    QString meaning; ///< One line.
};
FieldInfo fieldInfo(Field field);

/// Where a number lives: a field of the link or the demand between two nodes, which may not exist yet.
struct Slot {
    Field field = Field::Rate;
    int from = 0;
    int to = 0;
    std::optional<int> entry; ///< The link or the demand.

    bool ofDemand() const { return field == Field::Rate || field == Field::Reward; }
};

Slot slotBetween(const Document& document, Field field, int from, int to);

/// Unset for a missing entry, an automatic reserve and a link without a length.
std::optional<double> valueIn(const Network& network, const Slot& slot);

/// A typed value; unset for an empty text, where the field allows that. Throws InputError, saying what the
/// field allows, or AmbiguousNumber unless `mark` settles it.
std::optional<double> parseValue(const Network& network, Field field, const QString& text,
                                 std::optional<DecimalMark> mark = {});

/// Throws InputError for a name that is empty or belongs to another node.
void checkNodeName(const Network& network, int node, const std::string& name);

struct Assignment {
    Slot slot;
    std::optional<double> value; ///< See mayBeUnset.
};

/// Sets checked values as one step, and adds the links and demands that are missing.
void assign(Document& document, const std::vector<Assignment>& assignments);

} // namespace trunkline
