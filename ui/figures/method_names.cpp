#include "ui/figures/method_names.h"

#include "ui/figures/drawing.h"

#include <QObject>
#include <QRegularExpression>

#include <map>

namespace trunkline {

namespace {

const std::map<std::string_view, const char*>& plainNames() {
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
    return names;
}

} // namespace

QString plainName(std::string_view label) {
    const auto found = plainNames().find(label);
    return found == plainNames().end() ? qText(label) : QObject::tr(found->second);
}

QString inPlainNames(QString text) {
    // Only in the places where the core puts a method, since a node too may be called Kelly.
    const bool listsMethods = text.contains("Left out, since");
    const QString pattern =
        listsMethods ? R"((: |, | and )%1(?=, | and |\.$))"
                     : R"((^|: |olving |imulating |reparing )%1(?=: | is left out| stopped after|$))";
    for (const auto& [label, plain] : plainNames())
        if (text.contains(qText(label)))
            text.replace(QRegularExpression(pattern.arg(QRegularExpression::escape(qText(label)))),
                         "\\1" + QObject::tr(plain));
    return text;
}

QString methodHint(std::string_view name, std::string_view label, std::string_view meaning) {
    if (plainName(label) == qText(label))
        return qText(meaning);
    return QObject::tr("%1\nIt is “%2” in the paper or the manual, and %3 on the command line.")
        .arg(qText(meaning), qText(label), qText(name));
}

} // namespace trunkline
