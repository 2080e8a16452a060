#pragma once

#include "engine/project/project.hpp"
#include "engine/simulation/snapshot.hpp"

#include <QWidget>

namespace drumlab {

/// A cell for each revolution of the run, which fills as the drum turns and then holds its sigma_h.
class RevolutionStrip : public QWidget {
public:
    RevolutionStrip();

    /// The snapshot may be null.
    void display(const Project::Run& plan, const Snapshot* snapshot);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintCell(QPainter& painter, const QRectF& cell, int index) const;

    int warmUp_ = 0;
    int recorded_ = 1;
    double turns_ = 0;
    std::vector<double> sigmas_;
};

} // namespace drumlab
