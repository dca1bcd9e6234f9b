#pragma once

#include "core/io/import/import.h"
#include "core/io/text/bytes.h"
#include "core/io/text/strings.h"
#include "core/support/error.h"
#include "tests/support/expect.h"
#include "tests/support/paths.h"

namespace trunkline::testing {

inline std::string sample(const std::string& name) {
    return readFile(sourcePath("tests/core/io/samples") / name);
}

/// Small files of the kinds that are easy to misread.
inline std::string faultSample(const std::string& name) {
    return readFile(sourcePath("tests/core/io/faults") / name);
}

inline Imported imported(const std::string& bytes, const ImportOptions& options = {},
                         const ReadOptions& reading = {}) {
    return importNetwork(readRaw(bytes, "f", reading), options);
}

inline std::string noticesOf(const Imported& result) {
    return joined(result.notices, "\n");
}

/// "A–B 10; …" and "A–B 9; …".
inline std::string linksOf(const Network& network) {
    std::string text;
    for (int link = 0; link < std::ssize(network.links); ++link)
        text += linkName(network, link) + " " + std::to_string(network.links[link].capacity) + "; ";
    return text;
}

inline std::string demandsOf(const Network& network) {
    std::string text;
    for (int demand = 0; demand < std::ssize(network.demands); ++demand)
        text += demandName(network, demand) + " " + Json(network.demands[demand].rate).text + "; ";
    return text;
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "(no error)";
}

} // namespace trunkline::testing
