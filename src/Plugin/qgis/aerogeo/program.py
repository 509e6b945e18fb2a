"""Finds and runs the aerogeo program, and passes on what it says."""

import json
import os
import queue
import shutil
import subprocess
import threading
import time
from typing import IO, List, Optional

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .catalog import FOLDER
from .environment import with_gdal_of_qgis

SETTING = "AEROGEO_PROGRAM"
WHERE_TO_SET = "Settings > Options > Processing > Providers > AeroGeo"
SECONDS_TO_CLEAR_UP = 5


def find() -> str:
    """The program named in the setting, or else the one in the plugin's folder or on PATH."""
    chosen = ProcessingConfig.getSetting(SETTING)
    if chosen:
        if not os.path.isfile(chosen):
            raise QgsProcessingException(f"The aerogeo program is not at {chosen}. Correct its place under {WHERE_TO_SET}.")
        return str(chosen)
    own = FOLDER / ("aerogeo.exe" if os.name == "nt" else "aerogeo")
    if own.is_file():
        if not os.access(own, os.X_OK):
            own.chmod(0o755)  # The plugin installer drops execute bits.
        return str(own)
    found = shutil.which("aerogeo")
    if found is None:
        raise QgsProcessingException(
            f"The aerogeo program was not found. Give its place under {WHERE_TO_SET}; in a checkout it is the file 'aerogeo'.")
    return found


def run(arguments: List[str], feedback: QgsProcessingFeedback) -> None:
    """Returns when the program has succeeded; raises with its own words when it has not."""
    command = [find(), *arguments, "--progress=json"]
    try:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
            env=with_gdal_of_qgis(), creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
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
