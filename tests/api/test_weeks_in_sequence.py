"""Refreshes, adoptions and undoing, one after the other. All networks are synthetic."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.api.test_refresh import Weekly

CELLS = (
    "cell,site,lat,lon,lac,ci,channels,ncc,bcc\n"
    "A,S,50.1,8.6,9,1,1 13 25,2,1\nB,T,50.2,8.6,9,2,4 17,2,2\nC,U,50.3,8.6,9,3,7,2,3\n"
)
LTE = (
    "cell,enodeb,local_cell,lat,lon,earfcn,pci,prach_root\n"
    "A,10,1,50.1,8.6,1300,1,0\nB,10,2,50.1,8.6,1300,2,20\nC,11,1,50.2,8.6,1300,3,40\n"
)


class Week(Weekly):
    def last(self):
        return self.get(f"{self.here}/revisions/")["results"][0]["id"]

    def undo(self, revision):
        return self.api.post(f"/api/v1/revisions/{revision}/undo/").status_code

    def add(self, name, **values):
        self.post("stations/", network=self.id, name=name, **values)

    def by_hand(self, plan, cell, channel):
        return self.post(f"plans/{plan}/change/", cell=cell, carrier=0, channel=channel)["id"]

    def take(self, way, table):
        if way == "plans":
            self.adopt(self.send("plans/", table, network=self.id)["id"])
        else:
            self.send(f"{self.here}/files/", table, mode=way)

    def column(self, field):
        return [row[field] for row in self.get(f"stations/?network={self.id}")["results"]]


def without(table, *titles):
    rows = [line.split(",") for line in table.lstrip("\ufeff").splitlines()]
    kept = [at for at, title in enumerate(rows[0]) if title not in titles]
    return "".join(",".join(row[at] for at in kept) + "\n" for row in rows)


@pytest.fixture
def week(api):
    return Week(api, CELLS, channels="1-80")


def test_a_restored_cell_keeps_its_channels_when_a_later_adoption_is_undone(week):
    cells, plan = week.cells, week.by_hand(week.current, "A", 50)
    week.delete("C")
    deletion = week.last()
    week.adopt(plan)
    adoption = week.last()

    assert [week.undo(deletion), week.undo(adoption)] == [201, 201]
    assert week.cells == cells


def test_undoing_all_channels_in_any_order_leaves_no_plan(api):
    week, edits = Week(api, "cell,trx\nA,1\nB,1\n"), []
    for cell, channel in (("A", 1), ("B", 5)):
        week.edit(cell, channels=[channel])
        edits.append(week.last())

    assert list(map(week.undo, edits)) == [201, 201]
    assert week.current is None


def test_undoing_what_was_done_again_leaves_nothing_more_to_undo(week):
    week.edit("A", azimuth=5)
    edit = week.last()
    week.undo_last()
    week.undo_last()

    assert week.undo(edit) == 201
    revisions = week.get(f"{week.here}/revisions/")["results"]
    assert [own["is_undone"] for own in revisions] == [False, True, False, True, False]
    assert week.station("A")["azimuth"] is None


def test_a_later_repeater_or_namesake_is_in_the_way(week):
    week.edit("B", channels=[50])
    retune = week.last()
    week.delete("C")
    deletion = week.last()
    week.add("R", donor="B", channels=[50])
    week.add("c")

    assert [week.undo(retune), week.undo(deletion)] == [409, 409]


def test_an_export_that_orders_tchs_otherwise_is_in_no_plan_s_way(week):
    plan = week.by_hand(week.current, "A", 50)
    week.refresh(CELLS.replace("13 25", "25 13"))

    week.adopt(plan)

    assert week.station("A")["channels"] == [50, 25, 13]


def test_an_edit_of_an_older_plan_taken_whole_leaves_newer_cells_on_air(week):
    first = week.current
    week.add("D", channels=[60])

    week.post(f"plans/{week.by_hand(first, 'A', 50)}/adopt/", on_conflict="whole")

    assert week.column("channels") == [[50, 13, 25], [4, 17], [7], [60]]


def test_a_plan_that_was_made_without_a_cell_leaves_it_on_air_once_it_is_restored(week):
    week.delete("C")
    plan = week.current
    week.undo_last()

    week.adopt(plan)

    assert week.station("C")["channels"] == [7]


def test_going_back_puts_no_planned_cell_on_air(week):
    week.add("D", channels=[60], status="planned")
    earlier = week.current
    week.edit("D", channels=[64])

    week.adopt(earlier)

    assert [week.station("D")[field] for field in ("channels", "status")] == [[60], "planned"]


@pytest.mark.parametrize("mode", ["add", "replace"])
@pytest.mark.parametrize(
    ("table", "new_row", "new_name"),
    [(CELLS, "V,50.4,8.6,9,4,30,2,4\n", "4"), (LTE, "12,1,50.4,8.6,1300,4,60\n", "12-1")],
    ids=["GSM", "LTE"],
)
def test_an_export_without_names_keeps_the_cells_and_their_names(
    api, mode, table, new_row, new_name
):
    week = Week(api, table)

    week.take(mode, without(table, "cell") + new_row)

    assert set(week.column("name")) == {"A", "B", "C", new_name}


def test_an_export_without_names_is_joined_with_its_neighbours_and_written_back(week):
    texts = {"cells.csv": without(CELLS, "cell"), "pairs.csv": "cell,neighbour\n1,2\n"}
    files = [SimpleUploadedFile(name, text.encode()) for name, text in texts.items()]
    week.call("post", f"{week.here}/files/", {"file": files, "mode": "replace"}, format="multipart")

    (relation,) = week.get(f"relations/?network={week.id}")["results"]
    assert (relation["cell"], relation["other"]) == ("A", "B")
    plan = week.by_hand(week.current, "C", 50)
    assert "U,50.3,8.6,9,3,50," in week.get(f"plans/{plan}/outputs/write-back/")


@pytest.mark.parametrize("way", ["plans", "add", "replace"])
@pytest.mark.parametrize(
    ("table", "field"), [(CELLS, "bcc"), (LTE, "prach_root")], ids=["GSM", "LTE"]
)
def test_columns_that_were_deleted_from_an_export_keep_their_values(api, way, table, field):
    week = Week(api, table)
    values = week.column(field)

    week.take(way, without(week.get(f"plans/{week.current}/plan.csv"), "ncc", field))

    assert week.column(field) == values


def test_a_list_that_only_resembles_an_export_keeps_the_bsics(api):
    week = Week(api, without(CELLS, "ncc", "bcc"))
    week.take("add", "cell,ncc,bcc\nA,2,1\nB,2,2\nC,2,3\n")

    week.take("add", "cell,channels,site\nA,50,S\nB,54,T\n")

    assert week.column("bcc") == [1, 2, 3]


def test_the_list_of_networks_has_today_s_notes(api):
    week = Week(api, CELLS.replace("50.3,8.6", ","))

    def notes():
        return " ".join(week.get("networks/")["results"][0]["notes"])

    assert "No position is given" in notes()
    week.edit("C", lat=50.3, lon=8.6)
    assert "No position is given" not in notes()


@pytest.mark.parametrize("odd", ["100 41", "41 49"], ids=["outside the spectrum", "of a TCH"])
def test_a_plan_keeps_its_score_once_its_exception_is_retuned(api, odd):
    rows = [f"C{n},{1 + 2 * (n % 6)} {41 + 2 * (n % 7)}\n" for n in range(84)]
    week = Week(api, f"cell,channels\nOdd,{odd}\n" + "".join(rows))
    first = week.current
    assert week.get(f"plans/{first}/audit/")["figures"]["violations"] == 0
    worse = week.by_hand(first, "C2", int(odd.split()[0]))

    week.adopt(week.by_hand(first, "Odd", 3))

    assert week.get(f"plans/{first}/audit/")["figures"]["violations"] == 0
    assert week.get(f"plans/{worse}/audit/")["figures"]["violations"] == 1


def test_a_plan_is_named_after_the_files_that_hold_it(week):
    texts = {"pairs.csv": "cell,neighbour\nA,B\n", "week 2.csv": CELLS.replace(",7,", ",50,")}
    files = [SimpleUploadedFile(name, text.encode()) for name, text in texts.items()]

    week.call("post", f"{week.here}/files/", {"file": files}, format="multipart")

    assert week.get(f"plans/{week.current}/")["name"] == "Import of week 2.csv"


def test_the_preview_counts_the_violations_that_become_suspicions_on_air(api):
    table = "cell,lat,lon,status,trx,channels\nA,50.1,8.6,on air,1,1\nB,50.11,8.6,planned,1,\n"
    week = Week(api, table, channels="1-80")
    plan = week.by_hand(week.current, "B", 1)
    assert week.get(f"plans/{plan}/audit/")["figures"]["violations"] == 1

    preview = week.get(f"plans/{plan}/adoption/")

    assert (preview["violations"], preview["suspicions"]) == (0, 1)
