#pragma once

#include "core/study_catalogue/study_option.h"

#include <QWidget>

class QGridLayout;

namespace trunkline {

/// The controls for one option of a study.
class OptionField : public QWidget {
    Q_OBJECT

public:
    explicit OptionField(const StudyOption& option);

    const StudyOption& option() const { return option_; }
    QString rowLabel() const;
    bool hasControls() const;

    /// As it would be typed on the command line. Throws InputError for one that does not fit.
    virtual std::string text() const = 0;

    virtual void setServices(const std::vector<std::string>& /*services*/) {}

signals:
    void changed();

protected:
    /// Controls fill rows of so many columns. One of several has a `part` in its name.
    void add(QWidget* control, int columns = 1, const std::string& part = {});

private:
    const StudyOption& option_;
    QGridLayout* grid_;
};

/// The caller gives it a parent.
OptionField* makeOptionField(const StudyOption& option);

} // namespace trunkline
