#include "ui/window/manual.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QDir>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QShortcut>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace trunkline {
namespace {

constexpr int pictureWidth = 720;

QString readPage(const QString& file) {
    QFile page(file);
    return page.open(QIODevice::ReadOnly) ? QString::fromUtf8(page.readAll()) : QString();
}

/// Finds pictures beside the page, and shrinks them smoothly to fit.
class PageView : public QTextBrowser {
public:
    QVariant loadResource(int, const QUrl& name) override {
        QImage picture(QDir::cleanPath(searchPaths().value(0) + '/' + name.path()));
        if (picture.width() > pictureWidth) {
            picture =
                picture.scaledToWidth(qRound(pictureWidth * devicePixelRatioF()), Qt::SmoothTransformation);
            picture.setDevicePixelRatio(devicePixelRatioF());
        }
        return picture;
    }
};

/// The anchor that a Markdown site gives a heading.
QString anchorOf(const QString& heading) {
    return heading.toLower().remove(QRegularExpression("[^\\w -]")).replace(' ', '-');
}

} // namespace

Manual::Manual(const QString& folder, QWidget* parent)
    : QWidget(parent, Qt::Window), folder_(folder), contents_(new QListWidget), browser_(new PageView) {
    setWindowTitle(tr("Manual"));
    browser_->setOpenLinks(false);
    contents_->setFixedWidth(210);
    contents_->setWordWrap(true);
    contents_->setSpacing(3);

    // The README's tables have the pages in the order in which a user needs them.
    QStringList pages{"README.md"};
    const QString tables = readPage(folder + "/README.md").section("## Manual", 1);
    for (auto links = QRegularExpression(R"(docs/[\w-]+\.md)").globalMatch(tables); links.hasNext();)
        pages << links.next().captured();
    for (const QString& page : pages) {
        if (const QString heading = readPage(folder + '/' + page).section('\n', 0, 0); !heading.isEmpty())
            (new QListWidgetItem(heading.section(' ', 1), contents_))->setData(Qt::UserRole, page);
    }

    auto* search = new QLineEdit;
    search->setPlaceholderText(tr("Find on this page"));
    auto* layout = new QGridLayout(this);
    layout->addWidget(contents_, 0, 0);
    layout->addWidget(search, 1, 0);
    layout->addWidget(browser_, 0, 1, 2, 1);
    layout->setColumnStretch(1, 1);
    resize(pictureWidth + 310, 680);

    connect(contents_, &QListWidget::currentItemChanged, this,
            [this](const QListWidgetItem* item) { showPage(item->data(Qt::UserRole).toString()); });
    connect(browser_, &QTextBrowser::anchorClicked, this, &Manual::follow);
    connect(search, &QLineEdit::returnPressed, this, [this, search] {
        if (browser_->find(search->text()))
            return;
        browser_->moveCursor(QTextCursor::Start);
        browser_->find(search->text());
    });
    new QShortcut(QKeySequence::Find, this, search, qOverload<>(&QWidget::setFocus));
    new QShortcut(QKeySequence::Cancel, this, this, &QWidget::close);
}

void Manual::showPage(const QString& page, const QString& anchor) {
    page_ = page;
    const QString file = folder_ + '/' + page;
    const QSignalBlocker blocker(contents_);
    for (int row = 0; row < contents_->count(); ++row)
        if (contents_->item(row)->data(Qt::UserRole) == page)
            contents_->setCurrentRow(row);
    browser_->setSearchPaths({QFileInfo(file).path()});
    browser_->setMarkdown(readPage(file));
    typeset(anchor);
}

void Manual::follow(const QUrl& link) {
    if (!link.isRelative()) {
        QDesktopServices::openUrl(link);
        return;
    }
    const QString page =
        link.path().isEmpty() ? page_ : QDir::cleanPath(QFileInfo(page_).path() + '/' + link.path());
    if (page.endsWith(".md") && QFile::exists(folder_ + '/' + page))
        showPage(page, link.fragment());
}

/// Qt's Markdown comes without margins.
void Manual::typeset(const QString& anchor) {
    QTextDocument* text = browser_->document();
    text->setDocumentMargin(18);
    for (QTextFrame* frame : text->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorder(0.5);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderCollapse(false);
            format.setCellSpacing(0);
            format.setBorderBrush(palette().mid());
            format.setCellPadding(4);
            format.setTopMargin(6);
            format.setBottomMargin(10);
            table->setFormat(format);
        }
    }
    QTextBlock target = text->begin();
    for (QTextBlock block = text->begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() > 0) {
            format.setTopMargin(18);
            format.setBottomMargin(8);
            target = anchorOf(block.text()) == anchor ? block : target;
        } else if (format.hasProperty(QTextFormat::BlockCodeLanguage)) {
            format.setBackground(palette().alternateBase());
            format.setNonBreakableLines(false);
        }
        QTextCursor(block).setBlockFormat(format);
    }
    browser_->verticalScrollBar()->setValue(
        anchor.isEmpty() ? 0 : qRound(text->documentLayout()->blockBoundingRect(target).top()));
}

} // namespace trunkline
