#include "engine/core/random.hpp"
#include "engine/core/units.hpp"
#include "engine/validation/pile_shape.hpp"
#include "tests/support/suite.hpp"

using namespace drumlab;

class PileShapeTest : public QObject {
    Q_OBJECT

    static constexpr double diameter = 12.7e-3;

    /// Those pellets of a loose, tilted lattice whose centres lie under a surface. Its packing is 0.59.
    static std::vector<Pellet> heapUnder(const std::function<double(double y)>& surface) {
        const Eigen::AngleAxisd tilt(0.7, Vec3(1, 2, 3).normalized());
        const double spacing = 1.08 * diameter / std::sqrt(2.0);
        constexpr int reach = 66;
        std::vector<Pellet> pellets;
        for (int i = -reach; i <= reach; ++i)
            for (int j = -reach; j <= reach; ++j)
                for (int k = -reach + ((i + j) & 1); k <= reach; k += 2) {
                    const Vec3 at = Vec3(0.45, 0, 0) + tilt * Vec3(i, j, k) * spacing;
                    if (at.z() > diameter / 2 && at.z() < surface(at.y()))
                        pellets.push_back({.position = at, .radius = float(diameter / 2)});
                }
        return pellets;
    }

    static validation::PileSection sectionOf(const std::vector<Pellet>& pellets) {
        return validation::meanSection(validation::sectionsOfPile(pellets, 10 * diameter, 60 * diameter, 20));
    }

private slots:
    void wedgeGivesItsAngle() {
        for (const double angle : {15.0, 22.0, 34.0, 42.0}) {
            const double slope = std::tan(angle * degree);
            const double height = std::sqrt(0.019 * slope); // the section of the paper's pile, in m²
            const auto pellets = heapUnder([&](double y) { return height - slope * std::abs(y); });
            VERIFY_NEAR(validation::reposeOf(sectionOf(pellets)) / degree, angle, 0.7);
        }
    }

    void flatCrestAndStraysDoNotChangeIt() {
        const double slope = std::tan(34 * degree);
        auto pellets = heapUnder([&](double y) { return std::min(0.1, 0.13 - slope * std::abs(y)); });
        Random random(1, Random::Stream::Feed);
        for (int i = 0; i < 2000; ++i)
            pellets.push_back({.position = {random.between(0, 1), random.between(-0.6, 0.6), diameter / 2},
                               .radius = float(diameter / 2)});
        VERIFY_NEAR(validation::reposeOf(sectionOf(pellets)) / degree, 34, 0.7);
    }

    void eachFlankHasItsOwnAngle() {
        const auto pellets = heapUnder([](double y) {
            const double fromCrest = y - 0.05;
            return 0.12 - std::abs(fromCrest) * std::tan((fromCrest < 0 ? 25 : 40) * degree);
        });
        const auto [left, right] = validation::flanksOf(sectionOf(pellets));
        VERIFY_NEAR(left.angle() / degree, 25, 0.7);
        VERIFY_NEAR(right.angle() / degree, 40, 0.7);
    }

    void bareFloorHasNoAngle() { QVERIFY(std::isnan(validation::reposeOf(sectionOf({})))); }
};

DRUMLAB_SUITE(PileShapeTest);
#include "pile_shape_test.moc"
