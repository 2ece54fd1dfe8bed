"""Values replaced in a workbook.

The XML of a sheet is edited in place. Libraries that load and save a whole workbook lose what
they do not know, such as the charts, controls and extensions of vendors' templates.
"""

import io
import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from html import escape, unescape
from typing import Any, NamedTuple

import xlsxwriter
from python_calamine import CalamineWorkbook, SheetVisibleEnum
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from planner.errors import InputError
from planner.formats.read.sources import Source
from planner.formats.wording import message
from planner.formats.write.back.formulas import Address, Columns, Fate, Formula, fates_of, moved
from planner.formats.write.back.text_files import Edits
from planner.formats.write.exports import write_text

_WORKBOOK, _RELATIONS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_FORMULA_ORDER = "xl/calcChain.xml"
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,8})(\.\d+)?")


def _element(name: str) -> re.Pattern[str]:
    """Groups: the prefix of its namespace, its attributes, and its content."""
    return re.compile(rf"<((?:\w+:)?){name}(?=[\s/>])([^>]*?)(?:/>|>(.*?)</\1{name}>)", re.S)


_ROW, _CELL, _FORMULA = _element("row"), _element("c"), _element("f")
_RESULT, _DEFINED_NAME = _element("v"), _element("definedName")


class _Change(NamedTuple):
    text: str | None  # The cell's new value.
    fate: Fate | None  # Of its formula.
    formula: str | None  # Its own text, in place of one that it shared.


def is_xlsx(source: Source) -> bool:
    stream = io.BytesIO(source.content)
    is_zip = source.content.startswith(b"PK")
    return is_zip and _WORKBOOK in zipfile.ZipFile(stream).namelist()


