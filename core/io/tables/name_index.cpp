#include "core/io/tables/name_index.h"

#include "core/io/formats/series/time_labels.h"
#include "core/io/text/encoding.h"
#include "core/io/text/strings.h"
#include "core/support/text.h"

#include <QLocale>
#include <QTime>

namespace trunkline {
namespace {

std::string asItIs(const std::string& name) {
    return name;
}

/// Alike for "007" and "7", and for "8:00", "08:00:00" and "8:00 AM".
std::string asValue(const std::string& name) {
    if (const std::optional<double> number = plainNumber(replaced(name, ",", ".")))
        return exactText(*number);
    if (!looksLikeTime(name))
        return name;
    const QString text = QString::fromStdString(foldedName(name));
    for (const char* format : {"H:mm", "H:mm:ss", "h:mm ap", "h:mm:ss ap"})
        if (const QTime time = QLocale::c().toTime(text, format); time.isValid())
            return time.toString(Qt::ISODate).toStdString();
    return periodLabel(name);
}

constexpr std::array spellings{asItIs, foldedName, asValue};

} // namespace

NameIndex::NameIndex(const std::vector<std::string>& names) {
    for (std::size_t way = 0; way < spellings.size(); ++way)
        for (int place = 0; place < std::ssize(names); ++place)
            if (const auto [entry, isNew] = bySpelling_[way].try_emplace(spellings[way](names[place]), place);
                !isNew)
                entry->second.reset();
}

std::optional<int> NameIndex::find(std::string_view text) const {
    for (std::size_t way = 0; way < spellings.size(); ++way)
        if (const auto found = bySpelling_[way].find(spellings[way](std::string(text)));
            found != bySpelling_[way].end())
            return found->second;
    return std::nullopt;
}

} // namespace trunkline
