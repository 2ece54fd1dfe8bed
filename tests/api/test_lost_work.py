"""Values that were put back, and names that came up again. All networks are synthetic."""

import pytest

from tests.api.test_weeks_in_sequence import CELLS, Week, without

AT_THE_START = [1, 13, 25]


@pytest.fixture
def week(api):
    return Week(api, CELLS, channels="1-80")


def conflicts(week, plan):
    return week.get(f"plans/{plan}/adoption/")["conflicts"]


def put_back(week, way):
    if way == "edit":
        week.edit("A", channels=AT_THE_START)
    elif way == "map":
        week.adopt(week.by_hand(week.current, "A", 1))
    else:
        week.take(way, CELLS)


@pytest.mark.parametrize("way", ["edit", "map", "plans", "add", "replace"])
def test_a_cell_that_was_put_back_after_a_step_was_adopted_needs_a_choice(week, way):
    step = week.by_hand(week.current, "A", 50)
    further = week.by_hand(step, "B", 60)
    week.adopt(step)
    put_back(week, way)

    refusal = week.api.post(f"/api/v1/plans/{further}/adopt/")
    assert (refusal.status_code, refusal.json()["error"]["fields"]) == (409, {"cells": ["A"]})
    week.post(f"plans/{further}/adopt/", on_conflict="today")

    assert week.column("channels") == [AT_THE_START, [60, 17], [7]]


def test_a_cell_that_was_changed_and_put_back_needs_a_choice_if_the_plan_changes_it(week):
    plan = week.by_hand(week.current, "A", 50)
    for cell, tried, start in (("A", [60], AT_THE_START), ("C", [70], [7])):
        week.edit(cell, channels=tried)
        week.edit(cell, channels=start)

    assert conflicts(week, plan) == ["A"]
    week.post(f"plans/{plan}/adopt/", on_conflict="plan")

    assert week.column("channels") == [[50, 13, 25], [4, 17], [7]]


def test_adopting_a_plan_again_asks_about_a_cell_that_was_put_back(week):
    plan = week.by_hand(week.current, "A", 50)
    week.edit("B", channels=[60, 17])
    week.adopt(plan)
    put_back(week, "edit")

    assert conflicts(week, plan) == ["A"]


@pytest.mark.parametrize("way", ["undo", "going back"])
def test_a_change_that_was_taken_back_whole_needs_no_choice(week, way):
    plan = week.by_hand(week.current, "A", 50)
    week.edit("B", channels=[60, 17])
    earlier = week.current
    week.adopt(week.by_hand(earlier, "A", 70))
    if way == "undo":
        week.undo_last()
    else:
        week.add("D", channels=[75])
        week.adopt(earlier)

    week.adopt(plan)

    assert week.column("channels")[:2] == [[50, 13, 25], [60, 17]]


def test_a_step_that_was_combined_with_other_changes_needs_no_choice(week):
    step = week.by_hand(week.current, "A", 50)
    further = week.by_hand(step, "A", 55)
    week.edit("B", channels=[60, 17])
    week.adopt(step)

    assert conflicts(week, further) == []


@pytest.mark.parametrize("way", ["form", "file"])
@pytest.mark.parametrize(
    ("values", "is_same"),
    [
        ({"ci": "3", "lat": 50.3001, "lon": 8.6, "lac": "12"}, True),
        ({"ci": "44", "lat": 50.3, "lon": 8.6}, False),
        ({"lat": 50.9, "lon": 8.6}, False),
        ({"site": "V", "lat": 50.3, "lon": 8.6}, False),
    ],
    ids=["in another LAC", "another CI", "another place", "another site"],
)
def test_only_the_same_cell_takes_a_deleted_one_s_place_in_plans(week, way, values, is_same):
    first, old_id = week.current, week.station("C")["id"]
    week.delete("C")
    if way == "form":
        week.add("C", channels=[60], **values)
    else:
        row = ",".join(map(str, values.values()))
        week.take("add", f"cell,{','.join(values)},channels\nC,{row},60\n")

    week.adopt(first)

    now = week.station("C")
    assert (now["id"] == old_id, now["channels"]) == (is_same, [7] if is_same else [60])


def test_a_name_that_a_deleted_cell_had_given_up_is_free(week):
    first = week.current
    week.edit("C", name="East")
    week.delete("East")
    week.add("C", channels=[60])

    week.adopt(first)

    assert week.station("C")["channels"] == [60]


def notes_on_taking(week, way, table):
    if way == "plans":
        plan = week.send("plans/", table, network=week.id)
        week.adopt(plan["id"])
        return " ".join(plan["notes"])
    return " ".join(week.send(f"{week.here}/files/", table)["notes"])


@pytest.mark.parametrize("way", ["plans", "add"])
@pytest.mark.parametrize("dropped", [(), ("site", "lat", "lon")], ids=["whole", "no places"])
def test_a_plan_that_was_exported_before_a_rename_reaches_the_cell(week, way, dropped):
    plan = week.by_hand(week.current, "C", 50)
    week.edit("C", name="East")
    exported = without(week.get(f"plans/{plan}/plan.csv"), *dropped)
    week.edit("East", name="West")

    notes = notes_on_taking(week, way, exported)

    assert week.column("name") == ["A", "B", "West"]
    assert week.station("West")["channels"] == [50]
    assert notes.count("East (now West)") == 1


def test_a_plan_is_written_back_into_a_table_that_has_a_former_name(week):
    week.edit("C", name="East")
    week.take("add", CELLS)

    plan = week.by_hand(week.current, "East", 50)

    assert "C,U,50.3,8.6,9,3,50," in week.get(f"plans/{plan}/outputs/write-back/")


def test_another_cell_under_a_former_name_is_added(week):
    week.edit("C", name="East")

    week.take("add", "cell,lat,lon,channels\nC,50.9,8.6,60\n")

    assert week.column("channels")[2:] == [[7], [60]]


@pytest.mark.parametrize("way", ["plans", "add"])
def test_a_plan_from_before_two_cells_swapped_names_is_warned_of(week, way):
    earlier = week.get(f"plans/{week.current}/plan.csv")
    for old, new in (("B", "spare"), ("C", "B"), ("spare", "C")):
        week.edit(old, name=new)
    later = week.get(f"plans/{week.current}/plan.csv")

    assert "renamed" not in notes_on_taking(week, way, later)
    assert "B (now C)" in notes_on_taking(week, way, earlier)
