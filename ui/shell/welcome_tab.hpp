#pragma once

#include <QObject>

class QTabWidget;

namespace drumlab {

class Document;
class FileActions;
class RunSession;

/// Puts the welcome page in front of the other pages, and takes it away once the user has begun: by running,
/// editing or opening a project, or by turning to another page.
class WelcomeTab : public QObject {
public:
    WelcomeTab(QTabWidget& pages, Document& document, RunSession& session, FileActions& files);

    void open();

private:
    void close();
    void followRun();

    QTabWidget& pages_;
    Document& document_;
    RunSession& session_;
    FileActions& files_;
    QWidget* page_ = nullptr;
    bool wasRunning_ = false;
    bool hadBegun_ = false;
};

} // namespace drumlab
