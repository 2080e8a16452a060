#include "engine/core/vector_width.hpp"
#include "engine/ndem/pgs_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/ndem/pgs_kernel_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/ndem/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace drumlab::HWY_NAMESPACE {

/// One vector of contacts, with their bodies. The normal points from b to a.
struct WideContact {
    Batch& batch;
    std::size_t lane;
    WideBody& a;
    WideBody& b;
    Wide3 normal;
};

HWY_INLINE void applyForce(const WideContact& contact, Wide push, const Wide3& friction) {
    auto& [batch, lane, a, b, normal] = contact;
    const Wide3 impulse = plus(friction, push, normal);
    a.linear.vector = plus(a.linear.vector, a.linear.inverse, impulse);
    b.linear.vector = minus(b.linear.vector, b.linear.inverse, impulse);
    // Opposite impulses on opposite arms turn both bodies the same way.
    const Wide3 moment = cross(normal, friction);
    a.angular.vector = minus(a.angular.vector, hn::Set(tag, inertiaRatio) * a.linear.inverse, moment);
    b.angular.vector = minus(b.angular.vector, hn::Set(tag, inertiaRatio) * b.linear.inverse, moment);
}

HWY_INLINE void applyTorque(const WideContact& contact, const Wide3& torque) {
    auto& [batch, lane, a, b, normal] = contact;
    const Wide ratio = hn::Set(tag, inertiaRatio);
    a.angular.vector = plus(a.angular.vector, ratio * a.linear.inverse * a.angular.inverse, torque);
    b.angular.vector = minus(b.angular.vector, ratio * b.linear.inverse * b.angular.inverse, torque);
}

/// Projects onto a disc, so that the limit is the same in every direction.
HWY_INLINE Wide3 limited(const Wide3& vector, Wide limit) {
    const Wide length = hn::Sqrt(hn::Max(dot(vector, vector), hn::Set(tag, 1e-36F)));
    return (hn::Min(length, limit) / length) * vector;
}

/// On spheres the normal and friction rows do not couple, so both start from the same velocities.
HWY_INLINE void solveForce(const WideContact& contact) {
    auto& [batch, lane, a, b, normal] = contact;
    const Wide3 relative = a.linear.vector - b.linear.vector;
    const Wide oldPress = load(batch.normalImpulse, lane);
    const Wide wanted = hn::MulAdd(load(batch.keep, lane), oldPress, load(batch.push, lane));
    const Wide press =
        hn::Max(hn::Zero(tag), hn::NegMulAdd(load(batch.normalMass, lane), dot(normal, relative), wanted));

    const Wide3 slip = relative - cross(a.angular.vector + b.angular.vector, normal);
    const Wide3 oldFriction = load(batch.friction, lane);
    const Wide3 sticking = minus(oldFriction, load(batch.slipMass, lane), slip);
    const Wide3 friction =
        limited(minus(sticking, dot(normal, sticking), normal), load(batch.frictionLimit, lane) * press);

    store(press, batch.normalImpulse, lane);
    store(friction, batch.friction, lane);
    applyForce(contact, press - oldPress, friction - oldFriction);
}

HWY_INLINE void solveTorque(const WideContact& contact) {
    auto& [batch, lane, a, b, normal] = contact;
    const Wide press = load(batch.normalImpulse, lane);
    const Wide3 turning = minus(a.angular.inverse * a.angular.vector, b.angular.inverse, b.angular.vector);
    const Wide3 oldTorque = load(batch.torque, lane);
    const Wide3 locking = minus(oldTorque, load(batch.rollingInertia, lane), turning);
    const Wide twist = dot(normal, locking);
    const Wide mostTwist = load(batch.twistLimit, lane) * press;
    const Wide3 rolling = limited(minus(locking, twist, normal), load(batch.rollingLimit, lane) * press);
    const Wide3 torque = plus(rolling, hn::Min(mostTwist, hn::Max(hn::Neg(mostTwist), twist)), normal);

    store(torque, batch.torque, lane);
    applyTorque(contact, torque - oldTorque);
}

HWY_INLINE void applyStored(const WideContact& contact) {
    applyForce(contact, load(contact.batch.normalImpulse, contact.lane),
               load(contact.batch.friction, contact.lane));
    applyTorque(contact, load(contact.batch.torque, contact.lane));
}

/// Asks for a later batch a part at a time, so that the requests hide behind the arithmetic. A prefetch
/// past the last batch does no harm.
template <std::size_t parts>
HWY_INLINE void prefetchPart(const Batch* batch, std::size_t part) {
    constexpr std::size_t linesInPart = (sizeof(Batch) / 64 + parts - 1) / parts;
    HWY_UNROLL(20)
    for (std::size_t line = 0; line < linesInPart; ++line)
        __builtin_prefetch(reinterpret_cast<const char*>(batch) + (part * linesInPart + line) * 64);
}

/// Takes several vectors of one colour through each stage before the next. One vector alone is a long chain
/// of dependent operations, which leaves most of the processor idle.
template <auto... stages>
HWY_INLINE void inStages(std::span<Batch> colour, float* bodies) {
    constexpr std::size_t vectorsInBatch = Batch::size / lanes;
    constexpr std::size_t batchesInGroup = 8;
    std::array<WideBody, batchesInGroup * vectorsInBatch> first, second;
    for (std::size_t start = 0; start < colour.size(); start += batchesInGroup) {
        const std::size_t vectors = std::min(batchesInGroup, colour.size() - start) * vectorsInBatch;
        const auto forEachVector = [&](const auto& visit) HWY_ATTR {
            for (std::size_t i = 0; i < vectors; ++i) {
                Batch& batch = colour[start + i / vectorsInBatch];
                const std::size_t lane = i % vectorsInBatch * lanes;
                visit(WideContact{batch, lane, first[i], second[i], load(batch.normal, lane)});
            }
        };
        forEachVector([&](const WideContact& contact) HWY_ATTR {
            contact.a = gather(bodies, &contact.batch.first[contact.lane]);
            contact.b = gather(bodies, &contact.batch.second[contact.lane]);
        });
        std::size_t stage = 0;
        ((forEachVector([&](const WideContact& contact) HWY_ATTR {
              prefetchPart<sizeof...(stages) * vectorsInBatch>(&contact.batch + batchesInGroup,
                                                               stage * vectorsInBatch + contact.lane / lanes);
              stages(contact);
          }),
          ++stage),
         ...);
        forEachVector([&](const WideContact& contact) HWY_ATTR {
            scatter(contact.a, bodies, &contact.batch.first[contact.lane]);
            scatter(contact.b, bodies, &contact.batch.second[contact.lane]);
        });
    }
}

HWY_FLATTEN void applyBatches(Colours colours, float* bodies) {
    for (const std::span<Batch> colour : colours)
        inStages<applyStored>(colour, bodies);
}

HWY_FLATTEN void sweepBatches(Colours colours, float* bodies) {
    for (const std::span<Batch> colour : colours)
        inStages<solveForce, solveTorque>(colour, bodies);
}

} // namespace drumlab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace drumlab {

HWY_EXPORT(applyBatches);
HWY_EXPORT(sweepBatches);

void applyImpulses(Colours colours, Body* bodies) {
    HWY_DYNAMIC_DISPATCH(applyBatches)(colours, reinterpret_cast<float*>(bodies));
}

void sweep(Colours colours, Body* bodies) {
    HWY_DYNAMIC_DISPATCH(sweepBatches)(colours, reinterpret_cast<float*>(bodies));
}

} // namespace drumlab
#endif
