"""A note on a copy that could be misread."""

from collections.abc import Iterator, Sequence

from planner.formats.read.cells.bsic import NUMBER
from planner.formats.write.back.sheet import Place
from planner.formats.write.back.tables import TableCopy


def doubtful_bsics(copies: Sequence[TableCopy]) -> Iterator[str]:
    """Only a last digit of 8 or 9 proves that BSICs count from 0 to 63."""
    for copy in copies:
        table, sheet = copy.origin.table, copy.sheet
        if copy.origin.bsic == NUMBER and table.has("bsic") and not table.has("bcc"):
            column = table.layout["bsic"][0]
            texts = (
                sheet.edits.get(row, {}).get(column) or sheet.text(Place(row, column))
                for row in sheet.rows
            )
            if not any(text.endswith(("8", "9")) for text in texts):
                yield (
                    f"{table.label}: BSICs are numbers from 0 to 63, which no value in the copy "
                    "proves. Say so when you import it (--bsic number)."
                )
