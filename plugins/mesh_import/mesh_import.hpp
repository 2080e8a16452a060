#pragma once

#include "engine/project/imported_mesh.hpp"
#include "engine/project/project.hpp"
#include "plugins/exchange/file_mesh.hpp"

namespace drumlab {

/// Reads the file in a process of its own, unless it is unchanged since it was last read. A unit that is
/// given overrules the file's. Throws InputError, which names the file, also when the watcher cancels. May be
/// called on any thread.
ImportedMesh importMesh(const MeshFile& file, const ImportWatcher& watcher = {});

/// A MeshLoader.
TriangleMesh loadMesh(const MeshFile& file);

} // namespace drumlab
