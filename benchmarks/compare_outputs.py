"""Compares all values of the files in two folders, without AeroGeo's own readers.

Usage: compare_outputs.py EARLIER_FOLDER EARLIER_VERSION FOLDER VERSION
It prints a row per file, with tabs: the name, "picture" or "values", and what differs, which is empty if nothing does.
The time of writing and the program's version are no differences, and the pictures inside a report are not compared.
"""

import re
import sqlite3
import sys
from collections import Counter
from contextlib import closing
from itertools import zip_longest
from pathlib import Path
from typing import Any, Dict, Iterator, List, NamedTuple, Set

import numpy
from osgeo import gdal

PICTURES = {".png", ".pdf", ".svg"}
EMBEDDED_PICTURE = re.compile(r"data:image/[a-z+]+;base64,[A-Za-z0-9+/=]*")
TIMES_OF_WRITING = {("gpkg_contents", "last_change"), ("gpkg_metadata_reference", "timestamp"), ("layer_styles", "update_time")}
MOST_DIFFERENCES_SHOWN = 5


class Output(NamedTuple):
    path: Path
    version: str

    def without_version(self, value: Any) -> Any:
        return value.replace(self.version, "VERSION") if isinstance(value, str) else value


def tables_of(database: sqlite3.Connection) -> Dict[str, List[str]]:
    """The columns of each table. A spatial index counts by its entries, and not by the tree that holds them."""
    names = [name for name, in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
    names = [name for name in names if not (name.startswith("rtree_") and name.endswith(("_node", "_parent", "_rowid")))]
    return {name: [column for column, in database.execute("SELECT name FROM pragma_table_info(?)", [name])] for name in names}


def compare_geopackages(earlier: Output, today: Output) -> Iterator[str]:
    with closing(sqlite3.connect(earlier.path)) as old, closing(sqlite3.connect(today.path)) as new:
        old_tables = tables_of(old)
        new_tables = tables_of(new)
        for table in sorted({*old_tables, *new_tables}):
            if old_tables.get(table) != new_tables.get(table):
                yield f"{table} is missing or has other columns"
                continue
            query = f'SELECT * FROM "{table}" ORDER BY rowid'
            counts: Counter[str] = Counter()
            for old_row, new_row in zip_longest(old.execute(query), new.execute(query)):
                if old_row is None or new_row is None:
                    yield f"{table} has another number of rows"
                    break
                if old_row != new_row:
                    cells = zip(old_tables[table], map(earlier.without_version, old_row), map(today.without_version, new_row))
                    counts.update(column for column, one, other in cells if one != other and (table, column) not in TIMES_OF_WRITING)
            yield from (f"{table}.{column} in {count} rows" for column, count in counts.items())


def properties_of(grid: Any, output: Output) -> Dict[str, Any]:
    bands = [grid.GetRasterBand(number + 1) for number in range(grid.RasterCount)]
    return {
        "size": (grid.RasterXSize, grid.RasterYSize, grid.RasterCount),
        "place": grid.GetGeoTransform(),
        "CRS": grid.GetProjection(),
        "metadata": {key: output.without_version(value) for key, value in grid.GetMetadata().items()},
        "bands": [(band.GetDescription(), band.GetUnitType(), band.DataType, str(band.GetNoDataValue()), band.GetMetadata()) for band in bands],
    }


def compare_grids(earlier: Output, today: Output) -> Iterator[str]:
    old = gdal.Open(str(earlier.path))
    new = gdal.Open(str(today.path))
    old_properties = properties_of(old, earlier)
    new_properties = properties_of(new, today)
    yield from (f"the {name}" for name in old_properties if old_properties[name] != new_properties[name])
    if old_properties["size"] != new_properties["size"]:
        return
    old_cells = old.ReadAsArray().astype(float)
    new_cells = new.ReadAsArray().astype(float)
    differs = (old_cells != new_cells) & ~(numpy.isnan(old_cells) & numpy.isnan(new_cells))
    if differs.any():
        yield f"{differs.sum()} cells, by up to {numpy.nanmax(abs(new_cells - old_cells)):.3g}"


def rows_of(output: Output) -> List[str]:
    text = EMBEDDED_PICTURE.sub("PICTURE", output.path.read_bytes().decode("latin-1"))
    return [output.without_version(row) for row in text.split("\n")]


def compare_texts(earlier: Output, today: Output) -> Iterator[str]:
    old_rows = rows_of(earlier)
    new_rows = rows_of(today)
    numbers = [number for number, (old, new) in enumerate(zip_longest(old_rows, new_rows), 1) if old != new]
    if numbers:
        yield f"{len(numbers)} rows, from row {numbers[0]} on"


def compare(earlier: Output, today: Output) -> List[str]:
    if earlier.path.read_bytes() == today.path.read_bytes():
        return []
    if today.path.suffix in PICTURES:
        return ["the picture's bytes differ"]
    comparison = {".gpkg": compare_geopackages, ".tif": compare_grids}.get(today.path.suffix, compare_texts)
    return list(comparison(earlier, today))


def files_in(folder: Path) -> Set[Path]:
    """Leaves out the hidden notes by which a recipe knows what is up to date."""
    return {path.relative_to(folder) for path in folder.rglob("[!.]*") if path.is_file()}


def main(earlier_folder: str, earlier_version: str, folder: str, version: str) -> None:
    gdal.UseExceptions()
    earlier_files = files_in(Path(earlier_folder))
    files = files_in(Path(folder))
    if not earlier_files:
        sys.exit(f"{earlier_folder} holds nothing to compare.")
    for name in sorted(earlier_files ^ files):
        print(name, "values", "is new" if name in files else "is no longer written", sep="\t")
    for name in sorted(earlier_files & files):
        differences = compare(Output(earlier_folder / name, earlier_version), Output(folder / name, version))
        shown = differences[:MOST_DIFFERENCES_SHOWN] + (["and more"] if len(differences) > MOST_DIFFERENCES_SHOWN else [])
        print(name, "picture" if name.suffix in PICTURES else "values", "; ".join(shown), sep="\t")


if __name__ == "__main__":
    main(*sys.argv[1:])
