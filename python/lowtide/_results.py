"""A folder of stored results."""

from __future__ import annotations

import csv
import datetime
import importlib
import json
import os
import re
from pathlib import Path
from typing import Any

from ._errors import InputError

_FORMAT = 1
_KINDS = {"summary.json": "run", "sweep-summary.json": "sweep", "calibration.json": "calibrate",
          "plan.json": "solve", "capacity.json": "capacity"}
# A command that was killed while it swapped the files leaves the old ones here, whole.
_PREVIOUS = ".lowtide-previous"
_TIMES = {"time", "sleeps_at", "wakes_at"}
_TEXTS = {"strategy", "baseline", "cell", "point", "serving_cell", "tier", "carrier", "sector", "radio",
          "site", "from", "to"}
_WHOLE = re.compile(r"-?(0|[1-9]\d*)")
_NUMBER = re.compile(_WHOLE.pattern + r"(\.\d+)?([eE][-+]?\d+)?")


def _text(field: str) -> str:
    """Takes off the apostrophe that keeps a spreadsheet from running a field."""
    return re.sub(r"^'(?=[-=+@\t\r])", "", field)


def _column(name: str, fields: list[str]) -> list[Any]:
    """Returns a column's values, with None for an empty field. An id always stays text."""
    given = {field for field in fields if field}
    read: Any = _text
    if name in _TIMES:
        def read(field: str) -> datetime.datetime:
            return datetime.datetime.fromisoformat(field.replace("Z", "+00:00"))
    elif name not in _TEXTS and given <= {"true", "false"}:
        read = "true".__eq__
    elif name not in _TEXTS and all(_NUMBER.fullmatch(field) for field in given):
        read = int if all(_WHOLE.fullmatch(field) for field in given) else float
    values = {field: read(field) for field in given}
    return [values.get(field) for field in fields]


def _series(pandas: Any, name: str, values: list[Any]) -> Any:
    if name in _TIMES:
        zones = {value.tzinfo for value in values if value}
        times = pandas.to_datetime(pandas.Series(values, dtype=object), utc=True)
        return times.dt.tz_convert(zones.pop()) if len(zones) == 1 else times
    empty = name not in _TEXTS and all(value is None for value in values)
    return pandas.Series(values, dtype=float if empty else None if values else object)


class Results:
    """What a command has written into `folder`.

    `summary` has each strategy's figures after a run, and else is the command's whole `document`. Each of
    `tables` is a member, such as `results.timeseries`, or `results["timeseries"]`. It is a pandas frame, or
    without pandas a list of rows. Its times are in UTC if the clocks change during the run.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()
        found = next((place / name for name in _KINDS for place in (self.folder / _PREVIOUS, self.folder)
                      if (place / name).is_file()), None)
        if found is None:
            raise InputError(f"{self.folder}: holds no finished results: none of {', '.join(_KINDS)}")
        self.folder, name = found.parent, found.name
        self.kind = _KINDS[name]
        try:
            self.document: dict[str, Any] = json.loads((self.folder / name).read_text("utf-8"))
            newer = self.document["format_version"] > _FORMAT
            summary = self.document["strategies"] if self.kind == "run" else self.document
        except (OSError, ValueError, KeyError, TypeError) as failure:
            raise InputError(f"{self.folder / name}: is damaged, or not Lowtide's: {failure}") from None
        if newer:
            raise InputError(f"{self.folder / name}: is from a newer Lowtide. Upgrade this package")
        self.summary: dict[str, Any] = summary
        self.version: str = self.document.get("lowtide_version", "0.1.0")
        self.tables = sorted(file.stem for file in self.folder.glob("*.csv"))

    def __getitem__(self, table: str) -> Any:
        if table not in self.tables:
            raise KeyError(f"there is no table {table!r}, only {self.tables}")
        file = self.folder / f"{table}.csv"
        try:
            with file.open(encoding="utf-8", newline="") as lines:
                header, *rows = csv.reader(lines, strict=True)
            columns = {_text(name): _column(name, [row[i] for row in rows]) for i, name in enumerate(header)}
        except (OSError, ValueError, IndexError, csv.Error) as failure:
            raise InputError(f"{file}: is damaged: {failure}") from None
        try:
            pandas: Any = importlib.import_module("pandas")
        except ImportError:
            return [dict(zip(columns, row)) for row in zip(*columns.values())]
        return pandas.DataFrame({name: _series(pandas, name, values) for name, values in columns.items()})

    def __getattr__(self, table: str) -> Any:
        if table not in vars(self).get("tables", ()):
            raise AttributeError(f"results have no {table!r}. Their tables are {vars(self).get('tables')}")
        return self[table]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        return f"<Lowtide {self.version} {self.kind} in {self.folder}, with the tables {self.tables}>"
