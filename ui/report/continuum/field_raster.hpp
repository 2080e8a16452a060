#pragma once

#include "ui/report/continuum/field_scale.hpp"

#include <QImage>
#include <QTransform>

namespace drumlab::report {

/// Colours the section's triangles pixel by pixel, which QPainter can do neither smoothly nor quickly.
/// The image is of Format_RGB32. The mesh is drawn with lines `meshWidth` pixels wide; 0 leaves it out.
void rasterise(QImage& image, const SectionField& section, const FieldScale& scale,
               const QTransform& metresToPixels, double meshWidth);

} // namespace drumlab::report
