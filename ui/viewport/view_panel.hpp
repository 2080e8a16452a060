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
    /// Shows this in place of the live run, under a mark, until it is given null.
    void displayInstead(std::shared_ptr<const Snapshot> snapshot, const QString& mark = {});
    void resetView();
    void addActionsTo(QMenu& menu) const;
    void addBelow(QWidget* widget);

    /// All three are null or empty on a display without OpenGL.
    QWidget* bar() const { return bar_; }
    QAction* orbitAction() const { return orbit_; }
    const QList<QAction*>& viewpointActions() const { return viewpoints_; }

signals:
    void frameDrawn(double seconds);

private:
    QWidget* makeBar();
    void makeActions();
    void refresh();
    void offerBeltViews(bool offered);

    Viewport* viewport_ = nullptr; ///< null on a display without OpenGL
    ChoiceBox* colouring_ = nullptr;
    QList<QAction*> viewpoints_;
    QAction* orbit_ = nullptr;
    QWidget* bar_ = nullptr;
    RunStatus live_;
    std::shared_ptr<const Snapshot> instead_;
};

} // namespace drumlab
