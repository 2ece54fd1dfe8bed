"""The assigning algorithm of section IV-C. Channels are handled as indexes into the spectrum."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.compiled import helper, kernel
from solver.paper.compatibility import Compatibility
from solver.paper.workspace import Draft, Rules
from solver.problem import BCCH, TCH

FORBIDDEN = 1e10  # The price of breaking a hard separation: more than any carrier can gain.
UNUSABLE = 1e200  # A channel that is not allowed, or that the cell already has.


@kernel
def assign_cells(rules: Rules, matrix: Compatibility, draft: Draft, cells: Ints) -> None:
    """Steps 1 to 3 and 10: the cell with the most restricted channels goes next."""
    leaves = 1
    while leaves < len(cells):
        leaves *= 2
    # A tournament tree: each node holds the highest urgency below it.
    tree = draft.tree
    for place in range(leaves):
        tree[leaves + place] = -1.0
        if place < len(cells) and not draft.determined[cells[place]]:
            cell = cells[place]
            draft.leaf[cell] = leaves + place
            tree[leaves + place] = draft.strait[cell] + draft.random[cell, 0]
    for node in range(leaves - 1, 0, -1):
        tree[node] = max(tree[2 * node], tree[2 * node + 1])

    while tree[1] >= 0:
        node = 1
        while node < leaves:
            node = 2 * node + (tree[2 * node] < tree[node])
        cell = cells[node - leaves]
        tree[node] = -1.0
        while node > 1:
            node //= 2
            tree[node] = max(tree[2 * node], tree[2 * node + 1])
        if not draft.keep[cell]:
            _assign_cell(rules, draft, cell)
        draft.determined[cell] = True

        for entry in range(matrix.start[cell], matrix.start[cell + 1]):
            other, separation = matrix.other[entry], matrix.separation[entry]
            if draft.determined[other]:
                continue
            for carrier in range(draft.counts[cell]):
                channel = draft.channels[cell, carrier]
                for z in range(*_window(rules.index_from, channel, separation)):
                    draft.strait[other] += not draft.restricted[other, z]
                    draft.restricted[other, z] = True
            node, urgency = draft.leaf[other], draft.strait[other] + draft.random[other, 0]
            while node > 0 and tree[node] < urgency:
                tree[node] = urgency
                node //= 2


@helper
def _assign_cell(rules: Rules, draft: Draft, cell: int) -> None:
    """Steps 4 to 9, around any carriers that the cell already has."""
    spectrum, phi = rules.spectrum, rules.cell_separation[cell]
    hidden, usable, random = draft.hidden, draft.usable, draft.random[cell]
    fewest, most = draft.fewest[cell], draft.most[cell]
    if draft.counts[cell] >= most:
        return
    if draft.needs_bcch[cell]:
        _hidden_costs(rules, draft, cell, np.int64(BCCH))
        best = _cheapest(hidden, random[3])
        if hidden[best] < UNUSABLE:
            draft.channels[cell, draft.counts[cell]] = draft.channels[cell, 0]
            draft.channels[cell, 0] = spectrum[best]
            draft.counts[cell] += 1
    _hidden_costs(rules, draft, cell, np.int64(TCH))

    size = fit = 0
    free_from = spectrum[0]
    for z in range(len(spectrum)):
        if rules.allowed[cell, TCH, z]:
            usable[size] = z
            size += 1
            if spectrum[z] >= free_from:
                fit, free_from = fit + 1, spectrum[z] + phi

    # Step 4. In an unbroken spectrum `top` is Z / phi rounded down, and `fit` that rounded up.
    demand, top = rules.demand[cell], fit - (size % phi > 0)
    wanted = demand + int(random[1] * (top - demand + 1)) if demand < top else fit
    wanted = max(fewest, min(wanted, most))
    # Step 5: evenly spaced, from a random start.
    spread = min(wanted - draft.counts[cell], fit)
    step = max(size / max(spread, 1), min(phi, (size - 1) / max(spread - 1, 1)))
    start = random[2] * (size - step * (spread - 1))

    lower = -1
    for k in range(spread):
        y, upper = int(start + k * step), size
        if k + 1 < spread:
            upper = int(start + (k + 1) * step)
        # Step 7: a restricted channel gives way to the cheapest between the two beside it.
        first, last = (y, y + 1) if hidden[usable[y]] == 0 else (lower + 1, upper)
        drawn, cost = y, np.inf
        for trial in range(first, last):
            price = hidden[usable[trial]]
            if upper < size:
                price += _price(rules.hard, phi + spectrum[usable[trial]] - spectrum[usable[upper]])
            if price < cost or (price == cost and abs(trial - drawn) < abs(y - drawn)):
                y, cost = trial, price
        # Step 8: keep the carrier unless it costs more than the blocking that it saves.
        planned = draft.counts[cell] + spread - k
        needed = planned <= fewest and not (rules.hard and cost >= FORBIDDEN)
        if cost < UNUSABLE and (needed or cost <= _saving(rules, cell, planned)):
            _add_carrier(rules, draft, cell, np.int64(usable[y]))
            lower = y

    # Beyond the paper: a carrier that hard rules barred from its interval may go anywhere.
    while draft.counts[cell] < (wanted if rules.hard else fewest):
        best, count = _cheapest(hidden, random[3]), draft.counts[cell]
        too_dear = count >= fewest and hidden[best] > _saving(rules, cell, np.int64(count + 1))
        if too_dear or hidden[best] >= UNUSABLE:
            break
        _add_carrier(rules, draft, cell, best)


@helper
def _hidden_costs(rules: Rules, draft: Draft, cell: int, role: int) -> None:
    """(14), (34): what each channel would cost the cell, at both ends of each pair.

    The paper stores these for all cells. Working them out at each cell's turn gives the same.
    """
    spectrum, hidden = rules.spectrum, draft.hidden
    for z in range(len(spectrum)):
        hidden[z] = 0.0 if rules.allowed[cell, role, z] else UNUSABLE
    for entry in range(rules.start[cell], rules.start[cell + 1]):
        other, pair = rules.other[entry], rules.pair[entry]
        for carrier in range(draft.counts[other]):
            channel, other_role = draft.channels[other, carrier], min(carrier, TCH)
            roles = (role, other_role) if cell < other else (other_role, role)
            separation = rules.separation[pair, roles[0], roles[1]]
            co, adjacent = rules.co[pair], rules.adjacent[pair]
            reach = np.int32(max(separation, 2 if adjacent else 1))
            for z in range(*_window(rules.index_from, channel, reach)):
                distance = abs(spectrum[z] - channel)
                hidden[z] += _price(rules.hard, separation - distance)
                if distance < 2:
                    hidden[z] += adjacent if distance else co
    for carrier in range(draft.counts[cell]):
        _charge_own(rules, hidden, cell, draft.channels[cell, carrier])


@helper
def _add_carrier(rules: Rules, draft: Draft, cell: int, z: int) -> None:
    draft.channels[cell, draft.counts[cell]] = rules.spectrum[z]
    draft.counts[cell] += 1
    _charge_own(rules, draft.hidden, cell, rules.spectrum[z])


@helper
def _charge_own(rules: Rules, hidden: Floats, cell: int, channel: int) -> None:
    """f of (33)."""
    phi = rules.cell_separation[cell]
    for z in range(*_window(rules.index_from, channel, phi)):
        distance = abs(rules.spectrum[z] - channel)
        hidden[z] += _price(rules.hard, phi - distance) if distance else UNUSABLE


@helper
def _window(index_from: Ints, channel: int, separation: int) -> tuple[int, int]:
    """The indexes of the channels that are nearer than `separation`."""
    last = len(index_from) - 1
    low, high = max(channel - separation + 1, 0), max(channel + separation, 0)
    return index_from[min(low, last)], index_from[min(high, last)]


@helper
def _price(hard: bool, shortfall: int) -> float:
    if shortfall <= 0:
        return 0.0
    return FORBIDDEN if hard else 2 * 5.0 ** (min(shortfall, 100) - 1)


@helper
def _saving(rules: Rules, cell: int, count: int) -> float:
    """The blocking cost that the cell's carrier number `count` saves."""
    blocked, last = rules.blocked_traffic, rules.blocked_traffic.shape[1] - 1
    saved = blocked[cell, min(count - 1, last)] - blocked[cell, min(count, last)]
    return rules.blocking_weight * saved


@helper
def _cheapest(hidden: Floats, random: float) -> int:
    """Of equally cheap channels, the first from a random place."""
    best = start = int(random * len(hidden))
    for step in range(len(hidden)):
        z = start + step - (len(hidden) if start + step >= len(hidden) else 0)
        if hidden[z] < hidden[best]:
            best = z
    return best
