#include "engine/checkpoint/kept_values.hpp"
#include "engine/insight/charge_gauge.hpp"
#include "engine/insight/contact_gauge.hpp"
#include "engine/insight/flow_gauge.hpp"

// All that the gauges behind a run's insight have seen so far.

namespace drumlab {

void Moments::keep(Archive& archive) {
    archive(count_, weight_, sum_, squares_);
}

void LogCounts::keep(Archive& archive) {
    archive(below_);
    archive.ofKnownLength(counts_);
}

void keep(Archive& archive, ChargeMoment& moment) {
    archive(moment.time, moment.turns, moment.holdUp, moment.outletHoldUp, moment.fed, moment.discharged,
            moment.torque, moment.power, moment.enlarged);
}

void keep(Archive& archive, ChargeTally& tally) {
    archive(tally.duration, tally.fed, tally.discharged, tally.overflow, tally.holdUp, tally.outletHoldUp,
            tally.torque, tally.power, tally.residence, tally.massByAge);
}

void keep(Archive& archive, ContactTally& tally) {
    archive(tally.lastingOverlap, tally.impactOverlap, tally.impactSpeed);
}

void keep(Archive& archive, FlowTally& tally) {
    archive(tally.samples, tally.repose, tally.crestAngle, tally.toeAngle, tally.transport,
            tally.surfaceAcross, tally.surfaceAxial, tally.acrossWithStrays, tally.axialWithStrays);
    keepEach(archive, tally.cells,
             [&](FlowTally::Cell& cell) { archive(cell.index, cell.mass, cell.momentum); });
}

void keep(Archive& archive, PeakTally& tally) {
    archive(tally.load, tally.impact, tally.landing);
}

void PelletPeaks::keep(Archive& archive) {
    archive(nextId_);
    keepEach(archive, pages_, [&](Page& page) {
        bool inUse = page.peaks != nullptr;
        archive(page.closed, inUse);
        if (!inUse)
            return;
        if (!page.peaks)
            page.peaks = std::make_unique<std::array<Peaks, pageSize>>();
        for (Peaks& peaks : *page.peaks)
            archive(peaks.load, peaks.impact, peaks.landing, peaks.loadInLook, peaks.loadBefore, peaks.look);
    });
    archive.require(nextId_ == 0 || pages_.size() > nextId_ / pageSize);
}

void ContactGauge::keep(Archive& archive) {
    archive(steps_, peaks_);
}

void ChargeGauge::keep(Archive& archive) {
    archive(ageBin_, beltDelay_, stock_.mass, stock_.outletMass, stock_.angularMomentum, stock_.gravityTorque,
            stock_.nextId, latest_, history_, looks_, looksPerMoment_);
    keepEach(archive, leavers_, [&](Leaver& leaver) { archive(leaver.pellet, leaver.time); });
    keepEach(archive, births_, [&](Birth& birth) { archive(birth.nextId, birth.time); });
    archive.require(ageBin_ > 0 && looksPerMoment_ > 0 && !history_.empty() && !births_.empty());
}

} // namespace drumlab
