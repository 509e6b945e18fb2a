"""The tools as the Processing toolbox runs them."""

import json
import os
import shutil
import struct
import subprocess
from unittest import mock

from harness import PLUGINS, ROOT, QgisTest, algorithm, simulate
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant

SURVEY = simulate("small.gpkg", "--soundings", "2000", "--sample-spacing", "20")
TEMPORARY = "TEMPORARY_OUTPUT"


def column(path, name):
    return [feature[name] for feature in QgsVectorLayer(path).getFeatures()]


def legend_entries(layer):
    """The label under which QGIS draws each feature."""
    renderer, context = layer.renderer(), QgsRenderContext()
    labels = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}
    renderer.startRender(context, layer.fields())
    entries = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        entries.append("".join(labels[key] for key in renderer.legendKeysForFeature(feature, context)))
    renderer.stopRender(context)
    return entries


class Catalogue(QgisTest):
    def test_every_tool_is_there_with_every_option_and_its_help(self):
        tools = json.loads(subprocess.run([ROOT / "aerogeo", "list", "--json"], capture_output=True, check=True).stdout)["tools"]
        styling, ready_models = 1, 5
        self.assertEqual(len(tools) + styling + ready_models, len(QgsApplication.processingRegistry().providerById("aerogeo").algorithms()))
        for tool in tools:
            found = algorithm("aerogeo:" + tool["name"].replace("-", ""))
            self.assertIn(tool["help"][0][:20], found.shortHelpString())
            self.assertEqual(
                [(option["name"].upper().replace("-", "_"), option["help"]) for option in tool["parameters"]],
                [(parameter.name(), parameter.help()) for parameter in found.parameterDefinitions()])

    def test_channels_are_picked_from_the_input(self):
        inphase = algorithm("aerogeo:fdeminvert").parameterDefinition("INPHASE")
        self.assertEqual(("field", "INPUT", True), (inphase.type(), inphase.parentLayerParameterName(), inphase.allowMultiple()))

    def test_every_tool_runs_with_the_defaults_that_its_dialog_sends(self):
        def run(name, **values):
            defaults = {parameter.name(): parameter.defaultValue() for parameter in algorithm(name).parameterDefinitions()}
            return self.run_tool(name, **{**defaults, **values, "OUTPUT": TEMPORARY})["OUTPUT"]

        survey = run("aerogeo:simulatesurvey", SOUNDINGS=600, SAMPLE_SPACING=30)
        models = run("aerogeo:fdeminvert", INPUT=run("aerogeo:fdemhalfspace", INPUT=survey))
        run("aerogeo:grid", INPUT=models, CHANNEL="rhoa_380", LOG=True)
        with open(run("aerogeo:map", INPUT=run("aerogeo:depthslices", INPUT=models), LINES=survey), "rb") as picture:
            self.assertEqual(b"\x89PNG", picture.read(4))
        with open(run("aerogeo:fdemforward", COILS="hcp:380:7.918", RESISTIVITY="0.3", HEIGHT="30")) as table:
            self.assertAlmostEqual(1939.803, float(table.readlines()[1].split(",")[1]), delta=0.2)
        with open(run("aerogeo:describe", INPUT=models), encoding="utf-8") as text:
            self.assertIn("rho_20", text.read())


