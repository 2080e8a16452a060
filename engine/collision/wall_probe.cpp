#include "engine/collision/wall_probe.hpp"

#include <algorithm>
#include <tuple>

namespace drumlab {
namespace {

constexpr double neverArrives = 2;

struct Foot {
    Vec3 point;
    Vec3 normal;
    double distance;
};

Foot footOn(const Facet& facet, const Vec3& centre) {
    const Vec3 point = facet.closestPoint(centre);
    const double distance = (centre - point).norm();
    return {point, distance > 1e-12 ? Vec3((centre - point) * (1 / distance)) : facet.normal, distance};
}

} // namespace

[[gnu::flatten]] float WallProbe::addContacts(const Pellet& pellet, std::uint32_t index, const Vec3& freeEnd,
                                              std::vector<WallContact>& contacts) {
    candidates_.clear();
    clearance_ = std::numeric_limits<double>::infinity();
    for (const MovingPart& part : parts_)
        if (part.mayBeNear(pellet.position, freeEnd,
                           pellet.radius * (1 + wallMargin) - part.part().insetFor(pellet.radius)))
            probePart(part, pellet, freeEnd);
    if (candidates_.size() > 1)
        dropHidden(1e-3 * pellet.radius);

    for (const Candidate& candidate : candidates_) {
        const MovingPart& part = *candidate.part;
        contacts.push_back(
            {{index, noIndex, candidate.normal.cast<float>(), float(-candidate.gap)},
             part.velocityAt(pellet.position - pellet.radius * candidate.normal, candidate.normal)
                 .cast<float>(),
             part.spin().cast<float>(),
             pellet.radius,
             float(part.part().friction),
             float(part.part().rollingResistance)});
    }
    return float(clearance_);
}

void WallProbe::probePart(const MovingPart& part, const Pellet& pellet, const Vec3& freeEnd) {
    const Vec3 start = part.toOwnFrame(pellet.position);
    const Vec3 end = part.toOwnFrameAfterStep(freeEnd);
    const Path path{start, end - start, part.contactDistance(pellet.radius, start),
                    wallMargin * pellet.radius};
    // Over a short path the nearest point hardly moves, so the plane through it serves for the whole step.
    const bool fast = path.travel.squaredNorm() > path.margin * path.margin;

    for (const std::uint32_t index :
         part.index().near(start, end, path.contactDistance + path.margin, scratch_)) {
        const Facet& facet = part.index().facet(index);
        const Foot foot = footOn(facet, start);
        clearance_ = std::min(clearance_, foot.distance);
        Candidate candidate{foot.point, foot.normal, foot.distance - path.contactDistance, 0, &part};
        const double closing = -foot.normal.dot(path.travel);
        if (candidate.gap - std::max(closing, 0.0) > path.margin)
            continue;
        if (fast && candidate.gap > 0) {
            candidate.arrival = neverArrives;
            if (closing > candidate.gap && !followToTouch(facet, path, candidate))
                continue;
        }
        candidate.point = part.pose() * candidate.point;
        candidate.normal = part.pose().linear() * candidate.normal;
        candidates_.push_back(candidate);
    }
}

/// Moves the candidate to where the path first touches the facet; false if it passes by. Without this a
/// fast pellet would be stopped by the plane through an edge that it clears. The distance is convex along
/// the path, so Newton's method never overshoots.
bool WallProbe::followToTouch(const Facet& facet, const Path& path, Candidate& candidate) {
    Foot foot{candidate.point, candidate.normal, candidate.gap + path.contactDistance};
    double arrival = 0;
    for (int iteration = 0; iteration < 12; ++iteration) {
        const double closing = -foot.normal.dot(path.travel);
        const double gap = foot.distance - path.contactDistance;
        if (gap >= closing * (1 - arrival))
            return false;
        arrival += gap / closing;
        foot = footOn(facet, path.start + arrival * path.travel);
        if (foot.distance < path.contactDistance * (1 + 1e-6))
            break;
    }
    candidate = {foot.point, foot.normal, foot.normal.dot(path.start - foot.point) - path.contactDistance,
                 arrival, candidate.part};
    return true;
}

/// Takes candidates in the order that the pellet meets them, and drops each whose point lies on or behind
/// the plane of one already taken: the pellet cannot get there.
void WallProbe::dropHidden(double tolerance) {
    const auto sooner = [](const Candidate& a, const Candidate& b) {
        return std::tie(a.arrival, a.gap) < std::tie(b.arrival, b.gap);
    };
    auto end = candidates_.end();
    for (auto taken = candidates_.begin(); taken != end; ++taken) {
        std::iter_swap(taken, std::min_element(taken, end, sooner));
        end = std::remove_if(taken + 1, end, [&](const Candidate& later) {
            return taken->normal.dot(later.point - taken->point) <= tolerance;
        });
    }
    candidates_.erase(end, candidates_.end());
}

} // namespace drumlab
