#include "plugins/mesh_import/mesh_import.hpp"

#include "engine/core/errors.hpp"
#include "engine/io/files.hpp"
#include "engine/io/text.hpp"
#include "plugins/mesh_import/assimp_formats.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace drumlab {
namespace {

constexpr std::size_t mostMeshBytes = std::size_t(1) << 30;
constexpr double greatestCoordinate = 1e9;

struct MeshFormat {
    std::string_view extension;
    TriangleMesh (*read)(std::string bytes);
};

constexpr MeshFormat meshFormats[] = {{".stl", readStl}, {".obj", readObj}, {".ply", readPly}};

double metresIn(LengthUnit unit) {
    switch (unit) {
    case LengthUnit::Millimetre:
        return millimetre;
    case LengthUnit::Centimetre:
        return 0.01;
    case LengthUnit::Inch:
        return 0.0254;
    case LengthUnit::Metre:
        break;
    }
    return 1;
}

/// CAD files come in metres or millimetres, and no drum is longer than 30 m or shorter than 30 mm.
LengthUnit unitSuggestedBy(const Box& bounds) {
    return bounds.sizes().maxCoeff() > 30 ? LengthUnit::Millimetre : LengthUnit::Metre;
}

const MeshFormat& formatOf(const std::filesystem::path& file) {
    const std::string extension = lowerCase(file.extension().string());
    const auto* format = std::ranges::find(meshFormats, extension, &MeshFormat::extension);
    if (format == std::end(meshFormats))
        throw InputError(fmt::format("{}: this kind of file is not read as a mesh; export it as one of {}",
                                     file.string(), fmt::join(meshExtensions(), ", ")));
    return *format;
}

TriangleMesh soundMesh(const TriangleMesh& raw) {
    for (const Vec3& vertex : raw.vertices)
        if (!(vertex.array().abs() <= greatestCoordinate).all())
            throw InputError(fmt::format("the vertex ({:g}, {:g}, {:g}) must have numbers within ±{:g}",
                                         vertex.x(), vertex.y(), vertex.z(), greatestCoordinate));
    TriangleMesh mesh = welded(raw);
    if (mesh.triangles.empty())
        throw InputError("it has no faces with an area");
    return mesh;
}

} // namespace

std::vector<std::string> meshExtensions() {
    std::vector<std::string> extensions;
    for (const MeshFormat& format : meshFormats)
        extensions.emplace_back(format.extension);
    return extensions;
}

ImportedMesh importMesh(const MeshFile& file) {
    const MeshFormat& format = formatOf(file.path);
    std::string bytes = readBytes(file.path, mostMeshBytes);
    ImportedMesh imported;
    try {
        if (bytes.empty())
            throw InputError("the file is empty");
        imported.mesh = soundMesh(format.read(std::move(bytes)));
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: cannot be read as a mesh: {}", file.path.string(), error.what()));
    }
    imported.unit = file.unit.value_or(unitSuggestedBy(imported.mesh.bounds()));
    imported.unitSource = file.unit ? UnitSource::Given : UnitSource::Proposed;
    for (Vec3& vertex : imported.mesh.vertices)
        vertex *= metresIn(imported.unit);
    return imported;
}

TriangleMesh loadMesh(const MeshFile& file) {
    return importMesh(file).mesh;
}

} // namespace drumlab
