#pragma once

#include "engine/collision/contact.hpp"
#include "engine/collision/moving_part.hpp"

#include <span>

namespace drumlab {

/// Finds one pellet's contacts with the parts, ahead of touching. A flat or convex surface gives one
/// contact, however it is cut into triangles. Holds scratch space: use one for each thread.
class WallProbe {
public:
    explicit WallProbe(std::span<const MovingPart> parts) : parts_(parts) {}

    /// `freeEnd` is where the pellet would be after the step if it touched nothing. Returns the distance
    /// from its centre to the nearest triangle that its path comes close to, or infinity.
    float addContacts(const Pellet& pellet, std::uint32_t index, const Vec3& freeEnd,
                      std::vector<WallContact>& contacts);

private:
    /// A plane that has the whole triangle behind it.
    struct Candidate {
        Vec3 point;
        Vec3 normal;
        double gap;
        double arrival; ///< share of the step at which the pellet touches
        const MovingPart* part;
    };
    /// In a part's own frame.
    struct Path {
        Vec3 start;
        Vec3 travel;
        double contactDistance;
        double margin;
    };

    void probePart(const MovingPart& part, const Pellet& pellet, const Vec3& freeEnd);
    static bool followToTouch(const Facet& facet, const Path& path, Candidate& candidate);
    void dropHidden(double tolerance);

    std::span<const MovingPart> parts_;
    std::vector<Candidate> candidates_;
    std::vector<std::uint32_t> scratch_;
    double clearance_ = 0;
};

} // namespace drumlab
