"""Runs inside the QGIS desktop: clicks a survey with the plugin's dock, and notes what it shows."""

import json
import os
import traceback

import qgis.utils
from qgis.core import QgsApplication, QgsLayoutExporter, QgsProject, QgsStyle, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop, Qt, QTimer
from qgis.PyQt.QtTest import QTest

FOLDER = os.environ["AEROGEO_TEST_FOLDER"]


def look(seen):
    iface = qgis.utils.iface
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(f"{FOLDER}/models.gpkg|layername=samples", "Models"))
    QgsProject.instance().setCrs(layer.crs())
    iface.mainWindow().resize(1400, 950)
    qgis.utils.loadPlugin("aerogeo")
    qgis.utils.startPlugin("aerogeo")
    plugin, canvas, loop = qgis.utils.plugins["aerogeo"], iface.mapCanvas(), QEventLoop()
    dock = plugin.dock
    dock.drawn.connect(loop.quit)
    dock.start_picking()
    QTest.qWait(300)
    canvas.zoomToFullExtent()
    QTest.qWait(300)
    place = canvas.getCoordinateTransform().transform(layer.getFeature(500).geometry().asPoint()).toQPointF().toPoint()
    QTest.mouseClick(canvas.viewport(), Qt.LeftButton, pos=place)
    for tab in range(4):
        dock.tabs.setCurrentIndex(tab)
        loop.exec()
        picture = dock.tabs.currentWidget()
        seen[dock.tabs.tabText(tab)] = picture.text() or picture.image.width()
        iface.mainWindow().grab().save(f"{FOLDER}/dock{tab}.png")
    seen["status"], seen["ramps"] = dock.status.text(), QgsStyle.defaultStyle().colorRampNames()

    plugin._actions[1].trigger()
    sheet = QgsProject.instance().layoutManager().layouts()[0]
    seen["layout"] = QgsLayoutExporter(sheet).renderPageToImage(0, dpi=90).save(f"{FOLDER}/layout.png")
    plugin._edit_model.setData(QgsApplication.processingRegistry().algorithmById("aerogeo:HEM survey to depth slices"), None)
    builder = plugin._edit_model.execute()
    builder.resize(1300, 800)
    QTest.qWait(300)
    builder.grab().save(f"{FOLDER}/builder.png")
    seen["edited"] = plugin._edit_model.isEnabled() and len(builder.model().childAlgorithms())
    seen["unloaded"] = qgis.utils.unloadPlugin("aerogeo")


def main():
    seen = {}
    try:
        look(seen)
    except Exception:
        seen["error"] = traceback.format_exc()
    with open(f"{FOLDER}/seen.json", "w") as file:
        json.dump(seen, file)
    os._exit(0)


QTimer.singleShot(0, main)
