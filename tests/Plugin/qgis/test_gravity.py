"""Gravity in QGIS."""

from harness import HOME, TEMPORARY, QgisTest, algorithm, simulate
from qgis.core import QgsFeature, QgsVectorLayer

DEM = str(HOME / "dem.tif")
READINGS = simulate("readings.xyz", "--method", "gravity", "--soundings", "100", "--sample-spacing", "200", "--dem", DEM)


class Gravity(QgisTest):
    def test_the_chain_runs_with_the_defaults_that_its_dialogs_send(self):
        run = self.run_with_defaults
        stations = run("aerogeo:gravityreadings", INPUT=[READINGS])
        stations = run("aerogeo:gravityanomaly", INPUT=run("aerogeo:gravityterrain", INPUT=stations, DEM=DEM, RADIUS=5000))
        stations = run("aerogeo:gravityisostatic", INPUT=stations, DEM=DEM)
        self.run_and_load(
            algorithm("aerogeo:gravityforward"), INPUT=stations, OBSERVED="bouguer", OUTPUT=TEMPORARY,
            BODY="{shape: slab, top: 0, bottom: 100, density: -200}")
        [(layer, _)] = self.layers()
        self.assertEqual("residual", layer.renderer().classAttribute())

    def test_density_comes_from_a_table_in_memory(self):
        table = QgsVectorLayer("None?field=height:double&field=free_air:double", "road", "memory")
        for row in ([0.0, 0.0], [100.0, 10.0]):
            feature = QgsFeature(table.fields())
            feature.setAttributes(row)
            table.dataProvider().addFeature(feature)
        with open(self.run_with_defaults("aerogeo:gravitydensity", INPUT=table)) as result:
            self.assertIn("nettleton,2384.6", result.read())
