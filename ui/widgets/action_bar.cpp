#include "ui/widgets/action_bar.hpp"

#include "ui/widgets/labels.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QToolButton>

namespace drumlab {

QWidget* actionBar(const QList<QAction*>& actions) {
    auto* bar = new QFrame;
    setRole(*bar, "bar");
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(6, 4, 6, 4);
    row->setSpacing(2);
    for (QAction* action : actions) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        if (action == actions.back())
            row->addStretch();
        row->addWidget(button);
        QObject::connect(action, &QAction::visibleChanged, button,
                         [action, button] { button->setVisible(action->isVisible()); });
    }
    return bar;
}

} // namespace drumlab
