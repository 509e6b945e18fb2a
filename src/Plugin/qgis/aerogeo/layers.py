"""Hands vector layers to the program exactly as QGIS shows them, and its own back to QGIS."""

from pathlib import Path
from typing import Any, Optional

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from . import compat
from .parameters import Values


class LayerArgument:
    """A layer's own file if that holds what the user sees; else a copy with the selection, filter, edits and joins.

    Make it on the main thread, since it looks at the layer.
    """

    def __init__(self, algorithm: QgsProcessingAlgorithm, values: Values, name: str, context: QgsProcessingContext) -> None:
        self._source = algorithm.parameterAsSource(values, name, context)
        if self._source is None:
            raise QgsProcessingException(algorithm.invalidSourceError(values, name))
        value = values[name]
        whole = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        layer = algorithm.parameterAsVectorLayer({name: whole}, name, context)
        self.file = file_of(layer)
        self.needs_copy = self.file is None or _is_subset(value) or _differs_from_file(layer)
        self.is_geopackage = self.file is not None and layer.dataProvider().storageType() == "GPKG"
        self._keeps_ids = self.is_geopackage and not layer.isModified()

    def path(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> str:
        return self._copy(context, feedback) if self.needs_copy or self.file is None else self.file

    def _copy(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> str:
        source, path = self._source, str(QgsProcessingUtils.generateTempFilename("input.gpkg"))
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerName = "GPKG", "samples"
        # A column named fid becomes the file's key, which it cannot be once edits or a merge have repeated its values.
        options.layerOptions = ["SPATIAL_INDEX=NO"] + ([] if self._keeps_ids else ["FID=aerogeo_id"])
        writer = QgsVectorFileWriter.create(path, source.fields(), source.wkbType(), source.sourceCrs(), context.transformContext(), options)
        feedback.setProgressText("Copying the layer")
        total = max(source.featureCount(), 1)
        # A selection arrives in no order, and the order of records is that of the flight.
        for done, feature in enumerate(source.getFeatures(QgsFeatureRequest().addOrderBy("$id"))):
            if feedback.isCanceled():
                break
            if not writer.addFeature(feature):
                raise QgsProcessingException(f"The layer cannot be copied to {path}: {writer.errorMessage()}")
            feedback.setProgress(100 * done / total)
        del writer
        return path


def output_layer(path: str, layer: Optional[str], context: QgsProcessingContext) -> str:
    """How QGIS is to open an output. A bare path opens the first layer, which in a user's own GeoPackage is not ours."""
    if not path.lower().endswith(".gpkg") or QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path)[0].name() == layer:
        return path
    source, to_load = f"{path}|layername={layer}", context.layersToLoadOnCompletion()
    if path in to_load:
        to_load[source] = to_load.pop(path)
        context.setLayersToLoadOnCompletion(to_load)
    return source


def file_of(layer: Optional[QgsVectorLayer]) -> Optional[str]:
    if layer is None or layer.providerType() != "ogr":
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    if parts.get("vsiPrefix") or parts.get("layerId") or not Path(parts["path"]).is_file():
        return None
    return f"{parts['path']}|layername={parts['layerName']}" if parts.get("layerName") else str(parts["path"])


def _is_subset(value: Any) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly or value.featureLimit != -1 or getattr(value, "filterExpression", ""))


def _differs_from_file(layer: QgsVectorLayer) -> bool:
    fields = layer.fields()
    return bool(
        layer.isModified()
        or layer.subsetString()
        or "|option:" in layer.source()
        or layer.crs() != layer.dataProvider().crs()
        or any(fields.fieldOrigin(index) != compat.STORED_FIELD for index in range(fields.count())))
