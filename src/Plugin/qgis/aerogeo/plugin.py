"""Registers the provider with QGIS and with qgis_process."""

from typing import Optional

from qgis.core import QgsApplication

from .provider import AeroGeoProvider


class AeroGeoPlugin:
    def __init__(self) -> None:
        self._provider: Optional[AeroGeoProvider] = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = AeroGeoProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
