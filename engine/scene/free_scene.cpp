#include "engine/scene/free_scene.hpp"

#include "engine/io/pellet_file.hpp"
#include "engine/scene/quality.hpp"

namespace drumlab {
namespace {

Vec3 vectorOf(const Triple& triple) {
    return {triple[0], triple[1], triple[2]};
}

Part wallOf(const Project::Part& described, const Project::Material& material, const MeshLoader& loadMesh) {
    Part part;
    part.name = described.mesh.path.stem().string();
    part.mesh = std::make_shared<TriangleMesh>(loadMesh(described.mesh));
    part.motion = {vectorOf(described.spinAxis).stableNormalized(), vectorOf(described.spinOrigin),
                   described.spinSpeed, vectorOf(described.velocity), vectorOf(described.surfaceVelocity)};
    part.friction = described.friction.value_or(material.friction);
    part.rollingResistance = described.rollingResistance.value_or(material.rollingResistance);
    return part;
}

} // namespace

Scene buildFreeScene(const Project& project, const MeshLoader& loadMesh) {
    const double radius = project.material.diameter / 2;
    Scene scene = emptyScene(project);
    // A whole number of steps ends the run at its duration exactly.
    scene.solver.timeStep =
        project.run.duration / std::max(1.0, std::ceil(project.run.duration / scene.solver.timeStep - 1e-6));
    for (const Project::Part& part : project.parts)
        scene.parts.push_back(wallOf(part, project.material, loadMesh));
    if (!project.pelletFile.empty())
        scene.pellets = readPellets(project.pelletFile, radius);
    for (const Project::Source& source : project.sources)
        scene.sources.push_back({Box(vectorOf(source.low), vectorOf(source.high)), vectorOf(source.velocity),
                                 source.rate, radius});
    for (const Project::Exit& exit : project.exits)
        scene.exits.emplace_back(vectorOf(exit.low), vectorOf(exit.high));
    return scene;
}

} // namespace drumlab
