#include "ui/widgets/name_picker.h"

#include <QListView>
#include <QStandardItemModel>

namespace trunkline {

class NamePicker::Names : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void reset(int count, std::function<std::string(int)> name, const QString& none) {
        beginResetModel();
        count_ = count;
        name_ = std::move(name);
        none_ = none;
        endResetModel();
    }

    int firstRow() const { return none_.isEmpty() ? 0 : 1; }
    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : firstRow() + count_;
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole))
            return {};
        return index.row() < firstRow() ? none_ : QString::fromStdString(name_(index.row() - firstRow()));
    }

private:
    int count_ = 0;
    std::function<std::string(int)> name_;
    QString none_;
};

NamePicker::NamePicker(QWidget* parent) : QComboBox(parent), names_(new Names(this)) {
    auto* list = new QListView;
    list->setUniformItemSizes(true);
    list->setLayoutMode(QListView::Batched);
    setView(list);
    setModel(names_);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(7);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setMaxVisibleItems(20);
}

/// The usual kind of popup measures every row. Only a style sheet asks for the other, and it freezes the
/// palette, so it is set for no longer than it is needed.
void NamePicker::showPopup() {
    setStyleSheet("QComboBox { combobox-popup: 0; }");
    QComboBox::showPopup();
}

void NamePicker::hidePopup() {
    QComboBox::hidePopup();
    setStyleSheet({});
}

void NamePicker::setNames(int count, std::function<std::string(int)> name, const QString& none) {
    const std::optional<int> before = picked();
    names_->reset(count, std::move(name), none);
    pick(before < count ? before : std::nullopt);
}

std::optional<int> NamePicker::picked() const {
    const int index = currentIndex() - names_->firstRow();
    return index >= 0 ? std::optional(index) : std::nullopt;
}

void NamePicker::pick(std::optional<int> index) {
    setCurrentIndex(index ? *index + names_->firstRow() : 0);
}

void offerRow(QComboBox& box, int row, bool offered) {
    qobject_cast<QStandardItemModel*>(box.model())->item(row)->setEnabled(offered);
    qobject_cast<QListView*>(box.view())->setRowHidden(row, !offered);
}

} // namespace trunkline
