"""The networks and budgets of the benchmark."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from benchmarks.quality import synthetic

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
    channels: int | None = None  # For a folder of tables.
    current: Path | None = None  # The plan on air.
    max_retunes: int | None = None
    refereed: bool = True
    crowded: bool = False  # Its rules cannot all be met, so its figure is the violations.

    @property
    def files(self) -> list[Path]:
        if self.model == "tables":
            paths = (self.network / f"{name}.csv" for name in ("cells", "matrix", "neighbours"))
            return [path for path in paths if path.exists()]
        return [self.network, *([self.current] if self.current else [])]

    @property
    def rules(self) -> dict[str, str]:
        if self.channels:
            return {"preset": "gsm", "numbering": "plain", "channels": f"1-{self.channels}"}
        if self.max_retunes is not None:
            return {"max_retunes": str(self.max_retunes)}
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


def geom(data: Path, results: Path) -> Iterator[Case]:
    for row in _table(data / "geom/optimal.csv"):
        name = row["instance"]
        yield Case(name, data / f"geom/{name}.col", "col", 20, float(row["span"]))


def fixed_spectrum(data: Path, results: Path) -> Iterator[Case]:
    folder = data / "fixed-spectrum"
    for row in _table(folder / "best_known.csv"):
        channels, best = int(row["channels"]), float(row["cost"])
        yield Case(f"GSM2-227-{channels}", folder, "tables", 60, best, channels=channels)


def crowded(data: Path, results: Path) -> Iterator[Case]:
    for name, channels in (("GSM-246", 21), ("GSM-246", 31), ("P06-3", 31)):
        folder = data / "crowded" / name
        yield Case(f"{name}-{channels}", folder, "tables", 10, channels=channels, crowded=True)


def capped(data: Path, results: Path) -> Iterator[Case]:
    """The figures to beat are those of a well-guessed price of retunes."""
    network, today = data / "cost259/siemens4.scen", data / "cost259/siemens4/min_sum_13min.ass"
    for cap, by_price in ((48, 103.68), (489, 94.49)):
        name = f"siemens4-cap-{cap}"
        yield Case(name, network, "cost259", 20, by_price, current=today, max_retunes=cap)


def unseen(data: Path, results: Path) -> Iterator[Case]:
    """Synthetic. Only `town` and `city` have had a say in the design of the search."""
    for name, sites, channels in (("town-by-trx", 20, 32), ("town", 16, 27), ("city", 150, 36)):
        folder = results / name
        synthetic.write_sectors(folder, sites, by_trx=name.endswith("trx"))
        yield Case(name, folder, "tables", 20, channels=channels)
    for vertices in (100, 120):
        path = results / f"disc-{vertices}.col"
        synthetic.write_disc_graph(path, vertices)
        yield Case(path.stem, path, "col", 20)


def million(data: Path, results: Path) -> Iterator[Case]:
    yield replace(random_network(data, results, 10**6), seconds=100, refereed=False)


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


GROUPS = {
    group.__name__: group
    for group in (
        paper,
        gain,
        cost259,
        fixed_spectrum,
        crowded,
        capped,
        span,
        geom,
        unseen,
        copies,
        million,
    )
}
