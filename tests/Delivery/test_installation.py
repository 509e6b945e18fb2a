"""A fresh clone runs every command of the README and the tutorial; what it packages is then installed elsewhere."""

import os
import re
import shutil
import unittest
import zipfile

from support import ROOT, run, scratch


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


def commands(page):
    return [line for block in blocks(page, "sh") for line in block.replace("\\\n", "").splitlines() if line.strip()]


@unittest.skipUnless((ROOT / ".git").exists(), "This is no git checkout.")
class Installation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.home = scratch(cls)
        cls.clone = cls.home.with_name(cls.home.name.replace("'", "").replace(" ", "")) / "clone"
        cls.addClassCleanup(shutil.rmtree, cls.clone.parent)
        run(["git", "-c", "safe.directory=*", "clone", "--quiet", ROOT.as_uri(), cls.clone], cls.home)
        for command in commands(cls.clone / "README.md") + commands(cls.clone / "docs" / "tutorial.md"):
            # That one is what runs this test.
            if not command.startswith("scripts/test"):
                own = {"DOTNET_CLI_HOME": str(cls.home)} if command.startswith("dotnet tool") else {}
                run(command, cls.clone, shell=True, env={**os.environ, **own})

    def assert_runs_the_main_job(self, program, **options):
        folder = scratch(self)
        shutil.copy(self.clone / "examples" / "coastal-aquifer.yaml", folder)
        run([program, "run", "coastal-aquifer.yaml"], folder, **options)
        self.assertEqual((self.clone / "examples/output/slices.tif").read_bytes(), (folder / "output/slices.tif").read_bytes())

    def test_the_tutorial_ends_with_a_map_to_print(self):
        self.assertEqual(b"%PDF", (self.clone / "tutorial" / "map.pdf").read_bytes()[:4])

    def test_the_dotnet_tool(self):
        runtime = os.path.dirname(os.path.realpath(shutil.which("dotnet")))
        self.assert_runs_the_main_job(self.home / ".dotnet" / "tools" / "aerogeo", env={"DOTNET_ROOT": runtime, **os.environ})

    def test_the_manuals_program_prints_what_the_manual_says_with_the_packed_library(self):
        page = self.clone / "docs" / "library.md"
        folder = self.clone.with_name("library")
        (folder / "builds").mkdir(parents=True)
        (folder / "sounding.cs").write_text(blocks(page, "csharp")[0])
        # A package cache of its own, since the user's may hold an earlier build of the same version.
        environment = {**os.environ, "PACKAGES": str(self.clone / "artifacts/packages"), "NUGET_PACKAGES": str(folder / "cache"),
                       "XDG_DATA_HOME": str(folder / "builds")}
        printed = run(commands(page)[0], folder, shell=True, env=environment)
        self.assertEqual(blocks(page, "text")[0], printed)

    def test_the_archive_needs_no_dotnet(self):
        run(["tar", "xf", next((self.clone / "artifacts/packages").glob("*.tar.gz"))], self.home)
        self.assert_runs_the_main_job(self.home / "aerogeo" / "aerogeo", env={"PATH": "/nowhere"})

    def test_the_plain_plugin_holds_no_binaries(self):
        with zipfile.ZipFile(self.clone / "artifacts/packages/aerogeo-qgis.zip") as archive:
            self.assertEqual({".py", ".json", ".svg", ".txt", ""}, {os.path.splitext(name)[1] for name in archive.namelist()})

    def test_the_all_in_one_plugin_runs_a_model_in_a_clean_profile(self):
        folder, path = scratch(self), scratch(self)
        with zipfile.ZipFile(next((self.clone / "artifacts/packages").glob("aerogeo-qgis-*.zip"))) as archive:
            archive.extractall(folder / "profiles/default/python/plugins")
        (path / "python3").symlink_to("/usr/bin/python3")
        environment = {"PATH": str(path), "HOME": str(folder), "QGIS_CUSTOM_CONFIG_PATH": str(folder), "QT_QPA_PLATFORM": "offscreen",
                       "LANG": "C.UTF-8"}
        qgis = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
        run([qgis, "plugins", "enable", "aerogeo"], folder, env=environment)
        run([qgis, "run", "aerogeo:HEM survey to depth slices", "--", f"INPUT={self.clone}/tutorial/lines.xyz", "DEPTHS=5,20",
             f"fdem-invert:Models={folder}/models.gpkg", f"depth-slices:Slices={folder}/slices.tif", f"section:Sections={folder}/all.pdf"],
            folder, env=environment)
        self.assertIn("20 m depth", run(["gdalinfo", "slices.tif"], folder))
