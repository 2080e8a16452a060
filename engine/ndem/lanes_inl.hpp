// Vectors and bodies, one to a lane. Highway includes this once for each instruction set.
#if defined(DRUMLAB_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DRUMLAB_LANES_INL
#undef DRUMLAB_LANES_INL
#else
#define DRUMLAB_LANES_INL
#endif

#include "engine/ndem/batch.hpp"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace drumlab::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, Batch::size>;
using Wide = hn::Vec<Tag>;
constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);

struct Wide3 {
    Wide x, y, z;
};

HWY_INLINE Wide3 operator+(const Wide3& a, const Wide3& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

HWY_INLINE Wide3 operator-(const Wide3& a, const Wide3& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

HWY_INLINE Wide3 operator*(Wide factor, const Wide3& a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}

/// a + factor * b
HWY_INLINE Wide3 plus(const Wide3& a, Wide factor, const Wide3& b) {
    return {hn::MulAdd(factor, b.x, a.x), hn::MulAdd(factor, b.y, a.y), hn::MulAdd(factor, b.z, a.z)};
}

/// a - factor * b
HWY_INLINE Wide3 minus(const Wide3& a, Wide factor, const Wide3& b) {
    return {hn::NegMulAdd(factor, b.x, a.x), hn::NegMulAdd(factor, b.y, a.y),
            hn::NegMulAdd(factor, b.z, a.z)};
}

HWY_INLINE Wide dot(const Wide3& a, const Wide3& b) {
    return hn::MulAdd(a.z, b.z, hn::MulAdd(a.y, b.y, a.x * b.x));
}

HWY_INLINE Wide3 cross(const Wide3& a, const Wide3& b) {
    return {hn::NegMulAdd(a.z, b.y, a.y * b.z), hn::NegMulAdd(a.x, b.z, a.z * b.x),
            hn::NegMulAdd(a.y, b.x, a.x * b.y)};
}

HWY_INLINE Wide load(const Batch::Floats& values, std::size_t lane) {
    return hn::Load(tag, &values[lane]);
}

HWY_INLINE Wide3 load(const Batch::Vectors& values, std::size_t lane) {
    return {load(values[0], lane), load(values[1], lane), load(values[2], lane)};
}

HWY_INLINE void store(Wide wide, Batch::Floats& values, std::size_t lane) {
    hn::Store(wide, tag, &values[lane]);
}

HWY_INLINE void store(const Wide3& wide, Batch::Vectors& values, std::size_t lane) {
    store(wide.x, values[0], lane);
    store(wide.y, values[1], lane);
    store(wide.z, values[2], lane);
}

/// Half of a Body in each lane.
struct WideHalf {
    Wide3 vector;
    Wide inverse;
};

struct WideBody {
    WideHalf linear;  ///< velocity, inverse mass
    WideHalf angular; ///< rim speed, inverse radius
};

#if HWY_TARGET == HWY_SCALAR

HWY_INLINE WideBody gather(const float* bodies, const std::uint32_t* starts) {
    const auto at = [&](int i) { return hn::Set(tag, bodies[*starts + i]); };
    return {{{at(0), at(1), at(2)}, at(3)}, {{at(4), at(5), at(6)}, at(7)}};
}

HWY_INLINE void scatter(const WideBody& body, float* bodies, const std::uint32_t* starts) {
    float* to = bodies + *starts;
    for (const WideHalf& half : {body.linear, body.angular})
        for (const Wide value : {half.vector.x, half.vector.y, half.vector.z, half.inverse})
            *to++ = hn::GetLane(value);
}

#else

/// Transposes 4 x 4 within each 128-bit block; its own inverse.
HWY_INLINE WideHalf transposed(const WideHalf& rows) {
    const hn::Repartition<std::uint64_t, Tag> pairs;
    const auto low01 = hn::BitCast(pairs, hn::InterleaveLower(tag, rows.vector.x, rows.vector.y));
    const auto high01 = hn::BitCast(pairs, hn::InterleaveUpper(tag, rows.vector.x, rows.vector.y));
    const auto low23 = hn::BitCast(pairs, hn::InterleaveLower(tag, rows.vector.z, rows.inverse));
    const auto high23 = hn::BitCast(pairs, hn::InterleaveUpper(tag, rows.vector.z, rows.inverse));
    return {{hn::BitCast(tag, hn::InterleaveLower(pairs, low01, low23)),
             hn::BitCast(tag, hn::InterleaveUpper(pairs, low01, low23)),
             hn::BitCast(tag, hn::InterleaveLower(pairs, high01, high23))},
            hn::BitCast(tag, hn::InterleaveUpper(pairs, high01, high23))};
}

/// Whole bodies side by side: that of one lane, and those of every eighth lane after it.
template <class D>
HWY_INLINE hn::Vec<D> loadBodies(D d, const float* bodies, const std::uint32_t* starts) {
    if constexpr (hn::MaxLanes(D()) == floatsInBody) {
        return hn::Load(d, bodies + *starts);
    } else {
        const hn::Half<D> half;
        return hn::Combine(d, loadBodies(half, bodies, starts + hn::MaxLanes(half)),
                           loadBodies(half, bodies, starts));
    }
}

template <class D>
HWY_INLINE void storeBodies(hn::Vec<D> values, D d, float* bodies, const std::uint32_t* starts) {
    if constexpr (hn::MaxLanes(D()) == floatsInBody) {
        hn::Store(values, d, bodies + *starts);
    } else {
        const hn::Half<D> half;
        storeBodies(hn::LowerHalf(half, values), half, bodies, starts);
        storeBodies(hn::UpperHalf(half, values), half, bodies, starts + hn::MaxLanes(half));
    }
}

/// One row of each half's transposition: block k holds the body of lane 4 k.
template <class D>
HWY_INLINE void loadRow(D d, const float* bodies, const std::uint32_t* starts, Wide& linear, Wide& angular) {
    if constexpr (hn::MaxLanes(D()) == 4) {
        linear = hn::Load(d, bodies + *starts);
        angular = hn::Load(d, bodies + *starts + 4);
    } else {
        const Wide even = loadBodies(d, bodies, starts);
        const Wide odd = loadBodies(d, bodies, starts + 4);
        linear = hn::OddEvenBlocks(hn::SwapAdjacentBlocks(odd), even);
        angular = hn::OddEvenBlocks(odd, hn::SwapAdjacentBlocks(even));
    }
}

template <class D>
HWY_INLINE void storeRow(D d, Wide linear, Wide angular, float* bodies, const std::uint32_t* starts) {
    if constexpr (hn::MaxLanes(D()) == 4) {
        hn::Store(linear, d, bodies + *starts);
        hn::Store(angular, d, bodies + *starts + 4);
    } else {
        storeBodies(hn::OddEvenBlocks(hn::SwapAdjacentBlocks(angular), linear), d, bodies, starts);
        storeBodies(hn::OddEvenBlocks(angular, hn::SwapAdjacentBlocks(linear)), d, bodies, starts + 4);
    }
}

HWY_INLINE WideBody gather(const float* bodies, const std::uint32_t* starts) {
    WideBody rows;
    loadRow(tag, bodies, starts, rows.linear.vector.x, rows.angular.vector.x);
    loadRow(tag, bodies, starts + 1, rows.linear.vector.y, rows.angular.vector.y);
    loadRow(tag, bodies, starts + 2, rows.linear.vector.z, rows.angular.vector.z);
    loadRow(tag, bodies, starts + 3, rows.linear.inverse, rows.angular.inverse);
    return {transposed(rows.linear), transposed(rows.angular)};
}

HWY_INLINE void scatter(const WideBody& body, float* bodies, const std::uint32_t* starts) {
    const WideBody rows{transposed(body.linear), transposed(body.angular)};
    storeRow(tag, rows.linear.vector.x, rows.angular.vector.x, bodies, starts);
    storeRow(tag, rows.linear.vector.y, rows.angular.vector.y, bodies, starts + 1);
    storeRow(tag, rows.linear.vector.z, rows.angular.vector.z, bodies, starts + 2);
    storeRow(tag, rows.linear.inverse, rows.angular.inverse, bodies, starts + 3);
}

#endif

} // namespace drumlab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
