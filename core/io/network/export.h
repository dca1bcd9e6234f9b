#pragma once

#include "core/io/output_files.h"
#include "core/model/network.h"

#include <filesystem>
#include <span>

/// A network in other programs' formats. Importing any of them gives the network back, but for its plan.
namespace trunkline {

struct ExportFormat {
    std::string_view name;
    std::string_view extension;
    std::string_view label;
    std::string_view meaning;
    std::string (*format)(const Network&) = nullptr; ///< Throws InputError for what the format cannot hold.
    FileKind kind;
};

std::span<const ExportFormat> exportCatalogue();

/// By the file's extension; null where no format has it.
const ExportFormat* exportFormatOf(const std::filesystem::path& file);

/// What of the network another program will not find in a format, by its name.
std::vector<std::string> exportCaveats(const Network& network, std::string_view format);

std::string formatGraphml(const Network& network);
std::string formatSndlib(const Network& network);
std::string formatCsv(const Network& network);
std::string formatNodeLink(const Network& network);

} // namespace trunkline
