"""Renames, deletions, rollbacks and later imports lose nothing of a network or its runs."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planner.services.jobs.worker import work_off

LIVE = "cell,site,channels,ncc,bcc\nA1,A,1 13,2,1\nA2,A,4 17,2,2\nB1,B,7 21,2,3\nB2,B,7 40,2,4\n"
UNPLANNED = "cell,site,trx\nA1,A,2\nA2,A,2\nB1,B,2\n"


class Script:
    """Works on one network, as a user's program would."""

    def __init__(self, api, table, **options):
        self.api = api
        self.id = self.send("networks/", table, **options)["id"]
        self.here = f"networks/{self.id}"

    def call(self, method, route, body=None, **more):
        answer = getattr(self.api, method)(f"/api/v1/{route}", body, **more)
        assert answer.status_code < 300, answer.json()
        return answer.json() if answer.content.startswith(b"{") else answer.content.decode()

    def get(self, route):
        return self.call("get", route)

    def post(self, route, **body):
        return self.call("post", route, body)

    def send(self, route, table, **fields):
        file = SimpleUploadedFile("table.csv", table.encode())
        return self.call("post", route, {"file": file} | fields, format="multipart")

    def finished(self, run):
        work_off()
        return self.get(f"runs/{run['id']}/")

    def start(self, **options):
        return self.post("runs/", network=self.id, steps=2000, threads=1, **options)

    def run(self, **options):
        return self.finished(self.start(**options))

    def adopt(self, plan):
        self.post(f"plans/{plan}/adopt/")

    def station(self, cell):
        return self.get(f"stations/?network={self.id}&name={cell}")["results"][0]

    def edit(self, cell, **values):
        return self.call("patch", f"stations/{self.station(cell)['id']}/", values)

    def delete(self, cell):
        self.call("delete", f"stations/{self.station(cell)['id']}/")

    def channels(self, run):
        rows = self.get(f"runs/{run['id']}/cells/")["results"]
        return {row["cell"]: row["channels"] for row in rows}

    def changes(self, plan):
        rows = self.get(f"plans/{plan}/changes.csv").splitlines()[1:]
        return [row.split(",")[:4] for row in rows]

    @property
    def current(self):
        return self.get(f"{self.here}/")["current_plan"]

    @property
    def pools(self):
        return self.get(f"{self.here}/rules/")["pools"]


@pytest.fixture
def live(api):
    """B1 and B2 share their site and their BCCH."""
    return Script(api, LIVE, channels="1-40")


def test_going_on_from_a_run_re_plans_the_same_cells_under_their_new_names(live):
    run = live.run(only=["B1"])
    live.edit("B1", name="West")
    live.edit("A1", name="B1")
    live.edit("West", blocked=live.channels(run)["B1"])

    further = live.finished(live.post(f"runs/{run['id']}/continue/"))

    assert (further["violations"], live.channels(further)["B1"]) == (0, [1, 13])
    live.delete("West")
    refusal = live.api.post(f"/api/v1/runs/{run['id']}/continue/").json()["error"]
    assert "have all been deleted" in refusal["message"]


def test_a_waiting_run_keeps_the_start_of_a_cell_that_is_deleted_meanwhile(live):
    run = live.start(start_plan=live.current, only=["B1"])
    live.delete("A2")

    assert live.channels(live.finished(run))["A2"] == [4, 17]


def test_a_locked_cell_keeps_typed_channels_in_a_run_from_an_earlier_plan(live):
    earlier = live.current
    live.edit("B1", channels=[30, 21], locked=True)

    assert live.channels(live.run(start_plan=earlier))["B1"] == [30, 21]


def test_the_changes_of_a_plan_that_is_off_the_air_start_from_what_is_on_it(live):
    first = live.current
    new = live.post(f"plans/{first}/change/", cell="B1", carrier=0, channel=30)["id"]
    live.adopt(new)
    assert live.changes(first) == [["B1", "0", "30", "7"]]

    live.adopt(first)
    live.edit("A1", channels=[1, 11])

    assert live.changes(new) == [["A1", "1", "11", "13"], ["B1", "0", "7", "30"]]


@pytest.mark.parametrize("way", ["plans", "files"])
@pytest.mark.parametrize("made_here", [True, False])
def test_only_the_operator_s_own_plan_narrows_a_whole_band(api, way, made_here):
    script = Script(api, UNPLANNED)
    table = script.get(f"runs/{script.run()['id']}/plan.csv")
    if not made_here:
        table = "cell,channels\nA1,1 5\nA2,3 7\nB1,2 6\n"

    if way == "plans":
        script.adopt(script.send("plans/", table, network=script.id)["id"])
    else:
        script.send(f"{script.here}/files/", table)

    assert script.pools["channels"] == ("1-124" if made_here else "1-3,5-7")


def test_a_channel_outside_its_cell_s_band_does_not_join_the_spectrum_by_a_plan(api):
    script = Script(api, "cell,band,channels\nA,P-GSM900,1 5\n")

    script.adopt(script.send("plans/", "cell,channels\nA,9 600\n", network=script.id)["id"])

    assert script.pools["channels"] == "1,5,9"


def test_a_network_with_no_plan_takes_a_cell_of_another_band(api):
    script = Script(api, UNPLANNED)

    script.post("stations/", network=script.id, name="C", band="DCS1800", trx=1)

    assert script.pools["channels"] == "1-124,512-885"
    assert script.channels(script.run())["C"][0] >= 512


