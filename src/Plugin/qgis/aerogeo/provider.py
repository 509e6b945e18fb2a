"""The AeroGeo entry of the Processing toolbox."""

from typing import List

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import catalog, models, program
from .algorithm import ToolAlgorithm
from .apply_style import ApplyStyle


class AeroGeoProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "aerogeo"

    def name(self) -> str:
        return "AeroGeo"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(catalog.FOLDER / "icon.svg")

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(Setting(self.name(), program.SETTING, "The aerogeo program", "", valuetype=Setting.FILE))
        ProcessingConfig.readSettings()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(program.SETTING)

    def loadAlgorithms(self) -> None:
        for tool in catalog.tools():
            self.addAlgorithm(ToolAlgorithm(tool))
            if tool["name"] == "style":
                self.addAlgorithm(ApplyStyle(tool))
        for model in models.create_all():
            self.addAlgorithm(model)

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def supportedOutputVectorLayerExtensions(self) -> List[str]:
        return ["gpkg"]

    def supportedOutputRasterLayerExtensions(self) -> List[str]:
        return ["tif", "tiff", "flt", "gxf", "ers"]
