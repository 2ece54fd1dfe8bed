"""Atoll's interference matrices: C/I histograms in a .clc file, and their names in a .dct."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from planner.errors import InputError
from planner.formats.read.grids.encodings import TextStream, head_of
from planner.formats.read.grids.grid import Grid, NumberedRow
from planner.formats.read.log import Fault, ReadLog
from planner.formats.read.measurements.shares import deciding_points, shares_from_curve
from planner.formats.read.sources import Source
from planner.formats.read.values.numbers import plain_number

_TITLE = re.compile(r"^\W*#\s*Calculation Results (Data|Dictionary) File", re.I | re.M)
_NUMBERS = re.compile(r"[-+\d.,;\seE]*")
_SUFFIXES = {"clc": "data", "dct": "dictionary"}

# By victim and interferer: the first line, and a curve for each type of TRX.
Histograms = dict[tuple[str, str], tuple[int, dict[str, list[tuple[float, float]]]]]


@dataclass
class AtollFiles:
    encoding: str
    log: ReadLog
    _files: dict[str, list[TextStream]] = field(default_factory=lambda: defaultdict(list))

    def take(self, source: Source) -> bool:
        title = _TITLE.search(head_of(source), 0, 2000)
        kind = title[1].lower() if title else _SUFFIXES.get(source.name.lower().rpartition(".")[2])
        if kind:
            self._files[kind].append(TextStream(source, self.encoding))
        return bool(kind)

    def finish(self) -> list[Grid]:
        if self._files["dictionary"] and not self._files["data"]:
            label = self._files["dictionary"][0].label
            raise InputError(f"{label} only names Atoll's transmitters. Add its .clc file.")
        return [self._grid(stream) for stream in self._files["data"]]

    def _grid(self, stream: TextStream) -> Grid:
        histograms = _histograms(stream, self.log)
        if not histograms and not self.log.faults:
            raise InputError(f"{stream.label} holds no histogram.")
        dictionary = self._dictionary_of(stream.label)
        names = _names(dictionary, self.log) if dictionary else None
        if names is None and all(victim.isdecimal() for victim, _ in histograms):
            raise InputError(
                f"{stream.label} only numbers its transmitters. Add the .dct file of the same "
                "name, which names them."
            )
        # No samples are behind a prediction, but the column marks the values as shares.
        rows: list[NumberedRow] = [(0, ["cell", "interferer", "co", "adjacent", "samples"])]
        for pair, (line, curves) in histograms.items():
            if names is not None and (unknown := [own for own in pair if own not in names]):
                problem = "the .dct file has no transmitter of this number"
                self.log.faults.append(Fault(stream.label, line, "", unknown[0], problem))
            elif curves:
                shares = (f"{share:.9f}" for share in _worst(curves))
                rows.append((line, [*(names[own] if names else own for own in pair), *shares, "0"]))
        return Grid(stream.label, lambda: iter(rows), len(rows))

    def _dictionary_of(self, label: str) -> TextStream | None:
        given = self._files["dictionary"]
        stem = label.lower().rpartition(".")[0]
        same = [own for own in given if own.label.lower().rpartition(".")[0] == stem]
        return next(iter(same or (given if len(given) == 1 else ())), None)


def _worst(curves: dict[str, list[tuple[float, float]]]) -> tuple[float, float]:
    """A plan has one figure for a pair. An inner zone covers only a part of its cell."""
    outer = [curve for kind, curve in curves.items() if "INNER" not in kind or "," in kind]
    return max(map(shares_from_curve, outer or curves.values()))


def _data_lines(stream: TextStream) -> Iterator[tuple[int, str]]:
    lines = ((number, line.rstrip()) for number, line in stream.lines())
    return ((number, line) for number, line in lines if line.strip()[:1] not in ("", "#"))


def _columns(line: str) -> list[str]:
    return list(
        map(str.strip, re.split("[\t;]", line) if re.search("[\t;]", line) else line.split())
    )


def _names(stream: TextStream, log: ReadLog) -> dict[str, str]:
    names: dict[str, str] = {}
    for number, line in _data_lines(stream):
        name, key, *_ = [*_columns(line), ""]
        if name.isdecimal() and not key.isdecimal():
            name, key = key, name
        if not (name and key.isdecimal()) or names.setdefault(key, name) != name:
            problem = "a line must give a transmitter's name and a number of its own"
            log.faults.append(Fault(stream.label, number, "", line, problem))
    return names


def _histograms(stream: TextStream, log: ReadLog) -> Histograms:
    """Victim, interferer and type of TRX hold from the line above where they are left out."""
    histograms: Histograms = {}
    keys = ["", "", ""]
    for number, line in _data_lines(stream):
        columns = ["", "", "", line] if _NUMBERS.fullmatch(line) else _columns(line)
        keys = [own or above for own, above in zip([*columns, "", ""], keys, strict=False)]
        try:
            points = _points(" ".join(columns[3:]))
            if not all(keys):
                raise ValueError("the victim, the interferer or the type of TRX is missing")
        except ValueError as error:
            log.faults.append(Fault(stream.label, number, "", line.strip(), str(error)))
            continue
        _, curves = histograms.setdefault((keys[0], keys[1]), (number, {}))
        kind = keys[2].upper()
        curves[kind] = deciding_points(curves.get(kind, []) + points)
    return histograms


def _points(text: str) -> list[tuple[float, float]]:
    """The file has the probability of reaching each threshold, and a curve that of missing it."""
    words = text.replace(",", ".").replace(";", " ").split()
    if not words or len(words) % 2:
        raise ValueError("thresholds and probabilities must come in pairs")
    return list(map(_point, words[::2], words[1::2]))


@lru_cache(maxsize=100_000)
def _point(threshold: str, probability: str) -> tuple[float, float]:
    return plain_number(threshold, -200, 200), 1 - plain_number(probability, 0, 1)
