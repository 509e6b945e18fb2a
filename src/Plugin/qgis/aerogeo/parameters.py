"""Turns a tool's options into Processing parameters, and their values back into text."""

import os
from typing import Any, Dict, Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorDestination,
)

from . import compat
from .catalog import Option, qgis_name

Values = Dict[str, Any]
VECTOR_INPUTS = {"input-survey": compat.POINTS, "input-layer": compat.ANY_GEOMETRY, "input-table": compat.TABLES}


class _GridParameter(QgsProcessingParameterRasterLayer):
    """Also takes a file that QGIS cannot open itself, such as a Geosoft grid."""

    def checkValueIsAcceptable(self, value: Any, context: Optional[QgsProcessingContext] = None) -> bool:
        return (isinstance(value, str) and os.path.isfile(value)) or bool(super().checkValueIsAcceptable(value, context))


def define(option: Option) -> QgsProcessingParameterDefinition:
    parameter = _create(option)
    parameter.setHelp(option["help"])
    if option["advanced"]:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return parameter


def is_unset(value: Any) -> bool:
    return value is None or value == "" or value == [] or (hasattr(value, "isNull") and value.isNull())


def text_of(option: Option, algorithm: QgsProcessingAlgorithm, values: Values, context: QgsProcessingContext) -> Optional[str]:
    """The value as the command line takes it; None leaves the option to its default. Not for vector inputs."""
    name, kind = qgis_name(option), option["kind"]
    value = values.get(name)
    if is_unset(value):
        return None
    if kind in ("output-survey", "output-layer", "output-grid"):
        return str(algorithm.parameterAsOutputLayer(values, name, context)) or None
    if kind == "output-file":
        return str(algorithm.parameterAsFileOutput(values, name, context)) or None
    if kind == "input-file":
        return str(algorithm.parameterAsFile(values, name, context))
    if kind == "input-files":
        return "\n".join(algorithm.parameterAsFileList(values, name, context)) or None
    if kind == "input-grid":
        if isinstance(value, str) and os.path.isfile(value):
            return value
        layer = algorithm.parameterAsRasterLayer(values, name, context)
        if layer is None:
            raise QgsProcessingException(algorithm.invalidRasterError(values, name))
        return str(layer.source())
    if kind == "crs":
        crs = algorithm.parameterAsCrs(values, name, context)
        if not crs.isValid():
            return value if isinstance(value, str) else None
        return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(compat.WKT2))
    if kind == "flag":
        return "true" if algorithm.parameterAsBoolean(values, name, context) else "false"
    if isinstance(value, (list, tuple)):
        return ",".join(str(item) for item in value)
    text = str(algorithm.parameterAsString(values, name, context))
    return (text.replace(";", ",") if kind == "channels" else text) or None


def _create(option: Option) -> QgsProcessingParameterDefinition:
    kind, default = option["kind"], option["default"]
    head = (qgis_name(option), option["label"] + (f" ({option['unit']})" if option["unit"] else ""))
    # An option with a default is optional too, so that a saved model stays valid when a later release adds one.
    optional = not option["required"]
    wanted = not optional or option["name"] == "output"
    if kind in VECTOR_INPUTS:
        return QgsProcessingParameterFeatureSource(*head, [VECTOR_INPUTS[kind]], optional=optional)
    if kind == "input-files":
        return QgsProcessingParameterMultipleLayers(*head, compat.FILES, optional=optional)
    if kind == "input-grid":
        return _GridParameter(*head, optional=optional)
    if kind == "input-file":
        return QgsProcessingParameterFile(*head, optional=optional)
    if kind in ("output-survey", "output-layer"):
        geometry = compat.POINTS if option.get("points") else compat.LINES
        return QgsProcessingParameterVectorDestination(*head, geometry, optional=optional, createByDefault=wanted)
    if kind == "output-grid":
        return QgsProcessingParameterRasterDestination(*head, optional=optional, createByDefault=wanted)
    if kind == "output-file":
        formats = ";;".join(f"{extension.upper()} files (*.{extension})" for extension in option["extensions"])
        return QgsProcessingParameterFileDestination(*head, formats, optional=optional, createByDefault=wanted)
    if kind in ("channel", "channels"):
        fields = compat.NUMERIC_FIELD if option.get("numeric", True) else compat.ANY_FIELD
        return QgsProcessingParameterField(*head, default, "INPUT", fields, allowMultiple=kind == "channels", optional=optional)
    if kind in ("number", "integer"):
        return _create_number(option, *head, optional)
    if kind == "choice":
        return QgsProcessingParameterEnum(*head, option["choices"], defaultValue=default, optional=optional, usesStaticStrings=True)
    if kind == "flag":
        return QgsProcessingParameterBoolean(*head, defaultValue=default == "true", optional=True)
    if kind == "crs":
        return QgsProcessingParameterCrs(*head, optional=optional)
    return QgsProcessingParameterString(*head, defaultValue=default, optional=optional)


def _create_number(option: Option, name: str, label: str, optional: bool) -> QgsProcessingParameterNumber:
    whole, default = option["kind"] == "integer", option["default"]
    value = None if default is None else int(default) if whole else float(default)
    parameter = QgsProcessingParameterNumber(name, label, compat.INTEGER if whole else compat.DOUBLE, value, optional)
    if option["minimum"] is not None:
        parameter.setMinimum(option["minimum"])
    if option["maximum"] is not None:
        parameter.setMaximum(option["maximum"])
    return parameter
