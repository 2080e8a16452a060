#include "ui/vtk/scene_renderer.hpp"

#include "ui/theme/theme.hpp"
#include "ui/vtk/pellet_actor.hpp"
#include "ui/vtk/plant_actors.hpp"

#include <vtkCamera.h>
#include <vtkCullerCollection.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkLight.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>
#include <vtk_glew.h>

namespace drumlab {

namespace {

bool isSoftwareOpenGl() {
    const QByteArray name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
    return name.contains("llvmpipe") || name.contains("softpipe");
}

} // namespace

struct SceneShapes {
    std::shared_ptr<const Scene> scene;
    std::vector<PartShapes> parts;
};

std::shared_ptr<const SceneShapes> prepareShapes(std::shared_ptr<const Scene> scene) {
    auto shapes = std::make_shared<SceneShapes>();
    for (const Part& part : scene->parts)
        shapes->parts.push_back(shapesOf(part));
    shapes->scene = std::move(scene);
    return shapes;
}

struct SceneRenderer::Pipeline {
    vtkNew<vtkGenericOpenGLRenderWindow> window;
    vtkNew<vtkRenderer> renderer;
    PelletActor pellets;
    std::shared_ptr<const SceneShapes> shapes;
    WallStyle walls = WallStyle::CutAway;
    std::unique_ptr<PlantActors> plant;

    void arrange(const Picture& picture, QSize pixels);
    void aim(const OrbitCamera& orbit);
};

void SceneRenderer::Pipeline::arrange(const Picture& picture, QSize pixels) {
    if (shapes != picture.shapes || walls != picture.walls) {
        plant.reset();
        shapes = picture.shapes;
        walls = picture.walls;
        if (shapes)
            plant = std::make_unique<PlantActors>(*renderer, *shapes->scene, shapes->parts, walls);
    }
    if (!plant) {
        pellets.show({});
        return;
    }
    plant->follow(*picture.snapshot);
    pellets.show(visiblePellets(picture.snapshot->pellets, picture.camera, pixels.width(), pixels.height(),
                                picture.scale));
    aim(picture.camera);
}

void SceneRenderer::Pipeline::aim(const OrbitCamera& orbit) {
    vtkCamera& camera = *renderer->GetActiveCamera();
    camera.SetViewAngle(OrbitCamera::viewAngle / degree);
    camera.SetFocalPoint(orbit.focus.data());
    camera.SetPosition(orbit.eye().data());
    camera.SetViewUp(0, 0, 1);
    camera.SetClippingRange(0.02 * orbit.distance, 500 * orbit.distance);
}

SceneRenderer::SceneRenderer() : pipeline_(std::make_unique<Pipeline>()) {
    vtkGenericOpenGLRenderWindow& window = *pipeline_->window;
    window.SetReadyForRendering(false);
    window.SetFrameBlitModeToNoBlit();
    window.SetMultiSamples(0);
    window.AddRenderer(pipeline_->renderer);
    window.SetReadyForRendering(true);
    window.SetIsCurrent(true);
    window.SetIsDirect(true);
    window.SetSupportsOpenGL(true);
    window.SetOwnContext(false);
    window.OpenGLInitContext();
    window.OpenGLInitState();

    vtkRenderer& renderer = *pipeline_->renderer;
    renderer.SetBackground(theme().sky.redF(), theme().sky.greenF(), theme().sky.blueF());
    renderer.GetCullers()->RemoveAllItems(); // keeps the actors in the order of their adding
    renderer.AddActor(pipeline_->pellets.actor());
    vtkNew<vtkLight> light;
    light->SetLightTypeToCameraLight();
    light->SetPosition(-0.35, 0.55, 1);
    renderer.AddLight(light);
}

SceneRenderer::~SceneRenderer() {
    pipeline_->plant.reset();
    pipeline_->window->Finalize();
}

void SceneRenderer::draw(const Picture& picture, QSize pixels, unsigned framebuffer, bool still) {
    vtkGenericOpenGLRenderWindow& window = *pipeline_->window;
    vtkOpenGLState& state = *window.GetState();
    state.Reset();
    state.Push();
    state.vtkglDepthFunc(GL_LEQUAL);
    window.SetSize(pixels.width(), pixels.height());
    pipeline_->arrange(picture, pixels);
    pipeline_->renderer->SetUseFXAA(still || !isSoftwareOpenGl());
    window.Render();
    state.vtkglBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    window.BlitDisplayFramebuffer();
    // VTK leaves the background transparent, and the desktop would show through.
    state.vtkglColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
    state.vtkglClearColor(0, 0, 0, 1);
    state.vtkglClear(GL_COLOR_BUFFER_BIT);
    state.Pop();
    glFinish(); // so that the caller can tell what the frame cost
}

} // namespace drumlab
