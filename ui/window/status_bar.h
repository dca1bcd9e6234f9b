#pragma once

#include "ui/document/workspace.h"

#include <QStatusBar>
#include <QTimer>

class QLabel;
class QProgressBar;
class QToolButton;

namespace trunkline {

/// The network in a line, passing messages, and the work in the background with its progress and Stop.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Workspace& workspace, QWidget* parent = nullptr);

private:
    void showWork();

    Workspace& workspace_;
    QLabel* summary_;
    QLabel* activity_;
    QProgressBar* progress_;
    QToolButton* stop_;
    QTimer patience_; ///< Work that ends at once is not worth a flicker.
};

} // namespace trunkline
