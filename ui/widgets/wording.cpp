#include "ui/widgets/wording.hpp"

#include <QFile>
#include <QLocale>

#include <algorithm>
#include <cmath>

namespace drumlab {

QString numberText(double value, int decimals) {
    if (!std::isfinite(value))
        return "–";
    // A narrow space, because a comma is the decimal sign at many plants.
    return QLocale(QLocale::English).toString(value, 'f', decimals).replace(',', QChar(0x202f));
}

QString massText(double kilograms) {
    if (kilograms >= 1e5)
        return numberText(kilograms / 1000, 1) + " t";
    if (kilograms > 0 && kilograms < 1)
        return numberText(kilograms * 1000, kilograms < 0.01 ? 2 : 0) + " g";
    return numberText(kilograms, kilograms > 0 && kilograms < 100 ? 1 : 0) + " kg";
}

QString durationText(double seconds) {
    const long whole = std::lround(std::clamp(seconds, 0.0, 1e9));
    if (whole < 60)
        return QString("%1 s").arg(whole);
    if (const long tens = (whole + 5) / 10; tens < 60)
        return QString("%1 min %2 s").arg(tens / 6).arg(tens % 6 * 10);
    const long minutes = (whole + 30) / 60;
    return minutes < 60 ? QString("%1 min").arg(minutes)
                        : QString("%1 h %2 min").arg(minutes / 60).arg(minutes % 60);
}

QString capitalised(QString text) {
    return text.replace(0, 1, text.left(1).toUpper());
}

QString pathText(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

std::filesystem::path pathFrom(const QString& text) {
    return QFile::encodeName(text).toStdString();
}

} // namespace drumlab
