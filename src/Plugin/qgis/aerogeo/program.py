"""Finds and runs the aerogeo program, and passes on what it says."""

import json
import os
import queue
import re
import shutil
import subprocess
import threading
import time
from typing import IO, Dict, List, Optional, Tuple

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .catalog import FOLDER, version
from .environment import with_gdal_of_qgis

SETTING = "AEROGEO_PROGRAM"
WHERE_TO_SET = "Settings > Options > Processing > Providers > AeroGeo"
SECONDS_TO_CLEAR_UP = 5
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
HOW_TO_GET = (
    "Install the all-in-one ZIP for your system in place of this plugin; or unpack the program's own archive, or install its "
    f"dotnet tool, and give its place under {WHERE_TO_SET}. In a checkout it is the file 'aerogeo'.")

_versions: Dict[Tuple[str, float], str] = {}


def find() -> str:
    """The program named in the setting, or else the one in the plugin's folder, on PATH, or among the dotnet tools."""
    chosen = ProcessingConfig.getSetting(SETTING)
    if chosen:
        if not os.path.isfile(chosen):
            raise QgsProcessingException(f"The aerogeo program is not at {chosen}. Correct its place under {WHERE_TO_SET}.")
        return str(chosen)
    name = "aerogeo.exe" if os.name == "nt" else "aerogeo"
    for own in (path for path in (FOLDER / "program" / name, FOLDER / name) if path.is_file()):
        if not os.access(own, os.X_OK):
            own.chmod(0o755)  # The plugin installer drops execute bits.
        return str(own)
    found = shutil.which("aerogeo") or shutil.which("aerogeo", path=os.path.expanduser("~/.dotnet/tools"))
    if found is None:
        raise QgsProcessingException(f"The aerogeo program was not found. {HOW_TO_GET}")
    return found


def run(arguments: List[str], feedback: QgsProcessingFeedback) -> None:
    """Returns when the program has succeeded; raises with its own words when it has not."""
    command = [find(), *arguments, "--progress=json"]
    try:
        _check_version(command[0], feedback)
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
            env=with_gdal_of_qgis(), creationflags=NO_WINDOW)
    except OSError as error:
        raise QgsProcessingException(f"{command[0]} cannot be started: {error.strerror}. Check its place under {WHERE_TO_SET}.")
    with process:
        other_output = _follow(process, feedback)
    if feedback.isCanceled():
        raise QgsProcessingException("Cancelled.")
    if process.returncode != 0:
        raise QgsProcessingException("\n".join(other_output) or f"aerogeo ended with code {process.returncode}.")
    for line in other_output:
        feedback.pushConsoleInfo(line)


def _check_version(path: str, feedback: QgsProcessingFeedback) -> None:
    """A later program keeps all that an earlier plugin uses; an earlier one may lack tools and options."""
    key = (path, os.path.getmtime(path))
    if key not in _versions:
        answer = subprocess.run([path, "--version"], stdin=subprocess.DEVNULL, capture_output=True, errors="replace", creationflags=NO_WINDOW)
        if not re.fullmatch(r"\d+\.\d+\.\d+", answer.stdout.strip()):
            return  # Running it will show what is wrong.
        _versions[key] = answer.stdout.strip()
    theirs, ours = ([int(part) for part in text.split(".")] for text in (_versions[key], version()))
    mismatch = f"The plugin is of AeroGeo {version()}, but the program {path} is of {_versions[key]}."
    if theirs < ours:
        del _versions[key]
        raise QgsProcessingException(f"{mismatch} {HOW_TO_GET}")
    if theirs > ours:
        feedback.pushWarning(f"{mismatch} Update the plugin to have its new tools and options.")


def _follow(process: "subprocess.Popen[str]", feedback: QgsProcessingFeedback) -> List[str]:
    """Relays messages until the program ends, and returns the lines that are none."""
    lines: "queue.Queue[Optional[str]]" = queue.Queue()
    threading.Thread(target=_read, args=(process.stdout, lines), daemon=True).start()
    other_output: List[str] = []
    relay, deadline = _Relay(feedback), None
    while True:
        if feedback.isCanceled() and deadline is None:
            process.terminate()
            deadline = time.monotonic() + SECONDS_TO_CLEAR_UP
        elif deadline is not None and time.monotonic() > deadline:
            process.kill()
        try:
            line = lines.get(timeout=0.1)
        except queue.Empty:
            continue
        if line is None:
            return other_output
        if line.startswith('{"kind":') and line.endswith("}"):
            relay.pass_on(line)
        elif line:
            other_output.append(line)


def _read(stream: IO[str], lines: "queue.Queue[Optional[str]]") -> None:
    for line in stream:
        lines.put(line.rstrip())
    lines.put(None)


class _Relay:
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback
        self._stage = ""

    def pass_on(self, line: str) -> None:
        message = json.loads(line)
        kind, text = message["kind"], message["text"]
        if kind == "progress":
            if text != self._stage:
                self._stage = text
                self._feedback.setProgressText(text)
            self._feedback.setProgress(100 * message["fraction"])
        elif kind == "warning":
            self._feedback.pushWarning(text)
        elif kind == "result":
            # The log folds runs of spaces, which would undo a table's columns.
            self._feedback.pushConsoleInfo(text.replace("  ", "\u00a0\u00a0"))
        else:
            self._feedback.pushInfo(text)
