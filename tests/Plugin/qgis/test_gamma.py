"""Gamma-ray spectrometry in QGIS."""

from harness import TEMPORARY, QgisTest, algorithm, simulate

SURVEY = simulate("gamma.gpkg", "--method", "gamma", "--soundings", "3000", "--sample-spacing", "30", "--height", "70")


class Gamma(QgisTest):
    def test_the_ternary_image_loads_above_its_grids(self):
        survey = self.run_with_defaults("aerogeo:gammaspectra", INPUT=SURVEY, PLOT=TEMPORARY)
        survey = self.run_with_defaults("aerogeo:gammaconcentrations", INPUT=survey)
        self.run_and_load(algorithm("aerogeo:gammagrids"), INPUT=survey, MICROLEVEL=True, OUTPUT=TEMPORARY)
        self.assertEqual(
            [("multibandcolor", True)] + 8 * [("singlebandpseudocolor", False)],
            [(layer.renderer().type(), visible) for layer, visible in self.layers()])
        self.assertTrue(self.layers()[2][0].name().endswith("Potassium"))
