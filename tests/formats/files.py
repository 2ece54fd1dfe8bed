"""Small synthetic files, written in place."""

import io
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from planner.errors import InputError
from planner.formats.read.options import parse_read_options
from planner.formats.read.reading import Source, examine
from planner.formats.wording import SENTENCES

QUIRKS = Path(__file__).parent / "quirks"
THREE_CELLS = "cell,lat,lon\nA,50.1,8.6\nB,50.2,8.7\nC,50.3,8.8\n"


def lines(*rows):
    return "\n".join(rows) + "\n"


def sorted_export(header, early, late):
    """Of 400 sites with three sectors, where only the last 100 are written as `late`."""
    rows = (
        f"S{site:04}{'ABC'[sector]},48.{site:03}1,17.{site * 7 % 1000:03}1,"
        + (late if site >= 300 else early).format(
            azimuth=10 + 120 * sector,
            bcch=1 + 3 * ((site + sector) % 20),
            tch=" ".join(str(1 + 3 * ((site + sector + step) % 20)) for step in (5, 10)),
        )
        for site in range(400)
        for sector in range(3)
    )
    return lines(f"Cell,Lat,Lon,{header}", *rows)


def sources(*files):
    contents = (file.encode() if isinstance(file, str) else file for file in files)
    return [Source(f"file{number}", content) for number, content in enumerate(contents, 1)]


def examined(*files, base=None, **options):
    return examine(sources(*files), parse_read_options(options), base=base)


def read(*files, **options):
    return examined(*files, **options).accepted()


def column(data, attribute):
    return [getattr(cell, attribute) for cell in data.cells]


def said(result, code, **values):
    """The messages of a reading, a network or a written file that have this code and values."""
    assert code in SENTENCES
    log = getattr(result, "log", None)
    messages = [*log.alerts, *log.warnings, *log.notes] if log else result.notes
    return [own for own in messages if own.code == code and values.items() <= own.values.items()]


def alerts(*files, **options):
    return {alert.code: alert for alert in examined(*files, **options).log.alerts}


def refusal(*files, **options):
    with pytest.raises(InputError) as refused:
        read(*files, **options)
    return str(refused.value)


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbook(sheets, finish=lambda book: None):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        finish(book)
    return buffer.getvalue()
