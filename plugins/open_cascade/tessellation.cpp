#include "plugins/open_cascade/tessellation.hpp"

#include <BRepBndLib.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Message_ProgressScope.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include <algorithm>
#include <map>

namespace drumlab {
namespace {

/// One instance of a face, with its exact area.
struct BoundedFace {
    TopoDS_Face face;
    double area = 0;
};

std::vector<BoundedFace> boundedFaces(const TopoDS_Shape& shape, Bnd_Box& bounds) {
    constexpr double greatestSize = 1e8; // mm
    std::vector<BoundedFace> faces;
    std::map<const TopoDS_TShape*, double> areas; // instances share theirs
    for (TopExp_Explorer explorer(shape, TopAbs_FACE); explorer.More(); explorer.Next()) {
        const TopoDS_Face& face = TopoDS::Face(explorer.Current());
        Bnd_Box box;
        BRepBndLib::Add(face, box);
        if (box.IsVoid() || box.IsOpen() || box.SquareExtent() > greatestSize * greatestSize)
            continue;
        bounds.Add(box);
        const auto [known, isNew] = areas.try_emplace(face.TShape().get());
        if (isNew) {
            GProp_GProps properties;
            BRepGProp::SurfaceProperties(face.Located({}), properties);
            known->second = std::abs(properties.Mass());
        }
        const double scale = face.Location().Transformation().ScaleFactor();
        faces.push_back({face, known->second * scale * scale});
    }
    return faces;
}

TriangleMesh trianglesOf(const TopoDS_Face& face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) triangulation = BRep_Tool::Triangulation(face, location);
    TriangleMesh mesh;
    if (triangulation.IsNull())
        return mesh;
    for (int node = 1; node <= triangulation->NbNodes(); ++node) {
        const gp_Pnt point = triangulation->Node(node).Transformed(location.Transformation());
        mesh.vertices.emplace_back(point.X(), point.Y(), point.Z());
    }
    for (int index = 1; index <= triangulation->NbTriangles(); ++index) {
        const Poly_Triangle& nodes = triangulation->Triangle(index);
        mesh.triangles.push_back(
            {std::uint32_t(nodes(1) - 1), std::uint32_t(nodes(2) - 1), std::uint32_t(nodes(3) - 1)});
    }
    return mesh;
}

/// Flats lie within 0.5 mm of a drum, and closer on a small part. A chord over 0.2 rad is 0.2 % short.
IMeshTools_Parameters finenessFor(double diagonal, double refinement) {
    IMeshTools_Parameters parameters;
    parameters.Deflection = std::clamp(0.5, 2e-5 * diagonal, 5e-4 * diagonal) / refinement;
    parameters.Angle = 0.2 / std::sqrt(refinement);
    parameters.AngleInterior = 2 * parameters.Angle;
    parameters.MinSize = parameters.Deflection / 100;
    return parameters;
}

Tessellation tessellateFaces(const std::vector<BoundedFace>& faces, const IMeshTools_Parameters& fineness,
                             const Message_ProgressRange& progress) {
    // All at once, so that neighbours share the points on their common edge.
    TopoDS_Compound all;
    const BRep_Builder builder;
    builder.MakeCompound(all);
    for (const BoundedFace& bounded : faces)
        builder.Add(all, bounded.face);
    BRepTools::Clean(all);
    const BRepMesh_IncrementalMesh mesher(all, fineness, progress);

    Tessellation result;
    double exactArea = 0;
    for (const BoundedFace& bounded : faces)
        exactArea += bounded.area;
    for (const auto& [face, area] : faces) {
        const TriangleMesh part = trianglesOf(face);
        addInstance(result.mesh, part, Eigen::Affine3d::Identity());
        const bool empty = part.triangles.empty() && area > std::pow(10 * fineness.Deflection, 2);
        const bool misshapen = std::abs(part.area() - area) > std::max(0.1 * area, 1e-3 * exactArea);
        result.lostFaces += empty || misshapen ? 1 : 0;
    }
    result.areaError = exactArea > 0 ? std::abs(result.mesh.area() / exactArea - 1) : 0;
    return result;
}

} // namespace

Tessellation tessellate(const TopoDS_Shape& shape, const Message_ProgressRange& progress) {
    Message_ProgressScope scope(progress, nullptr, 10);
    Bnd_Box bounds;
    const std::vector<BoundedFace> faces = boundedFaces(shape, bounds);
    if (faces.empty())
        return {};
    const double diagonal = std::sqrt(bounds.SquareExtent());
    Tessellation first = tessellateFaces(faces, finenessFor(diagonal, 1), scope.Next(8));
    if (first.areaError < 0.006 && first.lostFaces == 0)
        return first;
    Tessellation finer = tessellateFaces(faces, finenessFor(diagonal, 4), scope.Next(2));
    return finer.areaError < first.areaError ? finer : first;
}

} // namespace drumlab
