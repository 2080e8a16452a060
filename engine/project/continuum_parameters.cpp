#include "engine/project/parameter_table.hpp"

namespace drumlab::binding {
namespace {

void describeBulk(ParameterTable& table) {
    table.begin("bulk", "Bulk material", ProjectKind::Continuum);
    table.add("density_kg_m3", "Bulk density", DRUMLAB_FIELD(continuum.bulk.density))
        .range(10, 25000, "kg/m³")
        .help("With the voids between the grains.");
    table.add("bulk_modulus_mpa", "Bulk modulus", DRUMLAB_FIELD(continuum.bulk.bulkModulus))
        .range(0.01, 10000, "MPa", 1e6)
        .help("The flow hardly depends on it, but the computing time goes as its root.");
    table.add("shear_modulus_mpa", "Shear modulus", DRUMLAB_FIELD(continuum.bulk.shearModulus))
        .range(0.001, 10000, "MPa", 1e6)
        .help("Over the bulk modulus, it sets the pressure on a wall at rest.");
    table.add("friction", "Internal friction", DRUMLAB_FIELD(continuum.bulk.friction))
        .range(0, 1.4)
        .help("The slope b₁ of Drucker and Prager's yield line. 1 is 30.6° in a triaxial test, and a slope "
              "of 35°.");
    table.add("cohesion_pa", "Cohesion", DRUMLAB_FIELD(continuum.bulk.cohesion))
        .range(0, 1e7, "Pa")
        .help("The yield line's b₂: the strength without pressure.");
    table.add("relaxation_s", "Relaxation time", DRUMLAB_FIELD(continuum.bulk.relaxation))
        .range(0, 1, "s")
        .help("Times the shear modulus, it is the viscosity of the flowing material.");
    table.add("wall_friction", "Wall friction", DRUMLAB_FIELD(continuum.bulk.wallFriction))
        .range(0, 10)
        .help("Coulomb's coefficient against walls and rods.");
}

void describeSilo(ParameterTable& table) {
    table.begin("silo", "Silo", ProjectKind::Continuum);
    const auto add = [&](const char* name, const char* label, auto field) {
        return table.add(name, label, field).usedIf([](const Project& it) { return !it.continuum.isMill(); });
    };
    add("width_m", "Width", DRUMLAB_FIELD(continuum.silo.width))
        .range(0.02, 50, "m")
        .help("Inside the wall. Of a round silo, the diameter.");
    add("length_m", "Length", DRUMLAB_FIELD(continuum.silo.length))
        .range(0.01, 200, "m")
        .usedIf([](const Project& it) { return it.continuum.shape == ContinuumShape::Trough; })
        .help("Of a trough and its slot. The ends have no friction.");
    add("fill_m", "Filled to", DRUMLAB_FIELD(continuum.silo.fill))
        .range(0.02, 100, "m")
        .help("The level surface's height over the outlet.");
    add("outlet_mm", "Outlet", DRUMLAB_FIELD(continuum.silo.outlet))
        .range(5, 10000, "mm", millimetre)
        .help("Its diameter, or the slot's width.");
    add("edge_radius_mm", "Edge radius", DRUMLAB_FIELD(continuum.silo.edgeRadius))
        .range(0.1, 2000, "mm", millimetre)
        .help("The outlet's edge is rounded, so that the mesh can flow past it.");
    add("hopper_deg", "Floor's slope", DRUMLAB_FIELD(continuum.silo.hopper))
        .range(0, 80, "°", degree)
        .help("From the horizontal. 0 is a flat bottom.");
    add("opens_s", "Opens at", DRUMLAB_FIELD(continuum.silo.opensAt))
        .range(0.01, 1000, "s")
        .help("The filling settles until the outlet opens.");
    add("until_m3", "Stop after", DRUMLAB_FIELD(continuum.silo.until))
        .range(1e-6, 1e6, "m³")
        .help("The run ends once so much has left, if its duration allows.");
    add("element_mm", "Elements", DRUMLAB_FIELD(continuum.silo.element))
        .range(0.1, 5000, "mm", millimetre)
        .help("The length of the triangles' sides, far from the outlet.");
    add("outlet_element_mm", "Elements at the outlet", DRUMLAB_FIELD(continuum.silo.outletElement))
        .range(0.1, 2000, "mm", millimetre)
        .help("A twentieth of the outlet is enough. The time step follows from it.");
}

Row addToMill(ParameterTable& table, const char* name, const char* label, auto field) {
    return table.add(name, label, field).usedIf([](const Project& it) { return it.continuum.isMill(); });
}

void describeMill(ParameterTable& table) {
    table.begin("mill", "Mill", ProjectKind::Continuum);
    addToMill(table, "diameter_mm", "Diameter", DRUMLAB_FIELD(continuum.mill.diameter))
        .range(20, 20000, "mm", millimetre)
        .help("Inside the shell.");
    addToMill(table, "length_mm", "Length", DRUMLAB_FIELD(continuum.mill.length))
        .range(10, 50000, "mm", millimetre)
        .help("Torque and power go as it. The ends have no friction.");
    addToMill(table, "filling", "Filling", DRUMLAB_FIELD(continuum.mill.filling))
        .range(0.02, 0.7)
        .help("The share of the mill's volume that the bulk material takes.");
    addToMill(table, "critical_share", "Speed over critical", DRUMLAB_FIELD(continuum.mill.criticalShare))
        .range(0.02, 1.5)
        .help("The critical speed is √(g / radius).");
    addToMill(table, "ramp_s", "Ramp", DRUMLAB_FIELD(continuum.mill.ramp))
        .range(0.01, 1000, "s")
        .help("The speed rises evenly for so long.");
    addToMill(table, "revolutions", "Revolutions", DRUMLAB_FIELD(continuum.mill.revolutions))
        .range(1, 200)
        .help("After the ramp. The figures are means over the last one.");
    addToMill(table, "element_mm", "Elements", DRUMLAB_FIELD(continuum.mill.element))
        .range(0.1, 1000, "mm", millimetre)
        .help("The length of the triangles' sides. It is cut to a third of any rod or lifter.");
    addToMill(table, "lifters", "Lifters", DRUMLAB_FIELD(continuum.mill.lifters))
        .range(0, 100)
        .help("Half-round bars, evenly spaced on the shell.");
    addToMill(table, "lifter_mm", "Lifters' diameter", DRUMLAB_FIELD(continuum.mill.lifter))
        .range(1, 2000, "mm", millimetre)
        .help("They stand out by half of it.");
    addToMill(table, "rods", "Rods", DRUMLAB_FIELD(continuum.mill.rods))
        .range(0, 100)
        .help("Rigid, as long as the mill, and loose in the charge.");
    addToMill(table, "rod_mm", "Rods' diameter", DRUMLAB_FIELD(continuum.mill.rod))
        .range(1, 1000, "mm", millimetre)
        .help("Their volume comes on top of the filling.");
    addToMill(table, "small_rods", "Small rods", DRUMLAB_FIELD(continuum.mill.smallRods))
        .range(0, 100)
        .help("A second size of rods.");
    addToMill(table, "small_rod_mm", "Small rods' diameter", DRUMLAB_FIELD(continuum.mill.smallRod))
        .range(1, 1000, "mm", millimetre)
        .help("Their volume comes on top of the filling.");
    addToMill(table, "rod_density_kg_m3", "Rods' density", DRUMLAB_FIELD(continuum.mill.rodDensity))
        .range(500, 25000, "kg/m³")
        .help("Of both sizes.");
}

} // namespace

void describeContinuum(ParameterTable& table) {
    table.begin("continuum", "Continuum", ProjectKind::Continuum);
    table.add("shape", "Shape", DRUMLAB_FIELD(continuum.shape))
        .help("A silo is round. A trough is long, with a slot. A mill turns about a level axis.");
    table.add("marker_lines", "Marker lines", DRUMLAB_FIELD(continuum.markerLines))
        .range(0, 30)
        .help("Level lines drawn in the filling, which then move with it.");
    describeSilo(table);
    describeMill(table);
    describeBulk(table);
}

} // namespace drumlab::binding
