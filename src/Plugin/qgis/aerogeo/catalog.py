"""The tools as `aerogeo list --json` describes them.

The description ships with the plugin, so the toolbox appears before the program is found.
"""

import json
from pathlib import Path
from typing import Any, Dict, List, Optional, TypedDict

FOLDER = Path(__file__).parent


class Option(TypedDict, total=False):
    name: str
    kind: str
    label: str
    help: str
    unit: Optional[str]
    default: Optional[str]
    required: bool
    advanced: bool
    minimum: Optional[float]
    maximum: Optional[float]
    choices: List[str]
    extensions: List[str]
    numeric: bool
    layer: Optional[str]
    points: bool


class Tool(TypedDict):
    name: str
    qgis_name: str
    title: str
    toolbox: str
    toolbox_title: str
    help: List[str]
    parameters: List[Option]


def tools() -> List[Tool]:
    return list(_part("tools"))


def version() -> str:
    return str(_part("version"))


def ramps() -> Dict[str, List[str]]:
    """Evenly spaced colours, from low values to high."""
    return {name: stops.split() for name, stops in _part("ramps").items()}


def _part(key: str) -> Any:
    return json.loads((FOLDER / "tools.json").read_text(encoding="utf-8"))[key]


def qgis_name(option: Option) -> str:
    return option["name"].upper().replace("-", "_")
