#include "plugins/continuum/elements.hpp"

#include <algorithm>

namespace drumlab::continuum {

double waveSpeedIn(const Continuum::Bulk& bulk) {
    return std::sqrt((bulk.bulkModulus + 4 * bulk.shearModulus / 3) / bulk.density);
}

Elements::Elements(const Mesh& mesh, std::span<const char> outer, int firstNode, int endNode,
                   const Continuum::Bulk& bulk, double step)
    : bulk_(bulk), step_(float(step)), firstNode_(firstNode) {
    for (int triangle = 0; triangle < int(mesh.triangles.size()); ++triangle)
        if (std::ranges::any_of(mesh.triangles[triangle].corners,
                                [&](int node) { return node >= firstNode && node < endNode; }))
            triangles_.push_back(triangle);
    batches_.resize((triangles_.size() + width - 1) / width);
    const int spare = int(mesh.nodes.size());
    // A triangle's highest frequency is c √(3 Σ sides²) / (2 area). Where its nodes have others to share
    // their pressure with, only about a third of the bulk modulus counts in c.
    const auto depthFor = [&](double share) {
        const double speed = std::sqrt((share * bulk.bulkModulus + 4 * bulk.shearModulus / 3) / bulk.density);
        return float(speed * step * std::sqrt(3 * (1 + 2 * damping)) / 4);
    };
    const float aloneDepth = depthFor(1.3);
    const float sharedDepth = depthFor(0.35);
    for (std::size_t i = 0; i < width * batches_.size(); ++i) {
        const Triangle triangle =
            i < triangles_.size() ? mesh.triangles[triangles_[i]] : Triangle{{spare, spare, spare}};
        Batch& batch = batches_[i / width];
        const int lane = int(i % width);
        for (int k = 0; k < 3; ++k) {
            batch.corners[k][lane] = triangle.corners[k];
            batch.stress[k][lane] = triangle.deviator[k];
        }
        batch.work[lane] = 0;
        const bool alone =
            std::ranges::all_of(triangle.corners, [&](int node) { return node == spare || outer[node]; });
        batch.leastDepth[lane] = alone ? aloneDepth : sharedDepth;
    }
}

void Elements::measure(const Mesh& mesh, std::span<const Motion> motions, const Sweep& sweep, double ahead,
                       std::span<NodeVolume> volumes) {
    const auto positionOf = [&](int node) -> Vec2 {
        return node < int(mesh.nodes.size())
                   ? Vec2(mesh.nodes[node].position + ahead * motions[node].velocity.cast<double>())
                   : Vec2::Zero();
    };
    for (Batch& batch : batches_) {
        std::array<Pack, 3> x; // from the first corner
        std::array<Pack, 3> y;
        Pack across;
        for (int lane = 0; lane < width; ++lane) {
            const Vec2 first = positionOf(batch.corners[0][lane]);
            for (int k = 1; k < 3; ++k) {
                const Vec2 side = positionOf(batch.corners[k][lane]) - first;
                x[k][lane] = float(side.x());
                y[k][lane] = float(side.y());
            }
            across[lane] = float(std::max(sweep.at(first.x() + (x[1][lane] + x[2][lane]) / 3), 0.0));
        }
        x[0] = y[0] = Pack::Zero();
        const Pack area = (x[1] * y[2] - x[2] * y[1]) / 2;
        Pack squares = Pack::Zero();
        for (int k = 0; k < 3; ++k) {
            const Pack rise = y[(k + 1) % 3] - y[(k + 2) % 3];
            const Pack run = x[(k + 2) % 3] - x[(k + 1) % 3];
            batch.alongX[k] = across * rise / 2;
            batch.alongY[k] = across * run / 2;
            squares += rise.square() + run.square();
        }
        batch.hoop = area * float(sweep.round ? fullTurn / 3 : 0);
        batch.volume =
            (across * area)
                .max(batch.leastDepth * (across.square() * squares + 12 * batch.hoop.square()).sqrt())
                .max(1e-20F);
        const Pack own = across * area.max(0);
        for (int lane = 0; lane < width; ++lane)
            for (int k = 0; k < 3; ++k) {
                NodeVolume& volume = volumes[batch.corners[k][lane]];
                volume.own += own[lane] / 3;
                volume.padded += batch.volume[lane] / 3;
            }
    }
}

Elements::Pack Elements::yield(Batch& batch, const Deviator& strain, const Pack& turn,
                               const Pack& pressure) const {
    const auto stiffness = float(2 * bulk_.shearModulus);
    const auto& [xx, yy, xy] = batch.stress;
    // Jaumann's rate turns the stress with the material.
    const Deviator trial{xx + stiffness * strain[0] + 2 * turn * xy,
                         yy + stiffness * strain[1] - 2 * turn * xy,
                         xy + stiffness * strain[2] + turn * (yy - xx)};
    const Pack size =
        (2 * (trial[0].square() + trial[1].square() + trial[0] * trial[1] + trial[2].square()) + 1e-12F)
            .sqrt();
    const Pack strength = (float(bulk_.friction) * pressure + float(bulk_.cohesion)).max(0);
    // Duvaut and Lions: the excess over the yield surface decays in the relaxation time.
    Pack flowed = (1 - strength / size).max(0) * float(step_ / (step_ + bulk_.relaxation));
    for (int k = 0; k < 3; ++k) {
        const Pack stress = trial[k] * (1 - flowed);
        batch.acting[k] = stress + damping * (stress - batch.stress[k]);
        batch.stress[k] = stress;
    }
    batch.work += batch.volume *
                  (xx * (2 * strain[0] + strain[1]) + yy * (2 * strain[1] + strain[0]) + 2 * xy * strain[2]);
    return flowed;
}

void Elements::strain(std::span<const Motion> motions, std::span<Share> shares) {
    const auto compliance = float(1 / bulk_.bulkModulus);
    const auto projection = float(bulk_.bulkModulus / (4 * bulk_.shearModulus));
    for (Batch& batch : batches_) {
        std::array<Pack, 3> u;
        std::array<Pack, 3> v;
        std::array<Pack, 3> p;
        for (int k = 0; k < 3; ++k)
            for (int lane = 0; lane < width; ++lane) {
                const Motion& motion = motions[batch.corners[k][lane]];
                u[k][lane] = motion.velocity.x();
                v[k][lane] = motion.velocity.y();
                p[k][lane] = motion.pressure;
            }
        const auto slope = [](const std::array<Pack, 3>& gradient, const std::array<Pack, 3>& value) -> Pack {
            return gradient[1] * (value[1] - value[0]) + gradient[2] * (value[2] - value[0]);
        };
        const Pack xx = slope(batch.alongX, u);
        const Pack yy = slope(batch.alongY, v);
        const Pack xy = slope(batch.alongY, u);
        const Pack yx = slope(batch.alongX, v);
        const Pack third = (xx + yy + batch.hoop * (u[0] + u[1] + u[2])) * (1.F / 3);
        const Pack scale = step_ / batch.volume;
        const Pack mean = (p[0] + p[1] + p[2]) * (1.F / 3);
        const Pack flowed = yield(batch, {scale * (xx - third), scale * (yy - third), scale * (xy + yx) / 2},
                                  scale * (xy - yx) / 2, mean);
        // Bochev's pressure projection, with the viscosity of the flow, as far as one explicit step bears it.
        const Pack evening = (projection * flowed).min(0.3F) * batch.volume * (compliance / 3);
        const std::array<Pack, 3> squeeze{evening * (mean - p[0]) - step_ * third,
                                          evening * (mean - p[1]) - step_ * third,
                                          evening * (mean - p[2]) - step_ * third};
        for (int lane = 0; lane < width; ++lane)
            for (int k = 0; k < 3; ++k)
                shares[batch.corners[k][lane]].squeeze += squeeze[k][lane];
    }
}

void Elements::addForces(std::span<const Motion> motions, std::span<Share> shares) const {
    for (const Batch& batch : batches_) {
        Pack pressure;
        for (int lane = 0; lane < width; ++lane)
            pressure[lane] = motions[batch.corners[0][lane]].acting + motions[batch.corners[1][lane]].acting +
                             motions[batch.corners[2][lane]].acting;
        pressure *= 1.F / 3;
        const auto& [xx, yy, xy] = batch.acting;
        const Pack outwards = batch.hoop * (pressure + xx + yy);
        std::array<Pack, 3> x;
        std::array<Pack, 3> y;
        for (int k = 0; k < 3; ++k) {
            x[k] = batch.alongX[k] * (pressure - xx) - batch.alongY[k] * xy + outwards;
            y[k] = batch.alongY[k] * (pressure - yy) - batch.alongX[k] * xy;
        }
        for (int lane = 0; lane < width; ++lane)
            for (int k = 0; k < 3; ++k)
                shares[batch.corners[k][lane]].force += Vec2f(x[k][lane], y[k][lane]);
    }
}

void Elements::store(Mesh& mesh, std::span<float> work) const {
    for (std::size_t i = 0; i < triangles_.size(); ++i) {
        Triangle& triangle = mesh.triangles[triangles_[i]];
        if (std::ranges::min(triangle.corners) < firstNode_)
            continue;
        const Batch& batch = batches_[i / width];
        const int lane = int(i % width);
        triangle.deviator = {batch.stress[0][lane], batch.stress[1][lane], batch.stress[2][lane]};
        work[triangles_[i]] = batch.work[lane];
    }
}

} // namespace drumlab::continuum
