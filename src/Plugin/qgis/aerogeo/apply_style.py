"""Gives any loaded layer AeroGeo's colours."""

import csv
from pathlib import Path
from typing import Any, Dict, List, Optional

from qgis.core import (
    QgsFeatureRequest,
    QgsGraduatedSymbolRenderer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputMapLayer,
    QgsProcessingParameterField,
    QgsProcessingParameterMapLayer,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsRendererRange,
    QgsSymbol,
    QgsVectorLayer,
)

from . import compat, program
from .algorithm import ToolAlgorithm
from .catalog import Tool
from .parameters import Values

SHARED_OPTIONS = ("quantity", "colours", "ramp", "min", "max")
MOST_VALUES = 100_000


class ApplyStyle(ToolAlgorithm):
    """It has the options of the tool 'style', which does the work."""

    def __init__(self, tool: Tool) -> None:
        own = tool.copy()
        own["qgis_name"], own["title"] = "applystyle", "Apply AeroGeo style"
        own["help"] = ["Colours a raster, or a vector layer by one of its fields, as AeroGeo colours its own outputs."]
        own["parameters"] = [option for option in tool["parameters"] if option["name"] in SHARED_OPTIONS]
        super().__init__(own)

    def createInstance(self) -> "ApplyStyle":
        return ApplyStyle(self._tool)

    def flags(self) -> Any:
        return super().flags() | compat.NO_THREADING

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        self.addParameter(QgsProcessingParameterMapLayer("INPUT", "Layer"))
        self.addParameter(QgsProcessingParameterField(
            "CHANNEL", "Field, for a vector layer", None, "INPUT", compat.NUMERIC_FIELD, optional=True))
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputMapLayer("OUTPUT", "Styled layer"))

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        layer, field = self.parameterAsLayer(values, "INPUT", context), self.parameterAsString(values, "CHANNEL", context)
        style = str(QgsProcessingUtils.generateTempFilename("style.qml"))
        options = [part for name, text in self._texts.items() for part in (f"--{name}", text)]
        if isinstance(layer, QgsRasterLayer):
            program.run(["style", "--input", layer.source(), *options, "--output", style], feedback)
            layer.loadNamedStyle(style)
        elif isinstance(layer, QgsVectorLayer) and layer.fields().lookupField(field) >= 0:
            table = _sample(layer, field, Path(style).with_suffix(".csv"))
            program.run(["style", "--table", table, "--channel", field, *options, "--output", style], feedback)
            layer.setRenderer(QgsGraduatedSymbolRenderer(field, _classes(style, layer)))
        else:
            raise QgsProcessingException("Choose a raster, or a vector layer and one of its fields.")
        layer.triggerRepaint()
        layer.emitStyleChanged()
        return {"OUTPUT": layer.id()}


def _sample(layer: QgsVectorLayer, field: str, path: Path) -> str:
    stride = max(layer.featureCount(), 0) // MOST_VALUES + 1
    features = layer.getFeatures(QgsFeatureRequest().setSubsetOfAttributes([field], layer.fields()))
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["aerogeo_row", field])
        rows.writerows(
            [index, feature[field]] for index, feature in enumerate(features)
            if index % stride == 0 and isinstance(feature[field], (int, float)))
    return str(path)


def _classes(style: str, layer: QgsVectorLayer) -> List[QgsRendererRange]:
    """The program writes classes for points; lines and polygons take only their colours."""
    points = QgsVectorLayer("Point", "", "memory")
    points.loadNamedStyle(style)
    classes = [QgsRendererRange(entry) for entry in points.renderer().ranges()]
    for entry in classes if layer.geometryType() != points.geometryType() else []:
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        symbol.setColor(entry.symbol().color())
        entry.setSymbol(symbol)
    return classes
