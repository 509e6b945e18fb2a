"""Shows the channels, section and sounding of the record that is clicked on the map. The program draws them."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, List, Optional

from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsFeatureRequest,
    QgsPointXY,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsRectangle,
    QgsTask,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsCheckableComboBox, QgsDockWidget, QgsMapCanvas, QgsMapToolEmitPoint, QgsVertexMarker
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QPixmap
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSizePolicy, QTabWidget, QVBoxLayout, QWidget

from . import program
from .layers import file_of

REACH_IN_PIXELS = 12
TABS = {
    "Section": ["--fit", "false"],
    "Channels": ["--fit", "false", "--models", "false"],
    "Data and fit": ["--models", "false"],
    "Sounding": ["--sounding"],
}


class Picture(QLabel):
    """A picture that fills its room, or the reason why there is none."""

    def __init__(self) -> None:
        super().__init__()
        self.image = QPixmap()
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(330)

    def present(self, image: QPixmap, reason: str) -> None:
        self.image = image
        self.setText(reason)
        self.resizeEvent(None)

    def resizeEvent(self, event: Any) -> None:
        if not self.image.isNull():
            self.setPixmap(self.image.scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation))


class _Drawing(QgsTask):
    def __init__(self, arguments: List[str]) -> None:
        super().__init__("Drawing a line")
        self._arguments, self._feedback = arguments, QgsProcessingFeedback()
        self.png, self.problem = b"", ""

    def run(self) -> bool:
        with TemporaryDirectory() as folder:
            path = Path(folder) / "picture.png"
            try:
                program.run([*self._arguments, "--output", str(path)], self._feedback)
                self.png = path.read_bytes()
            except QgsProcessingException as error:
                self.problem = str(error)
        return True

    def cancel(self) -> None:
        self._feedback.cancel()
        super().cancel()


class LineDock(QgsDockWidget):
    drawn = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__("AeroGeo line")
        self.setObjectName("AeroGeoLine")
        self._canvas, self._tool, self._marker = canvas, QgsMapToolEmitPoint(canvas), QgsVertexMarker(canvas)
        self._source, self._record = "", 0
        self._tasks: List[_Drawing] = []
        self.channels, self.status, self.tabs = QgsCheckableComboBox(), QLabel("Click a survey's point or line on the map."), QTabWidget()
        self.channels.setDefaultText("Channels to plot")
        self.channels.setMinimumWidth(220)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self._marker.hide()
        for title in TABS:
            self.tabs.addTab(Picture(), title)

        pick, row, column, body = QPushButton("Pick on the map"), QHBoxLayout(), QVBoxLayout(), QWidget()
        for widget, stretch in ((pick, 0), (self.channels, 0), (self.status, 1)):
            row.addWidget(widget, stretch)
        column.addLayout(row)
        column.addWidget(self.tabs)
        body.setLayout(column)
        self.setWidget(body)

        pick.clicked.connect(self.start_picking)
        self._tool.canvasClicked.connect(lambda point, _: self.pick(point))
        self.tabs.currentChanged.connect(self._draw)
        self.channels.checkedItemsChanged.connect(self._draw)
        self.closed.connect(self._marker.hide)

    def start_picking(self) -> None:
        self.setUserVisible(True)
        self._canvas.setMapTool(self._tool)

    def pick(self, point: QgsPointXY) -> None:
        """The current layer is tried first, and then the visible ones from the top."""
        for layer in map(_samples_of, [self._canvas.currentLayer(), *self._canvas.layers()]):
            feature = None if layer is None else self._nearest(layer, point)
            if feature is not None:
                self._choose(layer, feature)
                return
        self.status.setText("No record of a GeoPackage survey lies there.")

    def shut_down(self) -> None:
        self._cancel()
        self._canvas.unsetMapTool(self._tool)
        self._canvas.scene().removeItem(self._marker)

    def _nearest(self, layer: QgsVectorLayer, point: QgsPointXY) -> Optional[QgsFeature]:
        settings, reach = self._canvas.mapSettings(), REACH_IN_PIXELS * self._canvas.mapUnitsPerPixel()
        box = settings.mapToLayerCoordinates(layer, QgsRectangle.fromCenterAndSize(point, 2 * reach, 2 * reach))
        middle = settings.mapToLayerCoordinates(layer, point)
        near = [feature for feature in layer.getFeatures(QgsFeatureRequest(box).setNoAttributes()) if feature.id() >= 0]
        distances = [feature.geometry().asPoint().sqrDist(middle) for feature in near]
        return near[distances.index(min(distances))] if near else None

    def _choose(self, layer: QgsVectorLayer, feature: QgsFeature) -> None:
        source = str(file_of(layer))
        if source != self._source:
            names = [field.name() for field in layer.fields() if field.isNumeric() and field.name() not in ("fid", "time")]
            coloured = getattr(layer.renderer(), "classAttribute", str)()
            self.channels.blockSignals(True)
            self.channels.clear()
            self.channels.addItems(names)
            self.channels.setCheckedItems([coloured] if coloured in names else names[-1:])
            self.channels.blockSignals(False)
        self._source, self._record = source, feature.id()
        self._marker.setCenter(self._canvas.mapSettings().layerToMapCoordinates(layer, feature.geometry().asPoint()))
        self._marker.show()
        self.status.setText(f"Record {self._record} of {Path(source.split('|')[0]).name}{', as saved' if layer.isModified() else ''}")
        self._draw()

    def _draw(self) -> None:
        if not self._source:
            return
        self._cancel()
        picture, channels = self.tabs.currentWidget(), ",".join(self.channels.checkedItems())
        title = self.tabs.tabText(self.tabs.currentIndex())
        if title == "Channels" and not channels:
            picture.present(QPixmap(), "Tick some channels above.")
            return
        # What is left of the picture's room beside its lettering, in millimetres at 96 dpi.
        room = f"{max(60, picture.width() * 0.26 - 62):.0f},{max(25, picture.height() * 0.26 - 48):.0f}"
        options = [*TABS[title], "--room", room, "--dpi", "192", *(["--channels", channels] if title == "Channels" else [])]
        task = _Drawing(["section", "--input", self._source, "--record", str(self._record), *options])

        def finish() -> None:
            self._tasks.remove(task)
            if not task.isCanceled():
                image = QPixmap()
                image.loadFromData(task.png)
                picture.present(image, task.problem)
                self.drawn.emit()

        task.taskCompleted.connect(finish)
        task.taskTerminated.connect(finish)
        self._tasks.append(task)
        QgsApplication.taskManager().addTask(task)

    def _cancel(self) -> None:
        for task in list(self._tasks):
            task.cancel()


def _samples_of(layer: Any) -> Optional[QgsVectorLayer]:
    """A survey's points, also if it is its layer of lines that is shown."""
    source = file_of(layer) if isinstance(layer, QgsVectorLayer) else None
    if source is None or layer.dataProvider().storageType() != "GPKG":
        return None
    if source.endswith("|layername=lines"):
        options = QgsVectorLayer.LayerOptions(QgsProject.instance().transformContext())
        layer = QgsVectorLayer(source.replace("|layername=lines", "|layername=samples"), "", "ogr", options)
    return layer if layer.isValid() and QgsWkbTypes.flatType(layer.wkbType()) == QgsWkbTypes.Point else None
