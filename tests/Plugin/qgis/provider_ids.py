"""The ids by which saved models and scripts address the plugin. Run as a script, it prints a release's qgis.txt."""

from qgis.core import QgsApplication, QgsProcessingParameterEnum

import harness  # noqa: F401 (It starts QGIS with the plugin.)

SEPARATOR = " | "
OPTIONAL = "?"


def parameter_id(parameter):
    return f"{parameter.name()}:{parameter.type()}{OPTIONAL if parameter.flags() & parameter.FlagOptional else ''}"


def choice_ids(parameter):
    """A model holds a choice either by its text or by its index, and then the order counts too."""
    if parameter.usesStaticStrings():
        return parameter.options()
    return [f"{index}={choice}" for index, choice in enumerate(parameter.options())]


def lists_of_ids():
    lists = {}
    for algorithm in QgsApplication.processingRegistry().providerById("aerogeo").algorithms():
        parameters = algorithm.parameterDefinitions()
        lists[f"{algorithm.id()} parameters"] = [parameter_id(parameter) for parameter in parameters]
        lists[f"{algorithm.id()} outputs"] = [f"{output.name()}:{output.type()}" for output in algorithm.outputDefinitions()]
        for parameter in parameters:
            if isinstance(parameter, QgsProcessingParameterEnum):
                lists[f"{algorithm.id()} {parameter.name()}"] = choice_ids(parameter)
    return lists


if __name__ == "__main__":
    for subject, ids in sorted(lists_of_ids().items()):
        print(SEPARATOR.join([subject, *ids]))
