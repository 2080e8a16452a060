#pragma once

#include "engine/project/continuum.hpp"
#include "plugins/continuum/mesh.hpp"

#include <span>

namespace drumlab::continuum {

/// Of pressure waves.
double waveSpeedIn(const Continuum::Bulk& bulk);

/// A node during a stretch of time steps.
struct alignas(16) Motion {
    Vec2f velocity = Vec2f::Zero();
    float pressure = 0;
    float acting = 0; ///< the pressure with its damping
};

/// What the triangles round a node give it.
struct Share {
    Vec2f force = Vec2f::Zero();
    float squeeze = 0; ///< m³ in one step
};

struct NodeVolume {
    float own = 0;
    float padded = 0; ///< with flat triangles counted as thick as the time step needs
};

/// The triangles that touch a run of nodes, packed for vector arithmetic. Each node hears of its triangles in
/// one order, so the sums do not depend on how the nodes are shared out.
class Elements {
public:
    /// Stresses act with this share of their last change added, which damps ringing between neighbours.
    static constexpr float damping = 0.3F;

    Elements(const Mesh& mesh, std::span<const char> outer, int firstNode, int endNode,
             const Continuum::Bulk& bulk, double step);

    /// Takes the shapes that the triangles will have after that time.
    void measure(const Mesh& mesh, std::span<const Motion> motions, const Sweep& sweep, double ahead,
                 std::span<NodeVolume> volumes);
    /// One step of the deviatoric stress. Adds each node's loss of volume.
    void strain(std::span<const Motion> motions, std::span<Share> shares);
    void addForces(std::span<const Motion> motions, std::span<Share> shares) const;
    /// Of the triangles whose first node is in the run. `work` is that of the deviatoric stress.
    void store(Mesh& mesh, std::span<float> work) const;

private:
    static constexpr int width = 8;
    using Pack = Eigen::Array<float, width, 1>;
    using Deviator = std::array<Pack, 3>;

    struct Batch {
        std::array<std::array<int, width>, 3> corners{};
        std::array<Pack, 3> alongX, alongY; ///< the volume times each shape function's gradient
        Pack hoop;                          ///< the volume over three times the radius
        Pack volume;                        ///< padded
        Pack leastDepth;                    ///< the least area over the root of the sides' squares
        Deviator stress, acting;
        Pack work;
    };

    /// Returns the share of the trial stress that has flowed off.
    Pack yield(Batch& batch, const Deviator& strain, const Pack& turn, const Pack& pressure) const;

    Continuum::Bulk bulk_;
    float step_;
    int firstNode_;
    std::vector<int> triangles_;
    std::vector<Batch> batches_; ///< spare lanes have the node after the last
};

} // namespace drumlab::continuum
