#include "core/io/text/csv.h"
#include "core/io/text/decimal_mark.h"

#include <gtest/gtest.h>

#include <random>

namespace trunkline {
namespace {

TEST(Csv, ReadsBackAnyRowThatItWrites) {
    std::mt19937 random(1);
    constexpr std::string_view letters = "ab1 ,;\t\n\"=-#";
    for (int trial = 0; trial < 2000; ++trial) {
        const char separator = ",;\t"[trial % 3];
        std::vector<std::string> cells(1 + random() % 4);
        std::string text;
        for (std::string& cell : cells) {
            while (random() % 4 != 0)
                cell += letters[random() % letters.size()];
            text.append(csvText(cell)).append(1, &cell == &cells.back() ? '\n' : separator);
        }
        std::string_view rest = text;
        Place place{"row", 1};
        std::vector<std::string> read = takeCsvRow(rest, separator, place);
        for (std::string& cell : read)
            cell = std::string(unguardedCsvText(cell));
        ASSERT_EQ(read, cells);
        ASSERT_TRUE(rest.empty());
    }
}

TEST(DecimalMarks, AreShownOnlyByANumberWithOneReading) {
    EXPECT_EQ(markShownBy("1.234,5"), DecimalMark::Comma);
    EXPECT_EQ(markShownBy("0.125"), DecimalMark::Point);
    EXPECT_EQ(markShownBy("1,234"), std::nullopt);
    EXPECT_EQ(plainSpelling("1,234", DecimalMark::Point), "1234");
    EXPECT_EQ(plainSpelling("1,234", DecimalMark::Comma), "1.234");
    EXPECT_FALSE(isWrittenNumber("1 2.5"));
}

} // namespace
} // namespace trunkline
