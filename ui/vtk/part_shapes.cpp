#include "ui/vtk/part_shapes.hpp"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFeatureEdges.h>
#include <vtkPointData.h>
#include <vtkPolyDataNormals.h>
#include <vtkStripper.h>
#include <vtkTubeFilter.h>

namespace drumlab {

namespace {

constexpr double sharpEdgeDegrees = 40;

/// Enlarged pellets sink into a shell by its inset, and the texture's foot lies in the shell itself.
TriangleMesh clearOfPellets(const Part& part) {
    TriangleMesh mesh = part.drawnMesh ? *part.drawnMesh : *part.mesh;
    const bool shell = part.role == PartRole::Drum || part.role == PartRole::Outlet;
    if (!shell && part.role != PartRole::Texture)
        return mesh;
    for (Vec3& vertex : mesh.vertices)
        if (const double radius = vertex.head<2>().norm(); radius > 0)
            vertex.head<2>() *= (radius + part.inset) / radius + (shell ? 0.004 : 0);
    return mesh;
}

/// Winds the triangles alike, as smooth shading and the search for sharp edges need.
Shape withNormals(const Shape& shape, bool splitSharpEdges) {
    vtkNew<vtkPolyDataNormals> normals;
    normals->SetInputData(shape);
    normals->SetFeatureAngle(sharpEdgeDegrees);
    normals->SetSplitting(splitSharpEdges);
    normals->Update();
    return normals->GetOutput();
}

Shape edgesOf(const Shape& shape) {
    vtkNew<vtkFeatureEdges> edges;
    edges->SetInputData(withNormals(shape, false));
    edges->SetFeatureAngle(sharpEdgeDegrees);
    edges->ColoringOff();
    edges->Update();
    edges->GetOutput()->GetPointData()->Initialize();
    return edges->GetOutput();
}

/// The skin adds to the contact distance, so round an edge it is a tube with the skin's thickness as radius.
Shape rimOf(const Shape& edges, const Curve& coating) {
    const double start = edges->GetBounds()[4];
    const double end = edges->GetBounds()[5];
    const auto zOf = [&](vtkIdType point) { return edges->GetPoint(point)[2]; };
    vtkNew<vtkCellArray> gapEdges;
    vtkNew<vtkIdList> ends;
    for (edges->GetLines()->InitTraversal(); edges->GetLines()->GetNextCell(ends);) {
        const double z = (zOf(ends->GetId(0)) + zOf(ends->GetId(1))) / 2;
        if (z > start + millimetre && z < end - millimetre && coating.at(z) > 0)
            gapEdges->InsertNextCell(ends);
    }
    if (gapEdges->GetNumberOfCells() == 0)
        return nullptr;
    vtkNew<vtkDoubleArray> thickness;
    for (vtkIdType point = 0; point < edges->GetNumberOfPoints(); ++point)
        thickness->InsertNextValue(std::max(coating.at(zOf(point)), 0.0));
    vtkNew<vtkPolyData> lines;
    lines->SetPoints(edges->GetPoints());
    lines->SetLines(gapEdges);
    lines->GetPointData()->SetScalars(thickness);

    vtkNew<vtkStripper> joined;
    joined->SetInputData(lines);
    vtkNew<vtkTubeFilter> tubes;
    tubes->SetInputConnection(joined->GetOutputPort());
    tubes->SetVaryRadiusToVaryRadiusByAbsoluteScalar();
    tubes->SetNumberOfSides(6);
    tubes->Update();
    return tubes->GetOutput();
}

} // namespace

Shape shapeOf(const TriangleMesh& mesh) {
    vtkNew<vtkPoints> points;
    for (const Vec3& vertex : mesh.vertices)
        points->InsertNextPoint(vertex.data());
    vtkNew<vtkCellArray> triangles;
    for (const auto& [a, b, c] : mesh.triangles)
        triangles->InsertNextCell({a, b, c});
    auto shape = Shape::New();
    shape->SetPoints(points);
    shape->SetPolys(triangles);
    return shape;
}

PartShapes shapesOf(const Part& part) {
    const TriangleMesh mesh = clearOfPellets(part);
    if (mesh.triangles.empty())
        return {};
    if (part.role == PartRole::Texture)
        return {withNormals(shapeOf(mesh), false), nullptr, nullptr};
    const Shape shape = shapeOf(welded(mesh));
    PartShapes shapes{withNormals(shape, true), edgesOf(shape), nullptr};
    if (part.role == PartRole::Outlet && part.coating.greatest() > 0)
        shapes.coating = rimOf(shapes.edges, part.coating);
    return shapes;
}

} // namespace drumlab
