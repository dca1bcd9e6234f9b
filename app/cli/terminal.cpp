#include "app/cli/terminal.h"

#include "core/io/tables/table_file.h"
#include "core/support/budget.h"
#include "core/support/error.h"
#include "core/support/platform.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <set>
#include <utility>

namespace trunkline::cli {
namespace {

std::recursive_mutex mutex;
bool progressShown = false;

void printLine(const std::string& text) {
    const std::scoped_lock lock(mutex);
    clearProgress();
    std::fprintf(stderr, "%s\n", terminalText(text).c_str());
}

} // namespace

void printResult(std::string_view text) {
    const std::scoped_lock lock(mutex);
    clearProgress();
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw InputError(std::string("standard output cannot be written: ") + std::strerror(errno));
}

void printNotice(const std::string& text) {
    static std::set<std::string> printed;
    const std::scoped_lock lock(mutex);
    if (printed.insert(text).second)
        printLine("notice: " + text);
}

void printNotices(const std::vector<std::string>& notices) {
    for (const std::string& notice : notices)
        printNotice(notice);
}

void printError(const std::string& text) {
    printLine("trunkline-cli: " + text);
}

void showProgress(double share, const std::string& activity) {
    static const bool onTerminal = errorTerminalColumns().has_value();
    static Stopwatch sinceShown;
    const std::scoped_lock lock(mutex);
    if (!onTerminal || sinceShown.seconds() < 0.1)
        return;
    sinceShown = {};

    // A line that wraps cannot be erased.
    const int columns = errorTerminalColumns().value_or(0);
    const int percent = static_cast<int>(100 * std::clamp(share, 0.0, 1.0));
    std::fprintf(stderr, "\r[%-20s] %3d%% %.*s\033[K", std::string(percent / 5, '#').c_str(), percent,
                 std::max(0, columns - 29), terminalText(activity).c_str());
    progressShown = true;
}

void clearProgress() {
    const std::scoped_lock lock(mutex);
    if (std::exchange(progressShown, false))
        std::fputs("\r\033[K", stderr);
}

} // namespace trunkline::cli
