#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>

#include <functional>

namespace drumlab {

/// Every colour of the window. style.qss refers to them by name, as @accent.
/// As constructed it is the light theme, which also suits paper.
struct Theme {
    QColor window{0xf1f3f6};
    QColor panel{0xffffff};
    QColor line{0xd9dee5};
    QColor hover{0xe8edf3};
    QColor text{0x1d2733};
    QColor mutedText{0x5f6c7b};
    QColor faintText{0xa3adb9};
    QColor accent{0x1769aa};
    QColor accentText{0x1769aa}; ///< the accent where it must be read, not filled with
    QColor accentHover{0x11578f};
    QColor accentWash{0xe1eef9};
    QColor onAccent{0xffffff};
    QColor warning{0x855200};
    QColor warningWash{0xfff2d4};
    QColor error{0xb3261e};
    QColor errorWash{0xfdeae8};

    // Charts
    QColor warmUp{0x97a2af};
    QColor recorded{0x1769aa};
    QColor latest{0xd9730d};
    QColor stale{0x9a7aa0};

    // The 3D view
    QColor sky{0x1e2833};
    QColor viewText{0xdbe3eb};
    QColor steel{0x7d8a98};
    QColor outletSteel{0xb4bfca};
    QColor edge{0xe6edf4};
    QColor coating{0xf25f5c};
    QColor belt{0x3b434d};
    QColor beltMark{0x66717e};
    QColor gauge{0xffa94d};
    QColor plainPellet{0x9a8f88};
};

/// The colours of the moment. Read them when painting, since the user may switch at any time.
const Theme& theme();

enum class ThemeKind { Light, Dark };
ThemeKind themeKind();

/// Sets the application's style, palette and font, in the theme that the user last chose.
void applyTheme();
/// Repaints every window in that theme, and remembers the choice.
void switchTheme(ThemeKind kind);
/// For what must be handed its colours, as a chart must: calls `recolour` after each switch while `owner`
/// lives.
void onThemeSwitch(QObject& owner, std::function<void()> recolour);

enum class TextStyle {
    Body,
    Small,
    Heading,
    Symbol,
    Figure,
    Lead,
    Title,
    PosterSymbol,
    PosterFigure,
    Reading
};
QFont font(TextStyle style);

/// One of resources/icons, sharp at any size, in the colour given or else in the theme's text colour.
QIcon icon(const QString& name, const QColor& colour = {});

QColor withOpacity(QColor colour, double opacity);

} // namespace drumlab
