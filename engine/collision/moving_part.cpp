#include "engine/collision/moving_part.hpp"

namespace drumlab {
namespace {

Pose poseAfter(const Part& part, double angle, const Vec3& shift) {
    const Motion& motion = part.motion;
    return Eigen::Translation3d(motion.origin + shift) * Eigen::AngleAxisd(angle, motion.axis) *
           Eigen::Translation3d(-motion.origin) * part.placement;
}

} // namespace

MovingPart::MovingPart(const Part& part, double largestRadius, double timeStep)
    : part_(part), timeStep_(timeStep), coated_(part.coating.greatest() > 0) {
    constexpr double usualSpeed = 2.5; // m/s past a wall; a faster pellet reads several of the index's cells
    const double reach =
        largestRadius * (1 + wallMargin) + part.coating.greatest() - part.inset + usualSpeed * timeStep / 2;
    index_ = std::make_shared<MeshIndex>(*part.mesh, reach);
    place();
}

void MovingPart::advance() {
    angle_ += part_.motion.angularSpeed * timeStep_;
    shift_ += part_.motion.velocity * timeStep_;
    place();
}

void MovingPart::place() {
    const Motion& motion = part_.motion;
    pose_ = poseAfter(part_, angle_, shift_);
    nextPose_ =
        poseAfter(part_, angle_ + motion.angularSpeed * timeStep_, shift_ + motion.velocity * timeStep_);
    inverse_ = pose_.inverse();
    nextInverse_ = nextPose_.inverse();
    const Box swept = index_->bounds().transformed(pose_).merged(index_->bounds().transformed(nextPose_));
    const double coating = part_.coating.greatest();
    bounds_ = Box(Vec3(swept.min().array() - coating), Vec3(swept.max().array() + coating));
}

Vec3 MovingPart::velocityAt(const Vec3& point) const {
    const Motion& motion = part_.motion;
    return spin().cross(point - motion.origin - shift_) + motion.velocity + motion.surfaceVelocity;
}

double MovingPart::contactDistance(double radius, double z) const {
    return radius - part_.inset + (coated_ ? part_.coating.at(z) : 0);
}

} // namespace drumlab
