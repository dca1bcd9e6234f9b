#include "core/model/periods.h"
#include "tests/core/io/helpers.h"
#include "tests/support/zip_parts.h"

namespace trunkline::testing {
namespace {

/// Rows of cells with commas between. A cell is text or a number, or else XML from its attributes on.
std::string sheetXml(const std::string& table) {
    std::string xml = "<worksheet><sheetData>";
    for (const std::string_view row : split(table, '\n')) {
        xml += "<row>";
        for (const std::string_view cell : split(row, ','))
            xml += cell.starts_with(' ') ? "<c" + std::string(cell) + "</c>"
                   : plainNumber(cell)   ? "<c><v>" + std::string(cell) + "</v></c>"
                                         : "<c t='inlineStr'><is><t>" + std::string(cell) + "</t></is></c>";
        xml += "</row>";
    }
    return xml + "</sheetData></worksheet>\n";
}

/// With no part in its usual place. Style 1 is a time of day, 2 shows Gbps, and 3 is a date and time.
std::string workbookOf(const std::vector<std::pair<std::string, std::string>>& sheets) {
    std::string tabs;
    std::string relations;
    std::string parts;
    for (const auto& [name, table] : sheets) {
        const std::string id = std::to_string(tabs.size());
        tabs.append("<sheet name='").append(name).append("' id='").append(id).append("'/>");
        relations.append("<Relationship Id='").append(id).append("' Target='../").append(id).append("'/>");
        parts.append("@").append(id).append("\n").append(sheetXml(table));
    }
    return zipParts(
        "@_rels/.rels\n<Relationships><Relationship Type='x/officeDocument' "
        "Target='/b/main.xml'/></Relationships>\n"
        "@b/main.xml\n<workbook><sheets>" +
        tabs +
        "</sheets></workbook>\n"
        "@b/_rels/main.xml.rels\n<Relationships><Relationship Type='x/styles' Target='looks.xml'/>" +
        relations +
        "</Relationships>\n"
        "@b/looks.xml\n<styleSheet><numFmts><numFmt numFmtId='170' formatCode='0.0 \"Gbps\"'/></numFmts>"
        "<cellXfs><xf numFmtId='0'/><xf numFmtId='20'/><xf numFmtId='170'/><xf "
        "numFmtId='22'/></cellXfs></styleSheet>\n" +
        parts);
}

TEST(Workbooks, RefuseACellThatHoldsNoValueByItsName) {
    const std::pair<const char*, const char*> cases[] = {
        {"xlsx-uncalculated.xlsx",
         "the cell D2 holds the formula \"=C2*0.9\", which has never been calculated"},
        {"xlsx-date.xlsx", "the cell D2 holds the date or time 2026-05-01"},
        {"xlsx-error-name.xlsx", "the cell A3 holds the error \"#N/A\""}};
    for (const auto& row : cases)
        EXPECT_CONTAINS(refusal([&] { imported(faultSample(row.first)); }), row.second);
    EXPECT_CONTAINS(refusal([] {
                        imported(workbookOf({{"M", "x,A,B\nA,0, ><f>1+1</f>\nB,1,0"}}));
                    }),
                    "the cell C2");
    EXPECT_EQ(
        linksOf(imported(workbookOf({{"L", "from,to,C,note\nA,B, ><f>1-1</f><v>0</v>, t='e'><v>#REF!</v>"}}))
                    .network),
        "A–B 0; ")
        << "a calculated 0 counts, and a column that is not used does not";
}

TEST(Workbooks, TellTextFromNumbers) {
    EXPECT_EQ(imported(faultSample("thousands-points.xlsx")).network.links.at(3).capacity, 1200);
    EXPECT_EQ(
        demandsOf(
            imported(workbookOf({{"L", "from,to,rate\nA,B,1.125\nB,C, t='str'><v>1.200.000</v>"}})).network),
        "A→B 1.125; B→C 1200000; ");
    const Network shown =
        imported(workbookOf({{"L", "from,to,C,traffic (Mbps)\nA,B, s='2'><v>2.5</v>,2000"}})).network;
    EXPECT_EQ(linksOf(shown) + demandsOf(shown), "A–B 2500; A–B 2000; ");
}

TEST(Workbooks, SkipHiddenSheetsAndUndoEscapes) {
    const Imported visible = imported(faultSample("xlsx-hidden-sheet.xlsx"));
    EXPECT_EQ(linksOf(visible.network), "A–B 100; ");
    EXPECT_CONTAINS(noticesOf(visible), "not the hidden \"Old\"");
    EXPECT_EQ(linksOf(imported(faultSample("xlsx-hidden-sheet.xlsx"), {}, {.layer = "Old"}).network),
              "A–B 10; ");
    EXPECT_EQ(linksOf(imported(faultSample("xlsx-escapes.xlsx")).network),
              "Paris–Lyon 10; Lyon–Nice 10; sw_x0041_b–Nice 10; ");
    EXPECT_EQ(linksOf(imported(faultSample("xlsx-strings-part-name.xlsx")).network), "To kyo–B 10; ");
}

TEST(Workbooks, ReadTimesAsPeriodsAndHoldingTimes) {
    // 45413 days from the start of 1900 is 1 May 2024, and 1/480 of a day is three minutes.
    const Network network =
        imported(workbookOf({{"T", "time,from,to,calls/h,holding time\n"
                                   " s='3'><v>45413.25</v>,A,B,300, s='1'><v>0.00208333333</v>\n "
                                   "s='3'><v>45413.5</v>,A,B,100, s='1'><v>0.00208333333</v>"}}))
            .network;
    EXPECT_EQ(network.periods, (std::vector<Period>{{"2024-05-01 06:00"}, {"2024-05-01 12:00"}}));
    EXPECT_NEAR(offeredLoad(inPeriod(network, 0)), 15, 1e-9);
}

TEST(Workbooks, JoinSheetsWithTheirUnitsNamesAndPeriods) {
    const Network network = imported(workbookOf({{"Distances", "x,A,B\nA,0,700\nB,700,0"},
                                                 {"Day", "CCS,a,b\na,0,540\nb,0,0"},
                                                 {"Night", "CCS,B,A\nB,0,0\nA,36,0"},
                                                 {"Links", "from,to,trunks\nA,B,20"}}))
                                .network;
    EXPECT_EQ(linksOf(network), "A–B 20; ");
    EXPECT_EQ(network.periods, (std::vector<Period>{{"Day"}, {"Night"}}));
    EXPECT_EQ(network.demands.at(0).rates, (std::vector<double>{15, 1}));
    EXPECT_CONTAINS(
        refusal([] {
            imported(workbookOf({{"Links", "from,to,C\nA,B,20"}, {"Calls", "from,to,BHCA\nA,B,300"}}));
        }),
        "sheet \"Calls\", row 2: calls make erlangs only");
}

} // namespace
} // namespace trunkline::testing
