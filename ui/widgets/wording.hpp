#pragma once

#include <QString>

#include <filesystem>

namespace drumlab {

/// With a fixed number of decimals and grouped thousands; a dash for what is not a number.
QString numberText(double value, int decimals = 0);
/// In g, kg or t, whichever reads best.
QString massText(double kilograms);
/// As precise as an estimate deserves: "40 s", "3 min 10 s", "2 h 5 min".
QString durationText(double seconds);
QString capitalised(QString text);

QString pathText(const std::filesystem::path& path);
std::filesystem::path pathFrom(const QString& text);

} // namespace drumlab
