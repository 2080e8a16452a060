#include "ui/theme/theme.hpp"

#include <QApplication>
#include <QFile>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

#include <array>

namespace drumlab {

namespace {

QByteArray resource(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QString styleSheetOf(const Theme& colours) {
    // A name comes before any shorter one that it starts with.
    const std::initializer_list<std::pair<const char*, QColor>> names{{"@window", colours.window},
                                                                      {"@panel", colours.panel},
                                                                      {"@line", colours.line},
                                                                      {"@hover", colours.hover},
                                                                      {"@text", colours.text},
                                                                      {"@mutedText", colours.mutedText},
                                                                      {"@faintText", colours.faintText},
                                                                      {"@accentHover", colours.accentHover},
                                                                      {"@accentWash", colours.accentWash},
                                                                      {"@accent", colours.accent},
                                                                      {"@onAccent", colours.onAccent},
                                                                      {"@warningWash", colours.warningWash},
                                                                      {"@warning", colours.warning},
                                                                      {"@errorWash", colours.errorWash},
                                                                      {"@error", colours.error},
                                                                      {"@viewText", colours.viewText},
                                                                      {"@sky", colours.sky}};
    QString sheet = QString::fromUtf8(resource(":/theme/style.qss"));
    for (const auto& [name, colour] : names)
        sheet.replace(name, colour.name());
    return sheet;
}

QPalette paletteOf(const Theme& colours) {
    QPalette palette(colours.panel, colours.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, colours.text);
        palette.setColor(QPalette::Disabled, role, colours.faintText);
    }
    palette.setColor(QPalette::Base, colours.panel);
    palette.setColor(QPalette::AlternateBase, colours.window);
    palette.setColor(QPalette::PlaceholderText, colours.faintText);
    palette.setColor(QPalette::Highlight, colours.accent);
    palette.setColor(QPalette::HighlightedText, colours.onAccent);
    return palette;
}

QPixmap tinted(QByteArray svg, const QColor& colour, int size) {
    QPixmap pixmap(size, size);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    QSvgRenderer(svg.replace("currentColor", colour.name().toLatin1())).render(&painter);
    return pixmap;
}

} // namespace

const Theme& theme() {
    static const Theme light;
    return light;
}

void applyTheme() {
    QApplication::setStyle("Fusion");
    QApplication::setPalette(paletteOf(theme()));
    QApplication::setFont(font(TextStyle::Body));
    QApplication::setWindowIcon(icon("drumlab"));
    qApp->setStyleSheet(styleSheetOf(theme()));
}

QFont font(TextStyle style) {
    QFont chosen;
    chosen.setFamilies({"Inter", "DejaVu Sans"});
    constexpr std::array pixelSizes{13, 11, 13, 28, 44};
    chosen.setPixelSize(pixelSizes[std::size_t(style)]);
    if (style == TextStyle::Heading || style == TextStyle::Figure)
        chosen.setWeight(QFont::DemiBold);
    return chosen;
}

QIcon icon(const QString& name, const QColor& colour) {
    const QByteArray svg = resource(":/icons/" + name + ".svg");
    QIcon drawn;
    for (const int size : {16, 20, 32, 40, 64}) {
        drawn.addPixmap(tinted(svg, colour.isValid() ? colour : theme().text, size));
        drawn.addPixmap(tinted(svg, theme().faintText, size), QIcon::Disabled);
    }
    return drawn;
}

QColor withOpacity(QColor colour, double opacity) {
    colour.setAlphaF(float(opacity));
    return colour;
}

} // namespace drumlab
