#pragma once

#include <QFrame>

#include <functional>

class QLabel;
class QPushButton;

namespace trunkline {

/// A line of plain text on a tinted strip, with at most one button: "Out of date", an error, an offer.
/// It is hidden while it has nothing to say.
class Banner : public QFrame {
    Q_OBJECT

public:
    enum class Tone { Note, Warning, Error };

    explicit Banner(QWidget* parent = nullptr);

    /// An empty `text` hides the banner.
    void say(Tone tone, const QString& text, const QString& button = {}, std::function<void()> onClick = {});
    void clear() { say(Tone::Note, {}); }
    QString text() const { return text_; }

    /// Cuts what it has just been given to one line, with a button for the rest.
    void setBrief(bool brief);

protected:
    void paintEvent(QPaintEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fitText();

    QString text_;
    bool brief_ = false;
    Tone tone_ = Tone::Note;
    QLabel* label_;
    QPushButton* more_;
    QPushButton* button_;
    std::function<void()> onClick_;
};

} // namespace trunkline
