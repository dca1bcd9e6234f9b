#pragma once

#include <QString>

#include <string_view>

/// What the window calls bounds and policies. The catalogues' labels, which follow the paper, are also in
/// JSON and CSV and so stay as they are.
namespace trunkline {

/// For a catalogue's label; most are plain already.
QString plainName(std::string_view label);

/// A notice or an activity from the core, with plain names for the methods that it is about.
QString inPlainNames(QString text);

/// The meaning, and then the names that the method has elsewhere.
QString methodHint(std::string_view name, std::string_view label, std::string_view meaning);

template <class Method>
QString methodHint(const Method& method) {
    return methodHint(method.name, method.label, method.meaning);
}

} // namespace trunkline
