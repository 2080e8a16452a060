#pragma once

#include "engine/scene/scene.hpp"

#include <algorithm>
#include <cmath>

namespace drumlab {

/// Which of a step's solves a row is for.
enum class Stage {
    Whole,      ///< impacts folded into the one solve
    Impacts,    ///< Newton's law alone, before gravity acts
    Continuous, ///< what follows the impact stage
};

/// The row u + compliance * impulse >= target, for the separating speed u after the solve.
struct NormalRow {
    float target = 0;
    float compliance = 0;
    /// Above zero, the speed of an impact that this row only brings to touch: it bounces in the next step.
    float arrivalSpeed = 0;
    bool impact = false; ///< its impulse says nothing about the next step's
    float impactSpeed = 0;
};

/// Hertz's law through the SPOOK step, and Newton's law for impacts. docs/physics.md derives the rows.
class NormalLaw {
public:
    struct Touch {
        float overlap;
        float speed;        ///< separating, before the solve
        float arrivalSpeed; ///< from this contact's row in the last step
        float effectiveRadius;
        float pelletRadius;
    };

    NormalLaw(const Material& material, double timeStep);

    NormalRow row(const Touch& touch, Stage stage) const {
        const bool ahead = touch.overlap < 0 && touch.arrivalSpeed == 0;
        const float approach = std::max(-touch.speed, touch.arrivalSpeed);
        const bool impact = approach > impactSpeedPerRadius_ * touch.pelletRadius;
        const float bounce = impact ? restitution_ * approach : 0;
        if (stage == Stage::Impacts)
            return {ahead ? inactive : bounce, 0, 0, impact, impact && !ahead ? approach : 0};

        const float closing = touch.overlap * stepsPerSecond_;
        const float settling = restoring_ * closing + damping_ * touch.speed;
        if (impact && ahead)
            return {closing, 0, approach, true};
        if (impact)
            return {stage == Stage::Whole ? std::max(bounce, settling) : settling, 0, 0, true, approach};
        const float overlap = std::max(touch.overlap, leastOverlapPerRadius_ * touch.pelletRadius);
        return {ahead ? closing : settling, softness_ / std::sqrt(touch.effectiveRadius * overlap), 0, false};
    }

private:
    static constexpr float inactive = -1e6F; ///< m/s: a target that is always met

    float stepsPerSecond_;
    float restitution_;
    float impactSpeedPerRadius_;
    float damping_;
    float restoring_;
    float softness_;
    float leastOverlapPerRadius_;
};

} // namespace drumlab
