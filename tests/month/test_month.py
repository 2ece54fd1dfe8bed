"""A planner's month, three times over: the API, the commands and the library must agree.

The operator loads only what the change lists say, and the referees score what is then on air.
"""

import pytest

import fcap
from tests.month.operator import GsmOperator, LteOperator
from tests.month.ways import ByApi, ByCommand, ByLibrary

WAVE_SIZE = 6


class Month:
    def __init__(self, operator, api, folder):
        self.operator, self.folder = operator, folder
        self.api = ByApi(api, operator)
        self.command = ByCommand(folder / "command", operator)
        self.library = ByLibrary(folder / "library", operator)
        self.ways = (self.api, self.command, self.library)

    def audit(self):
        return agreed([way.audit() for way in self.ways])

    def solve(self, **options):
        *others, last = runs = [way.solve(**options) for way in self.ways]
        agreed([own.figures for own in runs])
        for other in others:
            assert other.changes == last.changes
            assert [wave["cells"] for wave in other.waves] == [wave["cells"] for wave in last.waves]
        return last

    def put_on_air(self, changes):
        """Then refreshes from a new export. Returns the audit, which the referees must confirm."""
        self.operator.load(changes)
        for way in self.ways:
            way.refresh()
        figures, verdict = self.audit(), self.operator.refereed(self.folder)
        assert {key: figures[key] for key in verdict} == pytest.approx(verdict)
        return figures

    def improve_in_waves(self):
        today = self.audit()
        run = self.solve(max_retunes="15%", wave_size=WAVE_SIZE)
        assert (today["violations"] > 0, run.figures["violations"]) == (True, 0)
        assert run.figures["cost"] < today["cost"]
        assert 0 < run.figures["retunes"] <= 0.15 * today["carriers"]
        assert max(len(wave["cells"]) for wave in run.waves) <= WAVE_SIZE
        for way in self.ways:
            copy = self.library.files[0].with_stem("written back")
            copy.write_bytes(way.written_back())
            written = fcap.read(copy, **dict(self.operator.reading))
            assert written.plan == self.library.network.plan | self.library.result.plan

        first = [row for row in run.changes if row["wave"] == "1"]
        after = self.put_on_air(first)
        assert after["violations"] <= today["violations"]
        assert after["interference"] == pytest.approx(run.waves[0]["interference"])
        drift = self.api.drift()
        assert (drift["applied"], drift["next_wave"]) == (sorted(run.waves[0]["cells"]), 2)
        for way in self.ways:
            assert steps(way.still_to_do()) == steps(run.changes) - steps(first)

        # A plan in a file knows its cells only by name, so the command sits this one out.
        old_name = run.waves[-1]["cells"][0]
        self.operator.rename(old_name, "Renamed")
        self.put_on_air([])
        rest = self.api.still_to_do()
        assert self.api.drift()["renamed"] == {old_name: "Renamed"}
        assert steps(self.library.still_to_do()) == steps(rest)
        assert self.put_on_air(rest)["cost"] == pytest.approx(run.figures["cost"])

    def add_site(self):
        files = self.operator.design_site()
        for way in self.ways:
            way.add(files)
        run = self.solve(scope="new")
        new_cells = {cell.name for cell in self.operator.to_build}
        assert {row["cell"] for row in run.changes} == new_cells
        assert self.put_on_air(run.changes)["violations"] == run.figures["violations"]
        assert set(self.api.drift()["applied"]) == new_cells


def agreed(figures):
    """The command's JSON has further keys."""
    *others, last = figures
    for other in others:
        assert {key: other[key] for key in last} == last
    return last


def steps(changes):
    return {(row["cell"], row["trx"], row["old"], row["new"]) for row in changes}


def test_a_month_in_a_gsm_network(stack, tmp_path):
    month = Month(operator := GsmOperator(), stack.new_user().api, tmp_path)
    month.improve_in_waves()
    month.add_site()

    run = month.solve(refarm=1.4)
    block = set(month.library.result.freed_channels)

    assert month.put_on_air(run.changes)["violations"] == 0
    assert len(block) == 9
    assert block.isdisjoint(channel for cell in operator.on_air for channel in cell.channels)
    assert month.api.get(f"{month.api.here}rules/").json()["effective"]["blocked_channels"] == (
        f"{min(block)}-{max(block)}"
    )


def test_a_month_in_an_lte_network(stack, tmp_path):
    month = Month(operator := LteOperator(), stack.new_user().api, tmp_path)
    month.improve_in_waves()
    month.add_site()

    run = month.solve(reserved_pcis="400-503", scope="violations")

    assert month.put_on_air(run.changes)["violations"] == 0
    assert run.changes
    assert max(cell.get("pci") for cell in operator.on_air) < 400
