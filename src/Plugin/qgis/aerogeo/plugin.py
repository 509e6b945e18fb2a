"""Registers the provider with QGIS and with qgis_process, and in the desktop the dock, the ramps and the layout."""

from typing import Any, List, Optional

from qgis.core import QgsApplication, QgsGradientColorRamp, QgsGradientStop, QgsProject, QgsStyle
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QIcon

from . import catalog, layout
from .provider import AeroGeoProvider

MENU = "&AeroGeo"


class AeroGeoPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Optional[AeroGeoProvider] = None
        self._actions: List[Any] = []
        self._edit_model: Any = None
        self.dock: Any = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = AeroGeoProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            # The ready models can find their steps only once the provider is registered.
            self._provider.refreshAlgorithms()

    def initGui(self) -> None:
        self.initProcessing()
        add_ramps(QgsStyle.defaultStyle())
        layout.install_template()
        if self._iface is not None:
            self._add_windows()

    def unload(self) -> None:
        for action in self._actions:
            self._iface.removePluginMenu(MENU, action)
            self._iface.removeToolBarIcon(action)
        if self.dock is not None:
            self._edit_model.unregister()
            self.dock.shut_down()
            self._iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._provider, self._actions, self.dock = None, [], None

    def _add_windows(self) -> None:
        # qgis_process has no use for the widgets, so they are imported only here.
        from qgis.PyQt.QtWidgets import QAction

        from .dock import LineDock
        from .edit_model import EditModelAction

        self._edit_model = EditModelAction()
        self.dock = LineDock(self._iface.mapCanvas())
        self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
        self.dock.hide()
        inspect = QAction(QIcon(str(catalog.FOLDER / "icon.svg")), "Inspect a Line", self._iface.mainWindow())
        inspect.triggered.connect(self.dock.start_picking)
        sheet = QAction("New Map Sheet", self._iface.mainWindow())
        sheet.triggered.connect(self._open_layout)
        self._actions = [inspect, sheet]
        for action in self._actions:
            self._iface.addPluginToMenu(MENU, action)
        self._iface.addToolBarIcon(inspect)

    def _open_layout(self) -> None:
        project = QgsProject.instance()
        sheet = layout.create(project, self._iface.mapCanvas().extent())
        project.layoutManager().addLayout(sheet)
        self._iface.openLayoutDesigner(sheet)


def add_ramps(style: QgsStyle) -> None:
    """A ramp that is there already may have been edited, and stays."""
    for name, stops in catalog.ramps().items():
        title = f"AeroGeo {name}"
        if title not in style.colorRampNames():
            between = [QgsGradientStop(index / (len(stops) - 1), QColor(stop)) for index, stop in enumerate(stops)][1:-1]
            style.addColorRamp(title, QgsGradientColorRamp(QColor(stops[0]), QColor(stops[-1]), False, between), True)
