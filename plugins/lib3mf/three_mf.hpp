#pragma once

#include "plugins/exchange/file_mesh.hpp"

namespace drumlab {

/// Every item of the file's build, with its components, unwelded. Throws InputError.
FileMesh readThreeMf(std::string bytes);

} // namespace drumlab
