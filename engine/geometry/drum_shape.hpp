#pragma once

#include "engine/geometry/triangle_mesh.hpp"

#include <optional>

namespace drumlab {

/// The cylinder that a drum-like mesh is built round, in the mesh's own coordinates.
struct DrumShape {
    Vec3 axis;  ///< of unit length, with its largest component positive
    Vec3 start; ///< on the axis, level with the mesh's first point along it
    double length = 0;
    double innerRadius = 0; ///< of the wall that pellets ride on, not of lifters or flanges
};

/// None if the mesh is not like a drum.
std::optional<DrumShape> findDrumShape(const TriangleMesh& mesh);

/// The mesh turned and moved so that its axis is z, and it reaches from z = 0 to its length.
TriangleMesh alignedWithZ(const TriangleMesh& mesh, const DrumShape& shape, bool reversed);

} // namespace drumlab
