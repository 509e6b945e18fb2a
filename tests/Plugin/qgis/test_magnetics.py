"""Magnetics, levelling and grid filters in QGIS."""

from harness import TEMPORARY, QgisTest, algorithm, simulate
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtGui import QPainter

SURVEY = simulate("magnetic.gpkg", "--method", "magnetics", "--soundings", "6000", "--sample-spacing", "20", "--height", "60")


class Magnetics(QgisTest):
    def test_the_chain_runs_with_the_defaults_that_its_dialogs_send(self):
        run = self.run_with_defaults
        survey = run("aerogeo:maganomaly", INPUT=SURVEY, CHANNEL="TMI", BASE="T_BASE", HEADING="0:2,180:-2")
        survey = run("aerogeo:magremoveculture", INPUT=survey, CHANNEL="mag_anomaly")
        survey = run("aerogeo:levelties", INPUT=survey, CHANNEL="mag_anomaly_clean")
        survey = run("aerogeo:microlevel", INPUT=survey, CHANNEL="mag_anomaly_clean_tie")
        grid = run("aerogeo:grid", INPUT=survey, CHANNEL="mag_anomaly_clean_tie_micro", METHOD="anisotropic")
        grid = run("aerogeo:separateregional", INPUT=run("aerogeo:filtergrid", INPUT=grid, FILTER="reduce-to-pole"))
        self.assertGreater(QgsVectorLayer(run("aerogeo:euler", INPUT=grid)).featureCount(), 10)
        self.assertTrue(any("inclination 69." in line for line in self.log.lines))

    def test_crossovers_load_as_points_coloured_by_misclosure(self):
        self.run_and_load(algorithm("aerogeo:crossovers"), INPUT=SURVEY, CHANNEL="TMI", OUTPUT=TEMPORARY)
        [(layer, _)] = self.layers()
        self.assertEqual(("misclosure", 0), (layer.renderer().classAttribute(), int(layer.geometryType())))

    def test_a_shaded_kriged_grid_loads_between_its_shade_and_its_errors(self):
        self.run_and_load(algorithm("aerogeo:grid"), INPUT=SURVEY, CHANNEL="TRUE_ANOMALY", METHOD="kriging", SHADE=True, OUTPUT=TEMPORARY)
        self.assertEqual(
            [("hillshade", 1, True), ("singlebandpseudocolor", 1, True), ("singlebandpseudocolor", 2, False)],
            [(layer.renderer().type(), layer.renderer().band(), visible) for layer, visible in self.layers()])
        self.assertEqual(QPainter.CompositionMode_HardLight, self.layers()[0][0].blendMode())
