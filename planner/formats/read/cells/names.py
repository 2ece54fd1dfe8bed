"""What each row's cell is called."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence

from planner.formats.read.cells.channels import has_row_for_each_carrier
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.names import damage_to, label_parts, parse_name
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.title_words import meanings
from planner.wording import counted, some_of

_SECTOR_MARK = re.compile(r"(?:S|Sec|Sect|Sector)? ?\d\d?|[A-Z]|", re.I)
_NUMBER = re.compile(r"[\d:/ -]*")
_MASTS = ("btsname", "bts")
_OWN = ("ci", "bcch", "channels", "pci")  # The antennas of one cell cannot differ in these.


def read_names(rows: Rows) -> list[str]:
    """Rows without a name become faults."""
    table = rows.table
    parts = table.name_parts or _site_and_sector(rows)
    if not parts and "cell" in table.layout:
        _choose_column(rows)
        _find_site_column(rows)
        parts = _area_and_identity(rows) or _distinguishing_parts(rows)
        parts = parts or _sector_for_missing_names(rows) or _mast_and_azimuth(rows)
    field = "cell" if "cell" in table.layout else "site"
    texts = _out_of_labels(rows, rows.texts(field))
    _warn_of_damage(rows, field, texts)
    if parts:
        titles = "-".join(table.header[column] for column in parts)
        rows.log.note(f"{table.label}: a cell's name is {titles}.")
        joined = zip(texts, *(rows.columns[column] for column in parts), strict=True)
        texts = [own and "-".join(filter(None, values)) for own, *values in joined]
    names = rows.parse(field, parse_name, _with_controllers(rows, texts))
    for index, name in enumerate(names) if None in names else ():
        if name is None and index not in rows.bad:
            rows.fault(index, table.title(field), "", "the cell has no name")
    return [name or "" for name in names]


def _site_and_sector(rows: Rows) -> list[int]:
    """The columns that name a cell, where its own tells it apart only on its site."""
    table, layout = rows.table, rows.table.layout
    if "cell" not in layout:
        return _with_antenna(rows, "site")
    if "site" not in layout or (table.is_own("cell") and table.is_own("site")):
        return []
    names = set(rows.texts("cell"))
    # An eNodeB numbers its cells from 0 to 255.
    local = table.has("pci", "arfcn") and all(name.isdigit() and len(name) < 4 for name in names)
    if local or all(map(_SECTOR_MARK.fullmatch, names)):
        by_sector = table.title("cell").lower().startswith(("sec", "sek", "扇区"))
        if by_sector or (_varies(rows.texts("site"), rows.texts("cell")) and _may_rename(rows)):
            return layout["site"] + layout["cell"]
    return []


def _with_antenna(rows: Rows, mast: str) -> list[int]:
    """The mast's column, with those of azimuth and band where they tell its rows apart."""
    parts = list(rows.table.layout[mast])
    for field in filter(rows.table.has, ("azimuth", "band")):
        keys = list(zip(*(rows.columns[column] for column in parts), strict=True))
        parts += rows.table.layout[field] * _varies(rows.texts(field), keys)
    return parts if len(parts) > 1 else []


def _mast_and_azimuth(rows: Rows) -> list[int]:
    """If most bare names point several ways, they are masts, and not cells with many antennas."""
    table = rows.table
    if not (table.has_bare_names and table.has("azimuth")) or table.has_pairs:
        return []
    own = [_varies(rows.texts(field), rows.texts("cell")) for field in _OWN if table.has(field)]
    if own and not any(own):
        return []
    antennas = set(zip(rows.texts("cell"), rows.texts("azimuth"), strict=True))
    counts = Counter(name for name, _ in antennas).values()
    are_masts = 2 * sum(count > 1 for count in counts) > len(counts)
    return _with_antenna(rows, "cell") if are_masts else []


def _sector_for_missing_names(rows: Rows) -> list[int]:
    """A planned cell has no CI yet, but has its site and sector."""
    table, layout = rows.table, rows.table.layout
    if not table.has("site") or table.is_own("cell") or "cell" in table.chosen:
        return []
    for column in rows.alias_columns if not all(rows.texts("cell")) else ():
        pairs = set(zip(rows.texts("site"), rows.columns[column], strict=True))
        is_sector = "sector" in meanings(table.header[column])
        if is_sector and len(pairs) == len(rows) and all(map(all, pairs)):
            layout["cell"] = [column]
            return layout["site"] + layout["cell"]
    return []


def _may_rename(rows: Rows) -> bool:
    """Under our own title, a name that repeats in a GSM table is the user's mistake."""
    return not rows.table.is_own("cell") or rows.table.has("pci", "arfcn")


