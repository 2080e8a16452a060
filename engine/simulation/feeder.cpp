#include "engine/simulation/feeder.hpp"

#include <algorithm>
#include <bit>

namespace drumlab {
namespace {

/// The pellets in and round one source, in a hashed grid.
class Crowd {
public:
    Crowd(const std::vector<Pellet>& pellets, double largestRadius, std::size_t expected)
        : pellets_(pellets), cellSize_(4 * largestRadius), last_(std::bit_ceil(2 * expected + 1), noIndex) {}

    void add(std::uint32_t pellet) {
        std::uint32_t& last = last_[bucketOf(cellOf(pellets_[pellet].position))];
        links_.push_back({pellet, last});
        last = std::uint32_t(links_.size() - 1);
    }

    bool hasRoom(const Vec3& position, double radius) const {
        const Cell low = cellOf(position.array() - cellSize_ / 2);
        for (int corner = 0; corner < 8; ++corner) {
            const Cell cell = low + Cell(corner & 1, corner >> 1 & 1, corner >> 2);
            for (std::uint32_t link = last_[bucketOf(cell)]; link != noIndex; link = links_[link].before)
                if (const Pellet& other = pellets_[links_[link].pellet];
                    (other.position - position).norm() < radius + other.radius)
                    return false;
        }
        return true;
    }

private:
    using Cell = Eigen::Array<std::int64_t, 3, 1>;
    struct Link {
        std::uint32_t pellet;
        std::uint32_t before;
    };

    Cell cellOf(const Vec3& position) const {
        return (position.array() / cellSize_).floor().cast<std::int64_t>();
    }
    std::size_t bucketOf(const Cell& cell) const {
        return (cell.cast<std::uint64_t>() * Eigen::Array<std::uint64_t, 3, 1>(1, 7919, 104729)).sum() &
               (last_.size() - 1);
    }

    const std::vector<Pellet>& pellets_;
    double cellSize_;
    std::vector<std::uint32_t> last_;
    std::vector<Link> links_;
};

Vec3 pointIn(const Box& box, Random& random) {
    Vec3 point;
    for (int axis = 0; axis < 3; ++axis)
        point[axis] = random.between(box.min()[axis], box.max()[axis]);
    return point;
}

} // namespace

Feeder::Feeder(const Scene& scene, std::uint32_t nextId)
    : sources_(scene.sources), owed_(scene.sources.size()), material_(scene.material),
      timeStep_(scene.solver.timeStep), random_(scene.seed, Random::Stream::Feed), nextId_(nextId) {}

void Feeder::adjust(const Scene& scene) {
    sources_ = scene.sources;
    owed_.assign(sources_.size(), 0);
}

double Feeder::heldBack() const {
    double mass = 0;
    for (std::size_t i = 0; i < sources_.size(); ++i)
        if (owed_[i] >=
            material_.massOf(float(sources_[i].pelletRadius))) // less only waits to make up a pellet
            mass += owed_[i];
    return mass;
}

double Feeder::feed(std::vector<Pellet>& pellets, double largestRadius, const Team& team) {
    constexpr int mostMissesInARow = 64;
    double fed = 0;
    for (std::size_t i = 0; i < sources_.size(); ++i) {
        const Source& source = sources_[i];
        const auto radius = float(source.pelletRadius);
        const double mass = material_.massOf(radius);
        owed_[i] += source.massRate * timeStep_;
        if (owed_[i] < mass)
            continue;

        const Box around(Vec3(source.region.min().array() - 2 * largestRadius),
                         Vec3(source.region.max().array() + 2 * largestRadius));
        const auto present =
            team.select(pellets, [&](const Pellet& pellet) { return around.contains(pellet.position); });
        Crowd crowd(pellets, largestRadius, present.size() + std::size_t(std::min(owed_[i] / mass, 1e5)));
        for (const std::uint32_t pellet : present)
            crowd.add(pellet);

        for (int misses = 0; owed_[i] >= mass && misses < mostMissesInARow; ++misses) {
            const Vec3 position = pointIn(source.region, random_);
            if (!crowd.hasRoom(position, radius))
                continue;
            pellets.push_back({.position = position,
                               .velocity = source.velocity.cast<float>(),
                               .radius = radius,
                               .id = nextId_++});
            crowd.add(std::uint32_t(pellets.size() - 1));
            owed_[i] -= mass;
            fed += mass;
            misses = 0;
        }
    }
    return fed;
}

} // namespace drumlab
