"""A grid with its header found and its columns understood."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property, partial

from planner.formats.read.grids.grid import Grid, check_columns
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.header_rows import find_header
from planner.formats.read.values.joint_codes import has_joint_codes
from planner.formats.read.values.keys import same_title, title_key
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import lists_channels, suits
from planner.formats.read.values.title_words import UNKNOWN, meanings
from planner.formats.read.values.titles import Layout, Match, candidates, guess_layout
from planner.formats.read.values.vocabulary import FIELDS, PAIR_FIELDS, TECHNOLOGY_TITLES
from planner.formats.read.values.words import GSM, as_flag, technology_of

POSITION_FIELDS = ("lat", "lon", "x", "y", "position")
CHANNEL_FIELDS = ("bcch", "channels", "tch")
# They say which cell a row is about, and nothing that a plan depends on.
IDENTITY_FIELDS = ("bsc", "lac", "ci")

# Databases of phones' sightings name a cell by all the parts of its global identity.
_GLOBAL_IDENTITIES = (
    ("mcc", "net", "area", "cell"),
    ("mcc", "mnc", "lac", "cellid"),
    ("mcc", "mnc", "enodeb", "ci"),
)
_NEEDED_FILLED = ("lat", "lon", "azimuth", "trx", "erlangs")
# What the user's choice of one field rules out among the guesses.
_RIVALS = {
    "channels": ("bcch", "tch"),
    "lat": ("position", "x", "y"),
    "x": ("position", "lat", "lon"),
    "position": ("lat", "lon", "x", "y"),
    "bsic": ("ncc", "bcc"),
}


@dataclass
class Table:
    grid: Grid
    header: list[str]
    first_row: int  # The number from which rows are data.
    layout: Layout = field(default_factory=dict)
    written: list[str] = field(default_factory=list)  # The titles before they were made distinct.
    # Columns that make a cell's name together, if no one column has it.
    name_parts: list[int] = field(default_factory=list)
    chosen: set[str] = field(default_factory=set)  # Fields that the user settled or ruled out.
    ignored: set[int] = field(default_factory=set)  # Columns that the user settled or ruled out.
    # Columns that are no field, and yet told something, such as a row's technology.
    consulted: set[int] = field(default_factory=set)

    @property
    def label(self) -> str:
        return self.grid.label

    def has(self, *fields: str) -> bool:
        """Whether any of these fields has a column."""
        return any(name in self.layout for name in fields)

    @property
    def has_positions(self) -> bool:
        return self.has(*POSITION_FIELDS)

    @property
    def has_pairs(self) -> bool:
        return self.has("neighbour", "interferer")

    @property
    def describes_cells(self) -> bool:
        """A table of cells may list each one's neighbours too."""
        return not self.has_pairs or self.has_positions or self.has("channels", "bcch", "pci")

    @property
    def has_bare_names(self) -> bool:
        """A title such as "Name" does not say whether its rows are cells or sites."""
        is_guess = self.has("cell") and "cell" not in self.chosen and not self.has("site")
        return is_guess and meanings(self.title("cell")) <= {"name", "id"}

    @property
    def is_understood(self) -> bool:
        told = self.layout.keys() - {"time", "carrier", *IDENTITY_FIELDS}
        only_identities = len(self.layout) > 1 and not self.unread()
        return self.has("cell", "site") and (len(told) > 1 or only_identities)

    def title(self, field: str) -> str:
        return self.header[self.layout[field][0]]

    def is_own(self, field: str) -> bool:
        """Whether the field has its column under our own title, and so in our own spelling."""
        return field in self.layout and self.title(field) == field

    def column_titled(self, title: str) -> int | None:
        """Failing the exact title, one that differs only in punctuation or accents."""
        columns = [c for c, own in enumerate(self.header) if same_title(own, title)]
        key = title_key(title)
        columns += [c for c, own in enumerate(self.header) if key and title_key(own) == key]
        return columns[0] if columns else None

    def unread(self) -> list[int]:
        """The columns with values, of which nothing is known yet."""
        used = self.ignored.union(self.name_parts, self.consulted, *self.layout.values())
        return [c for c in range(len(self.header)) if c not in used and self.samples(c)]

    def naming_columns(self) -> list[int]:
        """All that could name the cells, the likeliest first."""
        ranks = {
            column: match.rank
            for column, title in enumerate(self.header)
            for match in candidates(title)
            if match.field == "cell" and not self._is_other_field(column)
        }
        listed = sorted(ranks, key=ranks.__getitem__)
        names = self.first_values(self.layout["cell"][0]) if self.has("cell") else []
        if self.has_pairs or self.has("time") or (all(names) and len(set(names)) == len(names)):
            return listed
        return list(dict.fromkeys(listed + self.unique_words()))

    def unique_words(self) -> list[int]:
        """Unread columns with another word in each row of the sample, as names would have."""
        return [
            column
            for column in self.unread()
            if meanings(self.header[column]) <= {UNKNOWN, "cell", "sector", "name", "id"}
            and len(set(texts := self.first_values(column))) == len(texts)
            and all(text and " " not in text for text in texts)
            and (
                all(any(map(str.isalpha, text)) for text in texts)
                or (self.has("cell") and meanings(self.header[column]) == {"id"})
            )
        ]

    def first_values(self, column: int) -> list[str]:
        """A column in the rows that it is judged by, with "" where there is no value."""
        return self._first_columns[column]

    def samples(self, column: int) -> list[str]:
        return list(filter(None, self.first_values(column)))

    def gsm_samples(self, column: int) -> list[str]:
        """Without the rows that name another technology, where some name GSM."""
        for own, title in enumerate(self.header):
            if title_key(title) in TECHNOLOGY_TITLES.split():
                rows = zip(self.first_values(own), self.first_values(column), strict=True)
                if texts := [text for word, text in rows if text and technology_of(word) == GSM]:
                    return texts
        return self.samples(column)

    @cached_property
    def _first_columns(self) -> list[list[str]]:
        rows = [row for number, row in self.grid.sample if number >= self.first_row]
        rows = [row for row in rows if row[:3] != self.written[:3]]  # The header of a later page.
        return [
            ["" if c >= len(row) or is_nothing(text := row[c].strip()) else text for row in rows]
            for c in range(len(self.header))
        ]

    def _is_other_field(self, column: int) -> bool:
        return any(column in self.layout.get(name, ()) for name in ("site", *PAIR_FIELDS))


