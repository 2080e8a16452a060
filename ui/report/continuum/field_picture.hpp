#pragma once

#include "ui/report/continuum/field_scale.hpp"

#include <QTransform>

#include <memory>

namespace drumlab::report {

/// A continuum's section as the window and the charts show it: the coloured material with its walls, rods
/// and marker lines, beside a legend and over a length scale.
struct FieldPicture {
    std::shared_ptr<const SectionField> section;
    FieldScale scale = {};
    QRectF region = {}; ///< the least that is shown, in m and with y up
    bool withMarkers = true;
    bool withMesh = false;

    /// From metres to the units of the area.
    QTransform placementIn(const QRectF& area) const;
    /// The section itself is an image, with `sharpness` pixels to a unit.
    void paint(QPainter& painter, const QRectF& area, const ChartStyle& style, double sharpness) const;
};

/// Round the walls, with a margin.
QRectF wholeOf(const SectionField& section);
/// The same, or round the material alone where that is a shallow bed in a large drum.
QRectF subjectOf(const SectionField& section);

} // namespace drumlab::report
