#pragma once

#include "engine/runner/runner.hpp"

#include <QWidget>

class QLabel;

namespace drumlab {

/// From how far a figure is to be read.
enum class Reach { Desk, Room };

/// sigma_h in large figures, and what it rests on. During the warm-up it is the latest revolution's, in grey.
/// A stale revolution gives no figure.
class SigmaFigure : public QWidget {
public:
    explicit SigmaFigure(Reach reach = Reach::Desk);

    /// The status must have a project.
    void display(const RunStatus& status);

private:
    QLabel* value_;
    QLabel* spread_;
    QLabel* basis_;
    QLabel* hypothesis_;
};

} // namespace drumlab
