"""Lets the program use the GDAL and PROJ that QGIS has loaded, so that both read files and CRSs alike."""

import ctypes
import os
import re
import sys
from typing import Dict, Iterable

from qgis.core import QgsProjUtils

_GDAL_FILE = re.compile(r"libgdal(\.so[.0-9]*|[.0-9]*\.dylib)|gdal[0-9]*\.dll", re.IGNORECASE)


def with_gdal_of_qgis() -> Dict[str, str]:
    """This process's environment, which already has GDAL_DATA where QGIS needs it, plus the library and PROJ's folders."""
    environment = dict(os.environ)
    library = next((path for path in _loaded_libraries() if _GDAL_FILE.fullmatch(os.path.basename(path))), None)
    if library is not None:
        environment.setdefault("AEROGEO_GDAL", library)
    folders = [folder for folder in QgsProjUtils.searchPaths() if os.path.isdir(folder)]
    if any(os.path.isfile(os.path.join(folder, "proj.db")) for folder in folders):
        environment["PROJ_DATA"] = environment["PROJ_LIB"] = os.pathsep.join(folders)
    return environment


def _loaded_libraries() -> Iterable[str]:
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.GetModuleHandleW.restype = ctypes.c_void_p
        path = ctypes.create_unicode_buffer(32768)
        for name in [f"gdal3{minor:02}.dll" for minor in range(2, 26)] + ["gdal.dll"]:
            module = kernel.GetModuleHandleW(name)
            if module and kernel.GetModuleFileNameW(ctypes.c_void_p(module), path, len(path)):
                yield path.value
    elif sys.platform == "darwin":
        loader = ctypes.CDLL(None)
        loader._dyld_get_image_name.restype = ctypes.c_char_p
        for index in range(loader._dyld_image_count()):
            yield os.fsdecode(loader._dyld_get_image_name(index))
    elif os.path.exists("/proc/self/maps"):
        with open("/proc/self/maps", encoding="utf-8", errors="replace") as maps:
            yield from [line.split(maxsplit=5)[-1].strip() for line in maps]
