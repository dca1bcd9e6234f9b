#include "ui/window/unread_fields_banner.h"

#include "core/support/error.h"
#include "ui/document/edits.h"
#include "ui/widgets/dialogs.h"

namespace trunkline {

UnreadFieldsBanner::UnreadFieldsBanner(Document& document, QWidget* parent)
    : Banner(parent), document_(document) {
    setObjectName("unreadFields");
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::Replaced))
            unitRewardsStated_ = true;
        if (changes.testFlags(everyChange)) // No smaller edit touches the user's own fields.
            refresh();
    });
}

void UnreadFieldsBanner::refresh() {
    const std::vector<UnreadField> fields = findUnreadFields(document_.network());
    say(Tone::Warning, QString::fromStdString(unreadFieldsWarning(fields)),
        fields.size() == 1 ? tr("Read It") : tr("Read Them"), [this, fields] { read(fields); });
}

void UnreadFieldsBanner::read(const std::vector<UnreadField>& fields) {
    try {
        replaceNetwork(document_, tr("Read the Ignored Fields"),
                       withFieldsRead(document_.network(), fields, unitRewardsStated_));
        refresh();
        emit fieldsRead();
    } catch (const InputError& error) {
        showError(this, tr("The fields were not read"), asSentence(error.what()));
    }
}

} // namespace trunkline
