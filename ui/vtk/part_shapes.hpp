#pragma once

#include "engine/scene/scene.hpp"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

namespace drumlab {

using Shape = vtkSmartPointer<vtkPolyData>;

/// What is drawn of a part, in its own frame.
struct PartShapes {
    Shape surface;
    Shape edges;   ///< free and sharp ones; null for the wall's texture
    Shape coating; ///< a rim along the gaps; null without coating
};

/// Slow for a large mesh, and safe on any thread.
PartShapes shapesOf(const Part& part);

Shape shapeOf(const TriangleMesh& mesh);

} // namespace drumlab
