#pragma once

#include "plugins/exchange/file_mesh.hpp"

class Message_ProgressRange;
class TopoDS_Shape;

namespace drumlab {

struct Tessellation {
    TriangleMesh mesh;
    int lostFaces = 0;    ///< that have an area, but got no triangles or far from the right ones
    double areaError = 0; ///< as a share of the exact area
};

/// Of a shape in millimetres. Faces without bounds, such as datum planes, are left out.
Tessellation tessellate(const TopoDS_Shape& shape, const Message_ProgressRange& progress);

} // namespace drumlab
