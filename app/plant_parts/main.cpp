// Draws the plant's drum and modified outlet as solids in millimetres, and writes each as STEP and STL. They
// lie as the generated parts do: z is the axis and the direction of flow, and is zero where they meet.

#include "engine/project/project.hpp"
#include "plugins/open_cascade/tessellation.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFill.hxx>
#include <BRepLib.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRep_Builder.hxx>
#include <GCE2d_MakeSegment.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Message_ProgressRange.hxx>
#include <STEPControl_Writer.hxx>
#include <ShapeFix_Solid.hxx>
#include <StlAPI_Writer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Solid.hxx>

namespace drumlab {
namespace {

constexpr double wall = 10; // mm

/// On the unrolled shell: x is the angle, and y is z in mm. Anticlockwise.
using Outline = std::vector<gp_XY>;

TopoDS_Shape drumSolid(double radius, double length) {
    BRepBuilderAPI_MakePolygon section({radius, 0, -length}, {radius + wall, 0, -length},
                                       {radius + wall, 0, 0}, {radius, 0, 0}, true);
    return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(section.Wire()).Face(), gp::OZ()).Shape();
}

/// The metal between a gap and the next. The gap widens evenly, so both edges are straight when unrolled.
Outline stripOutline(const Project::Outlet& outlet, int gap) {
    const double first = outlet.gapWidth.at(0);
    const double widening = (outlet.gapWidth.at(1) - first) / outlet.length;
    const auto corner = [&](int ofGap, double side, double z) {
        const double centre = (z - side * first / 2) / (1 + side * widening / 2);
        return gp_XY((centre - ofGap * outlet.gapPitch()) / outlet.length * outlet.twist, z / millimetre);
    };
    return {corner(gap + 1, -1, 0), corner(gap, 1, 0), corner(gap, 1, outlet.length),
            corner(gap + 1, -1, outlet.length)};
}

/// `side` is 1 to keep the greater angles.
Outline cutAt(const Outline& outline, double angle, double side) {
    Outline kept;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const gp_XY& from = outline[i];
        const gp_XY& to = outline[(i + 1) % outline.size()];
        if (side * (from.X() - angle) >= 0)
            kept.push_back(from);
        if ((from.X() - angle) * (to.X() - angle) < 0)
            kept.emplace_back(angle, std::lerp(from.Y(), to.Y(), (angle - from.X()) / (to.X() - from.X())));
    }
    return kept;
}

TopoDS_Edge helixOn(const Handle(Geom_Surface) & cylinder, const gp_XY& from, const gp_XY& to) {
    TopoDS_Edge edge =
        BRepBuilderAPI_MakeEdge(GCE2d_MakeSegment(gp_Pnt2d(from), gp_Pnt2d(to)).Value(), cylinder);
    BRepLib::BuildCurves3d(edge, 1e-3);
    return edge;
}

/// The inner and outer face of a piece of a strip, and its rims.
void addPiece(BRepBuilderAPI_Sewing& sewing, const Outline& outline, double radius) {
    const Handle(Geom_Surface) inner = new Geom_CylindricalSurface(gp::XOY(), radius);
    const Handle(Geom_Surface) outer = new Geom_CylindricalSurface(gp::XOY(), radius + wall);
    BRepBuilderAPI_MakeWire innerWire;
    BRepBuilderAPI_MakeWire outerWire;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const gp_XY& from = outline[i];
        const gp_XY& to = outline[(i + 1) % outline.size()];
        innerWire.Add(helixOn(inner, from, to));
        outerWire.Add(helixOn(outer, from, to));
        if (from.X() != to.X()) // along the axis, the piece joins the next
            sewing.Add(BRepFill::Face(helixOn(inner, from, to), helixOn(outer, from, to)));
    }
    sewing.Add(BRepBuilderAPI_MakeFace(inner, innerWire.Wire()).Face());
    sewing.Add(BRepBuilderAPI_MakeFace(outer, outerWire.Wire()).Face());
}

/// In pieces of half a turn, since many CAD programs cannot take a face that winds past its own start.
TopoDS_Shape stripSolid(const Outline& outline, double radius) {
    BRepBuilderAPI_Sewing sewing(0.02);
    for (int half = int(std::floor(outline[0].X() / pi)); half * pi < outline[2].X(); ++half)
        addPiece(sewing, cutAt(cutAt(outline, half * pi, 1), (half + 1) * pi, -1), radius);
    sewing.Perform();
    if (sewing.NbFreeEdges() > 0)
        throw std::runtime_error("a strip of the outlet is not closed");
    return ShapeFix_Solid().SolidFromShell(TopoDS::Shell(sewing.SewedShape()));
}

TopoDS_Shape outletSolids(const Project::Outlet& outlet, double radius) {
    TopoDS_Compound strips;
    const BRep_Builder builder;
    builder.MakeCompound(strips);
    for (int gap = 0; gap < outlet.gaps; ++gap)
        builder.Add(strips, stripSolid(stripOutline(outlet, gap), radius));
    return strips;
}

void writePart(const TopoDS_Shape& shape, const std::string& stem) {
    if (!BRepCheck_Analyzer(shape).IsValid())
        throw std::runtime_error(stem + " is not a valid solid");
    STEPControl_Writer step;
    step.Transfer(shape, STEPControl_AsIs);
    tessellate(shape, {}); // leaves its triangles on the shape
    StlAPI_Writer stl;
    stl.ASCIIMode() = false;
    if (step.Write((stem + ".step").c_str()) != IFSelect_RetDone ||
        !stl.Write(shape, (stem + ".stl").c_str()))
        throw std::runtime_error(stem + " cannot be written");
}

} // namespace
} // namespace drumlab

int main(int argc, char** argv) {
    using namespace drumlab;
    try {
        if (argc != 2)
            throw std::runtime_error("Usage: drumlab-plant-parts FOLDER");
        const std::string folder = argv[1];
        const Project plant;
        const double radius = plant.drum.diameter / 2 / millimetre;
        writePart(drumSolid(radius, (plant.drum.length - plant.outlet.length) / millimetre),
                  folder + "/plant-drum");
        writePart(outletSolids(plant.outlet, radius), folder + "/plant-outlet");
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
    } catch (const Standard_Failure& failure) {
        std::fprintf(stderr, "%s\n", failure.GetMessageString());
    }
    return 1;
}