def _area_and_identity(rows: Rows) -> list[int]:
    table = rows.table
    if "lac" in table.layout and not table.is_own("cell"):
        names = rows.texts("cell")
        if all(map(str.isdigit, set(names))) and _varies(rows.texts("lac"), names):
            return table.layout["lac"] + table.layout["cell"]
    return []


def _distinguishing_parts(rows: Rows) -> list[int]:
    """Where rows of one name are different cells, and no one column tells them all apart."""
    table, layout = rows.table, rows.table.layout
    names = rows.texts("cell")
    if table.is_own("cell") or "cell" in table.chosen or len(set(names)) == len(names):
        return []
    if table.has("time") or table.has_pairs or has_row_for_each_carrier(table):
        return []
    keys = list(zip(names, rows.texts(_scope(rows) or "cell"), strict=True))
    differs = [_varies(rows.texts(field), keys) for field in _OWN if table.has(field)]
    if len(set(keys)) == len(keys) or (differs and not any(differs)):
        return []
    naming = [*layout["cell"], *(c for c in rows.alias_columns if c not in layout["cell"])]
    sectors = [c for c in naming if all(map(_SECTOR_MARK.fullmatch, set(rows.columns[c])))]
    sectors = [c for c in sectors if "sector" in meanings(table.header[c])]
    choices = [layout["lac"] + layout["ci"]] if table.has("lac") and table.has("ci") else []
    choices += [[c, s] for s in sectors for c in naming if c not in sectors]
    for parts in choices:
        joined = list(zip(*(rows.columns[column] for column in parts), strict=True))
        if len(set(joined)) == len(joined) and all(map(all, joined)):
            return parts
    return []


def _varies(values: list[str], within: Sequence[Hashable]) -> bool:
    return len(set(zip(within, values, strict=True))) > len(set(within))


def _choose_column(rows: Rows) -> None:
    """The likeliest title gives way to a column that names every cell, and each one alone."""
    table = rows.table
    (current,) = table.layout["cell"]
    others = [c for c in rows.alias_columns if c != current and c not in table.ignored]
    if not others or table.is_own("cell") or "cell" in table.chosen:
        return
    names = _without_placeholders(rows, current)
    # How many cells each column tells apart, of those that give every row one cell's name.
    counts = {
        column: len(distinct)
        for column in others
        if not any(map(is_nothing, distinct := set(rows.columns[column])))
        and not _varies(names, rows.columns[column])
    }
    worded = [c for c in counts if not all(map(_NUMBER.fullmatch, rows.columns[c]))]
    named = len({name for name in names if not is_nothing(name)})
    better, reason = [], "since a name is better than a number"
    if is_number := _is_an_identity(table.header[current], names):
        better = [
            column
            for column in worded
            if counts[column] == named and not any(" " in text for text in table.samples(column))
        ]
    if not better and not (any(map(is_nothing, set(names))) or _shares_names(rows, counts, named)):
        return
    if not better:
        gaps = sum(map(is_nothing, names))
        reason = "which is empty in some rows" if gaps else "which several cells share"
        better = [
            column
            for column in dict.fromkeys([*worded, *counts])
            if counts[column] > named
            and ((gaps and is_number) or _may_tell_cells_apart(rows, column, named))
        ]
        better.sort(key=lambda column: -counts[column])
    if better:
        table.layout["cell"] = better[:1]
        (rows.log.note if counts[better[0]] == named else rows.log.warn)(
            f"{table.label}: its cells are named by '{table.title('cell')}' and not by "
            f"'{table.header[current]}', {reason}."
        )


def _without_placeholders(rows: Rows, column: int) -> list[str]:
    """Cells that are only planned may all have the CI 0, or "TBD"."""
    table, names = rows.table, rows.columns[column]
    if table.has("time") or table.has_pairs or has_row_for_each_carrier(table):
        return names
    counts = Counter(names)
    others = [name for name in counts if name == "0" or not _NUMBER.fullmatch(name)]
    is_placeholder = len(others) == 1 < len(counts) and counts[others[0]] > 1
    return [name * (name != others[0]) for name in names] if is_placeholder else names


def _scope(rows: Rows) -> str:
    """The field within which a name must be unique. Failing the BSC, its LAC shows the BSC."""
    table = rows.table
    field = "bsc" if table.has("bsc") or table.is_own("cell") or table.has("time") else "lac"
    return field if table.has(field) else ""


def _is_an_identity(title: str, names: list[str]) -> bool:
    is_a_name = "name" in meanings(title) or meanings(title) == {"cell"}
    return not is_a_name and all(map(_NUMBER.fullmatch, names))


