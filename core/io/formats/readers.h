#pragma once

#include "core/io/formats/element.h"
#include "core/io/formats/raw_network.h"
#include "core/support/error.h"

#include <filesystem>

/// One reader for each format. Each fills a RawNetwork whose `place` is set, and throws InputError.
namespace trunkline {

/// A table whose numbers can be read in two ways. ReadOptions::decimalMark settles it.
class AmbiguousError : public InputError {
public:
    using InputError::InputError;
};

/// Tells the format by content, after unpacking gzip.
RawNetwork readRaw(std::string_view bytes, const std::string& fileName, const ReadOptions& options = {});
RawNetwork loadRaw(const std::filesystem::path& file, const ReadOptions& options = {});

/// The traffic of one file, or of several as the periods of a series, each named after its file.
RawNetwork loadTraffic(const std::vector<std::filesystem::path>& files, ReadOptions options = {});

void readSndlib(std::string_view text, RawNetwork& raw);
void readSndlibXml(const Element& root, RawNetwork& raw);
void readGraphml(const Element& root, const ReadOptions& options, RawNetwork& raw);
void readGml(const Element& root, const ReadOptions& options, RawNetwork& raw);
void readNet2Plan(const Element& root, const ReadOptions& options, RawNetwork& raw);
void readDelimited(std::string_view text, const ReadOptions& options, RawNetwork& raw);
void readWorkbook(std::string_view bytes, const ReadOptions& options, RawNetwork& raw);

} // namespace trunkline
