#include "engine/project/continuum.hpp"

#include <algorithm>
#include <cmath>

namespace drumlab {

double Continuum::Mill::speed() const {
    return criticalShare * std::sqrt(standardGravity / (diameter / 2));
}

double Continuum::Mill::chargeArea() const {
    return filling * pi / 4 * (diameter * diameter - lifters * lifter * lifter / 2);
}

double Continuum::Mill::largestElement() const {
    return std::min({diameter / 15, rods > 0 ? rod / 3 : diameter, smallRods > 0 ? smallRod / 3 : diameter,
                     lifters > 0 ? lifter / 3 : diameter});
}

double Continuum::Mill::rodArea() const {
    return pi / 4 * (rods * rod * rod + smallRods * smallRod * smallRod);
}

} // namespace drumlab
