#include "ui/report/report.h"

#include "ui/figures/drawing.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include <algorithm>
#include <numeric>

namespace trunkline {
namespace {

/// A4, in the units of a figure: 96 to the inch, so that text of Figure::textSize is 9 points.
constexpr double unitsPerInch = 96;
constexpr QRectF textArea(72, 68, 650, 976);
constexpr double blockSpacing = 10;
constexpr double rowHeight = 16;
constexpr double cellPadding = 7;

// Rather than leave the foot of a page empty, a figure may be set lower, and a table may start with a few
// rows.
constexpr double lowestFigure = 0.7;
constexpr std::size_t mostRowsKeptTogether = 10;
constexpr std::size_t fewestOpeningRows = 4;

QFont sized(QFont font, int size) {
    font.setPixelSize(size);
    return font;
}

/// A table's text, measured. One that is too wide is set smaller.
struct TableLayout {
    explicit TableLayout(const Table& table) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            headings << qText(table.columns[column].heading);
            widths.push_back(textWidth(headings.back(), boldFont()));
            flushLeft.push_back(isTextColumn(table, column));
        }
        for (const std::vector<Cell>& row : table.rows) {
            QStringList& texts = rows.emplace_back();
            for (std::size_t column = 0; column < row.size(); ++column) {
                texts << elided(qText(cellText(row[column], table.columns[column])), 1.15 * textArea.width());
                widths[column] = std::max(widths[column], textWidth(texts.back()));
            }
        }
        width = std::accumulate(widths.begin(), widths.end(), 2 * cellPadding * widths.size());
        scale = std::min(0.92, textArea.width() / width);
    }

    QStringList headings;
    std::vector<QStringList> rows;
    std::vector<double> widths;
    std::vector<bool> flushLeft;
    double width = 0;
    double scale = 1;
};

/// Sets blocks one below another, and turns the page where the next does not fit.
class Typesetter {
public:
    Typesetter(QPdfWriter& writer, QString footer)
        : writer_(writer), painter_(&writer), footer_(std::move(footer)) {
        painter_.scale(writer.resolution() / unitsPerInch, writer.resolution() / unitsPerInch);
        drawFooter();
    }

    void title(const std::string& text) { setText(text, sized(boldFont(), 22), theme_.text); }

    void section(const ReportSection& section) {
        y_ += blockSpacing;
        // A heading stays with the start of its section, and an opening paragraph with what it introduces.
        double opening = 30;
        for (const Block& block : section.blocks) {
            opening +=
                std::visit([this](const auto& each) { return leastHeight(each); }, block) + blockSpacing;
            if (!std::holds_alternative<Paragraph>(block) || opening > textArea.height() / 4)
                break;
        }
        makeRoom(opening);
        setText(section.heading, sized(boldFont(), 16), theme_.text);
        for (const Block& block : section.blocks)
            std::visit([this](const auto& each) { set(each); }, block);
    }

private:
    static double spacingOf(const QFont& font) { return 1.4 * font.pixelSize(); }
    static double heightOf(const std::string& text, const QFont& font) {
        return spacingOf(font) * wrapText(qText(text), font, textArea.width()).size();
    }
    static double heightOf(const Figure& figure) {
        return std::min(0.9 * textArea.width() * figure.aspect(), 0.46 * textArea.height());
    }
    static QFont captionFont() { return sized(Figure::font(), 11); }

    static double leastHeight(const Paragraph& paragraph) { return heightOf(paragraph.text, Figure::font()); }
    static double leastHeight(const CommandLine& command) { return heightOf(command.text, Figure::font()); }
    static double leastHeight(const CaptionedFigure& figure) {
        return lowestFigure * heightOf(*figure.figure) + heightOf(figure.caption, captionFont());
    }
    static double leastHeight(const Table& table) {
        return heightOf(table.title, captionFont()) +
               rowHeight *
                   static_cast<double>(2 + (table.rows.size() > mostRowsKeptTogether ? fewestOpeningRows
                                                                                     : table.rows.size()));
    }

    void makeRoom(double height) {
        if (y_ + height <= textArea.bottom() || y_ <= textArea.top())
            return;
        writer_.newPage();
        ++page_;
        y_ = textArea.top();
        drawFooter();
    }

    void drawFooter() {
        painter_.setFont(smallFont());
        painter_.setPen(theme_.mutedText);
        const QPointF below(0, 34);
        drawLabel(painter_, textArea.bottomLeft() + below, elided(footer_, 0.9 * textArea.width()),
                  Qt::AlignLeft);
        drawLabel(painter_, textArea.bottomRight() + below, QString::number(page_), Qt::AlignRight);
    }

