"""Each tool of the example recipes is killed at random moments, and given too small a disk. AEROGEO_ROUNDS repeats that."""

import json
import os
import random
import shutil
import subprocess
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import jsonschema
import yaml

from support import PROGRAM, ROOT, digest, needs_namespaces, run, scratch

ROUNDS = int(os.environ.get("AEROGEO_ROUNDS", "1"))
TOOLS = {tool["name"]: tool for tool in json.loads((ROOT / "src/Plugin/qgis/aerogeo/tools.json").read_text())["tools"]}
RECIPES = {path.name: yaml.safe_load(path.read_text()) for path in sorted((ROOT / "examples").glob("*.yaml"))}


def command_of(step):
    """It reads what the recipe made, and writes into the folder 'new'."""
    outputs = {option["name"] for option in TOOLS[step["tool"]]["parameters"] if option["kind"].startswith("output-")}
    texts = {key: ",".join(map(str, value)) if isinstance(value, list) else str(value) for key, value in step.items() if key != "tool"}
    return [PROGRAM, step["tool"], "--overwrite", *(
        word for key, text in texts.items() for word in (f"--{key}", text.replace("output/", "new/" if key in outputs else "../output/")))]


def visible(folder):
    return {path.name: digest(path) for path in folder.glob("[!.]*")}


class Interruptions(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder, steps = scratch(cls), {}
        for name, recipe in RECIPES.items():
            if "variables" not in recipe:
                small = [{**step, "soundings": min(step["soundings"], 8000)} if "soundings" in step else step for step in recipe["steps"]]
                (cls.folder / name).write_text(yaml.safe_dump({"steps": small}))
                run([PROGRAM, "run", name], cls.folder)
                for step in small:
                    steps.setdefault((step["tool"], os.path.splitext(step["output"])[1]), step)
        with ThreadPoolExecutor(2) as pool:
            cls.cases = list(pool.map(cls.rehearse, enumerate(steps.values())))

    @classmethod
    def rehearse(cls, item):
        folder, command = cls.folder / f"{item[1]['tool']}-{item[0]}", command_of(item[1])
        folder.mkdir()
        start = time.monotonic()
        run(command, folder)
        seconds = time.monotonic() - start
        return folder, command, seconds, visible(folder / "new"), sum(path.stat().st_size for path in (folder / "new").iterdir())

    def for_each_tool(self, trial):
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda case: [trial(random.Random(f"{case[0].name} {turn}"), *case) for turn in range(ROUNDS)], self.cases))

    def test_a_kill_leaves_each_file_whole_or_absent(self):
        def trial(chance, folder, command, seconds, whole, _):
            if chance.random() < 0.5:
                shutil.rmtree(folder / "new", ignore_errors=True)
            before = set(visible(folder / "new"))
            with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
                time.sleep(seconds * chance.uniform(0.5, 1.05))
                job.kill()
            after = visible(folder / "new")
            self.assertTrue(before <= set(after) and after.items() <= whole.items(), command)

        self.for_each_tool(trial)

    @needs_namespaces
    def test_a_full_disk_is_reported_and_leaves_nothing(self):
        def trial(chance, folder, command, _, whole, size):
            shutil.rmtree(folder / "left", ignore_errors=True)
            (folder / "new").mkdir(exist_ok=True)
            room = max(4096, int(size * chance.uniform(0, 1.1)))
            script = f'mount -t tmpfs -o size={room} small new && "$@"; code=$?; cp -r new left; exit $code'
            done = subprocess.run(["unshare", "-rm", "sh", "-c", script, "sh", *command], cwd=folder, capture_output=True, text=True)
            if done.returncode == 0:
                self.assertEqual(whole, visible(folder / "left"), (room, command))
            else:
                self.assertEqual((2, []), (done.returncode, os.listdir(folder / "left")), (room, command, done.stderr))
                self.assertRegex(done.stderr, "disk has room|No space left|disk was full", (room, command))

        self.for_each_tool(trial)


class Schema(unittest.TestCase):
    def test_it_passes_the_examples_and_fails_misspellings(self):
        validator = jsonschema.Draft7Validator(json.loads((ROOT / "docs/recipe.schema.json").read_text()))
        validator.check_schema(validator.schema)
        for recipe in RECIPES.values():
            validator.validate(recipe)
        step = {"tool": "grid", "input": "a.gpkg", "channel": "mag", "output": "a.tif"}
        self.assertEqual([True, False, False, False], [
            validator.is_valid({"steps": [{**step, **change}]}) for change in ({}, {"cel": 5}, {"method": "krigin"}, {"tool": "gird"})])
