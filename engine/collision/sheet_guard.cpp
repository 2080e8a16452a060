#include "engine/collision/sheet_guard.hpp"

#include <algorithm>

namespace drumlab {

SheetGuard::SheetGuard(std::span<const MovingPart> parts, double restitution)
    : parts_(parts), restitution_(restitution) {
    for (const MovingPart& part : parts)
        deepestInset_ = std::max(deepestInset_, part.part().inset);
}

void SheetGuard::moveNearWalls(Pellet& pellet, Vec3 end, double safeTravel) {
    for (const MovingPart& part : parts_) {
        if (!part.mayBeNear(pellet.position, end, 0))
            continue;
        const Vec3 from = part.toOwnFrame(pellet.position);
        const Vec3 to = part.toOwnFrameAfterStep(end);
        if ((to - from).squaredNorm() < safeTravel * safeTravel)
            continue;
        const auto crossing = part.index().firstCrossing(from, to, scratch_);
        if (!crossing)
            continue;

        const Facet& facet = part.index().facet(crossing->facet);
        const double height = std::abs(facet.heightOf(from));
        if (height == 0) // a pellet that was placed in the sheet is on neither side yet
            continue;

        // Stop where the pellet touches the sheet, or where it was if it already did, and bounce.
        const double room = height - part.contactDistance(pellet.radius, from);
        const double fraction = room > 0 ? crossing->fraction * room / height : 0;
        end = part.nextPose() * (from + fraction * (to - from));
        const Vec3 normal =
            part.nextPose().linear() * (facet.normal * -std::copysign(1.0, facet.normal.dot(to - from)));
        const double approach = normal.dot(part.velocityAt(end, normal) - pellet.velocity.cast<double>());
        pellet.velocity += ((1 + restitution_) * std::max(approach, 0.0) * normal).cast<float>();
    }
    pellet.position = end;
}

void liftOutOf(const MovingPart& part, std::span<Pellet> pellets) {
    const Motion& motion = part.part().motion;
    std::vector<std::uint32_t> scratch;
    for (Pellet& pellet : pellets) {
        const Vec3 arm = pellet.position - motion.origin;
        const Vec3 outward = arm - arm.dot(motion.axis) * motion.axis;
        if (pellet.discharged || outward.norm() < part.hollowRadius())
            continue;
        const Vec3 inHollow =
            pellet.position - outward + std::max(part.hollowRadius(), 0.0) * outward.normalized();
        const Vec3 from = part.toOwnFrame(inHollow);
        const Vec3 to = part.toOwnFrame(pellet.position);
        if (const auto crossing = part.index().firstCrossing(from, to, scratch))
            pellet.position = inHollow + crossing->fraction * (pellet.position - inHollow) -
                              part.contactDistance(pellet.radius, to) * outward.normalized();
    }
}

} // namespace drumlab
