#pragma once

#include "ui/widgets/number_text.h"

#include <QDoubleSpinBox>

namespace trunkline {

/// The window's only spin box. Qt's own show the locale's marks, and drop without a word a mark that they do
/// not expect; this one follows number_text.h, and asks about an ambiguous number as soon as it is typed.
/// It shows no trailing zeros, and stays narrow however wide its range is.
class NumberBox : public QDoubleSpinBox {
    Q_OBJECT

public:
    NumberBox(double least, double most, double value, int decimals = 0);

    int wholeValue() const { return qRound(value()); }

    /// Asks about the text if it is ambiguous, and returns whether it was.
    bool askIfAmbiguous();

    QString textFromValue(double value) const override;
    double valueFromText(const QString& text) const override;
    QValidator::State validate(QString& text, int& cursor) const override;
    void fixup(QString& /*text*/) const override {}
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    QString withoutUnit(QString text) const;
    double roundedToDecimals(double value) const;

    /// Throws as parseNumber does.
    double read(const QString& text) const;
};

/// Call before acting on the boxes in `parent`. It asks about the first that is ambiguous, and returns
/// whether there was one.
bool askAboutAmbiguousBoxes(const QWidget& parent);

} // namespace trunkline
