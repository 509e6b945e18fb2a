"""Channel math in QGIS."""

from harness import TEMPORARY, QgisTest, algorithm, simulate

SURVEY = simulate("calculate.gpkg", "--soundings", "100")


class Calculate(QgisTest):
    def test_commas_semicolons_and_quotes_reach_the_program(self):
        expression = 'amplitude = hypot("REAL_1", QUAD_1); phase [deg] = atan2(QUAD_1, REAL_1); tie = line_type == \'tie\''
        self.run_and_load(algorithm("aerogeo:calculate"), INPUT=SURVEY, EXPRESSION=expression, OUTPUT=TEMPORARY)
        layer = self.layers()[0][0]
        record = next(layer.getFeatures())
        self.assertAlmostEqual(abs(complex(record["REAL_1"], record["QUAD_1"])), record["amplitude"])
        self.assertTrue(0 < record["phase"] < 90)
        self.assertEqual(0, record["tie"])
        self.assertIn("ppm", layer.renderer().legendSymbolItems()[0].label())
