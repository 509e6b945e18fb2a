"""Gives outputs their stored style when Processing loads them, which by itself it does not."""

from pathlib import Path
from typing import List

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRasterLayer,
)


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        if isinstance(layer, QgsRasterLayer):
            layer.loadNamedStyle(str(Path(layer.source()).with_suffix(".qml")))
            if layer.bandCount() > 1 and context.project() is not None:
                _add_other_bands(layer, context.project())
        else:
            layer.loadDefaultStyle()
        layer.triggerRepaint()


# QGIS deletes the C++ side of a post-processor, but Python must keep its own side alive until then.
_stylers: List[_Styler] = []


def style_on_loading(path: str, context: QgsProcessingContext) -> None:
    if context.willLoadLayerOnCompletion(path):
        _stylers.append(_Styler())
        context.layerToLoadOnCompletionDetails(path).setPostProcessor(_stylers[-1])


def _add_other_bands(first: QgsRasterLayer, project: QgsProject) -> None:
    """A layer per slice, since choosing another band in the style dialog would reset the shared colour scale."""
    title, root = first.name(), project.layerTreeRoot()
    node = root.findLayer(first.id())
    parent = root if node is None else node.parent()
    group = parent.insertGroup(0 if node is None else parent.children().index(node) + 1, f"{title}, other levels")
    for band in range(2, first.bandCount() + 1):
        layer = first.clone()
        layer.renderer().setBand(band)
        layer.setName(_band_name(first, band))
        project.addMapLayer(layer, False)
        group.addLayer(layer).setItemVisibilityChecked(False)
    group.setExpanded(False)
    first.setName(f"{title}, {_band_name(first, 1)}")


def _band_name(layer: QgsRasterLayer, band: int) -> str:
    return str(layer.bandName(band)).split(": ", 1)[-1]
