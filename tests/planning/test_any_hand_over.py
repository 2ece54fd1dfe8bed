"""A change list gives the new plan, and its reverse the old one, for any synthetic cell."""

import random
from dataclasses import replace

import pytest

from planner.domain.assignment import Assignment, completed
from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.planning.audit.changes import change_list

DATA = NetworkData([Cell("A")])
LOW, HIGH = range(1, 9), range(600, 605)


def random_assignment(rng):
    bcch, *tchs = rng.sample(LOW, rng.randint(1, 4))
    tchs += rng.sample(HIGH, rng.choice([0, 0, 1, 2]))
    rng.shuffle(tchs)
    own = Assignment((bcch, *tchs), rng.choice([None, 1, 2]), rng.randrange(2))
    band, hsn = rng.choice([LOW, HIGH]), rng.choice([None, 5, 6])
    mode, ma = rng.randrange(3), tuple(sorted(c for c in tchs if c in band))
    if mode == 1 and ma:
        maios = rng.choice([(), tuple(rng.sample(range(len(ma)), len(ma)))])
        return replace(own, hopping="baseband", ma=ma, hsn=hsn, maios=maios)
    if mode == 2:
        ma, maios = sorted(rng.sample(range(20, 26), 4)), rng.sample(range(4), rng.randint(1, 3))
        return replace(own, hopping="synthesised", ma=tuple(ma), hsn=hsn, maios=tuple(maios))
    return own


def equipment(own):
    """The BSIC, and by TRX its role, channel or list, mode, HSN and MAIO."""
    maios, trxs = iter(own.maios), []
    for channel in own.channels:
        hops = own.hopping == "baseband" and channel in own.ma
        hopping = ("baseband", own.hsn, next(maios, None)) if hops else ("", None, None)
        trxs.append((channel == own.bcch, channel, *hopping))
    if own.hopping == "synthesised":
        trxs += [(False, " ".join(map(str, own.ma)), own.hopping, own.hsn, m) for m in own.maios]
    return (own.ncc, own.bcc), dict(zip(own.trx_ids or range(len(trxs)), trxs, strict=True))


def loaded(state, rows):
    bsic, trxs = state[0], dict(state[1])
    for row in rows:
        is_bcch, *old = trxs.pop(row.trx, (False, None, "", None, None))
        assert old == [row.old, row.old_hopping, row.old_hsn, row.old_maio]
        if row.new is not None:
            trxs[row.trx] = (is_bcch, row.new, row.new_hopping, row.new_hsn, row.new_maio)
        if is_bcch:
            assert bsic == (row.old_ncc, row.old_bcc)
            bsic = (row.new_ncc, row.new_bcc)
    listed = " ".join(map(str, sorted(trx[1] for trx in trxs.values() if trx[2] == "baseband")))
    assert all(row.new_ma == listed for row in rows if row.new_hopping == "baseband")
    return bsic, trxs


def edited_by_hand(rng, own):
    channels = list(own.channels)
    place = rng.randint(1, len(channels))
    free = [channel for channel in (*LOW, *HIGH) if channel not in channels]
    channels[place : place + 1] = rng.sample(free, rng.randrange(2))
    return own.with_channels(channels)


@pytest.mark.parametrize("numbered", [False, True], ids=["positions", "own numbers"])
@pytest.mark.parametrize("seed", range(5))
def test_the_list_gives_the_new_plan_and_its_reverse_the_old(seed, numbered):
    rng = random.Random(seed)
    for _ in range(60):
        old = random_assignment(rng)
        if numbered:
            old = replace(old, trx_ids=tuple(rng.sample(range(12), old.carriers)))
        for _ in range(4):  # Each hand-over starts from the plan that the last one loaded.
            new = rng.choice([random_assignment(rng), edited_by_hand(rng, old)])
            forward, back = (
                change_list(DATA, {"A": old}, {"A": new}, reverse=way).changes
                for way in (False, True)
            )

            after = loaded(equipment(old), forward)

            bsic, trxs = equipment(new)
            assert (after[0], set(after[1].values())) == (bsic, set(trxs.values()))
            assert len(after[1]) == new.carriers
            assert loaded(after, back) == equipment(old)
            staying = set(old.channels[1:]) & set(new.channels[1:])
            assert all(row.new == row.old for row in forward if row.old in staying)
            old = new.numbered_after(old)
            assert not numbered or equipment(old) == after


@pytest.mark.parametrize("seed", range(5))
def test_a_hand_edit_or_a_list_of_channels_keeps_hopping_valid_and_invents_nothing(seed):
    rng = random.Random(seed)
    for _ in range(200):
        old = random_assignment(rng)
        by_hand = edited_by_hand(rng, old)
        tchs = rng.sample(old.channels[1:], len(old.channels) - 1)
        shuffled = completed({"A": Assignment((old.bcch, *tchs))}, {"A": old})["A"]

        assert shuffled == old
        assert set(by_hand.ma) <= set(HIGH) or set(by_hand.ma).isdisjoint(HIGH)
        assert by_hand.hsn in (old.hsn, None)
        if old.hopping == "baseband":
            assert set(by_hand.ma) <= set(by_hand.channels[1:])
            assert sorted(by_hand.maios) == list(range(len(by_hand.ma) if old.maios else 0))


def test_a_list_that_is_unknown_stays_unknown():
    old = Assignment((10, 20, 30), hopping="baseband")

    assert old.with_channels((10, 20, 32, 34)) == Assignment((10, 20, 32, 34), hopping="baseband")
