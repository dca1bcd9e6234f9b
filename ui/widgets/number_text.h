#pragma once

#include <QString>

#include <string_view>

/// Numbers as this user types and reads them.
namespace trunkline {

/// A number from core/support/text.h, with the separators of the user's locale.
QString localText(std::string_view number);

/// Reads the locale's form, or the form with a decimal point. Throws InputError, saying what is wrong.
double parseNumber(const QString& text);

bool isNumber(const QString& text);

} // namespace trunkline
