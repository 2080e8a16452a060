#include "engine/project/project_file.hpp"
#include "tests/engine/io/scratch_folder.hpp"
#include "tests/support/small_circuit.hpp"

#include <QProcess>
#include <QRegularExpression>

#include <csignal>

using namespace drumlab;

class ResumeTest : public QObject {
    Q_OBJECT

    test::ScratchFolder folder_;

    std::unique_ptr<QProcess> started(const QStringList& arguments) const {
        auto process = std::make_unique<QProcess>();
        process->setWorkingDirectory(QString::fromStdString(folder_.path()));
        process->start(DRUMLAB_CLI, arguments);
        process->waitForStarted();
        return process;
    }

    /// The exit status, and then all of standard error.
    static std::string endOf(const std::unique_ptr<QProcess>& process) {
        process->waitForFinished(300000);
        return "status " +
               std::to_string(process->exitStatus() == QProcess::NormalExit ? process->exitCode() : -1) +
               ": " + process->readAllStandardError().toStdString();
    }

    static QStringList runInto(const char* out, const QStringList& more = {}) {
        return QStringList{"run", "liten trumma.toml", "--out", out} + more;
    }

    /// Signals the program once it has made a new checkpoint.
    std::string stopped(const QStringList& arguments, int signal, int afterMs) const {
        const std::filesystem::path file = folder_.path() / arguments[3].toStdString() / "checkpoint.drumrun";
        const std::string before = test::contentOf(file);
        const auto process = started(arguments);
        while (!process->waitForFinished(2))
            if (const std::string now = test::contentOf(file); !now.empty() && now != before) {
                if (!process->waitForFinished(afterMs))
                    kill(pid_t(process->processId()), signal);
                break;
            }
        return endOf(process);
    }

    /// But for the checkpoints, and what the run took of the machine.
    std::map<std::string, QString> resultsIn(const char* out) const {
        std::map<std::string, QString> files;
        for (const std::filesystem::path& file : std::filesystem::directory_iterator(folder_.path() / out))
            if (file.extension() != ".drumrun")
                files[file.filename()] = QString::fromStdString(test::contentOf(file))
                                             .remove(QRegularExpression("\"(wall_s|peak_memory_mb)\".*"));
        return files;
    }

private slots:
    void initTestCase() {
        Project project = test::smallCircuit();
        project.run.warmupRevolutions = project.run.recordedRevolutions = 1;
        writeProject(project, folder_.path() / "liten trumma.toml");
        VERIFY_CONTAINS(endOf(started(runInto("unbroken"))), "status 0");
    }

    void killedRunGoesOnToTheSameBytes() {
        for (const int threads : {1, 3, 2, 1}) {
            const QStringList often{"--resume", "--checkpoint-s", "0", "--threads", QString::number(threads)};
            VERIFY_CONTAINS(stopped(runInto("killed", often), SIGKILL, 37 * threads), "status -1");
        }
        VERIFY_CONTAINS(endOf(started(runInto("killed", {"--resume"}))), "status 0: Going on from");
        QVERIFY(resultsIn("killed") == resultsIn("unbroken"));
    }

    void ctrlCStopsCleanly() {
        const std::string said = stopped(runInto("stopped", {"--checkpoint-s", "0"}), SIGINT, 1);
        VERIFY_CONTAINS(said, "status 130");
        VERIFY_CONTAINS(said, "--resume goes on");
        QVERIFY(resultsIn("stopped").empty());
        VERIFY_CONTAINS(endOf(started(runInto("stopped", {"--resume"}))), "status 0: Going on from");
        QVERIFY(resultsIn("stopped") == resultsIn("unbroken"));
    }

    void anotherProjectIsBadInputAndChangesNothing() {
        const auto before = resultsIn("unbroken");
        VERIFY_CONTAINS(endOf(started(runInto("unbroken", {"--resume", "--set", "feed.rate_t_h=50"}))),
                        "status 2: drumlab-cli: unbroken/checkpoint.drumrun: is the checkpoint of another");
        QVERIFY(resultsIn("unbroken") == before);
        VERIFY_CONTAINS(endOf(started({"run", "liten trumma.toml", "--resume"})), "status 2");
    }

    void divergedRunKeepsWhatItHadApart() {
        folder_.write("fall.csv", "x_m,y_m,z_m,vz_m_s\n0,0,0,0\n5,0,9000,-999\n");
        folder_.write("fall.toml", "kind = 'scene'\npellets.file = 'fall.csv'");
        const std::string said = endOf(started({"run", "fall.toml", "--out", "fall"}));
        VERIFY_CONTAINS(said, "status 1: drumlab-cli: The simulation diverged");
        VERIFY_CONTAINS(test::contentOf(folder_.path() / "fall/diverged/summary.json"), "\"pellets\": 1,");
        QVERIFY(!std::filesystem::exists(folder_.path() / "fall/summary.json"));
        VERIFY_CONTAINS(endOf(started({"run", "fall.toml", "--out", "fall", "--set", "run.duration_s=0.01"})),
                        "status 0");
        QVERIFY(!std::filesystem::exists(folder_.path() / "fall/diverged"));
    }
};

DRUMLAB_SUITE(ResumeTest);
#include "resume_test.moc"
