#pragma once

#include "engine/geometry/triangle_mesh.hpp"

#include <string>

namespace drumlab {

/// Each takes a file's content, and gives its faces unwelded, in the file's own unit. They throw InputError.
TriangleMesh readStl(std::string bytes);
TriangleMesh readObj(std::string bytes);
TriangleMesh readPly(std::string bytes);

} // namespace drumlab
