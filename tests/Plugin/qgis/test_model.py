"""A saved model: import, a native filter, inversion and slices."""

import json
import math
import shutil
import subprocess

from harness import ROOT, QgisTest, simulate
from qgis.core import QgsPointXY, QgsProcessingModelAlgorithm, QgsRasterLayer

MODEL = ROOT / "examples" / "line-file-to-slices.model3"
LINE_FILE = simulate("coast.xyz", "--soundings", "8000", "--lines", "20", "--ties", "2", "--sample-spacing", "10")

# Places in the simulated scene, whose south-west corner is at 380000, 6020000.
INLAND = QgsPointXY(383200, 6020600)
SEA = QgsPointXY(380200, 6023400)


class SavedModel(QgisTest):
    def assert_shows_the_coast(self, slices):
        def at(point, band):
            return slices.dataProvider().sample(point, band)[0]

        self.assertEqual((3, "EPSG:32632"), (slices.bandCount(), slices.crs().authid()))
        self.assertAlmostEqual(0.3, at(SEA, 1), delta=0.05)
        self.assertAlmostEqual(70, at(INLAND, 2), delta=20)
        self.assertTrue(math.isnan(at(SEA, 3)), "50 m under the sea is below the depth of investigation")

    def test_it_gives_styled_slices_on_one_scale(self):
        model = QgsProcessingModelAlgorithm()
        self.assertTrue(model.fromFile(str(MODEL)))
        self.assertEqual((True, []), model.validate())
        self.run_and_load(model, line_file=LINE_FILE, system="bgr-bks60", depths="2,15,50", **{"slices:Slices": "TEMPORARY_OUTPUT"})

        layers = sorted(self.project.mapLayers().values(), key=lambda layer: layer.renderer().band())
        self.assertEqual(["Slices, 2 m depth", "15 m depth", "50 m depth"], [layer.name() for layer in layers])
        self.assert_shows_the_coast(layers[0])
        legends = [[(label, colour.name()) for label, colour in layer.renderer().legendSymbologyItems()] for layer in layers]
        self.assertEqual([legends[0]] * 3, legends)
        self.assertLessEqual({"1 – 1.5 Ω·m", "10 – 15 Ω·m", "100 – 150 Ω·m"}, {label for label, _ in legends[0]})
        shader = layers[0].renderer().shader()
        self.assertEqual([(True, 0x44, 0x01, 0x54, 255), (True, 0xfd, 0xe7, 0x25, 255)], [shader.shade(0.01), shader.shade(1e4)])

    def test_qgis_process_runs_it_and_the_file_opens_styled(self):
        # Debian's wrapper script passes an option that the program rejects.
        program = shutil.which("qgis_process.bin") or "qgis_process"
        subprocess.run([program, "plugins", "enable", "aerogeo"], check=True, capture_output=True)
        path = str(self.folder / "slices.tif")
        finished = subprocess.run(
            [program, "--json", "run", MODEL, "--", f"line_file={LINE_FILE}", "system=bgr-bks60", "depths=2,15,50", f"slices:Slices={path}"],
            capture_output=True, text=True)

        self.assertEqual(0, finished.returncode, finished.stderr)
        self.assertEqual(path, json.loads(finished.stdout)["results"]["slices:Slices"])
        slices = QgsRasterLayer(path)
        self.assert_shows_the_coast(slices)
        self.assertEqual("singlebandpseudocolor", slices.renderer().type())
