#pragma once

#include "ui/tabs/compare/settings_form.h"

#include <span>

namespace trunkline {

/// Chooses the bounds and the policies, and how they are run.
class SettingsPanel : public SettingsForm {
    Q_OBJECT

public:
    explicit SettingsPanel(Document& document, QWidget* parent = nullptr);

private:
    template <class Method>
    void addMethods(std::span<const Method> catalogue,
                    std::optional<std::vector<std::string>> Settings::*chosen);
    void addPolicySettings();
    void addRouting();
    void addAccuracy();
};

} // namespace trunkline
