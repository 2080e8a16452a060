#pragma once

#include "engine/analysis/run_results.hpp"

#include <QWidget>

class QLabel;

namespace drumlab {

/// sigma_h in large figures, and what it rests on. During the warm-up it is the latest revolution's, in grey.
class SigmaFigure : public QWidget {
public:
    SigmaFigure();

    void display(const RunResults& results, int revolutionsToRecord);

private:
    QLabel* value_;
    QLabel* spread_;
    QLabel* basis_;
};

} // namespace drumlab
