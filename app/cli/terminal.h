#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The process's two streams. Any thread may call these.
namespace trunkline::cli {

/// To standard output. Throws InputError where that cannot be written.
void printResult(std::string_view text);

/// To standard error, each text once however often it is given.
void printNotice(const std::string& text);
void printNotices(const std::vector<std::string>& notices);

void printError(const std::string& text);

/// A passing line on standard error, where that is a terminal. `share` is from 0 to 1.
void showProgress(double share, const std::string& activity);
void clearProgress();

} // namespace trunkline::cli
