"""The version, which the project's pom.xml alone states."""

import re
from importlib import metadata
from pathlib import Path


def _find() -> str:
    here = Path(__file__).resolve().parent
    # The archive has it in a file, a checkout in its pom, and an installed package in its metadata.
    places = ((here / "version.txt", r"(\S+)"),
              (here.parent.parent / "pom.xml", r"(?s)<groupId>org\.lowtide<.*?<revision>(.*?)<"))
    for file, pattern in places:
        found = re.search(pattern, file.read_text("utf-8")) if file.is_file() else None
        if found:
            return found[1]
    try:
        return metadata.version("lowtide")
    except metadata.PackageNotFoundError:  # The folder was copied by itself.
        return "0+unknown"


VERSION = _find()
