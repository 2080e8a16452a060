#pragma once

#include <QList>

class QAction;
class QWidget;

namespace drumlab {

/// A row of buttons at the top of a page, the last of them at its far end.
QWidget* actionBar(const QList<QAction*>& actions);

} // namespace drumlab
