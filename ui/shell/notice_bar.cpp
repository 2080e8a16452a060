#include "ui/shell/notice_bar.hpp"

#include <QHBoxLayout>
#include <QPushButton>

namespace drumlab {

NoticeBar::NoticeBar(const Document& document, const RunSession& session)
    : document_(document), session_(session), text_(paragraph()),
      restart_(new QPushButton("Restart with the edits")), reveal_(new QPushButton("Show me")) {
    setRole(*this, "banner");
    text_->setObjectName("notice");
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    restart_->setObjectName("restart");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(12, 6, 8, 6);
    row->addWidget(text_, 1);
    row->addWidget(restart_);
    row->addWidget(reveal_);
    connect(restart_, &QPushButton::clicked, this, &NoticeBar::restartWanted);
    connect(reveal_, &QPushButton::clicked, this, &NoticeBar::problemWanted);
    connect(&session, &RunSession::statusChanged, this, &NoticeBar::refresh);
    hide();
}

void NoticeBar::refresh() {
    const RunStatus& status = session_.status();
    const std::optional<Problem>& problem = document_.problem();
    reveal_->setVisible(problem.has_value());
    restart_->setVisible(!problem && session_.isOutOfDate());
    if (problem)
        say(Tone::Error, "These parameters cannot run. " + problem->message);
    else if (status.state == RunState::Failed)
        say(Tone::Error, (status.snapshot ? "The run has failed: " : "The run cannot start: ") +
                             QString::fromStdString(status.failure));
    else if (session_.isOutOfDate())
        say(Tone::Warning, "This run is out of date: it still uses the parameters that it began with.");
    else
        hide();
}

void NoticeBar::say(Tone tone, const QString& text) {
    text_->setText(text);
    setTone(*this, tone);
    show();
}

} // namespace drumlab
