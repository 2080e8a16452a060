#pragma once

#include "engine/collision/moving_part.hpp"

#include <span>

namespace drumlab {

/// Moves pellets through a step, and never lets a centre cross a triangle. Contacts alone cannot promise
/// that: a pellet may be struck towards a wall that its free path came nowhere near, or be pressed through
/// by sweeps that have not converged. Holds scratch space: use one for each thread.
class SheetGuard {
public:
    SheetGuard(std::span<const MovingPart> parts, double restitution);

    /// `freeEnd` and `clearance` are those of WallProbe::addContacts.
    void move(Pellet& pellet, const Vec3& end, const Vec3& freeEnd, float clearance) {
        // A free path without contacts keeps the contact distance from every wall.
        const double safeTurn = std::max(pellet.radius - deepestInset_, 0.2 * pellet.radius) / 2;
        const bool turned = (end - freeEnd).squaredNorm() > safeTurn * safeTurn;
        if (turned || clearance < std::numeric_limits<float>::infinity())
            moveNearWalls(pellet, end, turned ? 0 : std::min<double>(clearance, safeTurn));
        else
            pellet.position = end;
    }

private:
    void moveNearWalls(Pellet& pellet, Vec3 end, double safeTravel);

    std::span<const MovingPart> parts_;
    double restitution_;
    double deepestInset_ = 0;
    std::vector<std::uint32_t> scratch_;
};

/// Moves each pellet that lies behind a `solidOutwards` part onto its face. For a part that has just
/// appeared.
void liftOutOf(const MovingPart& part, std::span<Pellet> pellets);

} // namespace drumlab
