#pragma once

#include "ui/widgets/number_text.h"

#include <QRect>

#include <functional>

class QLineEdit;
class QWidget;

/// A note that points out a wrong entry where it was made, and leaves the keyboard there. A window shows one
/// at a time.
namespace trunkline {

/// Shows a message beside a rectangle of `widget` for a few seconds. An empty one takes it away.
void showCallout(QWidget& widget, const QRect& place, const QString& message);

using ReadingChosen = std::function<void(const AmbiguousNumber::Reading&)>;

/// Shows a question with a button for each reading of the number. It stays until it is answered, or `widget`
/// is hidden or typed in.
void askWhichNumber(QWidget& widget, const QRect& place, const QString& question,
                    const AmbiguousNumber& number, const ReadingChosen& chosen);

/// Asks about the text of `edit`. The answer replaces that text, and then `retry` is called.
void askWhichNumber(QLineEdit& edit, const AmbiguousNumber& number, const std::function<void()>& retry = {});

} // namespace trunkline
