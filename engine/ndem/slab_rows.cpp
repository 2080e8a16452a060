#include "engine/ndem/slab_rows.hpp"

#include <utility>

namespace drumlab {
namespace {

/// Of the last impulse. A little under one lets forces that only balance each other die away.
constexpr float warmShare = 0.95F;

void put(Batch::Vectors& vectors, std::uint32_t lane, const Vec3f& value) {
    for (int axis = 0; axis < 3; ++axis)
        vectors[axis][lane] = value[axis];
}

Vec3f take(const Batch::Vectors& vectors, std::uint32_t lane) {
    return {vectors[0][lane], vectors[1][lane], vectors[2][lane]};
}

float inverseInertia(const Body& body) {
    return inertiaRatio * body.inverseMass * body.inverseRadius * body.inverseRadius;
}

} // namespace

struct SlabRows::Row {
    const Contact& contact;
    std::uint32_t secondBody;
    Vec3f secondVelocity;
    float effectiveRadius;
    float friction;
    float rollingResistance;
    Remembered last;
};

void SlabRows::arrange(const SlabContacts& contacts, std::uint32_t firstPellet, std::uint32_t endOfNextSlab,
                       std::uint32_t firstWallBody) {
    firstWallBody_ = firstWallBody;
    colouring_.paint(contacts, firstPellet, endOfNextSlab);
    notes_.resize(colouring_.places.size());
    const std::vector<std::uint32_t>& firstBatch = colouring_.firstBatch;
    if (batches_.size() < firstBatch.back())
        batches_ = std::vector<Batch>(firstBatch.back() + firstBatch.back() / 8);

    Batch idle{};
    idle.first.fill((firstWallBody + std::uint32_t(contacts.walls.size())) * floatsInBody);
    idle.second = idle.first;
    colours_.clear();
    for (std::size_t colour = 0; colour + 1 < firstBatch.size(); ++colour) {
        colours_.emplace_back(&batches_[firstBatch[colour]], firstBatch[colour + 1] - firstBatch[colour]);
        colours_.back().back() = idle; // only a colour's last batch can have lanes to spare
    }
}

[[gnu::flatten]] void SlabRows::fill(const SlabContacts& contacts, const RowInputs& inputs) {
    const auto friction = float(inputs.material.friction);
    const auto rollingResistance = float(inputs.material.rollingResistance);
    std::size_t index = 0;
    for (const Contact& contact : contacts.pairs) {
        const Pellet& a = inputs.pellets[contact.pellet];
        const Pellet& b = inputs.pellets[contact.other];
        write(index++,
              {contact, contact.other, b.velocity, a.radius * b.radius / (a.radius + b.radius), friction,
               rollingResistance, inputs.memory.recallPair(a, b)},
              inputs);
    }

    std::uint32_t body = firstWallBody_;
    std::uint32_t lastPellet = noIndex;
    std::uint32_t recalled = 0;
    for (const WallContact& contact : contacts.walls) {
        if (std::exchange(lastPellet, contact.pellet) != contact.pellet)
            recalled = 0;
        write(index++,
              {contact, body++, contact.wallVelocity, contact.effectiveRadius, contact.friction,
               contact.rollingResistance,
               inputs.memory.recallWall(inputs.pellets[contact.pellet], contact.normal, recalled)},
              inputs);
    }
}

inline void SlabRows::write(std::size_t contact, const Row& row, const RowInputs& inputs) {
    const Pellet& pellet = inputs.pellets[row.contact.pellet];
    const Body& a = inputs.bodies[row.contact.pellet];
    const Body& b = inputs.bodies[row.secondBody];
    const NormalRow normal =
        inputs.law.row({row.contact.overlap, row.contact.normal.dot(pellet.velocity - row.secondVelocity),
                        row.last.arrivalSpeed, row.effectiveRadius, pellet.radius},
                       inputs.stage);
    notes_[contact] = {normal.arrivalSpeed, normal.impact, normal.impactSpeed};

    Batch& batch = batches_[colouring_.places[contact] / Batch::size];
    const std::uint32_t lane = colouring_.places[contact] % Batch::size;
    const float inverseMass = a.inverseMass + b.inverseMass;
    const float normalMass = 1 / (inverseMass + normal.compliance);
    batch.first[lane] = row.contact.pellet * floatsInBody;
    batch.second[lane] = row.secondBody * floatsInBody;
    put(batch.normal, lane, row.contact.normal);
    batch.keep[lane] = normalMass * inverseMass;
    batch.push[lane] = normalMass * normal.target;
    batch.normalMass[lane] = normalMass;
    batch.slipMass[lane] = 1 / ((1 + inertiaRatio) * inverseMass);
    batch.rollingInertia[lane] = 1 / (inverseInertia(a) + inverseInertia(b));
    batch.frictionLimit[lane] = row.friction;
    batch.rollingLimit[lane] = row.rollingResistance * row.effectiveRadius;
    batch.twistLimit[lane] = float(inputs.material.twistFactor) * row.friction * row.effectiveRadius;

    const float warm = inputs.stage == Stage::Impacts ? 0 : warmShare;
    const Impulse& last = row.last.impulse;
    batch.normalImpulse[lane] = warm * last.normal;
    put(batch.friction, lane, warm * last.friction);
    put(batch.torque, lane, warm * last.torque);
}

[[gnu::flatten]] void SlabRows::remember(const SlabContacts& contacts, std::span<Remembered> memory) const {
    const auto keep = [&](std::size_t index, const Contact& contact) {
        const Batch& batch = batches_[colouring_.places[index] / Batch::size];
        const std::uint32_t lane = colouring_.places[index] % Batch::size;
        const float press = batch.normalImpulse[lane];
        const float share = notes_[index].impact ? 0 : 1;
        memory[index] = {
            contact.other,
            contact.normal,
            {share * press, share * take(batch.friction, lane), share * take(batch.torque, lane)},
            press > 0 ? notes_[index].arrivalSpeed : 0};
    };
    std::size_t index = 0;
    for (const Contact& contact : contacts.pairs)
        keep(index++, contact);
    for (const WallContact& contact : contacts.walls)
        keep(index++, contact);
}

void SlabRows::report(const SlabContacts& contacts, std::span<const Pellet> pellets,
                      const ContactFilter& filter, const SolvedStep::Visit& visit) const {
    for (std::size_t index = 0; index < notes_.size(); ++index) {
        const Batch& batch = batches_[colouring_.places[index] / Batch::size];
        const std::uint32_t lane = colouring_.places[index] % Batch::size;
        const float press = batch.normalImpulse[lane];
        const Note& note = notes_[index];
        if (press <= 0 ||
            (note.impact ? note.impactSpeed < filter.leastImpactSpeed : press < filter.leastPress))
            continue;
        const std::size_t pairs = contacts.pairs.size();
        const Contact& contact = index < pairs ? contacts.pairs[index] : contacts.walls[index - pairs];
        visit({pellets[contact.pellet], index < pairs ? &pellets[contact.other] : nullptr, contact.normal,
               contact.overlap, note.impact, note.impactSpeed, press, take(batch.friction, lane),
               take(batch.torque, lane)});
    }
}

} // namespace drumlab