def test_the_ncc_pool_of_the_run_that_gave_the_first_bsics_stays(api):
    script = Script(api, UNPLANNED)
    script.adopt(script.run(ncc="2-6")["plan"])

    script.edit("A1", ncc=7)

    assert script.pools["ncc"] == "2-6"


def test_a_list_of_some_bsics_changes_those_alone_and_says_how_it_was_read(live):
    table = "cell,bsic\nA1,27\nA2,abc\n"

    plan = live.send("plans/", table, network=live.id, skip_bad_rows=True)

    assert live.changes(plan["id"]) == [["A1", "0", "1", "1"]]
    assumed, skipped = plan["notes"]
    assert "two digits" in assumed
    assert "row 3" in skipped


def test_a_cell_that_stops_synthesising_keeps_its_carriers(live):
    live.edit("A1", channels=[1], hopping="synthesised", ma=[25, 28, 31], hsn=5, maios=[0])
    route = f"/api/v1/stations/{live.station('A1')['id']}/"
    assert "channels" in live.api.patch(route, {"hopping": "none"}).json()["error"]["fields"]

    baseband = live.edit("A1", hopping="baseband", channels=[1, 25])
    fixed = live.edit("A1", hopping="none")

    lists = [(own["ma"], own["hsn"], own["maios"]) for own in (baseband, fixed)]
    assert lists == [([25], 5, [0]), ([], None, [])]


def test_an_ma_list_is_ascending_and_needs_a_mode(live):
    route = f"/api/v1/stations/{live.station('A1')['id']}/"
    assert "hopping" in live.api.patch(route, {"ma": [28, 25]}).json()["error"]["fields"]

    assert live.edit("A1", hopping="synthesised", ma=[28, 25], maios=[0])["ma"] == [25, 28]


@pytest.mark.parametrize("value", [{"strict": True}, {"handovers": 3}])
def test_a_cell_is_not_its_own_neighbour(live, value):
    body = {"network": live.id, "cell": "A1", "other": "A1"} | value

    assert "other" in live.api.post("/api/v1/relations/", body).json()["error"]["fields"]


def test_a_standing_cap_is_set_at_import_and_changed_or_lifted_in_the_rules(api):
    script = Script(api, LIVE, channels="1-40", max_retunes=0)
    assert script.run()["violations"] == 1

    script.call("patch", f"{script.here}/rules/", {"max_retunes": 1})
    mended = script.run()

    assert (mended["retunes"], mended["violations"]) == (1, 0)
    lifted = script.call("patch", f"{script.here}/rules/", {"max_retunes": None})
    assert "max_retunes" not in lifted["rules"]
    assert script.send("imports/", LIVE, keep="bcch")["rules"] == {"keep": "bcch"}


def test_a_span_problem_shows_no_spectrum_that_would_cap_it(api):
    script = Script(api, "p band 2 1\ne 1 2 1\nn 1 3\nn 2 3\n")

    assert script.get(f"{script.here}/rules/")["effective"]["channels"] is None


def test_a_first_plan_of_pcis_meets_the_demand(api):
    script = Script(api, UNPLANNED, preset="lte")

    comparison = script.get(f"runs/{script.run()['id']}/compare/")

    assert comparison["gain_histogram"] == {"0": 3}


def test_a_new_cell_under_a_former_name_is_pointed_out(api):
    table = "cell,x,y,channels\nA,0,0,1\nB,900,0,5\n"
    script = Script(api, table)
    script.edit("A", name="North")

    notes = script.send(f"{script.here}/files/", table.replace("A,0,0", "A,0,700"))["notes"]

    assert any("(A, now North)" in note for note in notes)


def test_a_write_back_names_the_deleted_cells_that_it_leaves_on_the_air(live):
    live.delete("B2")

    answer = live.api.get(f"/api/v1/plans/{live.current}/outputs/write-back/")

    assert answer.content.decode() == LIVE
    assert "1 cell (B2)" in json.loads(answer["FCAP-Notes"])[0]


def test_a_lock_after_a_change_by_hand_holds_the_change_though_it_names_no_plan(api):
    script = Script(api, LIVE, channels="1-60")
    today = script.get(f"{script.here}/")["current_plan"]
    first = script.post(f"plans/{today}/change/", cell="B2", carrier=0, channel=50)["id"]
    script.post(f"plans/{first}/change/", cell="A1", carrier=1, channel=55)

    script.post(f"{script.here}/locks/", cells=["B2", "A2"])

    assert script.station("A2")["locked_to"] is None
    channels = script.channels(script.run())
    assert (channels["B2"], channels["A2"]) == ([50, 40], [4, 17])


def test_a_carrier_typed_in_beyond_the_stated_count_shows_in_the_audit(api):
    script = Script(api, "cell,trx,channels\nA,2,1 13\nB,1,5\n", channels="1-60")

    assert script.edit("A", channels=[1, 13, 20])["trx"] == 2
    assert script.get(f"{script.here}/audit/")["figures"]["violations_by_rule"] == {"carriers": 1}


def test_later_files_say_what_they_replace_and_which_counts_they_contradict(api):
    script = Script(api, "cell,trx,channels\nA,2,1 13\nB,1,5\n", channels="1-60")
    for counts in ("100,20", "300,0"):
        script.send(f"{script.here}/files/", f"cell,interferer,reports,interfered\nA,B,{counts}\n")
    script.send(f"{script.here}/files/", "cell,channels\nA,1 13 20\n")

    notes = " ".join(script.get(f"{script.here}/")["notes"])
    assert "replace the interference of 1 pair" in notes
    assert "more channels than TRXs" in notes