class Inputs(QgisTest):
    def setUp(self):
        super().setUp()
        self.layer = self.project.addMapLayer(QgsVectorLayer(shutil.copy(SURVEY, self.folder), "survey"))

    def test_selected_features_keep_their_order_and_the_survey_its_system(self):
        self.layer.selectByExpression("line = '2.1'")
        selected = QgsProcessingFeatureSourceDefinition(self.layer.id(), selectedFeaturesOnly=True)
        output = self.run_tool("aerogeo:fdeminvert", INPUT=selected, OUTPUT=TEMPORARY)["OUTPUT"]
        self.assertEqual(sorted(self.layer.selectedFeatureIds()), column(output, "fid"))
        self.assertEqual(column(output, "fid"), column(output, "RECORD"))
        self.assertLess(max(column(output, "misfit")), 3)

    def test_a_filter_counts(self):
        self.layer.setSubsetString("RECORD <= 7")
        output = self.run_tool("aerogeo:fdemhalfspace", INPUT=self.layer, OUTPUT=TEMPORARY)["OUTPUT"]
        self.assertEqual(7, len(column(output, "rhoa_380")))

    def test_unsaved_edits_count(self):
        self.layer.startEditing()
        self.layer.changeAttributeValue(3, self.layer.fields().indexOf("H_LASER"), 900)
        self.run_tool("aerogeo:fdemhalfspace", INPUT=self.layer, OUTPUT=TEMPORARY)
        self.layer.rollBack()
        self.assertIn("1 record flown above 200 m", self.log.warnings[0])

    def test_a_virtual_field_can_be_gridded(self):
        self.layer.addExpressionField("42", QgsField("answer", QVariant.Double))
        grid = QgsRasterLayer(self.run_tool("aerogeo:grid", INPUT=self.layer, CHANNEL="answer", OUTPUT=TEMPORARY)["OUTPUT"])
        self.assertAlmostEqual(42, grid.dataProvider().sample(grid.extent().center(), 1)[0], places=4)

    def test_a_survey_can_be_edited_and_searched_by_place(self):
        self.layer.startEditing()
        self.layer.deleteFeatures(list(range(1, 500)))
        self.assertTrue(self.layer.commitChanges())
        box = self.layer.extent().buffered(-300)
        expected = {feature.id() for feature in self.layer.getFeatures() if box.contains(feature.geometry().asPoint())}
        self.assertGreater(len(expected), 100)
        self.assertEqual(expected, {feature.id() for feature in self.layer.getFeatures(box)})


class LinePreparation(QgisTest):
    def test_two_exports_import_as_one_survey(self):
        files = [self.run_tool("aerogeo:exportlines", INPUT=SURVEY, OUTPUT=str(self.folder / name))["OUTPUT"] for name in ("a,1.xyz", "b.dat")]
        output = self.run_tool("aerogeo:importlines", INPUT=files[0], MORE_INPUTS=files[1:], OUTPUT=TEMPORARY)["OUTPUT"]
        self.assertEqual(column(SURVEY, "REAL_1") * 2, column(output, "REAL_1"))

    def test_a_scratch_polygon_masks_and_the_mask_shows(self):
        area = QgsVectorLayer("CurvePolygon?crs=EPSG:32632", "drawn", "memory")
        circle = QgsFeature()
        circle.setGeometry(QgsGeometry.fromWkt("CURVEPOLYGON(CIRCULARSTRING(380500 6021000, 381500 6021000, 380500 6021000))"))
        area.dataProvider().addFeature(circle)
        self.run_and_load(algorithm("aerogeo:masklines"), INPUT=SURVEY, POLYGONS=area, CHANNEL=["REAL_1", "QUAD_1"], OUTPUT=TEMPORARY)
        [layer] = self.project.mapLayers().values()
        inside = [feature.geometry().asPoint().distance(381000, 6021000) < 500 for feature in layer.getFeatures()]
        self.assertEqual(inside, ["masked" == label for label in legend_entries(layer)])
        self.assertIn(True, inside)

    def test_failing_stretches_load_by_measure(self):
        self.run_and_load(algorithm("aerogeo:checksurvey"), INPUT=SURVEY, MAX_HEIGHT=38, OUTPUT=TEMPORARY)
        [layer] = self.project.mapLayers().values()
        self.assertEqual({"clearance"}, set(legend_entries(layer)))

    def test_filters_heights_and_grids_chain(self):
        filtered = self.run_tool("aerogeo:filterlines", INPUT=SURVEY, CHANNEL=["H_LASER"], FILTER="low-pass", LENGTH=9, OUTPUT=TEMPORARY)["OUTPUT"]
        lowered = self.run_tool("aerogeo:correctheights", INPUT=filtered, CHANNEL="H_LASER_lowpass", CABLE=10, OUTPUT=TEMPORARY)["OUTPUT"]
        self.assertAlmostEqual(column(filtered, "H_LASER_lowpass")[5] - 10, column(lowered, "height_corrected")[5], places=2)

    def test_a_geosoft_grid_serves_as_a_grid(self):
        path = self.folder / "flat.grd"
        path.write_bytes(struct.pack("<5i7d", 4, 2, 2, 2, 1, 9000, 9000, 379000, 6019000, 0, 0, 1).ljust(512, b"\0") + struct.pack("<4f", 7, 7, 7, 7))
        sampled = self.run_tool("aerogeo:samplegrid", INPUT=SURVEY, GRID=str(path), GRID_CRS="EPSG:32632", OUTPUT=TEMPORARY)["OUTPUT"]
        self.assertEqual({7}, set(column(sampled, "flat")))
        self.run_and_load(algorithm("aerogeo:importgrid"), INPUT=str(path), CRS="EPSG:32632", UNIT="nT", OUTPUT=TEMPORARY)
        [layer] = self.project.mapLayers().values()
        self.assertEqual("≤ 7 nT", layer.renderer().legendSymbologyItems()[0][0])


