#pragma once

#include <QLineEdit>

#include <functional>

namespace trunkline {

/// A line edit that explains a wrong entry beside itself, and lets neither Enter nor Tab take it.
class CheckedEdit : public QLineEdit {
    Q_OBJECT

public:
    /// `check` throws InputError to refuse a text.
    explicit CheckedEdit(std::function<void(const QString&)> check, QWidget* parent = nullptr);

    /// Shows the stored value, to which Escape returns. Text that the user is still typing stays.
    void showValue(const QString& value, const QString& placeholder = {});

    /// Whether the text passes. If not, says why, or asks which number is meant.
    bool approve();

signals:
    /// The user typed something that passes, and pressed Enter or left.
    void committed(const QString& text);

    /// Enter took the text, or Escape dropped it.
    void done();

protected:
    bool event(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    bool passes() const;
    void pressEnter();
    void tint(bool wrong);
    bool commit();
    void revert();

    std::function<void(const QString&)> check_;
    QString value_;
};

} // namespace trunkline
