"""What models, scripts and projects that were made with a release rely on. See tests/Released/README.md."""

import zipfile

from qgis.core import QgsRasterLayer

from harness import ROOT, QgisTest, processing
from provider_ids import OPTIONAL, SEPARATOR, lists_of_ids

RELEASES = sorted(path.parent for path in (ROOT / "tests" / "Released").glob("*/qgis.txt"))


class Released(QgisTest):
    def test_the_first_release_is_found(self):
        self.assertIn("0.2.0", [release.name for release in RELEASES])

    def test_every_id_is_kept(self):
        today = lists_of_ids()
        for release in RELEASES:
            for row in (release / "qgis.txt").read_text(encoding="utf-8").splitlines():
                subject, *released = row.split(SEPARATOR)
                with self.subTest(release=release.name, subject=subject):
                    self.assertIn(subject, list(today))
                    # A parameter that was required may have become optional.
                    kept = {*today[subject], *(name.removesuffix(OPTIONAL) for name in today[subject])}
                    self.assertEqual(set(), set(released) - kept)

    def test_the_setting_for_the_program_keeps_its_name(self):
        self.assertIn("AEROGEO_PROGRAM", processing.core.ProcessingConfig.ProcessingConfig.settings)

    def test_stored_grids_open_in_their_styles_and_can_be_restyled(self):
        renderers = {"magnetics.tif": "singlebandpseudocolor", "slices.tif": "singlebandpseudocolor", "ternary.tif": "multibandcolor"}
        for release in RELEASES:
            folder = self.folder / release.name
            with zipfile.ZipFile(release / "files.zip") as archive:
                archive.extractall(folder)
            layers = {name: QgsRasterLayer(str(folder / name)) for name in renderers}
            self.assertEqual(renderers, {name: layer.renderer().type() for name, layer in layers.items()})

            grid = self.project.addMapLayer(layers["magnetics.tif"])
            self.run_tool("aerogeo:applystyle", INPUT=grid, RAMP="blue-red")
            self.assertEqual("#2166ac", grid.renderer().shader().rasterShaderFunction().colorRampItemList()[0].color.name())
