"""Styles for any layer, and the dock, ramps and layout in the desktop."""

import json
import os
import subprocess
from pathlib import Path

from qgis.core import QgsFeature, QgsGeometry, QgsRasterLayer, QgsVectorLayer

from harness import HOME, PROFILE, QgisTest, simulate

SURVEY = simulate("coast.gpkg", "--soundings", "3000", "--sample-spacing", "20")


class Cartography(QgisTest):
    def test_polygons_and_rasters_take_the_style(self):
        layer = QgsVectorLayer("Polygon?crs=EPSG:25832&field=rho:double", "fields", "memory")
        for value in (1.2, 8, 90, None):
            feature = QgsFeature(layer.fields())
            feature.setGeometry(QgsGeometry.fromWkt("POLYGON ((0 0, 1 0, 1 1, 0 0))"))
            feature["rho"] = value
            layer.dataProvider().addFeature(feature)
        self.run_tool("aerogeo:applystyle", INPUT=layer, CHANNEL="rho", RAMP="rainbow")
        lowest = layer.renderer().ranges()[0]
        self.assertEqual(("≤ 1.5 Ω·m", "#1a1a9e"), (lowest.label(), lowest.symbol().color().name()))
        self.assertEqual("SimpleFill", lowest.symbol().symbolLayer(0).layerType())

        grid = QgsRasterLayer(self.run_with_defaults("aerogeo:grid", INPUT=SURVEY, CHANNEL="TOPO"))
        self.run_tool("aerogeo:applystyle", INPUT=grid, QUANTITY="depth")
        self.assertEqual("#000004", grid.renderer().legendSymbologyItems()[0][1].name())

    def test_the_dock_draws_what_is_clicked_in_the_desktop(self):
        folder = Path(os.environ.get("AEROGEO_TEST_FOLDER", self.folder))
        self.run_tool("aerogeo:fdeminvert", INPUT=SURVEY, OUTPUT=str(folder / "models.gpkg"))
        settings = PROFILE / "QGIS" / "QGIS3.ini"
        settings.parent.mkdir(exist_ok=True)
        settings.write_text("[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[migration]\nfileVersion=2\nfirstRunVersionFlag=32200\n")
        subprocess.run(
            ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1500x1000x24", "qgis", "--nologo", "--noversioncheck",
             "--profiles-path", HOME, "--code", Path(__file__).with_name("desktop.py")],
            env={**os.environ, "QT_QPA_PLATFORM": "xcb", "AEROGEO_TEST_FOLDER": str(folder)}, capture_output=True, timeout=240)
        seen = json.loads((folder / "seen.json").read_text())
        self.assertNotIn("error", seen, seen.get("error"))
        for tab in ("Section", "Channels", "Data and fit", "Sounding"):
            self.assertGreater(seen[tab], 900, tab)
        self.assertRegex(seen["status"], r"Record (49[89]|50[012]) of models.gpkg")
        self.assertIn("AeroGeo rainbow", seen["ramps"])
        self.assertEqual(4, seen["edited"])
        self.assertTrue(seen["layout"] and seen["unloaded"])
        self.assertTrue((PROFILE / "composer_templates" / "AeroGeo map sheet.qpt").is_file())
