"""Enumerations that moved into the Qgis class between QGIS 3.22 and 4."""

from functools import reduce
from typing import Any

import qgis.core


def _first(*paths: str) -> Any:
    for path in paths:
        try:
            return reduce(getattr, path.split("."), qgis.core)
        except AttributeError:
            continue
    raise ImportError(f"This version of QGIS has none of {', '.join(paths)}.")


ADVANCED = _first("Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.FlagAdvanced")
POINTS = _first("Qgis.ProcessingSourceType.VectorPoint", "QgsProcessing.TypeVectorPoint")
LINES = _first("Qgis.ProcessingSourceType.VectorLine", "QgsProcessing.TypeVectorLine")
ANY_GEOMETRY = _first("Qgis.ProcessingSourceType.VectorAnyGeometry", "QgsProcessing.TypeVectorAnyGeometry")
TABLES = _first("Qgis.ProcessingSourceType.Vector", "QgsProcessing.TypeVector")
FILES = _first("Qgis.ProcessingSourceType.File", "QgsProcessing.TypeFile")
DOUBLE = _first("Qgis.ProcessingNumberParameterType.Double", "QgsProcessingParameterNumber.Double")
INTEGER = _first("Qgis.ProcessingNumberParameterType.Integer", "QgsProcessingParameterNumber.Integer")
NUMERIC_FIELD = _first("Qgis.ProcessingFieldParameterDataType.Numeric", "QgsProcessingParameterField.Numeric")
ANY_FIELD = _first("Qgis.ProcessingFieldParameterDataType.Any", "QgsProcessingParameterField.Any")
STORED_FIELD = _first("Qgis.FieldOrigin.Provider", "QgsFields.OriginProvider")
NO_THREADING = _first("Qgis.ProcessingAlgorithmFlag.NoThreading", "QgsProcessingAlgorithm.FlagNoThreading")
WKT2 = _first("Qgis.CrsWktVariant.Preferred", "QgsCoordinateReferenceSystem.WKT_PREFERRED")