def _shares_names(rows: Rows, counts: dict[int, int], named: int) -> bool:
    """Whether rows of one name are different cells, which not even their BSC tells apart."""
    layout = rows.table.layout
    if scope := _scope(rows):
        named = len(set(zip(rows.texts(scope), rows.texts("cell"), strict=True)))
    identities = counts.get(layout.get("ci", [-1])[0], 0)
    return identities != named and max(counts.values(), default=0) > named


def _may_tell_cells_apart(rows: Rows, column: int, named: int) -> bool:
    """A bare "ID" or "Name" may as well be that of a row, an antenna or a carrier."""
    table = rows.table
    if {"cell", "ci", "sector", "bts"} & meanings(table.header[column]):
        return True
    if title_key(table.header[column]) == "cgi":
        return True
    several_rows = table.has("time") or has_row_for_each_carrier(table)
    if rows.columns[column] == [str(number) for number in range(1, len(rows) + 1)]:
        several_rows |= not any(
            _varies(rows.texts(f), rows.texts("cell")) for f in _OWN if table.has(f)
        ) and not any(" " in name for name in rows.texts("cell"))
    return not several_rows and 3 * named <= 2 * len(rows)


def _find_site_column(rows: Rows) -> None:
    """A BTS is a cell to Nokia, and to Huawei the site of several."""
    table = rows.table
    for column in rows.alias_columns:
        if "site" in table.layout or "site" in table.chosen or column in table.ignored:
            return
        if title_key(table.header[column]) in _MASTS and column not in table.layout["cell"]:
            masts, names = rows.columns[column], rows.texts("cell")
            extend = sum(n != m and n.startswith(m) for n, m in zip(names, masts, strict=True))
            are_sites = _varies(names, masts) or 2 * extend > len(names)
            if are_sites and 2 * sum(map(is_nothing, masts)) < len(masts):
                table.layout["site"] = [column]


def _out_of_labels(rows: Rows, texts: list[str]) -> list[str]:
    """Counters often name a cell by a label such as "LABEL=KOV1, CellIndex=0"."""
    if rows.table.is_own("cell") or not texts or not all("=" in text for text in texts if text):
        return texts
    labels = {text: dict(label_parts(text)) for text in dict.fromkeys(texts)}
    keys = next(iter(labels.values()))
    for wanted in ({"cell", "name"}, {"name"}, {"cell"}):
        for key in (key for key in keys if meanings(key) == wanted):
            names = {text: parts.get(key, text) for text, parts in labels.items()}
            if len(set(names.values())) == len(names):
                rows.log.note(f"{rows.table.label}: a cell's name is the {key} of its label.")
                return list(map(names.__getitem__, texts))
    return texts


def _with_controllers(rows: Rows, texts: list[str]) -> list[str]:
    """A name need be unique only within its BSC."""
    table, field = rows.table, _scope(rows)
    if not field or len(set(texts)) == len(texts):
        return texts
    pairs = list(zip(rows.texts(field), texts, strict=True))
    spread = Counter(name for bsc, name in set(pairs) if name and not is_nothing(bsc))
    if not (shared := {name for name, count in spread.items() if count > 1}):
        return texts
    rows.log.warn(shared_names_note(table.label, shared, field.upper()))
    return [f"{bsc}-{name}" if name in shared and bsc else name for bsc, name in pairs]


def shared_names_note(label: str, names: set[str], scope: str = "BSC") -> str:
    return (
        f"{label}: the {scope} is put in front of {counted(len(names), 'name')} that several "
        f"{scope}s use: {some_of(sorted(names))}."
    )


def _warn_of_damage(rows: Rows, field: str, names: list[str]) -> None:
    """Names and identities that no network element can have."""
    table = rows.table
    columns = {field: names} | {f: rows.texts(f) for f in ("site", "ci", "lac") if table.has(f)}
    for name, texts in columns.items():
        if name == "ci" and table.layout["ci"] == table.layout.get("cell"):
            continue
        is_ci = name == "lac" or table.layout[name] == table.layout.get("ci")
        highest = 65_535 if is_ci and not table.has("pci", "arfcn") and rows.is_gsm else None
        causes = {
            text: cause for text in dict.fromkeys(texts) if (cause := damage_to(text, highest))
        }
        for cause in sorted(set(causes.values())):
            places = [
                f"{text} (row {number})"
                for text, number in zip(texts, rows.numbers, strict=True)
                if causes.get(text) == cause
            ]
            rows.log.warn(
                f"{table.label}: '{table.title(name)}' has {cause} in "
                f"{counted(len(places), 'row')}: {some_of(places)}."
            )
