#include "ui/theme/theme.hpp"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QPointer>
#include <QSettings>
#include <QSvgRenderer>
#include <QToolTip>
#include <QWidget>

#include <array>
#include <atomic>
#include <vector>

namespace drumlab {

namespace {

constexpr const char* themeKey = "theme";

struct Look {
    std::atomic<ThemeKind> kind = ThemeKind::Light; ///< the 3D view is drawn in another thread
    std::vector<std::pair<QPointer<QObject>, std::function<void()>>> followers;
};

Look& look() {
    static Look current;
    return current;
}

Theme darkTheme() {
    Theme dark;
    dark.window = QColor(0x1d232b);
    dark.panel = QColor(0x252c36);
    dark.line = QColor(0x3f4956);
    dark.hover = QColor(0x323b47);
    dark.text = QColor(0xe6ebf1);
    dark.mutedText = QColor(0xa5b1bf);
    dark.faintText = QColor(0x687482);
    dark.accent = QColor(0x2a79c2);
    dark.accentText = QColor(0x7dbcf3);
    dark.accentHover = QColor(0x3688d3);
    dark.accentWash = QColor(0x233f5a);
    dark.warning = QColor(0xf5c56b);
    dark.warningWash = QColor(0x453819);
    dark.error = QColor(0xff9a91);
    dark.errorWash = QColor(0x4b2826);
    dark.warmUp = QColor(0x8794a3);
    dark.recorded = QColor(0x62aff0);
    dark.latest = QColor(0xf59f42);
    dark.stale = QColor(0xb99bc0);
    dark.sky = QColor(0x141a21);
    return dark;
}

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
                                                                      {"@accentText", colours.accentText},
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
    palette.setColor(QPalette::Link, colours.accentText);
    palette.setColor(QPalette::ToolTipBase, colours.panel);
    palette.setColor(QPalette::ToolTipText, colours.text);
    return palette;
}

/// Draws an icon when it is shown, so that it has the screen's resolution and the theme's colour.
class TintedIcon : public QIconEngine {
public:
    TintedIcon(QString name, const QColor& colour) : name_(std::move(name)), colour_(colour) {}

    QIconEngine* clone() const override { return new TintedIcon(name_, colour_); }

    void paint(QPainter* painter, const QRect& place, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(place, pixmap(place.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor tint = mode == QIcon::Disabled ? theme().faintText
                            : colour_.isValid()     ? colour_
                                                    : theme().text;
        const QString key =
            QString("%1 %2 %3 %4").arg(name_, tint.name()).arg(size.width()).arg(size.height());
        QPixmap drawn;
        if (size.isEmpty() || QPixmapCache::find(key, &drawn))
            return drawn;
        drawn = QPixmap(size);
        drawn.fill(Qt::transparent);
        QSvgRenderer svg(
            resource(":/icons/" + name_ + ".svg").replace("currentColor", tint.name().toLatin1()));
        svg.setAspectRatioMode(Qt::KeepAspectRatio);
        QPainter painter(&drawn);
        svg.render(&painter, QRectF(drawn.rect()));
        painter.end();
        QPixmapCache::insert(key, drawn);
        return drawn;
    }

private:
    QString name_;
    QColor colour_;
};

void wear(ThemeKind kind) {
    look().kind = kind;
    QApplication::setPalette(paletteOf(theme()));
    QToolTip::setPalette(paletteOf(theme()));
    qApp->setStyleSheet(styleSheetOf(theme()));
    const auto followers = look().followers; // a copy, since one of them may add another
    for (const auto& [owner, recolour] : followers)
        if (owner)
            recolour();
    for (QWidget* widget : QApplication::allWidgets())
        widget->update();
}

} // namespace

const Theme& theme() {
    static const Theme light;
    static const Theme dark = darkTheme();
    return look().kind == ThemeKind::Dark ? dark : light;
}

ThemeKind themeKind() {
    return look().kind;
}

void applyTheme() {
    QApplication::setStyle("Fusion");
    QApplication::setFont(font(TextStyle::Body));
    QApplication::setWindowIcon(icon("drumlab"));
    wear(QSettings().value(themeKey).toString() == "dark" ? ThemeKind::Dark : ThemeKind::Light);
}

void switchTheme(ThemeKind kind) {
    QSettings().setValue(themeKey, QString(kind == ThemeKind::Dark ? "dark" : "light"));
    if (kind != themeKind())
        wear(kind);
}

void onThemeSwitch(QObject& owner, std::function<void()> recolour) {
    std::erase_if(look().followers, [](const auto& follower) { return follower.first.isNull(); });
    look().followers.emplace_back(&owner, std::move(recolour));
}

QFont font(TextStyle style) {
    QFont chosen;
    chosen.setFamilies({"Inter", "DejaVu Sans"});
    constexpr std::array pixelSizes{13, 11, 13, 28, 44, 17, 26, 50, 92, 20};
    chosen.setPixelSize(pixelSizes[std::size_t(style)]);
    if (style == TextStyle::Heading || style == TextStyle::Figure || style == TextStyle::Title ||
        style == TextStyle::PosterFigure || style == TextStyle::Reading)
        chosen.setWeight(QFont::DemiBold);
    return chosen;
}

QIcon icon(const QString& name, const QColor& colour) {
    return QIcon(new TintedIcon(name, colour));
}

QColor withOpacity(QColor colour, double opacity) {
    colour.setAlphaF(float(opacity));
    return colour;
}

} // namespace drumlab
