"""From raw EM flights to themes, in QGIS."""

from harness import QgisTest, algorithm, simulate

SURVEY = simulate("raw.gpkg", "--raw", "--soundings", "4000")


class RawFlights(QgisTest):
    def test_each_tool_takes_the_one_before_and_loads_styled(self):
        survey = SURVEY
        for name, renderer in [("fdemcorrect", "categorizedSymbol"), ("fdemlevel", "categorizedSymbol"),
                               ("fdemquality", "graduatedSymbol"), ("fdeminvert", "graduatedSymbol"),
                               ("modelthemes", "graduatedSymbol")]:
            self.project.clear()
            output = str(self.folder / f"{name}.gpkg")
            self.run_and_load(algorithm(f"aerogeo:{name}"), INPUT=survey, OUTPUT=output)
            self.assertIn(renderer, [layer.renderer().type() for layer, _ in self.layers()], name)
            survey = output
