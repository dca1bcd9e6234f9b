#include "ui/figures/method_names.h"

#include "ui/figures/drawing.h"

#include <QObject>

#include <map>

namespace trunkline {

QString plainName(std::string_view label) {
    static const std::map<std::string_view, const char*> names{
        {"Max-flow", "Steady flow"},
        {"First order", "Link loads"},
        {"Second order", "Link trade-offs"},
        {"Kelly", "Link reserves"},
        {"Third order", "Route chances"},
        {"Tied", "Route flows"},
        {"Pooled", "Pooled links"},
        {"Pair", "Link pairs"},
        {"Triple", "Link triples"},
        {"Dynamic (A)", "Dynamic, first link"},
        {"Dynamic (B)", "Dynamic, later links"},
        {"Dynamic (min)", "Dynamic, strictest"},
        {"Static (literal)", "Static, as printed"},
    };
    const auto found = names.find(label);
    return found == names.end() ? qText(label) : QObject::tr(found->second);
}

QString methodHint(std::string_view name, std::string_view label, std::string_view meaning) {
    if (plainName(label) == qText(label))
        return qText(meaning);
    return QObject::tr("%1\nIt is “%2” in the paper or the manual, and %3 on the command line.")
        .arg(qText(meaning), qText(label), qText(name));
}

} // namespace trunkline
