#include "ui/window/appearance.h"

#include "ui/figures/theme.h"

#include <QApplication>
#include <QSettings>
#include <QStyle>
#include <QToolTip>

namespace trunkline {
namespace {

const QStringList names{"system", "light", "dark"};

QPalette paletteOf(const Theme& theme) {
    const QColor window = theme.colour("window");
    QPalette palette(theme.colour("button"), window);
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, theme.colour("baseline"));
    }
    palette.setColor(QPalette::Base, theme.background);
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::AlternateBase, theme.colour("stripe"));
    palette.setColor(QPalette::ToolTipBase, theme.colour("button"));
    palette.setColor(QPalette::PlaceholderText, theme.mutedText);
    palette.setColor(QPalette::Mid, theme.colour("unvisited"));
    palette.setColor(QPalette::Highlight, theme.colour("highlight"));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, theme.colour("selection"));
    return palette;
}

} // namespace

Appearance savedAppearance() {
    return static_cast<Appearance>(
        std::max<int>(0, names.indexOf(QSettings().value("appearance").toString())));
}

void setAppearance(Appearance appearance) {
    // Only Fusion is sure to follow a palette.
    static const QString systemStyle = QApplication::style()->name();
    static const QPalette systemToolTips = QToolTip::palette();
    const QString& name = names[static_cast<int>(appearance)];
    const bool system = appearance == Appearance::System;
    if (const QString style = system ? systemStyle : "fusion"; style != QApplication::style()->name())
        QApplication::setStyle(style);
    QApplication::setPalette(system ? QPalette() : paletteOf(theme(name)));
    QToolTip::setPalette(system ? systemToolTips : QApplication::palette());
    QSettings().setValue("appearance", name);
}

} // namespace trunkline
