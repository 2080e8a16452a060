#pragma once

#include "engine/runner/runner.hpp"

#include <QWidget>

class QMenu;

namespace drumlab {

class ChoiceBox;
class Viewport;

/// The 3D view under a bar with its settings.
class ViewPanel : public QWidget {
    Q_OBJECT
public:
    ViewPanel();

    void display(const RunStatus& status);
    void resetView();
    void addActionsTo(QMenu& menu) const;

signals:
    void frameDrawn(double seconds);

private:
    QWidget* makeBar();
    void makeActions();
    void offerBeltViews(bool offered);

    Viewport* viewport_ = nullptr; ///< null on a display without OpenGL
    ChoiceBox* colouring_ = nullptr;
    QList<QAction*> viewpoints_;
};

} // namespace drumlab
