"""A ready model for each method, from a contractor's file to grids."""

from typing import Any, Dict, List, NamedTuple

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QPointF

from . import catalog, parameters


class Step(NamedTuple):
    """A tool that reads the output of the step before, or of the one that `after` names."""

    tool: str
    asked: str = ""
    fixed: Dict[str, str] = {}
    output: str = ""
    after: str = ""


IMPORT = Step("import-lines", asked="input crs")
SLICES = Step("depth-slices", asked="depths", output="Slices")

MODELS = {
    "HEM survey to depth slices": [
        IMPORT, Step("fdem-invert", "system coils", {"constraints": "lateral"}, "Models"), SLICES,
        Step("section", output="Sections", after="fdem-invert")],
    "SkyTEM survey to depth slices": [
        IMPORT, Step("tem-process", "system scale infrastructure"), Step("tem-invert", "", {"constraints": "spatial"}, "Models"), SLICES],
    "Magnetic survey to anomaly grid": [
        IMPORT, Step("mag-anomaly", "channel base"), Step("level-ties", fixed={"channel": "mag_anomaly"}),
        Step("microlevel", fixed={"channel": "mag_anomaly_tie"}, output="Levelled survey"),
        Step("grid", "cell", {"channel": "mag_anomaly_tie_micro"}, "Anomaly")],
    "Gamma-ray spectra to element grids": [
        IMPORT, Step("gamma-spectra"), Step("gamma-concentrations", "calibration", output="Concentrations"),
        Step("gamma-grids", "cell", output="Ternary image")],
    "Gravity readings to Bouguer grid": [
        Step("gravity-readings", "input stations base crs"), Step("gravity-anomaly", "density dem radius", output="Stations"),
        Step("grid", "cell", {"channel": "bouguer"}, "Bouguer anomaly")],
}


def create_all() -> List[QgsProcessingModelAlgorithm]:
    tools = {tool["name"]: tool for tool in catalog.tools()}
    return [_create(title, steps, tools) for title, steps in MODELS.items()]


def _create(title: str, steps: List[Step], tools: Dict[str, catalog.Tool]) -> QgsProcessingModelAlgorithm:
    model, sources = QgsProcessingModelAlgorithm(title, "Ready models", "models"), QgsProcessingModelChildParameterSource
    model.setHelpContent({"ALG_DESC": (
        f"Runs {', '.join(tools[step.tool]['title'] for step in steps)}. "
        "To change it, right-click it in the toolbox and choose Edit a Copy.")})
    order: List[str] = []
    for row, step in enumerate(steps):
        options = {option["name"]: option for option in tools[step.tool]["parameters"]}
        child = QgsProcessingModelChildAlgorithm(f"aerogeo:{tools[step.tool]['qgis_name']}")
        child.setChildId(step.tool)
        child.setDescription(tools[step.tool]["title"])
        child.setPosition(QPointF(480, 90 + 120 * row))
        given = {name: sources.fromStaticValue(value) for name, value in step.fixed.items()}
        for name in step.asked.split():
            order.append(_ask(model, options[name], len(order)))
            given[name] = sources.fromModelParameter(order[-1])
        given.setdefault("input", sources.fromChildOutput(step.after or steps[row - 1].tool, "OUTPUT"))
        for name, source in given.items():
            child.addParameterSources(catalog.qgis_name(options[name]), [source])
        if step.output:
            output = QgsProcessingModelOutput(step.output, step.output)
            output.setChildId(step.tool)
            output.setChildOutputName("OUTPUT")
            output.setPosition(QPointF(780, 130 + 120 * row))
            child.setModelOutputs({step.output: output})
        model.addChildAlgorithm(child)
    model.setParameterOrder(order)
    model.updateDestinationParameters()
    return model


def _ask(model: QgsProcessingModelAlgorithm, option: catalog.Option, row: int) -> str:
    """A channel is typed, since the survey whose fields could be listed does not exist yet."""
    definition: Any = parameters.define(option)
    if option["kind"] == "channel":
        definition = QgsProcessingParameterString(definition.name(), definition.description(), optional=not option["required"])
        definition.setHelp(option["help"])
    component = QgsProcessingModelParameter(definition.name())
    component.setPosition(QPointF(150, 60 + 70 * row))
    model.addModelParameter(definition, component)
    return str(component.parameterName())
