"""The ready models, each from a simulated contractor's file."""

from qgis.core import QgsProcessingModelAlgorithm, QgsRasterLayer

from harness import HOME, TEMPORARY, QgisTest, algorithm, simulate


class ReadyModels(QgisTest):
    def assert_gives(self, title, output, lowest, highest, **values):
        model = algorithm(f"aerogeo:{title}")
        self.assertEqual((True, []), model.validate())
        outputs = {parameter.name(): TEMPORARY for parameter in model.destinationParameterDefinitions()}
        grid = QgsRasterLayer(self.run_tool(model, **outputs, **values)[output])
        self.assertTrue(lowest < grid.dataProvider().bandStatistics(1).maximumValue <= highest)
        return model

    def test_hem_also_as_a_saved_copy(self):
        lines = simulate("ready-hem.xyz", "--soundings", "2000", "--sample-spacing", "20")
        model = self.assert_gives("HEM survey to depth slices", "depth-slices:Slices", 50, 500, INPUT=lines, DEPTHS="5")
        copy = QgsProcessingModelAlgorithm()
        self.assertTrue(model.toFile(str(self.folder / "copy.model3")) and copy.fromFile(str(self.folder / "copy.model3")))
        self.assertEqual((4, (True, [])), (len(copy.childAlgorithms()), copy.validate()))

    def test_skytem(self):
        survey = self.run_with_defaults("aerogeo:temnavigation", INPUT=simulate("ready-tem.gpkg", "--method", "tem", "--soundings", "1500"))
        lines = self.run_tool("aerogeo:exportlines", INPUT=survey, OUTPUT=str(self.folder / "tem.csv"))["OUTPUT"]
        self.assert_gives("SkyTEM survey to depth slices", "depth-slices:Slices", 20, 500, INPUT=lines, SYSTEM="skytem-494")

    def test_magnetics(self):
        lines = simulate("ready-mag.xyz", "--method", "magnetics", "--soundings", "8000", "--sample-spacing", "20")
        self.assert_gives("Magnetic survey to anomaly grid", "grid:Anomaly", 30, 5000, INPUT=lines, CHANNEL="TMI", BASE="T_BASE")

    def test_gamma(self):
        lines = simulate("ready-gamma.xyz", "--method", "gamma", "--soundings", "2000", "--sample-spacing", "30")
        self.assert_gives("Gamma-ray spectra to element grids", "gamma-grids:Ternary image", 254, 255, INPUT=lines, CALIBRATION="rs-500")

    def test_gravity(self):
        dem = HOME / "ready-dem.tif"
        readings = simulate("ready-gravity.xyz", "--method", "gravity", "--soundings", "300", "--sample-spacing", "200", "--dem", dem)
        self.assert_gives("Gravity readings to Bouguer grid", "grid:Bouguer anomaly", -100, 100, INPUT=readings, DEM=str(dem), RADIUS=3000)
