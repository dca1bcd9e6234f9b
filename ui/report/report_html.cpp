#include "ui/report/report.h"

#include "ui/figures/drawing.h"
#include "ui/figures/export.h"

namespace trunkline {
namespace {

std::string escaped(const std::string& text) {
    return printable(qText(text)).toHtmlEscaped().toStdString();
}

std::string styleSheet() {
    const Theme& colours = theme("print");
    return QString(R"(
body { font: 15px/1.5 "DejaVu Sans", Verdana, sans-serif; color: %1; background: %2;
       max-width: 52em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h2 { margin-top: 1.8em; font-size: 1.25em; }
figure { margin: 1.5em 0; break-inside: avoid; }
svg { width: 100%; height: auto; }
figcaption, .caption { color: %3; font-size: 0.9em; }
.caption { margin: 1.5em 0 0.4em; }
.rows { max-height: 36em; overflow: auto; }
table { border-collapse: collapse; border-block: 1.5px solid %1; font-size: 0.9em; }
th, td { padding: 0.15em 0.8em; text-align: right; font-variant-numeric: tabular-nums; }
th { position: sticky; top: 0; background: %2; box-shadow: inset 0 -1px %1; }
.text { text-align: left; }
pre { white-space: pre-wrap; border-left: 3px solid %4; padding-left: 1em; }
@media print { .rows { max-height: none; } }
)")
        .arg(colours.text.name(), colours.background.name(), colours.mutedText.name(), colours.grid.name())
        .toStdString();
}

std::string html(const Paragraph& paragraph) {
    return "<p>" + escaped(paragraph.text) + "</p>\n";
}

std::string html(const CommandLine& command) {
    return "<pre>" + escaped(command.text) + "</pre>\n";
}

std::string html(const CaptionedFigure& figure) {
    const QByteArray svg = figureSvg(*figure.figure, {.width = 170, .title = QString()});
    return "<figure>\n" + svg.mid(svg.indexOf("<svg")).toStdString() + "<figcaption>" +
           escaped(figure.caption) + "</figcaption>\n</figure>\n";
}

std::string html(const Table& table) {
    std::vector<std::string> attributes;
    std::string text =
        "<p class=\"caption\">" + escaped(table.title) + "</p>\n<div class=\"rows\"><table>\n<thead><tr>";
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        attributes.emplace_back(isTextColumn(table, column) ? " class=\"text\">" : ">");
        text += "<th" + attributes.back() + escaped(table.columns[column].heading) + "</th>";
    }
    text += "</tr></thead>\n<tbody>\n";
    for (const std::vector<Cell>& row : table.rows) {
        text += "<tr>";
        for (std::size_t column = 0; column < row.size(); ++column)
            text +=
                "<td" + attributes[column] + escaped(cellText(row[column], table.columns[column])) + "</td>";
        text += "</tr>\n";
    }
    return text + "</tbody></table></div>\n";
}

} // namespace

std::string reportHtml(const Report& report) {
    std::string page = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                       "<meta name=\"viewport\" content=\"width=device-width\"/>\n<title>" +
                       escaped(report.title) + "</title>\n<style>" + styleSheet() +
                       "</style>\n</head>\n<body>\n<h1>" + escaped(report.title) + "</h1>\n";
    for (const ReportSection& section : report.sections) {
        page += "<h2>" + escaped(section.heading) + "</h2>\n";
        for (const Block& block : section.blocks)
            page += std::visit([](const auto& each) { return html(each); }, block);
    }
    return page + "</body>\n</html>\n";
}

} // namespace trunkline
