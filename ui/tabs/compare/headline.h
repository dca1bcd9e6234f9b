#pragma once

#include <QWidget>

class QLabel;

namespace trunkline {

/// The answer in large type, with its remarks below. It grows to hold them but does not shrink with them, so
/// that the figure stays still while results come in.
class Headline : public QWidget {
public:
    explicit Headline(QWidget* parent = nullptr);

    void say(const QString& lead, const QString& remarks = {});

    /// Gives back the room that earlier answers took.
    void shrinkToFit();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fit(int leastHeight);

    QLabel* lead_;
    QLabel* remarks_;
};

} // namespace trunkline
