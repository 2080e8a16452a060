#include "ui/results/sigma_figure.hpp"

#include "ui/widgets/labels.hpp"
#include "ui/widgets/wording.hpp"

#include <QBoxLayout>

#include <cmath>

namespace drumlab {

namespace {

QString basisOf(const RunResults& results, int revolutionsToRecord) {
    const int recorded = results.recordedCount();
    if (results.revolutions.empty())
        return "Unevenness of the bed: 0 is perfectly even";
    if (results.revolutions.back().profile.meanHeight() <= 0)
        return QString("No bed was measured in revolution %1").arg(results.revolutions.back().number);
    if (recorded == 0)
        return QString("Warm-up revolution %1: not yet a result").arg(results.revolutions.back().number);
    if (recorded < revolutionsToRecord)
        return QString("So far: %1 of %2 recorded revolutions").arg(recorded).arg(revolutionsToRecord);
    return recorded == 1 ? "From 1 recorded revolution"
                         : QString("From %1 recorded revolutions").arg(recorded);
}

} // namespace

SigmaFigure::SigmaFigure()
    : value_(plainLabel({}, TextStyle::Figure)), spread_(plainLabel({}, TextStyle::Body, Tone::Muted)),
      basis_(paragraph({}, TextStyle::Body, Tone::Muted)) {
    setToolTip(
        plainToolTip("σh is the standard deviation of the bed's height across the belt, over its mean. "
                     "Lower is more even. The ± is the standard deviation between recorded revolutions."));
    value_->setObjectName("sigma");
    QLabel* symbol = plainLabel("σ<sub>h</sub>", TextStyle::Symbol, Tone::Muted);
    symbol->setTextFormat(Qt::RichText);
    symbol->setContentsMargins(0, 0, 0, 4);
    spread_->setContentsMargins(0, 0, 0, 7);

    auto* row = new QHBoxLayout;
    row->setSpacing(10);
    for (QLabel* label : {symbol, value_, spread_})
        row->addWidget(label, 0, Qt::AlignBottom);
    row->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(row);
    column->addWidget(basis_);
}

void SigmaFigure::display(const RunResults& results, int revolutionsToRecord) {
    const bool recorded = results.recordedCount() > 0;
    const BedProfile profile = recorded || results.revolutions.empty() ? results.recordedProfile()
                                                                       : results.revolutions.back().profile;
    value_->setText(numberText(profile.sigma(), 2));
    setTone(*value_, recorded ? Tone::Plain : Tone::Muted);
    const double spread = results.sigmaSpread();
    spread_->setText(std::isfinite(spread) ? "± " + numberText(spread, spread < 0.01 ? 3 : 2) : "");
    basis_->setText(basisOf(results, revolutionsToRecord));
}

} // namespace drumlab
