#include "core/io/network/network_file.h"
#include "core/io/tables/table_file.h"
#include "core/studies/planning/capacity/circuit_values.h"
#include "core/studies/planning/failures.h"
#include "tests/core/io/helpers.h"
#include "tests/support/cases.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace trunkline::testing {
namespace {

std::string latexOfName(const std::string& name) {
    return formatTableLatex({"", {{"name", "Name"}}, {{name}}});
}

TEST(Latex, RomanisesWhatItsFontsLackAndKeepsTheOriginal) {
    EXPECT_CONTAINS(latexOfName("1↔2"), R"(1$\leftrightarrow$2 \\)");
    EXPECT_CONTAINS(latexOfName("Évry–Москва"), R"(\ownscript{Évry--Москва}{Évry--Moskva} \\)");
    EXPECT_CONTAINS(latexOfName("Λαμία"), "{Lamia}");
    EXPECT_CONTAINS(latexOfName("A😀"), "{A(U+1F600)}");
    EXPECT_CONTAINS(latexOfName("Zu\u0308rich--Łódź"), "\nZürich-{}-Łódź \\\\");
    EXPECT_EQ(latexOfName("Évry").find("ownscript"), std::string::npos);
}

/// Every character of the first blocks of Unicode, which hold most alphabets and symbols, and a few of the
/// rest.
Table everyScript() {
    Table table{
        "Title\nwith } and \\", {{"text", "Text"}}, {{"東京 서울 😀"}, {"[1]"}, {"*"}, {"broken \xff"}}};
    constexpr char32_t perRow = 64;
    for (char32_t first = 0; first < 0x2400; first += perRow) {
        std::u32string row;
        for (char32_t character = first; character < first + perRow; ++character)
            row += {character, U' '};
        table.rows.push_back({QString::fromStdU32String(row).toStdString()});
    }
    return table;
}

TEST(Latex, TablesCompileWithPdfLatex) {
    const QString program = QStandardPaths::findExecutable("pdflatex");
    if (program.isEmpty())
        GTEST_SKIP() << "pdflatex is not installed; packaging/install-packages documents brings it";
    Network mesh = fullMesh(3, 5, 3);
    mesh.settings.arrivals = 1000;
    const Network named = parseNetwork(sample("names.trunkline"), "f");

    const QTemporaryDir folder;
    const std::filesystem::path path = folder.path().toStdString();
    saveTables({findingsOf(mesh, studyFailures(mesh, {.policy = policyNames::direct})).table,
                findingsOf(named, CircuitValues{{0.5, 0.25}, {0.1, 0.1}}).table, everyScript()},
               path / "tables.tex");
    writeFile(path / "paper.tex", R"(\documentclass{article}\usepackage{booktabs}\tracinglostchars=3
        \begin{document}\input{tables}\end{document})");
    QProcess latex;
    latex.setWorkingDirectory(folder.path());
    latex.start(program, {"-interaction=nonstopmode", "-halt-on-error", "paper.tex"});
    ASSERT_TRUE(latex.waitForFinished(-1));
    EXPECT_EQ(latex.exitCode(), 0) << latex.readAllStandardOutput().toStdString();
    EXPECT_TRUE(std::filesystem::exists(path / "paper.pdf"));
}

} // namespace
} // namespace trunkline::testing
