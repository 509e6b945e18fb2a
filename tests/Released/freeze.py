"""Notes what a release offers and writes, in its folder beside this script: freeze.py PROGRAM. See README.md."""

import csv
import json
import re
import shlex
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

PROGRAM = str(Path(sys.argv[1]).resolve())
SEPARATOR = " | "


def ask(*words, folder=None):
    done = subprocess.run([PROGRAM, *words], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{shlex.join(words)}\n{done.stderr}")
    return done.stdout


def run(row, folder):
    """Runs a row '$ COMMAND' or '$ COMMAND > @FILE'. Paths stay relative, since outputs keep them in their history."""
    command, _, target = row.removeprefix("$ ").partition(" > @")
    printed = ask(*(word.removeprefix("@") for word in shlex.split(command)), folder=folder)
    if target:
        (folder / target).write_text(printed)


def command_rows(path):
    return [row for row in path.read_text().splitlines() if row.startswith("$ ")]


def files_in(folder):
    """Leaves out hidden files, and those that GDAL adds for its own use."""
    names = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return {name for name in names if not Path(name).name.startswith(".") and not name.endswith(".aux.xml")}


def write_rows(path, rows):
    path.write_text("".join(f"{row}\n" for row in rows))


def write_lists(path, lists):
    write_rows(path, (SEPARATOR.join([subject, *names]) for subject, names in lists.items()))


def pack(path, folder, names):
    with zipfile.ZipFile(path, "x", zipfile.ZIP_DEFLATED, compresslevel=9) as archive:
        for name in sorted(names):
            archive.write(folder / name, name)


def freeze_options(release, tools):
    with open(release / "options.csv", "w", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["tool", "option", "kind", "unit", "required", "minimum", "maximum", "choices", "extensions"])
        for tool in tools:
            for option in tool["parameters"]:
                table.writerow([
                    tool["name"], option["name"], option["kind"], option["unit"], "yes" if option["required"] else "",
                    option.get("minimum"), option.get("maximum"), " ".join(option.get("choices", [])), " ".join(option.get("extensions", []))])


def options_in_help(*command):
    usages = re.findall(r"^  (-\S+(?: -\S+)*)", ask(*command, "--help"), re.MULTILINE)
    return " ".join(usages).replace(",", "").split()


def freeze_commands(release, tools):
    commands = re.findall(r"^  ([a-z]\S*)", ask("--help").partition("Commands:")[2], re.MULTILINE)
    tool_names = [tool["name"] for tool in tools]
    own_options = [f"--{option['name']}" for option in tools[0]["parameters"]]
    write_lists(release / "commands.txt", {
        "aerogeo": options_in_help(),
        **{f"aerogeo {name}": options_in_help(name) for name in commands if name not in tool_names},
        "aerogeo TOOL": [name for name in options_in_help(tool_names[0]) if name not in own_options]})


def freeze_recipe_keys(release):
    schema = json.loads(ask("list", "--schema"))
    step = schema["definitions"]["step"]
    places = {"recipe": schema, "step": step, "for": step["properties"]["for"]["additionalProperties"], "slurm": schema["definitions"]["slurm"]}
    places.update({rule["if"]["properties"]["tool"]["const"]: rule["then"] for rule in step["allOf"]})
    write_lists(release / "recipe-keys.txt", {name: place["properties"] for name, place in places.items()})


def columns_of_layers(path):
    with closing(sqlite3.connect(path)) as database:
        layers = [name for name, in database.execute("SELECT table_name FROM gpkg_contents WHERE table_name <> 'layer_styles'")]
        return {layer: [name for name, in database.execute("SELECT name FROM pragma_table_info(?)", [layer])] for layer in layers}


def key_paths(node, prefix=""):
    if isinstance(node, list):
        return [path for item in node for path in key_paths(item, prefix)]
    if isinstance(node, dict):
        return [path for key, value in node.items() for path in key_paths(value, f"{prefix}/{key}") or [f"{prefix}/{key}"]]
    return []


def names_in(path):
    """The columns, bands or keys of a file that is not a GeoPackage. OutputNameTests reads them in the same way."""
    if path.suffix in (".tif", ".ers"):
        bands = json.loads(subprocess.check_output(["gdalinfo", "-json", path]))["bands"]
        return [band["description"] for band in bands if "description" in band]
    if path.suffix == ".csv":
        return path.read_text().splitlines()[0].split(",")
    if path.suffix == ".xyz":
        header = re.match(r"(/(?!/).*\n)*", path.read_text()).group()
        return header.splitlines()[-1].lstrip("/").split()
    if path.suffix == ".dfn":
        return re.findall(r"; ?(\w+):", path.read_text())
    if path.suffix == ".yaml":
        return re.findall(r"([\w-]+):", re.sub("#.*", "", path.read_text()))
    if path.suffix == ".json" and not path.name.endswith(".aerogeo.json"):
        return [key for key in key_paths(json.loads(path.read_text())) if "/parameters/" not in key and "/metadata/channels/" not in key]
    return []


def output_lists(name, row, folder):
    """Leaves out the columns that a survey has from the tool's input."""
    if not name.endswith(".gpkg"):
        return {name: dict.fromkeys(names_in(folder / name))}
    source = re.search(r"--input @(\S+\.gpkg)", row)
    inherited = columns_of_layers(folder / source.group(1)) if source else {}
    return {
        f"{name}:{layer}": [column for column in columns if column not in inherited.get(layer, [])]
        for layer, columns in columns_of_layers(folder / name).items()}


def freeze_outputs(release, folder):
    rows = []
    for row in (release / "outputs.txt").read_text().splitlines():
        if not row.startswith("  "):
            rows.append(row)
        if row.startswith("$ "):
            before = files_in(folder)
            run(row, folder)
            for name in sorted(files_in(folder) - before):
                rows += ["  " + SEPARATOR.join([subject, *names]) for subject, names in output_lists(name, row, folder).items()]
    write_rows(release / "outputs.txt", rows)


def freeze_files(release, folder):
    inputs = files_in(folder)
    for row in command_rows(release / "files.txt"):
        run(row, folder)
    shutil.rmtree(folder / "unkept")
    written = files_in(folder) - inputs
    for row in command_rows(release / "readings.txt"):
        run(row, folder)
    readings = [name for name in files_in(folder) if name.startswith(("read/", "computed/")) and not name.endswith(".aerogeo.json")]
    pack(release / "files.zip", folder, written)
    pack(release / "readings.zip", folder, readings)


def main():
    catalog = json.loads(ask("list", "--json"))
    release = Path(__file__).resolve().parent / catalog["version"]
    if (release / "files.zip").exists():
        sys.exit(f"Release {release.name} is frozen already, and is never frozen again.")
    freeze_options(release, catalog["tools"])
    freeze_commands(release, catalog["tools"])
    freeze_recipe_keys(release)
    for freeze in (freeze_outputs, freeze_files):
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(release / "inputs", folder, dirs_exist_ok=True)
            freeze(release, Path(folder))


if __name__ == "__main__":
    main()
