#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace trunkline {

/// The plan's rule, and the choice of the failure whose routing table is shown. Each is there only while it
/// bears on the table in front.
class RoutingChoosers : public QWidget {
    Q_OBJECT

public:
    enum class Beside { Links, Routes, Other };

    explicit RoutingChoosers(Document& document, QWidget* parent = nullptr);

    void setBeside(Beside table);

private:
    void refresh();
    void listRules();
    void listFailures();

    Document& document_;
    Beside beside_ = Beside::Links;
    QLabel* whose_;
    QComboBox* rule_;
    QComboBox* failure_;
};

} // namespace trunkline