def find_table(grid: Grid, options: ReadOptions) -> Table:
    header, first_row = find_header(grid, options)
    check_columns(grid.label, len(header))
    table = Table(grid, _distinct(header), first_row, written=header)
    lay_out(table, options)
    keys = [title_key(title) for title in header]
    for names in _GLOBAL_IDENTITIES:
        if set(names) <= set(keys) and table.layout.get("cell") == [keys.index(names[-1])]:
            is_sightings = names[1] == "net" or "samples" in keys or "place" in keys
            table.name_parts = [keys.index(name) for name in names if is_sightings]
    if table.name_parts and "area" in keys and not table.chosen & {"lac", "ci"}:
        table.layout |= {"lac": [keys.index("area")], "ci": table.layout["cell"]}
    return table


def lay_out(table: Table, options: ReadOptions, found: Layout | None = None) -> None:
    table.layout = full_layout(table, options, found)
    if "erlangs" not in table.layout:
        table.layout.pop("time", None)
    narrow_layout(table)


def full_layout(table: Table, options: ReadOptions, found: Layout | None = None) -> Layout:
    """Guesses the layout by the titles, around the columns that were `found` by their values."""
    settled, table.ignored = _settled(table, options)
    table.chosen = set(settled)
    guess = partial(
        guess_layout,
        table.written + [""] * (len(table.header) - len(table.written)),
        partial(_suits, table),
        (found or {}) | settled,
    )
    layout = guess(table.ignored)
    # An empty column gives way to a filled one with a lesser title.
    guessed = (layout.get(name, ()) for name in _NEEDED_FILLED if name not in settled)
    if empty := {c for own in guessed if not any(map(table.samples, own)) for c in own}:
        used, second = set().union(*layout.values()), guess(table.ignored | empty)
        for name in (name for name in _NEEDED_FILLED if name in second):
            if used.isdisjoint(second[name]) and any(map(table.samples, second[name])):
                layout[name] = second[name]
    return _with_joint_codes(table, layout)


def _with_joint_codes(table: Table, layout: Layout) -> Layout:
    """One column may be both the BCCH and the BSIC."""
    others = table.ignored.union(*layout.values())
    others -= {*layout.get("bcch", ()), *layout.get("bsic", ())}
    for column, title in enumerate(table.header):
        is_free = column not in others and "other" not in meanings(title)
        if is_free and has_joint_codes(title, table.gsm_samples(column)):
            for name, rival in (("bcch", "channels"), ("bsic", "bcc")):
                if name not in table.chosen and rival not in layout:
                    layout.setdefault(name, [column])
    return layout


def _suits(table: Table, match: Match, column: int) -> bool:
    texts = table.gsm_samples(column) if match.field in CHANNEL_FIELDS else table.samples(column)
    if match.doubtful:
        return suits(match.field, texts, match.by_words)
    if match.field == "locked_channels" and table.header[column] != match.field:
        return all(as_flag(text) is None for text in texts)  # Atoll's says yes or no.
    # "TRXs" may list the carriers, and not count them.
    return match.field != "trx" or 3 * sum(map(lists_channels, texts)) <= len(texts)


def narrow_layout(table: Table) -> None:
    """A table of cells has no fields of pairs, and a table of pairs only names its cells."""
    if not table.has_pairs:
        table.layout = {f: c for f, c in table.layout.items() if f not in PAIR_FIELDS}
    elif not table.describes_cells:
        kept = ("cell", "bsc", "lac", *PAIR_FIELDS)
        table.layout = {f: c for f, c in table.layout.items() if f in kept}


def _distinct(header: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    titles = []
    for column, written in enumerate(header, 1):
        title = re.sub(r"[\s\x00-\x1f\ud800-\udfff]+", " ", written)[:200] or f"Column {column}"
        seen[title.casefold()] += 1
        count = seen[title.casefold()]
        titles.append(title if count == 1 else f"{title} ({count})")
    return titles


def _settled(table: Table, options: ReadOptions) -> tuple[Layout, set[int]]:
    """The fields that the user chose columns for, and the columns that they ruled out."""
    settled: Layout = {}
    ignored: set[int] = set()
    for name, title in options.columns.items():
        if not title:
            settled[name] = []
        elif (column := table.column_titled(title)) is not None:
            settled[name] = [column]
    corrections = options.corrections.get(table.label, {})
    corrected: Layout = {}
    for column, title in enumerate(table.header):
        if title in corrections:
            settled = {f: [c for c in columns if c != column] for f, columns in settled.items()}
            if (name := corrections[title]) in FIELDS:
                kept = corrected.get(name, []) if FIELDS[name].several else []
                corrected[name] = [*kept, column]
            ignored.add(column)
    settled |= corrected
    for name, rivals in _RIVALS.items():
        if settled.get(name):
            settled = {rival: [] for rival in rivals} | settled
    return settled, ignored
