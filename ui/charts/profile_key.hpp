#pragma once

#include <QWidget>

namespace drumlab {

/// What the lines of the profile chart mean. Qt's own legend would list every revolution.
class ProfileKey : public QWidget {
public:
    ProfileKey();

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace drumlab
