"""SkyTEM in QGIS."""

from qgis.core import QgsVectorLayer, edit

from harness import TEMPORARY, QgisTest, algorithm, simulate

SURVEY = simulate("tem.gpkg", "--method", "tem", "--soundings", "1500")


class TimeDomain(QgisTest):
    def test_an_edit_in_the_attribute_table_survives_a_second_run(self):
        survey = self.run_with_defaults("aerogeo:temnavigation", INPUT=SURVEY)
        flagged = str(self.folder / "flagged.gpkg")
        self.run_with_defaults("aerogeo:temprocess", INPUT=survey, FLAGGED=flagged)
        layer = QgsVectorLayer(f"{flagged}|layername=samples")
        record = next(layer.getFeatures("cull_HM = 0")).id()
        with edit(layer):
            layer.changeAttributeValue(record, layer.fields().indexOf("cull_HM"), 9)
        del layer
        soundings = self.run_with_defaults("aerogeo:temprocess", INPUT=survey, FLAGGED=flagged)
        self.assertEqual("user", QgsVectorLayer(f"{flagged}|layername=samples").getFeature(record)["reason_HM"])

        self.run_and_load(algorithm("aerogeo:teminvert"), INPUT=soundings, OUTPUT=TEMPORARY)
        self.assertIn("graduatedSymbol", [layer.renderer().type() for layer, _ in self.layers()])
