#include "ui/canvas/node_finder.h"

#include "core/support/error.h"
#include "ui/canvas/canvas.h"
#include "ui/widgets/checked_edit.h"

#include <QCompleter>

namespace trunkline {
namespace {

/// The node with that very name, or else the first whose name starts with the text, or else has it inside.
int nodeMatching(const QStringList& names, const QString& text) {
    if (const qsizetype exact = names.indexOf(text); exact >= 0)
        return static_cast<int>(exact);
    for (const bool atStart : {true, false})
        for (int node = 0; node < names.size(); ++node)
            if (const qsizetype place = names[node].indexOf(text.trimmed(), 0, Qt::CaseInsensitive);
                place == 0 || (place > 0 && !atStart))
                return node;
    throw InputError(QObject::tr("No node has “%1” in its name.").arg(text).toStdString());
}

} // namespace

void findNodeByName(Canvas& canvas) {
    constexpr int fieldWidth = 200;
    constexpr int margin = 8;
    QStringList names;
    for (const Node& node : canvas.document().network().nodes)
        names << QString::fromStdString(node.id);

    auto* edit = new CheckedEdit([names](const QString& text) { nodeMatching(names, text); }, &canvas);
    edit->setObjectName("nodeFinder");
    edit->setAccessibleName(QObject::tr("Find a node"));
    edit->showValue({}, edit->accessibleName());
    edit->setGeometry(canvas.width() - fieldWidth - margin, margin, fieldWidth, edit->sizeHint().height());
    auto* completer = new QCompleter(names, edit);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setFilterMode(Qt::MatchContains);
    edit->setCompleter(completer);

    const auto show = [&canvas, names](const QString& text) {
        canvas.document().select({.nodes = {nodeMatching(names, text)}});
        canvas.reveal();
        canvas.setFocus();
    };
    QObject::connect(edit, &CheckedEdit::committed, &canvas, show);
    QObject::connect(completer, qOverload<const QString&>(&QCompleter::activated), &canvas, show);
    canvas.showField(edit);
}

} // namespace trunkline
