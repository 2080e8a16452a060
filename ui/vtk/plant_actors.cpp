#include "ui/vtk/plant_actors.hpp"

#include "ui/sight/viewpoints.hpp"
#include "ui/theme/theme.hpp"

#include <vtkMatrix4x4.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

#include <algorithm>

namespace drumlab {

namespace {

void addSlab(TriangleMesh& mesh, const Vec3& low, const Vec3& high) {
    const Box box(low, high);
    constexpr std::array<std::array<int, 4>, 6> faces{
        {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
    for (const auto& face : faces) {
        std::vector<Vec3> outline(face.size());
        std::ranges::transform(face, outline.begin(), [&](int n) { return box.corner(Box::CornerType(n)); });
        mesh.addPolygon(outline);
    }
}

Shape slab(const Vec3& low, const Vec3& high) {
    TriangleMesh mesh;
    addSlab(mesh, low, high);
    return shapeOf(mesh);
}

Shape gantryOver(const Conveyor& belt) {
    const Vec3 half = Vec3::Constant(0.003 * belt.deck.sizes().y());
    const Vec3 near(belt.gaugeLine, belt.deck.min().y() - half.y(), belt.deck.min().z());
    const Vec3 far(belt.gaugeLine, belt.deck.max().y() + half.y(), belt.deck.min().z());
    const Vec3 up(0, 0, gantryHeight(belt));
    TriangleMesh mesh;
    addSlab(mesh, near - half, near + up + half);
    addSlab(mesh, far - half, far + up + half);
    addSlab(mesh, near + up - half, far + up + half);
    return shapeOf(mesh);
}

} // namespace

PlantActors::PlantActors(vtkRenderer& renderer, const Scene& scene, const std::vector<PartShapes>& shapes,
                         WallStyle style)
    : renderer_(renderer) {
    placeCut(scene);
    for (std::size_t index = 0; index < scene.parts.size(); ++index)
        addPart(index, scene.parts[index].role, shapes[index], style);
    if (scene.conveyor)
        addBelt(*scene.conveyor);
    // Faint pieces are simply blended over what is there, in place of VTK's costly translucent pass.
    std::ranges::stable_sort(pieces_, std::greater(),
                             [](const Piece& piece) { return piece.actor->GetProperty()->GetOpacity(); });
    for (const Piece& piece : pieces_)
        renderer_.AddActor(piece.actor);
}

PlantActors::~PlantActors() {
    for (const Piece& piece : pieces_)
        renderer_.RemoveActor(piece.actor);
}

void PlantActors::follow(const Snapshot& snapshot) {
    for (const Piece& piece : pieces_)
        if (piece.part) {
            const Eigen::Matrix<double, 4, 4, Eigen::RowMajor> pose =
                snapshot.partPoses[*piece.part].matrix();
            vtkNew<vtkMatrix4x4> matrix;
            matrix->DeepCopy(pose.data());
            piece.actor->SetUserMatrix(matrix);
        }
    if (beltMarks_) {
        const double travel = snapshot.scene->conveyor->speed * snapshot.results.simulatedTime;
        beltMarks_->SetPosition(std::fmod(travel, markSpacing_), 0, 0);
    }
}

/// The cut runs along the drum and leans as the bed does, so that a trough round the bed is left.
void PlantActors::placeCut(const Scene& scene) {
    if (!scene.dischargeGauge)
        return;
    const DischargeGauge& outlet = *scene.dischargeGauge;
    const Vec3 axis = outlet.placement.linear().col(2);
    const Vec3 down = (-Vec3::UnitZ() + axis.z() * axis).normalized();
    constexpr double lean = 32 * degree;
    const Vec3 toBed = std::cos(lean) * down + std::sin(lean) * Vec3::UnitX();
    const Vec3 origin = outlet.placement.translation() + 0.4 * outlet.radius * toBed;
    kept_->SetOrigin(origin.data());
    kept_->SetNormal(toBed.data());
    cutAway_->SetOrigin(origin.data());
    cutAway_->SetNormal(Vec3(-toBed).data());
}

void PlantActors::addPart(std::size_t index, PartRole role, const PartShapes& shapes, WallStyle style) {
    switch (role) {
    case PartRole::Drum:
    case PartRole::Outlet:
        addShell(index, role, shapes, style);
        break;
    case PartRole::Texture:
        if (style != WallStyle::SeeThrough)
            add(shapes.surface, {theme().steel, 1, style == WallStyle::CutAway ? kept_.Get() : nullptr},
                index);
        break;
    case PartRole::Skirt:
        add(shapes.edges, {theme().edge, 0.07}, index);
        break;
    case PartRole::Belt: // drawn from the conveyor
        break;
    case PartRole::Wall:
        add(shapes.surface, {theme().outletSteel, style == WallStyle::Whole ? 1 : 0.16}, index);
        add(shapes.edges, {theme().edge, 0.5}, index);
        break;
    }
}

void PlantActors::addShell(std::size_t index, PartRole role, const PartShapes& shapes, WallStyle style) {
    const bool outlet = role == PartRole::Outlet;
    const QColor colour = outlet ? theme().outletSteel : theme().steel;
    vtkPlane* const solid = style == WallStyle::CutAway ? kept_.Get() : nullptr;
    vtkPlane* const faint = style == WallStyle::CutAway ? cutAway_.Get() : nullptr;
    if (style != WallStyle::SeeThrough)
        add(shapes.surface, {colour, 1, solid}, index);
    if (style != WallStyle::Whole) {
        add(shapes.edges, {theme().edge, outlet ? 0.3 : 0.15, faint}, index);
        add(shapes.surface, {colour, outlet ? 0.17 : 0.09, faint}, index);
    }
    add(shapes.coating, {theme().coating}, index);
}

void PlantActors::addBelt(const Conveyor& belt) {
    const Vec3 low = belt.deck.min();
    const Vec3 high = belt.deck.max();
    const double unit = belt.deck.sizes().y() / 100;
    const double margin = 4 * unit; // beside the bed, where the marks stay in sight
    const double top = low.z() - 0.2 * unit;
    add(slab({low.x(), low.y() - margin, top - 3 * unit}, {high.x(), high.y() + margin, top}),
        {theme().belt});

    const int marks = std::clamp(int(belt.deck.sizes().x() / (12 * unit)), 2, 200);
    markSpacing_ = (belt.deck.sizes().x() - unit) / marks;
    TriangleMesh stripes;
    for (int mark = 0; mark < marks; ++mark) {
        const double x = low.x() + mark * markSpacing_;
        addSlab(stripes, {x, low.y() - margin - 0.1 * unit, top - 3 * unit},
                {x + unit, high.y() + margin + 0.1 * unit, top + 0.1 * unit});
    }
    beltMarks_ = add(shapeOf(stripes), {theme().beltMark});
    add(gantryOver(belt), {theme().gauge});
}

vtkActor* PlantActors::add(const Shape& shape, const Look& look, std::optional<std::size_t> part) {
    if (!shape)
        return nullptr;
    vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetInputData(shape);
    mapper->ScalarVisibilityOff();
    if (look.side)
        mapper->AddClippingPlane(look.side);
    vtkNew<vtkActor> actor;
    actor->SetMapper(mapper);
    actor->ForceOpaqueOn();
    vtkProperty& property = *actor->GetProperty();
    property.SetColor(look.colour.redF(), look.colour.greenF(), look.colour.blueF());
    property.SetOpacity(look.opacity);
    property.SetAmbient(0.45);
    property.SetDiffuse(0.55);
    property.SetLighting(look.opacity == 1);
    pieces_.push_back({actor.Get(), part});
    return actor;
}

} // namespace drumlab
