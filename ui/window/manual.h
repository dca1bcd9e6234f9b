#pragma once

#include <QWidget>

class QListWidget;
class QTextBrowser;

namespace trunkline {

/// The manual, offline: the Markdown pages of a folder and of its `docs`, with their pictures.
class Manual : public QWidget {
    Q_OBJECT

public:
    /// The program has the manual compiled in under ":/manual".
    explicit Manual(const QString& folder, QWidget* parent = nullptr);

    /// `page` is relative to the folder: "docs/window.md".
    void showPage(const QString& page, const QString& anchor = {});

private:
    void follow(const QUrl& link);
    void typeset(const QString& anchor);

    QString folder_;
    QString page_;
    QListWidget* contents_;
    QTextBrowser* browser_;
};

} // namespace trunkline
