"""The toolbox offers to edit only the models of its own folder, so AeroGeo's get an entry of their own."""

from typing import Any

from processing.gui.ContextAction import ContextAction
from processing.gui.ProviderActions import ProviderContextMenuActions
from processing.modeler.ModelerDialog import ModelerDialog
from qgis.core import QgsProcessingModelAlgorithm


class EditModelAction(ContextAction):
    def __init__(self) -> None:
        super().__init__()
        self.name = "Edit a Copy…"
        ProviderContextMenuActions.registerProviderContextMenuActions([self])

    def unregister(self) -> None:
        ProviderContextMenuActions.deregisterProviderContextMenuActions([self])

    def isEnabled(self) -> bool:
        return isinstance(self.itemData, QgsProcessingModelAlgorithm) and self.itemData.provider().id() == "aerogeo"

    def execute(self) -> Any:
        dialog = ModelerDialog.create(self.itemData)
        dialog.show()
        return dialog
