"""Gives outputs their stored style when Processing loads them, which by itself it does not."""

from pathlib import Path
from typing import List, Tuple
from xml.etree import ElementTree

from qgis.core import (
    QgsGraduatedSymbolRenderer,
    QgsLayerTreeGroup,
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
            if context.project() is not None:
                _add_layers(layer, context.project())
        else:
            layer.loadDefaultStyle()
            if isinstance(layer.renderer(), QgsGraduatedSymbolRenderer):
                layer.setName(f"{layer.name()}, {layer.renderer().classAttribute()}")
        layer.triggerRepaint()


# QGIS deletes the C++ side of a post-processor, but Python must keep its own side alive until then.
_stylers: List[_Styler] = []


def style_on_loading(path: str, context: QgsProcessingContext) -> None:
    if context.willLoadLayerOnCompletion(path):
        _stylers.append(_Styler())
        context.layerToLoadOnCompletionDetails(path).setPostProcessor(_stylers[-1])


def _add_layers(layer: QgsRasterLayer, project: QgsProject) -> None:
    """A style shows one band in one way, so shading, errors and further slices need layers of their own."""
    style = Path(layer.source()).with_suffix(".qml")
    companions = [item.attrib for item in ElementTree.parse(style).iter("aerogeo-companion")] if style.is_file() else []
    for entry in reversed(companions):
        name = entry["name"]
        source = Path(f"{style.with_suffix('')}{entry['ending']}" if "ending" in entry else layer.source())
        companion = QgsRasterLayer(str(source), f"{layer.name()}, {name}")
        companion.loadNamedStyle(str(source.with_suffix(".qml" if "ending" in entry else f".{name}.qml")))
        project.addMapLayer(companion, False)
        parent, place = _place_of(layer, project)
        node = parent.insertLayer(place if name == "shading" else min(place + 1, len(parent.children())), companion)
        node.setItemVisibilityChecked(name == "shading")
        node.setExpanded(False)
    if layer.bandCount() > 1 and all(entry["name"] == "shading" for entry in companions):
        _add_other_bands(layer, project)


def _place_of(layer: QgsMapLayer, project: QgsProject) -> Tuple[QgsLayerTreeGroup, int]:
    node = project.layerTreeRoot().findLayer(layer.id())
    return (project.layerTreeRoot(), 0) if node is None else (node.parent(), node.parent().children().index(node))


def _add_other_bands(first: QgsRasterLayer, project: QgsProject) -> None:
    """A layer per slice, since choosing another band in the style dialog would reset the shared colour scale."""
    title, (parent, place) = first.name(), _place_of(first, project)
    group = parent.insertGroup(min(place + 1, len(parent.children())), f"{title}, other levels")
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
