"""The tipper tools in QGIS."""

from harness import TEMPORARY, QgisTest, algorithm, simulate

READINGS = dict(INPUT=simulate("vlf.gpkg", "--method", "tipper", "--soundings", "400", "--lines", "2"), REAL="TX_REAL", IMAGINARY="TX_IMAG")


class Tipper(QgisTest):
    def legend_of(self, name, **values):
        self.project.clear()
        self.run_and_load(algorithm(name), **READINGS, **values, OUTPUT=TEMPORARY)
        return [item.label() for item in self.layers()[0][0].renderer().legendSymbolItems()]

    def test_each_output_loads_with_a_legend(self):
        self.assertIn("100 – 110 Ω·m", self.legend_of("aerogeo:tipperresistivity", FREQUENCY="20000", START_RESISTIVITY="100"))
        arrows = self.legend_of("aerogeo:inductionarrows", FREQUENCY="20000")
        self.assertEqual(["Real, 20000 Hz", "Imaginary, 20000 Hz", "Scale: 0.1"], arrows)
        self.assertRegex(self.legend_of("aerogeo:vlffilters")[0], "≤ -.* %")