def edit_xlsx(
    source: Source, edits: Mapping[str, Edits], columns: Mapping[str, Columns], notes: list[str]
) -> bytes:
    """Both are by sheet, and count columns from the first that the sheet uses."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
    archive = zipfile.ZipFile(io.BytesIO(source.content))
    parts = {name: archive.read(name).decode() for name in (_WORKBOOK, _RELATIONS)}
    paths = _sheet_paths(parts[_WORKBOOK], parts[_RELATIONS])
    sheets = {name: archive.read(path).decode() for name, path in paths.items()}
    starts = {name: (book.get_sheet_by_name(name).start or (0, 0))[1] for name in columns}
    values = {
        Address(name, row, starts[name] + column): text
        for name, rows in edits.items()
        for row, own in rows.items()
        for column, text in own.items()
    }
    formulas = {at: own for name, xml in sheets.items() for at, own in _formulas(name, xml).items()}
    defined = [_attribute(own[2], "name") for own in _DEFINED_NAME.finditer(parts[_WORKBOOK])]
    shifted = {name: own.shifted(starts[name]) for name, own in columns.items()}
    fates = fates_of(formulas, values.keys(), shifted, defined)
    # Where one cell of a shared formula loses it, each of the others gets the text of its own.
    replaced = [at for at, fate in fates.items() if fate is Fate.BECOMES_VALUE]
    broken = {(at.sheet, formulas[at].group) for at in replaced if formulas[at].group}
    unshared = {at: own.text for at, own in formulas.items() if (at.sheet, own.group) in broken}
    changes: dict[str, dict[int, dict[int, _Change]]] = defaultdict(lambda: defaultdict(dict))
    for at in values.keys() | fates.keys() | unshared.keys():
        change = _Change(values.get(at), fates.get(at), unshared.get(at))
        changes[at.sheet][at.row][at.column] = change
    parts |= {paths[name]: _edit_sheet(sheets[name], own) for name, own in changes.items()}
    # Other formulas may draw on the new values.
    parts[_WORKBOOK] = re.sub(
        r"(<(?:\w+:)?calcPr)(?![^>]*fullCalcOnLoad)", r'\1 fullCalcOnLoad="1"', parts[_WORKBOOK]
    )
    if replaced:
        first = min(replaced)
        notes.append(
            message(
                "formulas_replaced",
                file=source.name,
                formulas=len(replaced),
                place=xl_rowcol_to_cell(first.row - 1, first.column),
            )
        )
        # Excel rebuilds this list of the formulas, but calls a stale one damage.
        parts["[Content_Types].xml"] = archive.read("[Content_Types].xml").decode()
        for name in ("[Content_Types].xml", _RELATIONS):
            parts[name] = re.sub(r"<[^<>]*calcChain\.xml[^<>]*/>", "", parts[name])
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in archive.namelist():
            if not (replaced and name == _FORMULA_ORDER):
                copy.writestr(name, parts[name] if name in parts else archive.read(name))
    return buffer.getvalue()


def _attribute(attributes: str, name: str) -> str:
    match = re.search(rf"""\s(?:\w+:)?{name}=(["'])(.*?)\1""", attributes)
    return unescape(match[2]) if match else ""


def _sheet_paths(workbook: str, relations: str) -> dict[str, str]:
    tags = re.findall(r"<(?:\w+:)?Relationship\s[^>]*>", relations)
    targets = {_attribute(tag, "Id"): _attribute(tag, "Target") for tag in tags}
    tags = re.findall(r"""<(?:\w+:)?sheet\s(?:[^>"']|"[^"]*"|'[^']*')*>""", workbook)
    found = {_attribute(tag, "name"): targets.get(_attribute(tag, "id")) for tag in tags}
    return {
        name: posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
        for name, target in found.items()
        if target
    }


def _cells(row: str) -> dict[int, str]:
    """The XML of each, by column."""
    cells, column = {}, -1
    for cell in _CELL.finditer(row):
        place = _attribute(cell[2], "r")
        column = xl_cell_to_rowcol(place)[1] if place else column + 1
        cells[column] = cell[0]
    return cells


def _formulas(sheet: str, xml: str) -> dict[Address, Formula]:
    """A shared formula is written once, in the first of its cells."""
    formulas: dict[Address, Formula] = {}
    firsts: dict[str, Address] = {}
    number = 0
    if not _FORMULA.search(xml):  # Much quicker than going through the rows.
        return formulas
    for row in _ROW.finditer(xml):
        number = int(_attribute(row[2], "r") or number + 1)
        for column, cell in _cells(row[3] or "").items():
            if not (found := _FORMULA.search(cell)):
                continue
            at, text = Address(sheet, number, column), unescape(found[3] or "")
            kind, group = _attribute(found[2], "t"), _attribute(found[2], "si")
            if kind == "shared" and (first := firsts.setdefault(group, at)) != at:
                text = moved(formulas[first].text, number - first.row, column - first.column)
            fills = _attribute(found[2], "ref") if kind == "array" else ""
            formulas[at] = Formula(text, group, fills)
    return formulas


def _edit_sheet(xml: str, changes: Mapping[int, Mapping[int, _Change]]) -> str:
    number = 0

    def edit_row(row: re.Match[str]) -> str:
        nonlocal number
        prefix, attributes, content = row.groups("")
        number = int(_attribute(attributes, "r") or number + 1)
        if number not in changes:
            return row[0]
        cells = _cells(content)
        for column, change in changes[number].items():
            place = xl_rowcol_to_cell(number - 1, column)
            cells[column] = _changed(prefix, place, cells.get(column, ""), change)
        content = "".join(cells[column] for column in sorted(cells)) + _CELL.sub("", content)
        attributes = re.sub(r'\sspans="[^"]*"', "", attributes)
        return f"<{prefix}row{attributes}>{content}</{prefix}row>"

    return _ROW.sub(edit_row, xml)


def _changed(prefix: str, place: str, cell: str, change: _Change) -> str:
    if change.formula is not None:
        formula = f"<{prefix}f>{escape(change.formula, quote=False)}</{prefix}f>"
        cell = _FORMULA.sub(lambda _: formula, cell)
    if change.fate is Fate.LOSES_RESULT:
        return _RESULT.sub("", cell)
    if change.fate is Fate.BECOMES_VALUE:
        cell = re.sub(r'\scm="\d+"', "", _FORMULA.sub("", cell), count=1)
    if change.text is None:
        return cell
    if _FORMULA.search(cell):  # It follows the plan by itself, so only its stored result is old.
        result = f"<{prefix}v>{escape(change.text)}</{prefix}v>"
        return _RESULT.sub(lambda _: result, cell)
    return _cell(prefix, place, cell, change.text)


def _cell(prefix: str, place: str, old: str, text: str) -> str:
    """A value that was text stays text, and one that was a number stays one if it can."""
    attributes = old.partition(">")[0]
    style = f' s="{escape(own)}"' if (own := _attribute(attributes, "s")) else ""
    was_text = _attribute(attributes, "t") in ("s", "str", "inlineStr")
    tag = f'{prefix}c r="{place}"{style}'
    if not text:
        return f"<{tag}/>"
    if not was_text and (_NUMBER.fullmatch(text) or (old and re.fullmatch("0[0-9]", text))):
        value = text if "." in text else int(text)
        return f"<{tag}><{prefix}v>{value}</{prefix}v></{prefix}c>"
    content = f"<{prefix}is><{prefix}t>{escape(text)}</{prefix}t></{prefix}is>"
    return f'<{tag} t="inlineStr">{content}</{prefix}c>'


def copy_as_xlsx(source: Source) -> bytes:
    """The values of a workbook that is not edited in place: .xls, .xlsb or .ods."""
    book, buffer = CalamineWorkbook.from_filelike(io.BytesIO(source.content)), io.BytesIO()
    settings = {"in_memory": True, "default_date_format": "yyyy-mm-dd hh:mm"}
    with xlsxwriter.Workbook(buffer, settings) as copy:
        for entry in book.sheets_metadata:
            if len(entry.name) > 31:
                raise InputError(f"{source.name} has a sheet's name that is too long for .xlsx.")
            sheet, old = copy.add_worksheet(entry.name), book.get_sheet_by_name(entry.name)
            if entry.visible != SheetVisibleEnum.Visible:
                sheet.hide()
            for first, last in old.merged_cell_ranges or ():
                if first != last:
                    sheet.merge_range(*first, *last, "")
            for row, values in enumerate(old.to_python(skip_empty_area=False)):
                for column, value in enumerate(values):
                    write: Callable[..., Any] = sheet.write
                    if isinstance(value, str):
                        write = partial(write_text, sheet)
                    if value != "":
                        write(row, column, value, None)
    return buffer.getvalue()
