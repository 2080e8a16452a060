#include "engine/io/files.hpp"
#include "engine/io/profile_file.hpp"
#include "engine/io/run_folder.hpp"
#include "engine/project/project_file.hpp"
#include "tests/engine/io/scratch_folder.hpp"

#include <nlohmann/json.hpp>

using namespace drumlab;

class RunFolderTest : public QObject {
    Q_OBJECT

    test::ScratchFolder folder_;

    nlohmann::json jsonIn(const char* name) const {
        return nlohmann::json::parse(test::contentOf(folder_.path() / name));
    }

private slots:
    void folderHoldsTheRecordedProfileAndEveryRevolution() {
        const BedProfile empty{2.4, {0, 0}};
        const BedProfile bed{2.4, {0.1, 0.3}};
        RunResults results;
        results.mass = {10, 6, 4, 0};
        results.revolutions = {{1, false, 0, 12, {empty}, empty, {0, 0}, 0},
                               {2, true, 12, 24, {bed, bed}, bed, {1, 2}, 1}};
        Project project;
        project.name = "RK1 \"ny\"";
        writeRunFolder(folder_.path(), project, results, {}, {1.5, 2000000});

        const nlohmann::json summary = jsonIn("summary.json");
        QVERIFY(summary["format"] == 1 && summary["name"] == project.name && summary["removed_kg"] == 4);
        QCOMPARE(summary["sigma_h"].get<double>(), 0.5);
        QCOMPARE(summary["overflow_share"].get<double>(), 0.25);
        QVERIFY(summary["sigma_h_spread"].is_null() && summary["revolutions"][0]["sigma_h"].is_null());
        QVERIFY(jsonIn("revolutions.json")["revolutions"][1]["sections_m"][1] == nlohmann::json(bed.heights));
        QVERIFY(readProfile(folder_.path() / "profile.csv").heights == bed.heights);
        QVERIFY(readProject(folder_.path() / "project-as-run.toml") == project);
    }

    void figuresAreNullBeforeTheFirstRecordedRevolution() {
        writeRunFolder(folder_.path(), {}, {}, {}, {});
        const nlohmann::json summary = jsonIn("summary.json");
        QVERIFY(summary["sigma_h"].is_null() && summary["mean_height_m"].is_null());
    }

    void failedWriteLeavesNothingBehind() {
        const test::ScratchFolder scratch;
        std::filesystem::create_directory(scratch.path() / "taken");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, writeFile(scratch.path() / "taken", "text"));
        QCOMPARE(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
        VERIFY_CONTAINS(test::refusalOf([&] { prepareFolder(scratch.write("file", "") / "below"); }),
                        "cannot write in this folder");
    }
};

DRUMLAB_SUITE(RunFolderTest);
#include "run_folder_test.moc"
