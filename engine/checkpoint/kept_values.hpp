#pragma once

#include "engine/checkpoint/archive.hpp"

// How an archive keeps the plain values that several parts of a run hold.

namespace drumlab {

struct BedProfile;
struct ChargeMoment;
struct ChargeTally;
struct ContactTally;
struct FlowTally;
struct PeakTally;
struct Pellet;
struct Revolution;
struct SizeMakeUp;

void keep(Archive& archive, Pellet& pellet);
void keep(Archive& archive, BedProfile& profile);
void keep(Archive& archive, SizeMakeUp& sizes);
void keep(Archive& archive, Revolution& revolution);

void keep(Archive& archive, ChargeMoment& moment);
void keep(Archive& archive, ChargeTally& tally);
void keep(Archive& archive, ContactTally& tally);
void keep(Archive& archive, FlowTally& tally);
void keep(Archive& archive, PeakTally& tally);

/// A list whose items have no `keep` of their own.
template <class Items, class KeepItem>
void keepEach(Archive& archive, Items& items, const KeepItem& keepItem) {
    items.resize(archive.length(items.size()));
    for (auto& item : items)
        keepItem(item);
}

} // namespace drumlab
