"""One tool of the catalogue as a Processing algorithm."""

import html
from typing import Any, Dict, List, Optional

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtGui import QIcon

from . import parameters, program, styling
from .catalog import FOLDER, Option, Tool, qgis_name
from .parameters import Values
from .layers import LayerArgument, output_layer


class ToolAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self._tool = tool
        self._texts: Dict[str, str] = {}
        self._layers: Dict[str, LayerArgument] = {}

    def createInstance(self) -> "ToolAlgorithm":
        return ToolAlgorithm(self._tool)

    def name(self) -> str:
        return self._tool["qgis_name"]

    def displayName(self) -> str:
        return self._tool["title"]

    def group(self) -> str:
        return self._tool["toolbox_title"]

    def groupId(self) -> str:
        return self._tool["toolbox"]

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(FOLDER / "icon.svg")

    def tags(self) -> List[str]:
        return [self._tool["name"], *self._tool["name"].split("-")]

    def shortDescription(self) -> str:
        return self._tool["help"][0]

    def shortHelpString(self) -> str:
        paragraphs = [html.escape(text, quote=False) for text in self._tool["help"]] + [
            f"<b>{html.escape(option['label'])}</b>: {html.escape(option['help'], quote=False)}"
            for option in self._tool["parameters"] if not option["advanced"]]
        return "\n".join(paragraphs)

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        for option in self._tool["parameters"]:
            self.addParameter(parameters.define(option))

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> bool:
        self._texts, self._layers = {}, {}
        for option in self._options(outputs=False):
            if option["kind"] in parameters.VECTOR_INPUTS and not parameters.is_unset(values.get(qgis_name(option))):
                self._layers[option["name"]] = LayerArgument(self, values, qgis_name(option), context)
            elif (text := parameters.text_of(option, self, values, context)) is not None:
                self._texts[option["name"]] = text
        return True

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        texts = {**self._texts, **{name: layer.path(context, feedback) for name, layer in self._layers.items()}}
        # Asking for an output marks it for loading, and only marks made in this thread's context survive the run.
        outputs = [(option, path) for option in self._options(outputs=True) if (path := parameters.text_of(option, self, values, context))]
        texts.update({option["name"]: path for option, path in outputs})
        source = self._layers.get("input")
        if source is not None and source.needs_copy and source.is_geopackage and source.file is not None:
            # The copy has lost the survey's units, system and history, which its file still has.
            texts.setdefault("metadata-from", source.file)
        # Processing's own file dialog has already asked about replacing a file.
        arguments = [self._tool["name"], *(part for name, text in texts.items() for part in (f"--{name}", text)), "--overwrite"]
        feedback.pushCommandInfo(" ".join(["aerogeo", *arguments]))
        program.run(arguments, feedback)

        results = {qgis_name(option): output_layer(path, option.get("layer"), context) for option, path in outputs}
        for layer in results.values():
            styling.style_on_loading(layer, context)
        return results

    def _options(self, outputs: bool) -> List[Option]:
        return [option for option in self._tool["parameters"] if option["kind"].startswith("output-") == outputs]
