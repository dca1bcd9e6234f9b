#pragma once

#include "core/io/formats/sheets/cell_formats.h"
#include "core/io/formats/sheets/sheet.h"
#include "core/io/text/archive.h"

namespace trunkline {

/// The sheets of an xlsx file. Its parts are found by their relationships, since writers name them as they
/// like.
class WorkbookParts {
public:
    struct Tab {
        std::string name;
        std::string path;
        bool hidden = false;
    };

    /// `bytes` must outlive it. Throws InputError.
    WorkbookParts(std::string_view bytes, const Place& place);

    const std::vector<Tab>& tabs() const { return tabs_; }
    Sheet sheet(const Tab& tab);

private:
    Element part(const std::string& path);
    std::pair<std::string, CellType> contentOf(const Element& cell, int row) const;

    ZipArchive archive_;
    Place place_;
    std::vector<Tab> tabs_;
    std::vector<std::string> strings_;
    std::vector<CellFormat> formats_;
    bool from1904_ = false;
    bool neverCalculated_ = false; ///< Its writer could not calculate, and asks the first reader to.
    std::int64_t expanded_ = 0;
};

} // namespace trunkline
