"""Synthetic live networks, large enough to show a practice."""

import random

from planner.domain.cell import Cell
from planner.domain.network import NetworkData, Relation
from planner.planning.options import resolve_options


def sites(channels_of, count=40, *, placed=False):
    """Three sectors on each site. `channels_of(site, sector)` gives each its channels."""
    cells = []
    for site in range(count):
        for sector in range(3):
            cell = Cell.of(f"S{site}_{sector}", f"S{site}", channels=channels_of(site, sector))
            if placed:
                cell.lat, cell.lon = 50 + site // 7 / 100, 8 + site % 7 / 64
                cell.azimuth = 120.0 * sector
            cells.append(cell)
    return cells


def drawn(seed, bcchs, tchs, *, apart=2, count=40, placed=False):
    """A BCCH and a TCH at random. A site keeps `apart`, and a cell 3 or more."""
    rng, taken = random.Random(seed), {}

    def channels_of(site, sector):
        own = []
        for pool in (bcchs, tchs):
            others = taken.setdefault(site, [])
            fits = [n for n in pool if all(abs(n - other) >= apart for other in others)]
            own.append(rng.choice([n for n in fits if all(abs(n - mine) >= 3 for mine in own)]))
            others.append(own[-1])
        return tuple(own)

    return sites(channels_of, count, placed=placed)


def learnt(cells, relations=(), **options):
    found = resolve_options(NetworkData(list(cells), list(relations)), options).learnt
    return {rule.option: rule.value for rule in found}


def measured(cells, victims, seed=0):
    """Random shares that `victims` suffer from some cells of other sites."""
    rng = random.Random(seed)
    return [
        Relation(victim.name, source.name, co=rng.random() / 2, samples=1000.0)
        for victim in victims
        for source in rng.sample(cells, 20)
        if source.site != victim.site
    ]


def changed(cells, plan):
    return {cell.name for cell in cells if plan[cell.name] != cell.assignment}
