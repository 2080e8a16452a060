#pragma once

class QMainWindow;
class QMenu;

namespace drumlab {

/// Adds the list of shortcuts, which is read from the window's menus when it is asked for, and About.
void addHelpTo(QMenu& menu, QMainWindow& window);

} // namespace drumlab
