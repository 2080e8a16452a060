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
    bool round = true;      ///< if not, the radius is only a middle value
};

/// None if the mesh is not like a drum.
std::optional<DrumShape> findDrumShape(const TriangleMesh& mesh);

/// The same where the axis is known to run about along `direction`. A shell that is not round gets the line
/// through the middle of its wall, so there is none only if nothing of the mesh surrounds such a line.
std::optional<DrumShape> drumShapeAlong(const TriangleMesh& mesh, const Vec3& direction);

/// The mesh turned and moved so that its axis is z, and it reaches from z = 0 to its length.
TriangleMesh alignedWithZ(const TriangleMesh& mesh, const DrumShape& shape, bool reversed);

} // namespace drumlab
