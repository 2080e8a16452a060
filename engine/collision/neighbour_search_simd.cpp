#include "engine/collision/neighbour_search.hpp"
#include "engine/core/vector_width.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/collision/neighbour_search_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace drumlab::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Three cells in a row hold about four pellets, so wider vectors would only add idle lanes.
constexpr hn::CappedTag<float, 8> floats;
constexpr hn::RebindToSigned<decltype(floats)> integers;
constexpr auto lanes = std::int32_t(hn::MaxLanes(floats));

/// Moves on to the first pellet in or after a cell.
HWY_INLINE std::int32_t skipTo(const std::int32_t* cells, std::int32_t start, std::int32_t cell) {
    for (std::int32_t skipped = lanes; skipped == lanes; start += skipped)
        skipped = std::int32_t(
            hn::CountTrue(integers, hn::Lt(hn::LoadU(integers, cells + start), hn::Set(integers, cell))));
    return start;
}

/// Tests one pellet against those from `start` to the end of `lastCell`.
HWY_INLINE std::size_t collect(const PelletGrid::Columns& columns, std::int32_t pellet, std::int32_t start,
                               std::int32_t lastCell, Neighbours& found, std::size_t count) {
    const auto others = [&](const std::vector<float>& column)
                            HWY_ATTR { return hn::LoadU(floats, &column[start]); };
    const auto own = [&](const std::vector<float>& column)
                         HWY_ATTR { return hn::Set(floats, column[pellet]); };
    do {
        if (HWY_UNLIKELY(count + lanes > found.first.size())) {
            found.first.resize(2 * (count + lanes));
            found.second.resize(2 * (count + lanes));
        }
        const auto x = others(columns.x) - own(columns.x);
        const auto y = others(columns.y) - own(columns.y);
        const auto z = others(columns.z) - own(columns.z);
        const auto reach = others(columns.reach) + own(columns.reach);
        const auto close = hn::RebindMask(integers, hn::Lt(x * x + y * y + z * z, reach * reach));
        const auto inCells =
            hn::Lt(hn::LoadU(integers, &columns.cell[start]), hn::Set(integers, lastCell + 1));
        const auto chosen = hn::And(close, inCells);
        const auto indices = hn::Iota(integers, 0) + hn::Set(integers, start);
        hn::StoreU(hn::Set(integers, pellet), integers, &found.first[count]);
        hn::StoreU(hn::Compress(indices, chosen), integers, &found.second[count]);
        count += hn::CountTrue(integers, chosen);
        start += lanes;
    } while (columns.cell[start] <= lastCell);
    return count;
}

/// Half of a pellet's 27 cells come after it: the rest of its own row, and four other rows. Since pellets
/// are sorted, the start of each of these only ever moves forward.
void searchRows(const PelletGrid::Columns& columns, IndexRange pellets, Neighbours& found) {
    const std::int32_t* cells = columns.cell.data();
    const std::int32_t row = columns.cellsInRow;
    const std::int32_t layer = columns.cellsInLayer;
    const std::array<std::int32_t, 4> offsets{row, layer - row, layer, layer + row};
    std::array<std::int32_t, 4> starts{};
    starts.fill(std::int32_t(pellets.begin));

    std::size_t count = 0;
    for (auto pellet = std::int32_t(pellets.begin); pellet < std::int32_t(pellets.end); ++pellet) {
        const std::int32_t cell = cells[pellet];
        count = collect(columns, pellet, pellet + 1, cell + 1, found, count);
        HWY_UNROLL(4)
        for (int i = 0; i < 4; ++i) {
            starts[i] = skipTo(cells, starts[i], cell + offsets[i] - 1);
            count = collect(columns, pellet, starts[i], cell + offsets[i] + 1, found, count);
        }
    }
    found.count = count;
}

} // namespace drumlab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace drumlab {

HWY_EXPORT(searchRows);

void findNeighbours(const PelletGrid::Columns& columns, IndexRange pellets, Neighbours& found) {
    HWY_DYNAMIC_DISPATCH(searchRows)(columns, pellets, found);
}

} // namespace drumlab
#endif
