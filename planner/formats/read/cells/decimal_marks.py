"""Whether 1,234 and 1.234 are about one, or about a thousand."""

from planner.formats.read.log import Answer
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.numbers import marks_shown, unclear_among

_DECIMAL_FIELDS = (
    "lat",
    "lon",
    "x",
    "y",
    "erlangs",
    "traffic_mean",
    "traffic_sd",
    "co",
    "adjacent",
)
_PARTNERS = {"x": "y", "y": "x", "lat": "lon", "lon": "lat"}
_MARKS = {"point": ".", "comma": ","}


def marks_in_table(rows: Rows) -> set[str]:
    """The decimal marks that the table's numbers show."""
    fields = (field for field in _DECIMAL_FIELDS if field in rows.table.layout)
    return set().union(*(marks_shown(set(rows.texts(field))) for field in fields))


def decimal_mark(rows: Rows, field: str) -> str:
    """By the column's other values, else the option, else the table's other columns."""
    texts = rows.texts(field)
    unclear = unclear_among(texts)
    if not unclear:
        return ""
    if len(own := marks_shown(set(texts))) == 1:
        return own.pop()
    if rows.options.decimal:
        return _MARKS[rows.options.decimal]
    layout = rows.table.layout
    partner = _PARTNERS.get(field, "")
    if partner in layout and not own and len(marks := marks_shown(set(rows.texts(partner)))) == 1:
        return marks.pop()
    shown = own | marks_in_table(rows)
    written = {"," if "," in text else "." for text in unclear}
    if written == {"."} and ("," not in shown or not rows.table.grid.separator):
        return "."
    if written == {","} and shown == {","}:
        return ","
    example = unclear[-1]
    if field in ("erlangs", "traffic_mean", "traffic_sd") and len(written) == 1:
        rows.log.note("traffic_has_decimals", example=example)
        return written.pop()
    small, large = example.replace(",", "."), example.replace(",", "").replace(".", "")
    as_comma, as_point = (small, large) if "," in example else (large, small)
    rows.log.ask(
        "which_decimal_mark",
        Answer(f"{as_comma}: the decimal mark is a comma", {"decimal": "comma"}),
        Answer(f"{as_point}: the decimal mark is a point", {"decimal": "point"}),
        example=example,
        title=rows.table.title(field),
        small=small,
        large=large,
    )
    return ""
