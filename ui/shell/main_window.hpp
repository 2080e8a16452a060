#pragma once

#include "ui/editors/mesh_importer.hpp"
#include "ui/shell/file_actions.hpp"
#include "ui/shell/run_actions.hpp"

#include <QMainWindow>

class QSplitter;
class QTabWidget;

namespace drumlab {

class ViewPanel;

/// What the application supplies.
struct WindowSetup {
    MeshImporter importer;
    std::filesystem::path examples;
    int threads = 0; ///< of the solver; 0 for every core
};

/// Wires the document and its run to the panels and the actions.
class MainWindow : public QMainWindow {
public:
    explicit MainWindow(const WindowSetup& setup);
    ~MainWindow() override;

    Document& document() { return document_; }
    RunSession& session() { return session_; }
    FileActions& files() { return files_; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void makePanels(const MeshImporter& importer);
    void makeMenusAndToolBar();
    QList<QAction*> makeHistoryActions();
    QWidget* makeTitle();

    Document document_;
    RunSession session_;
    RunActions runActions_;
    FileActions files_;
    MeshImporter importer_;
    ViewPanel* view_;
    QSplitter* viewColumn_;
    QTabWidget* pages_;
};

} // namespace drumlab
