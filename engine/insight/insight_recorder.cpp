#include "engine/insight/insight_recorder.hpp"

#include "engine/insight/insight.hpp"
#include "engine/scene/scene.hpp"
#include "engine/sizes/size_distribution.hpp"

namespace drumlab {

std::shared_ptr<const Insight> InsightRecorder::insight(const Revolutions& recorded) {
    if (!shared_ || recorded != sharedFor_) {
        Insight composed = compose(recorded);
        composed.smoothStep = smoothStep_;
        shared_ = std::make_shared<const Insight>(std::move(composed));
    }
    sharedFor_ = recorded;
    return shared_;
}

double InsightRecorder::typicalDiameterOf(const Project& project, const Scene& scene) {
    if (scene.pellets.empty())
        return scene.enlargement * SizeDistribution(project.material).mean();
    double radii = 0;
    for (const Pellet& pellet : scene.pellets)
        radii += pellet.radius;
    return 2 * radii / double(scene.pellets.size());
}

} // namespace drumlab
