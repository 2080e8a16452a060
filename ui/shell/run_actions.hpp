#pragma once

#include "ui/session/run_session.hpp"

class QAction;
class QMenu;
class QToolBar;

namespace drumlab {

/// Run, pause, step, reset, the choice of quality, and the export of results.
class RunActions : public QObject {
public:
    RunActions(QWidget& window, Document& document, RunSession& session);

    void addTo(QMenu& menu) const;
    void addTo(QToolBar& bar);
    QAction* exportAction() const { return export_; }

    /// Resets, and runs the edited project.
    void restart();
    /// Whether the run may go. Asks if it took long and has not been exported.
    bool mayDiscardRun();

private:
    QAction* make(const QString& name, const QString& text, const QKeySequence& keys,
                  void (RunActions::*act)());
    QWidget* makeQualityChoice();
    void run() { session_.run(); }
    void pause() { session_.pause(); }
    void step() { session_.step(); }
    void reset();
    void exportResults();
    void refresh();

    QWidget& window_;
    Document& document_;
    RunSession& session_;
    QAction* run_;
    QAction* pause_;
    QAction* step_;
    QAction* reset_;
    QAction* export_;
};

} // namespace drumlab
