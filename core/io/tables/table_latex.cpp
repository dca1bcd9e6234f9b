#include "core/io/tables/shown_cells.h"
#include "core/io/tables/table_file.h"
#include "core/io/text/romanised.h"
#include "core/io/text/strings.h"

#include <QString>

#include <algorithm>
#include <map>

namespace trunkline {
namespace {

/// Null for a character that needs no command.
const char* latexCommand(char32_t character) {
    static const std::map<char32_t, const char*> commands{{U'\\', "\\textbackslash{}"},
                                                          {U'~', "\\textasciitilde{}"},
                                                          {U'^', "\\textasciicircum{}"},
                                                          {U'<', "\\textless{}"},
                                                          {U'>', "\\textgreater{}"},
                                                          {U'|', "\\textbar{}"},
                                                          {U'"', "\\texttt{\\char34}"},
                                                          {U'`', "\\texttt{\\char18}"},
                                                          {U'&', "\\&"},
                                                          {U'%', "\\%"},
                                                          {U'$', "\\$"},
                                                          {U'#', "\\#"},
                                                          {U'_', "\\_"},
                                                          {U'{', "\\{"},
                                                          {U'}', "\\}"},
                                                          {U'[', "{[}"},
                                                          {U'*', "{*}"},
                                                          {U'\u00a0', "~"},
                                                          {U'–', "--"},
                                                          {U'—', "---"},
                                                          {U'…', "\\dots{}"},
                                                          {U'‘', "`"},
                                                          {U'’', "'"},
                                                          {U'“', "``"},
                                                          {U'”', "''"},
                                                          {U'→', "$\\rightarrow$"},
                                                          {U'←', "$\\leftarrow$"},
                                                          {U'↔', "$\\leftrightarrow$"},
                                                          {U'−', "$-$"},
                                                          {U'±', "$\\pm$"},
                                                          {U'×', "$\\times$"},
                                                          {U'÷', "$\\div$"},
                                                          {U'·', "$\\cdot$"},
                                                          {U'≤', "$\\le$"},
                                                          {U'≥', "$\\ge$"},
                                                          {U'≈', "$\\approx$"},
                                                          {U'∞', "$\\infty$"},
                                                          {U'√', "$\\surd$"},
                                                          {U'°', "$^\\circ$"},
                                                          {U'λ', "$\\lambda$"},
                                                          {U'μ', "$\\mu$"},
                                                          {U'ρ', "$\\rho$"},
                                                          {U'Δ', "$\\Delta$"},
                                                          {U'Σ', "$\\Sigma$"}};
    const auto found = commands.find(character);
    return found == commands.end() ? nullptr : found->second;
}

/// LaTeX's default fonts have ASCII and, with a few gaps, the letters of Latin-1 and Latin Extended-A.
bool latexCanPrint(char32_t character) {
    constexpr std::u32string_view gaps = U"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    return character < 0x80 || latexCommand(character) ||
           (character >= U'À' && character <= U'ſ' && gaps.find(character) == gaps.npos);
}

std::string utf8Of(std::u32string_view text) {
    return QString::fromUcs4(text.data(), std::ssize(text)).toStdString();
}

/// With accents joined to their letters, and spaces for control codes.
std::u32string charactersOf(std::string_view text) {
    return QString::fromStdString(terminalText(text))
        .normalized(QString::NormalizationForm_C)
        .toStdU32String();
}

std::string latexEscaped(std::u32string_view text) {
    std::string out;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char* command = latexCommand(text[index]);
        out += command ? command : utf8Of(text.substr(index, 1));
        if (text.substr(index, 2) == U"--")
            out += "{}"; // Or the two would become one dash.
    }
    return out;
}

/// Takes each run of letters beyond ASCII whole, so that a Greek word does not keep its λ as a symbol.
std::u32string printableInLatex(std::u32string_view text) {
    const auto isWide = [](char32_t character) { return character >= 0x80; };
    const auto isLetter = [](char32_t character) {
        return QChar::isLetter(character) || QChar::isMark(character);
    };
    std::u32string out;
    while (!text.empty()) {
        const auto end =
            std::ranges::find_if_not(text, [&](char32_t each) { return isWide(each) && isLetter(each); });
        const std::u32string_view run = text.substr(0, std::max<std::ptrdiff_t>(end - text.begin(), 1));
        text.remove_prefix(run.size());
        if (std::ranges::all_of(run, latexCanPrint)) {
            out += run;
            continue;
        }
        for (const char32_t character : charactersOf(romanised(utf8Of(run))))
            out += latexCanPrint(character)
                       ? std::u32string(1, character)
                       : QString::asprintf("(U+%04X)", static_cast<unsigned>(character)).toStdU32String();
    }
    return out;
}

constexpr std::string_view scriptCommand = "\\ownscript{";

std::string latexText(std::string_view text) {
    const std::u32string characters = charactersOf(text);
    if (std::ranges::all_of(characters, latexCanPrint))
        return latexEscaped(characters);
    return std::string(scriptCommand) + latexEscaped(characters) + "}{" +
           latexEscaped(printableInLatex(characters)) + "}";
}

} // namespace

std::string formatTableLatex(const Table& table) {
    std::string body = "\\begin{tabular}{";
    for (std::size_t column = 0; column < table.columns.size(); ++column)
        body += isNumeric(table, column) ? 'r' : 'l';
    body += "}\n\\toprule\n";
    const auto cells = shownCells(table, latexText);
    for (const auto& row : cells)
        body.append(joined(row, " & ")).append(&row == cells.data() ? " \\\\\n\\midrule\n" : " \\\\\n");
    body += "\\bottomrule\n\\end{tabular}\n";

    std::string head = table.title.empty() ? "" : "% " + terminalText(table.title) + "\n";
    head += "% Needs \\usepackage{booktabs}.\n";
    if (body.find(scriptCommand) != std::string::npos)
        head += "% For names in their own script, load its fonts and put \\newcommand{\\ownscript}[2]{#1} in "
                "the preamble.\n"
                "\\providecommand{\\ownscript}[2]{#2}%\n";
    return head + body;
}

} // namespace trunkline
