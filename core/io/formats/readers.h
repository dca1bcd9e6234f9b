#pragma once

#include "core/io/formats/raw/raw_network.h"
#include "core/io/text/element.h"

#include <filesystem>

/// One reader for each format. Each fills a RawNetwork whose `place` is set, and throws InputError.
namespace trunkline {

/// Tells the format by content, after unpacking gzip.
RawNetwork readRaw(std::string_view bytes, const std::string& fileName, const ReadOptions& options = {});
RawNetwork loadRaw(const std::filesystem::path& file, const ReadOptions& options = {});

/// The traffic of one file, or of several as the periods of a series, each named after its file.
RawNetwork loadTraffic(const std::vector<std::filesystem::path>& files, ReadOptions options = {});

// The readers of tables are in sheets/sheet.h, and those of graphs in graphs/graph_readers.h.
void readSndlib(std::string_view text, RawNetwork& raw);
void readSndlibXml(const Element& root, RawNetwork& raw);
void readNet2Plan(const Element& root, const ReadOptions& options, RawNetwork& raw);

} // namespace trunkline
