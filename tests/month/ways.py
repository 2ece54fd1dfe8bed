"""The same jobs by API, by command and by the library, each as the manual says.

A run returns its figures, its change list and its waves, and the next job builds on its plan.
"""

from dataclasses import asdict
from typing import NamedTuple

import fcap
from tests.month.operator import rows_of
from tests.planning.scenarios import run

SEARCH = {"steps": 30_000, "threads": 1, "seed": 3}


class Planned(NamedTuple):
    figures: dict
    changes: list
    waves: list


class ByApi:
    def __init__(self, api, operator):
        self.api, self.operator = api, operator
        fields = {"name": "Month", **dict(operator.reading)}
        self.id = api.create("networks/", data=fields, files=self.files())
        self.here = f"networks/{self.id}/"

    def files(self):
        return [("file", file) for file in self.operator.export().items()]

    def get(self, route):
        response = self.api.get(route)
        assert response.ok, response.text
        return response

    def post(self, route, **more):
        response = self.api.post(route, **more)
        assert response.ok, response.text
        return response.json()

    def refresh(self):
        self.post(f"{self.here}files/", data={"mode": "replace"}, files=self.files())

    def add(self, files):
        self.post(f"{self.here}files/", files=[("file", file) for file in files.items()])

    def drift(self):
        return self.get(f"{self.here}drift/").json()

    def audit(self):
        return self.get(f"{self.here}audit/").json()["figures"]

    def solve(self, **options):
        route = f"runs/{self.api.start_run(self.id, **SEARCH, **options)}/"
        ended = self.api.wait_for_end(route)
        assert ended["status"] == "finished", ended["error"]
        self.post(f"plans/{ended['plan']}/adopt/")
        self.run = route
        changes = rows_of(self.get(f"{route}changes.csv").text)
        return Planned(ended["figures"], changes, self.get(f"{route}waves/").json()["waves"])

    def written_back(self):
        return self.get(f"{self.run}outputs/write-back/").content

    def still_to_do(self):
        return rows_of(self.get(f"{self.here}drift/changes.csv").text)


class OnFiles:
    def __init__(self, folder, operator):
        self.folder, self.operator = folder, operator
        self.plan, self.changes = folder / "plan.csv", folder / "changes.csv"
        folder.mkdir()
        self.refresh()

    def refresh(self):
        self.files = []
        self.add(self.operator.export())

    def add(self, files):
        for name, content in files.items():
            self.files.append(self.folder / name)
            self.files[-1].write_bytes(content)

    @property
    def copy(self):
        return self.files[0].with_stem("copy")

    def written_changes(self):
        return rows_of(self.changes.read_text(encoding="utf-8"))


class ByCommand(OnFiles):
    def command(self, name, **options):
        given = dict(self.operator.reading) | options
        flags = (f"--{option.replace('_', '-')}={value}" for option, value in given.items())
        status, figures = run(name, *self.files, *flags)
        assert status == (3 if figures["hard_violations"] else 0)
        return figures

    def audit(self):
        return self.command("audit")

    def solve(self, **options):
        figures = self.command("solve", out=self.plan, changes=self.changes, **SEARCH, **options)
        return Planned(figures, self.written_changes(), figures.get("waves", []))

    def written_back(self):
        self.command("audit", plan=self.plan, write_back=self.copy)
        return self.copy.read_bytes()

    def still_to_do(self):
        self.command("audit", plan=self.plan, changes=self.changes)
        return self.written_changes()


class ByLibrary(OnFiles):
    def add(self, files):
        super().add(files)
        self.network = fcap.read(*self.files, **dict(self.operator.reading))

    def audit(self):
        return fcap.audit(self.network).figures

    def solve(self, **options):
        self.result = fcap.solve(self.network, **SEARCH, **options)
        self.result.write(changes=self.changes)
        waves = list(map(asdict, self.result.waves))
        return Planned(self.result.figures, self.written_changes(), waves)

    def written_back(self):
        self.result.write(write_back=self.copy)
        return self.copy.read_bytes()

    def still_to_do(self):
        fcap.audit(self.network, self.result).write(changes=self.changes)
        return self.written_changes()
