"""AeroGeo's Processing provider: a thin layer that runs the aerogeo program."""

from .plugin import AeroGeoPlugin


def classFactory(iface: object) -> AeroGeoPlugin:
    return AeroGeoPlugin(iface)
