#include "tests/ui/window_driver.hpp"

#include <QCheckBox>
#include <QComboBox>

using namespace drumlab;
using namespace drumlab::test;

class FormsTest : public QObject {
    Q_OBJECT

    /// Changes a field as its kind of input allows. Files are chosen in dialogs, which have their own tests.
    static bool change(const Field& field) {
        if (auto* box = field.findChild<QComboBox*>()) {
            QTest::keyClick(box, Qt::Key_Down);
        } else if (auto* flag = field.findChild<QCheckBox*>()) {
            flag->click();
        } else if (auto* line = field.findChild<QLineEdit*>()) {
            line->selectAll();
            if (line->text().toDouble() == 0)
                QTest::keyClicks(line, "1\r");
            else
                QTest::keyClick(line, Qt::Key_Down);
        } else {
            return false;
        }
        return true;
    }

private slots:
    void aPresetIsOneStepAndAnEditMakesItCustom() {
        const WindowDriver user;
        auto& presets = user.find<QComboBox>("material preset");
        QCOMPARE(presets.currentText(), "Plant's green pellets");
        user.enter("material.friction", "0.5");
        user.enter("material.density_kg_m3", "3000");
        const Project custom = user.window->document().project();
        QCOMPARE(presets.currentText(), "Custom");

        QTest::keyClick(&presets, Qt::Key_Up);
        QCOMPARE(user.input("material.rolling_resistance").text(), "0.03");
        QCOMPARE(user.input("material.friction").text(), "0.91");
        QVERIFY(user.text("preset description").contains("Wang et al. 2015"));
        QCOMPARE(presets.findText("Custom"), -1);
        user.press("undo");
        QVERIFY(user.project() == custom);
        QCOMPARE(presets.currentText(), "Custom");
    }

    void theFieldThatIsEnteredIsExplainedInFull() {
        const WindowDriver user;
        QVERIFY(QTest::qWaitForWindowActive(user.window.get(), 120'000));
        user.input("material.friction").setFocus();
        QCOMPARE(user.text("help title"), "Friction");
        QVERIFY(user.text("help facts").contains("0.91 ± 0.04"));
        QVERIFY(user.text("help facts").contains("during a run"));
        user.input("drum.diameter_m").setFocus();
        QVERIFY(user.text("help facts").contains("restart"));

        const QWidget& pane = *user.find<QLabel>("help title").parentWidget();
        for (const Parameter& parameter : parameters())
            if (auto* field = user.window->findChild<Field*>(QString::fromStdString(parameter.key))) {
                QEnterEvent pointedAt({}, {}, {});
                QApplication::sendEvent(field->parentWidget(), &pointedAt);
                QCOMPARE(user.text("help meaning"), QString::fromStdString(parameter.help));
                QVERIFY2(pane.heightForWidth(pane.width()) <= pane.height(), parameter.key.c_str());
            }
    }

    void everyFieldsEditIsUndoneAndRedone() {
        const WindowDriver user;
        Project scene;
        scene.kind = ProjectKind::Scene;
        scene.parts.resize(1);
        scene.sources.resize(1);
        scene.exits.resize(1);
        for (const Project& start : {Project(user.project()), scene}) {
            user.window->document().replace(start);
            for (const Parameter& parameter : parameters()) {
                const auto* field =
                    user.window->findChild<Field*>(QString::fromStdString(parameter.keyOf(0)));
                if (!field || !parameter.usedBy(start) || !change(*field))
                    continue;
                const Project edited = user.project();
                QVERIFY2(edited != start, parameter.key.c_str());
                user.press("undo");
                QVERIFY2(user.project() == start, parameter.key.c_str());
                user.press("redo");
                QVERIFY2(user.project() == edited, parameter.key.c_str());
                user.press("undo");
            }
        }
    }
};

DRUMLAB_SUITE(FormsTest);
#include "forms_test.moc"
