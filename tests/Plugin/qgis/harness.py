"""A real, headless QGIS with the plugin installed from its ZIP into a clean profile."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QEventLoop

ROOT = Path(__file__).resolve().parents[3]
TEMPORARY = "TEMPORARY_OUTPUT"
HOME = Path(tempfile.mkdtemp(prefix="aerogeo qgis ü "))
PROFILE = HOME / "profiles" / "default"
PLUGINS = PROFILE / "python" / "plugins"
atexit.register(shutil.rmtree, HOME, ignore_errors=True)

os.environ.update(
    QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(HOME), XDG_RUNTIME_DIR=str(HOME), XDG_CONFIG_HOME=str(HOME),
    PATH=os.pathsep.join(["/usr/bin", str(ROOT), os.environ["PATH"]]))
subprocess.run([ROOT / "scripts" / "build-plugin", HOME / "plugin.zip"], check=True, capture_output=True)
with zipfile.ZipFile(HOME / "plugin.zip") as archive:
    archive.extractall(PLUGINS)
sys.path[:0] = [str(PLUGINS), "/usr/share/qgis/python/plugins"]

APPLICATION = QgsApplication([], True)
APPLICATION.initQgis()

import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402
from processing.gui.Postprocessing import handleAlgorithmResults  # noqa: E402

import aerogeo  # noqa: E402

Processing.initialize()
PLUGIN = aerogeo.classFactory(None)
PLUGIN.initProcessing()


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines, self.warnings, self.percentages = [], [], []
        self.progressChanged.connect(self.percentages.append)

    def pushInfo(self, text):
        self.lines.append(text)

    def pushConsoleInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


class QgisTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=HOME))
        self.log = Log()
        self.project = QgsProject.instance()
        self.addCleanup(self.project.clear)

    def run_tool(self, algorithm, **values):
        return processing.run(algorithm, values, feedback=self.log)

    def run_with_defaults(self, name, **values):
        defaults = {parameter.name(): parameter.defaultValue() for parameter in algorithm(name).parameterDefinitions()}
        return self.run_tool(name, **{**defaults, **values, "OUTPUT": TEMPORARY})["OUTPUT"]

    def layers(self):
        return [(node.layer(), node.isVisible()) for node in self.project.layerTreeRoot().findLayers()]

    def run_and_load(self, algorithm, **values):
        """As the algorithm's dialog does it: in a background task."""
        context = QgsProcessingContext()
        context.setProject(self.project)
        for definition in algorithm.destinationParameterDefinitions():
            if definition.name() in values:
                values[definition.name()] = QgsProcessingOutputLayerDefinition(values[definition.name()], self.project)
        task, loop, outcome = QgsProcessingAlgRunnerTask(algorithm, values, context, self.log), QEventLoop(), []
        task.executed.connect(lambda succeeded, _: (outcome.append(succeeded), loop.quit()))
        QgsApplication.taskManager().addTask(task)
        loop.exec()
        self.assertEqual([True], outcome, self.log.textLog())
        handleAlgorithmResults(algorithm, context, self.log)


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(name)


def simulate(name, *options):
    subprocess.run([ROOT / "aerogeo", "simulate-survey", "--output", HOME / name, *options], check=True, capture_output=True)
    return str(HOME / name)
