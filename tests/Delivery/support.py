"""What the tests of the delivered program share."""

import hashlib
import shutil
import sqlite3
import subprocess
import tempfile
import unittest
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(ROOT / "aerogeo")
needs_namespaces = unittest.skipIf(
    subprocess.run(["unshare", "--map-root-user", "--mount", "--net", "true"]).returncode, "This system allows no namespaces.")


def scratch(test):
    folder = Path(tempfile.mkdtemp(prefix="aerogeo ü'"))
    (test.addClassCleanup if isinstance(test, type) else test.addCleanup)(shutil.rmtree, folder)
    return folder


def run(command, folder, **options):
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=600, **options)
    assert done.returncode == 0, f"{command} ended with {done.returncode}:\n{done.stdout[-3000:]}"
    return done.stdout


def rows(path, query):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(query).fetchall()


def digest(path):
    """Equal for files with the same content. A GeoPackage also has the time at which it was written."""
    if path.suffix != ".gpkg":
        return hashlib.sha1(path.read_bytes()).hexdigest()
    layers = [name for name, in rows(path, "SELECT table_name FROM gpkg_geometry_columns ORDER BY 1")]
    content = [rows(path, query) for query in ["PRAGMA integrity_check", *(f"SELECT * FROM {name}" for name in layers)]]
    return hashlib.sha1(repr(content).encode()).hexdigest()