    void setText(const std::string& text, const QFont& font, const QColor& colour,
                 double after = blockSpacing) {
        for (const QString& line : wrapText(qText(text), font, textArea.width())) {
            makeRoom(spacingOf(font));
            painter_.setFont(font);
            painter_.setPen(colour);
            drawLabel(painter_, {textArea.left(), y_}, line, Qt::AlignLeft | Qt::AlignTop);
            y_ += spacingOf(font);
        }
        y_ += after;
    }

    void set(const Paragraph& paragraph) { setText(paragraph.text, Figure::font(), theme_.text); }

    void set(const CommandLine& command) {
        QFont font = captionFont();
        font.setFamilies({"DejaVu Sans Mono"});
        font.setStyleHint(QFont::Monospace);
        // Lines break between options, so that the command still runs when it is copied.
        QString line;
        for (const QString& part : qText(command.text).split(" -")) {
            if (!line.isEmpty() && textWidth(line + " -" + part + " \\", font) > textArea.width()) {
                setText(line.toStdString() + " \\", font, theme_.text, 0);
                line = "-" + part;
            } else {
                line += line.isEmpty() ? part : " -" + part;
            }
        }
        setText(line.toStdString(), font, theme_.text);
    }

    void set(const CaptionedFigure& figure) {
        makeRoom(leastHeight(figure));
        const double room = textArea.bottom() - y_ - heightOf(figure.caption, captionFont());
        const double height =
            std::clamp(room - 1, lowestFigure * heightOf(*figure.figure), heightOf(*figure.figure));
        figure.figure->paint(painter_, {textArea.left(), y_, textArea.width(), height},
                             {theme_, 11, QString()});
        y_ += height;
        setText(figure.caption, captionFont(), theme_.mutedText, 1.5 * blockSpacing);
    }

    /// A long, narrow table runs in several strips side by side, and each strip repeats the headings.
    void set(const Table& table) {
        constexpr double gutter = 20;
        const TableLayout layout(table);
        const int count = std::ssize(layout.rows);
        const double pitch = layout.width * layout.scale + gutter;
        const int strips = count > 8 ? std::max(1, static_cast<int>((textArea.width() + gutter) / pitch)) : 1;
        const double step = rowHeight * layout.scale;

        makeRoom(leastHeight(table));
        setText(table.title, captionFont(), theme_.mutedText, 4);
        int next = 0;
        do {
            makeRoom(4 * step);
            const int depth =
                std::min<int>((textArea.bottom() - y_) / step - 1.5, (count - next + strips - 1) / strips);
            for (int strip = 0; strip < strips && (next < count || strip == 0); ++strip) {
                const int end = std::min(count, next + depth);
                drawStrip(layout, textArea.left() + strip * pitch, next, end);
                next = end;
            }
            y_ += (depth + 1.5) * step;
        } while (next < count);
        y_ += 1.5 * blockSpacing;
    }

    void drawStrip(const TableLayout& layout, double left, int begin, int end) {
        painter_.save();
        painter_.translate(left, y_);
        painter_.scale(layout.scale, layout.scale);
        double y = 0;
        const auto rule = [&](double thickness) {
            painter_.setPen(QPen(theme_.text, thickness, Qt::SolidLine, Qt::FlatCap));
            painter_.drawLine(QLineF(0, y + 1, layout.width, y + 1));
            y += 2;
        };
        const auto row = [&](const QStringList& texts, const QFont& font) {
            painter_.setFont(font);
            double x = cellPadding;
            for (int column = 0; column < texts.size(); ++column) {
                const bool flush = layout.flushLeft[column];
                drawLabel(painter_, {flush ? x : x + layout.widths[column], y + rowHeight / 2}, texts[column],
                          flush ? Qt::AlignLeft : Qt::AlignRight);
                x += layout.widths[column] + 2 * cellPadding;
            }
            y += rowHeight;
        };
        rule(1);
        row(layout.headings, boldFont());
        rule(0.5);
        for (int index = begin; index < end; ++index)
            row(layout.rows[index], Figure::font());
        rule(1);
        painter_.restore();
    }

    const Theme& theme_ = theme("print");
    QPdfWriter& writer_;
    QPainter painter_;
    QString footer_;
    int page_ = 1;
    double y_ = textArea.top();
};

} // namespace

std::string reportPdf(const Report& report) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(qText(report.title));
    writer.setCreator("Trunkline " TRUNKLINE_VERSION);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({});
    {
        Typesetter typesetter(writer, qText(report.title));
        typesetter.title(report.title);
        for (const ReportSection& section : report.sections)
            typesetter.section(section);
    }
    return buffer.data().toStdString();
}

} // namespace trunkline