class Outputs(QgisTest):
    def test_points_load_coloured_by_resistivity(self):
        self.run_and_load(algorithm("aerogeo:fdemhalfspace"), INPUT=SURVEY, OUTPUT=TEMPORARY)
        [layer] = self.project.mapLayers().values()
        self.assertEqual("rhoa_380", layer.renderer().classAttribute())
        self.assertTrue(all(item.label().endswith("Ω·m") for item in layer.renderer().ranges()))

    def test_a_survey_joins_a_users_geopackage_and_is_the_layer_that_loads(self):
        path = str(self.folder / "project.gpkg")
        subprocess.run(["ogr2ogr", path, SURVEY, "samples", "-nln", "wells", "-limit", "3"], check=True)
        wells = QgsVectorLayer(path + "|layername=wells")
        self.run_and_load(algorithm("aerogeo:fdemhalfspace"), INPUT=SURVEY, OUTPUT=path)
        self.assertEqual([2000], [layer.featureCount() for layer in self.project.mapLayers().values()])
        self.assertEqual(3, len(list(wells.getFeatures())))


class Running(QgisTest):
    def test_progress_and_notes_reach_the_log(self):
        self.run_tool("aerogeo:fdeminvert", INPUT=SURVEY, OUTPUT=TEMPORARY)
        self.assertTrue(any(0 < percentage < 100 for percentage in self.log.percentages))
        self.assertIn("Height: H_LASER", self.log.lines)

    def test_a_refusal_arrives_in_the_programs_words(self):
        with self.assertRaisesRegex(QgsProcessingException, "no channel 'nonsense'"):
            self.run_tool("aerogeo:grid", INPUT=SURVEY, CHANNEL="nonsense", OUTPUT=TEMPORARY)

    def test_cancelling_leaves_nothing(self):
        self.log.progressChanged.connect(lambda percentage: percentage > 0 and self.log.cancel())
        with self.assertRaisesRegex(QgsProcessingException, "Cancelled"):
            self.run_tool("aerogeo:simulatesurvey", SOUNDINGS=3_000_000, OUTPUT=str(self.folder / "big.gpkg"))
        self.assertEqual([], os.listdir(self.folder))

    def test_the_program_is_sought_in_the_setting_then_beside_the_plugin(self):
        from aerogeo import program
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assertRaisesRegex(QgsProcessingException, "Providers > AeroGeo", program.find)
            own = PLUGINS / "aerogeo" / "aerogeo"
            own.touch()
            self.addCleanup(own.unlink)
            self.assertEqual((str(own), True), (program.find(), os.access(own, os.X_OK)))
            ProcessingConfig.setSettingValue(program.SETTING, str(ROOT / "aerogeo"))
            self.addCleanup(ProcessingConfig.setSettingValue, program.SETTING, "")
            self.assertEqual(str(ROOT / "aerogeo"), program.find())

    def test_a_program_of_another_release_is_reported(self):
        from aerogeo import program
        self.addCleanup(ProcessingConfig.setSettingValue, program.SETTING, "")

        def run_release(release):
            stand_in = self.folder / release
            stand_in.write_text(f"#!/bin/sh\necho {release}\n")
            stand_in.chmod(0o755)
            ProcessingConfig.setSettingValue(program.SETTING, str(stand_in))
            program.run(["list"], self.log)

        self.assertRaisesRegex(QgsProcessingException, "is of 0.1.0.*all-in-one", run_release, "0.1.0")
        run_release("10.0.0")
        self.assertIn("Update the plugin", self.log.warnings[0])

    def test_the_program_gets_the_gdal_of_qgis(self):
        from aerogeo.environment import with_gdal_of_qgis
        environment = with_gdal_of_qgis()
        report = subprocess.run([ROOT / "aerogeo", "doctor"], env=environment, capture_output=True, check=True, text=True).stdout
        self.assertIn(f"from {environment['AEROGEO_GDAL']}", report)
