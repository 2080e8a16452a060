#include "ui/viewport/viewport.hpp"

#include "ui/theme/theme.hpp"
#include "ui/viewport/view_overlay.hpp"

#include <QElapsedTimer>
#include <QMouseEvent>
#include <QOpenGLContext>
#include <QtConcurrentRun>

namespace drumlab {

void Viewport::requestOpenGl() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QSurfaceFormat::setDefaultFormat(format);
}

bool Viewport::isSupported() {
    QOpenGLContext context;
    return context.create() && context.format().version() >= std::pair(3, 2);
}

Viewport::Viewport() : overlay_(new ViewOverlay(this)) {
    setMinimumSize(320, 240);
    setFocusPolicy(Qt::ClickFocus);
    setAccessibleName("3D view");
    settling_.setSingleShot(true);
    settling_.setInterval(400);
    connect(&settling_, &QTimer::timeout, this, [this] {
        if (!animated_)
            update();
    });
    connect(&preparation_, &QFutureWatcherBase::finished, this, &Viewport::showNewest);
}

Viewport::~Viewport() {
    releaseRenderer();
}

void Viewport::display(std::shared_ptr<const Snapshot> snapshot) {
    newest_ = std::move(snapshot);
    showNewest();
}

void Viewport::setAnimated(bool animated) {
    if (std::exchange(animated_, animated) != animated)
        settling_.start();
}

void Viewport::setColouring(Colouring colouring) {
    rescale(colouring, false);
    redraw();
}

void Viewport::setWallStyle(WallStyle style) {
    picture_.walls = style;
    redraw();
}

void Viewport::lookFrom(Viewpoint viewpoint) {
    framed_ = viewpoint;
    frameSubject();
    redraw();
}

void Viewport::showNewest() {
    if (newest_ == picture_.snapshot || (newest_ && !preparation_.isFinished()))
        return;
    if (newest_ && newest_->scene != preparedScene_) {
        preparedScene_ = newest_->scene;
        preparation_.setFuture(QtConcurrent::run(prepareShapes, preparedScene_));
        return;
    }
    const bool sameRun = newest_ && picture_.snapshot && newest_->scene == picture_.snapshot->scene;
    picture_.snapshot = newest_;
    picture_.shapes = newest_ ? preparation_.result() : nullptr;
    rescale(picture_.scale.colouring, sameRun);
    if (!sameRun)
        frameSubject();
    redraw();
}

void Viewport::rescale(Colouring colouring, bool sameRun) {
    if (picture_.snapshot)
        picture_.scale = scaleFor(*picture_.snapshot, colouring, sameRun ? &picture_.scale : nullptr);
    const QColor plain = theme().plainPellet;
    picture_.scale.colouring = colouring;
    picture_.scale.plain = {std::uint8_t(plain.red()), std::uint8_t(plain.green()),
                            std::uint8_t(plain.blue())};
}

void Viewport::frameSubject() {
    if (!framed_ || !picture_.snapshot)
        return;
    picture_.camera = cameraFrom(*framed_);
    picture_.camera.frame(subjectOf(*picture_.snapshot, *framed_), double(width()) / height());
}

void Viewport::redraw() {
    overlay_->follow(picture_);
    settling_.start();
    update();
}

void Viewport::initializeGL() {
    renderer_ = std::make_unique<SceneRenderer>();
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::releaseRenderer);
}

void Viewport::releaseRenderer() {
    if (!renderer_)
        return;
    context()->disconnect(this);
    makeCurrent();
    renderer_.reset();
    doneCurrent();
}

void Viewport::paintGL() {
    QElapsedTimer clock;
    clock.start();
    renderer_->draw(picture_, size() * devicePixelRatioF(), defaultFramebufferObject(),
                    !animated_ && !settling_.isActive());

    emit frameDrawn(1e-9 * double(clock.nsecsElapsed()));
}

void Viewport::resizeEvent(QResizeEvent* event) {
    frameSubject();
    redraw();
    QOpenGLWidget::resizeEvent(event);
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    lastMouse_ = event->position();
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = (event->position() - std::exchange(lastMouse_, event->position())) / height();
    if (event->buttons() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier))
        picture_.camera.orbit(-pi * moved.x(), pi * moved.y());
    else
        picture_.camera.pan(moved.x(), -moved.y());
    framed_.reset();
    redraw();
}

void Viewport::wheelEvent(QWheelEvent* event) {
    const QPointF offCentre = (event->position() - QRectF(rect()).center()) / height();
    picture_.camera.zoom(std::pow(1.2, event->angleDelta().y() / 120.0), offCentre.x(), -offCentre.y());
    framed_.reset();
    redraw();
}

} // namespace drumlab
