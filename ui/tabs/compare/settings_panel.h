#pragma once

#include "ui/document/document.h"

#include <QWidget>

#include <span>

class QFormLayout;
class QLabel;

namespace trunkline {

/// Chooses the bounds and the policies and how they are run. Each change is an undoable edit of the document,
/// and the line at the foot explains whatever has the pointer or the keyboard.
class SettingsPanel : public QWidget {
    Q_OBJECT

public:
    explicit SettingsPanel(Document& document, QWidget* parent = nullptr);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// A typed setting. `write` throws InputError for a text that is wrong in itself; the network's own
    /// validation judges the value.
    struct TypedSetting {
        const char* name;
        QString label;
        QString meaning;
        std::function<QString(const Network&)> read;
        std::function<void(Network&, const QString&)> write;
        QString whenEmpty;
    };

    void addHeading(const QString& text);
    template <class Method>
    void addMethods(std::span<const Method> catalogue,
                    std::optional<std::vector<std::string>> Settings::*chosen);
    QWidget* addTyped(const TypedSetting& setting);
    void addSwitch(const char* name, const QString& label, const QString& meaning, bool Settings::*flag);
    void addRouting();
    void addPolicySettings();
    void addAccuracy();
    void explain(QWidget* widget, const QString& meaning);
    void change(const std::function<void(Network&)>& edit);

    /// Calls `show` now and after each change of the settings.
    void follow(const std::function<void(const Network&)>& show);

    Document& document_;
    QFormLayout* form_;
    QLabel* explanation_;
};

} // namespace trunkline
