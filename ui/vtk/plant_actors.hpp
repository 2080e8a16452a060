#pragma once

#include "engine/simulation/snapshot.hpp"
#include "ui/vtk/part_shapes.hpp"
#include "ui/vtk/wall_style.hpp"

#include <vtkActor.h>
#include <vtkPlane.h>

#include <QColor>

class vtkRenderer;

namespace drumlab {

/// Draws all of a scene but its pellets, for as long as it lives.
class PlantActors {
public:
    /// Takes one PartShapes for each of the scene's parts. Add the pellets to the renderer first.
    PlantActors(vtkRenderer& renderer, const Scene& scene, const std::vector<PartShapes>& shapes,
                WallStyle style);
    ~PlantActors();
    PlantActors(const PlantActors&) = delete;
    PlantActors& operator=(const PlantActors&) = delete;

    void follow(const Snapshot& snapshot);

private:
    struct Look {
        QColor colour;
        double opacity = 1;
        vtkPlane* side = nullptr; ///< only what lies on its normal's side is drawn
    };
    struct Piece {
        vtkSmartPointer<vtkActor> actor;
        std::optional<std::size_t> part; ///< that it moves with
    };

    void placeCut(const Scene& scene);
    void addPart(std::size_t index, PartRole role, const PartShapes& shapes, WallStyle style);
    void addShell(std::size_t index, PartRole role, const PartShapes& shapes, WallStyle style);
    void addBelt(const Conveyor& belt);
    vtkActor* add(const Shape& shape, const Look& look, std::optional<std::size_t> part = {});

    vtkRenderer& renderer_;
    std::vector<Piece> pieces_;
    vtkNew<vtkPlane> kept_;
    vtkNew<vtkPlane> cutAway_;
    vtkActor* beltMarks_ = nullptr;
    double markSpacing_ = 1;
};

} // namespace drumlab
