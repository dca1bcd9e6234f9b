#pragma once

#include "core/io/network/unread_fields.h"
#include "ui/widgets/banner.h"

namespace trunkline {

class Document;

/// Stands above the results for as long as they ignore a field that the file probably meant to be read, and
/// offers to read it.
class UnreadFieldsBanner : public Banner {
    Q_OBJECT

public:
    explicit UnreadFieldsBanner(Document& document, QWidget* parent = nullptr);

    /// What the file that has just been opened says; see withFieldsRead.
    void setUnitRewardsStated(bool stated) { unitRewardsStated_ = stated; }

signals:
    void fieldsRead();

private:
    void refresh();
    void read(const std::vector<UnreadField>& fields);

    Document& document_;
    bool unitRewardsStated_ = true;
};

} // namespace trunkline
