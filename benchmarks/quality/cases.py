"""The networks and budgets of the benchmark."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

PAPER_SIDE, PAPER_CELLS = 400, 150
COPIES, COPIES_RADIUS = 200, "35-45-65"
GAIN_RADII = ("20-30-50", "35-45-65")


@dataclass(frozen=True)
class Case:
    name: str
    network: Path
    model: str  # As the referee names it.
    seconds: float
    best_known: float | None = None
    radius: str | None = None
    goal: str | None = None

    @property
    def rules(self) -> dict[str, str]:
        if self.radius is None:
            return {}
        return {"preset": "paper", "radius": self.radius, "goal": self.goal or "balance"}


def _table(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def _paper_best(data: Path) -> dict[str, float]:
    return {row["radius"]: float(row["cost"]) for row in _table(data / "paper/best_known.csv")}


def paper(data: Path, results: Path) -> Iterator[Case]:
    for label, best in _paper_best(data).items():
        radius = label.replace("-", ",")
        yield Case(f"paper {label}", data / "paper/stations.csv", "paper", 10, best, radius)


def gain(data: Path, results: Path) -> Iterator[Case]:
    for label in GAIN_RADII:
        radius = label.replace("-", ",")
        yield Case(f"gain {label}", data / "paper/stations.csv", "paper", 20, None, radius, "gain")


def cost259(data: Path, results: Path) -> Iterator[Case]:
    for row in _table(data / "cost259/best_known.csv"):
        name = row["scenario"]
        yield Case(name, data / f"cost259/{name}.scen", "cost259", 60, float(row["cost"]))


def span(data: Path, results: Path) -> Iterator[Case]:
    for row in _table(data / "classic/optimal.csv"):
        name = row["instance"]
        yield Case(name, data / f"classic/{name}.col", "col", 30, float(row["span"]))


def copies(data: Path, results: Path) -> Iterator[Case]:
    stations, path = _table(data / "paper/stations.csv"), results / "copies.csv"
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(stations[0]))
        writer.writeheader()
        for copy in range(COPIES):
            east, north = (1000 * step for step in divmod(copy, 15))
            for row in stations:
                place = {"x": float(row["x"]) + east, "y": float(row["y"]) + north}
                writer.writerow(row | place | {"cell": f"{copy}-{row['cell']}"})
    best = COPIES * _paper_best(data)[COPIES_RADIUS]
    yield Case("30,000 cells", path, "paper", 60, best, COPIES_RADIUS.replace("-", ","))


def random_network(data: Path, results: Path, cells: int) -> Case:
    """Synthetic: the paper's density and traffic, spread evenly over one square."""
    stations, rng = _table(data / "paper/stations.csv"), np.random.default_rng(cells)
    side, path = PAPER_SIDE * (cells / PAPER_CELLS) ** 0.5, results / f"random-{cells}.csv"
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(stations[0]))
        writer.writeheader()
        for cell, (x, y) in enumerate(rng.uniform(0, side, (cells, 2)).round(2)):
            writer.writerow(stations[cell % PAPER_CELLS] | {"cell": cell, "x": x, "y": y})
    return Case(f"random {cells:,}", path, "paper", 0, None, COPIES_RADIUS.replace("-", ","))


GROUPS = {"paper": paper, "gain": gain, "cost259": cost259, "copies": copies, "span": span}
