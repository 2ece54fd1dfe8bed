"""Which technology the files are about. The rows of any other are left out."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from planner.domain.network import NetworkData
from planner.formats.read.log import ReadLog
from planner.formats.read.tables.rows import Rows, is_technology_title
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.titles import is_of_any_technology
from planner.formats.read.values.words import GSM, LTE, NR, UMTS, technology_of
from planner.wording import counted

PRESETS = {LTE: "lte", NR: "nr"}
HIGHEST_LTE_PCI = 503
HIGHEST_EARFCN_IN_USE = 100_000  # NR-ARFCNs start above it, at 600 MHz.

# The UARFCNs of the bands 2100, 1900, 850 and 900 (3GPP TS 25.101, section 5.4.4).
_UMTS_DOWNLINKS = ((10_562, 10_838), (9_662, 9_938), (4_357, 4_458), (2_937, 3_088))
_NR_TITLES = ("nrarfcn", "nrpci", "nrcell", "ssb", "gnb", "gnodeb", "nci")
_LTE_TITLES = ("earfcn", "enb", "enodeb", "eutran", "lncel", "lnbts", "eci")


class Sign(NamedTuple):
    """What shows a row's technology."""

    technology: str
    column: int


def wanted_technology(preset: str, network: NetworkData | None) -> str:
    """That of the user's preset, or else of the network. Empty if the files are to decide."""
    if network and not preset:
        has_pcis = any(c.assignment.pci is not None or c.arfcn is not None for c in network.cells)
        preset = network.rules.get("preset") or ("lte" if has_pcis else "gsm")
    return next((own for own, name in PRESETS.items() if name == preset), GSM if preset else "")


def keep_one_technology(tables: Sequence[Rows], wanted: str, log: ReadLog) -> str:
    """Gives the technology that is kept: the wanted one, else GSM, else the commoner other."""
    signs = [_signs(rows) for rows in tables]
    counts: Counter[str] = Counter()
    for own in signs:
        for sign, count in Counter(own).items():
            counts.update({sign.technology: count} if sign else {})
    by_code = sorted((own for own in PRESETS if counts[own]), key=lambda own: -counts[own])
    preferred = [GSM] if wanted == GSM else [wanted or GSM, *by_code]
    present = next((own for own in preferred if counts[own]), "")
    technology = wanted or present or GSM
    for rows, own in zip(tables, signs, strict=True):
        if present:
            _leave_out_others(rows, own, present)
        rows.is_gsm = technology == GSM
    if counts and not present and (unknown := sum(own.count(None) for own in signs)) == 0:
        log.alert("technology_differs", found=" and ".join(sorted(counts)), technology=technology)
    elif counts and not present and unknown:
        for rows, own in zip(tables, signs, strict=True):
            bands = rows.table.layout.get("band", ()) if technology == GSM else ()
            if not all(own) and any(sign and sign.column not in bands for sign in own):
                _leave_out_others(rows, own, technology)
    if technology != GSM and not wanted:
        log.note("pcis_are_planned", technology=technology)
    return technology


def _signs(rows: Rows) -> list[Sign | None]:
    """Each row's first sign. A technology's own columns count for more than a word elsewhere."""
    table, layout = rows.table, rows.table.layout
    shares_arfcn = table.has("pci") and not table.has("arfcn") and not table.is_own("channels")
    gsm_fields = ("bcch", "tch", "bsic", "bcc", *["channels"] * (not shares_arfcn))
    gsm = [layout[name][0] for name in gsm_fields if name in layout]
    gsm = [column for column in gsm if not is_of_any_technology(table.header[column])]
    by_code = [layout[name][0] for name in ("pci", "arfcn") if name in layout]
    worded = rows.markers.technologies
    titled = [column for column in worded if is_technology_title(table.header[column])]
    signs: list[Sign | None] = [None] * len(rows)

    def mark(column: int, technologies: dict[str, str]) -> None:
        own = {text: Sign(found, column) for text, found in technologies.items() if found}
        if own and None in signs:
            signs[:] = [
                old or own.get(text) for old, text in zip(signs, rows.columns[column], strict=True)
            ]

    def filled(column: int) -> list[str]:
        texts = set(rows.columns[column])
        fillers = ("-1",) if "" in texts and column in by_code else ("0", "-1")
        return [text for text in texts if not is_nothing(text) and text not in fillers]

    for column in titled:
        mark(column, {text: technology_of(text) for text in filled(column)})
    for column in gsm:
        mark(
            column,
            {t: GSM for t in filled(column) if not (t.isdigit() and len(t) > 3 and t > "1023")},
        )
    for column in (c for c in worded if c not in titled):
        mark(column, {text: technology_of(text) for text in filled(column)})
    if table.has("channels") and not (table.is_own("channels") or by_code):
        column = layout["channels"][0]
        mark(column, dict.fromkeys(filter(_is_uarfcn, filled(column)), UMTS))
    for column in rows.markers.umts:
        both = [sign for sign, text in zip(signs, rows.columns[column], strict=True) if text]
        if 2 * sum(sign is not None and sign.technology == GSM for sign in both) <= len(both):
            mark(column, dict.fromkeys(filled(column), UMTS))
    for column in rows.markers.rncs:
        _mark_by_rnc(rows, column, signs)
    if by_code:
        usual = _lte_or_nr(rows)
        for column in layout.get("arfcn" if not shares_arfcn else "channels", ())[:1]:
            high = [t for t in filled(column) if t.isdecimal() and float(t) > HIGHEST_EARFCN_IN_USE]
            mark(column, dict.fromkeys(high, NR))
        for column in by_code:
            mark(column, dict.fromkeys(filled(column), usual))
        if not gsm and not any(signs):
            signs = [Sign(usual, by_code[0])] * len(rows)
    return signs


def _mark_by_rnc(rows: Rows, column: int, signs: list[Sign | None]) -> None:
    """Not where GSM cells have an RNC as well, which is then that of their site."""
    bscs = rows.texts("bsc") if rows.table.has("bsc") else [""] * len(rows)
    texts = rows.columns[column]
    named = [index for index, text in enumerate(texts) if not is_nothing(text) and text != "0"]
    of_gsm = {i for i in named if (sign := signs[i]) and sign.technology == GSM}
    of_gsm.update(i for i in named if not is_nothing(bscs[i]) and bscs[i] != "0")
    if not of_gsm:
        for index in named:
            signs[index] = signs[index] or Sign(UMTS, column)


def _is_uarfcn(text: str) -> bool:
    return text.isdecimal() and any(low <= float(text) <= high for low, high in _UMTS_DOWNLINKS)


def _lte_or_nr(rows: Rows) -> str:
    keys = [title_key(title) for title in rows.table.header]
    for technology, words in ((LTE, _LTE_TITLES), (NR, _NR_TITLES)):
        if any(key.startswith(words) for key in keys):
            return technology
    carriers = [t for f in ("arfcn", "channels") if rows.table.has(f) for t in set(rows.texts(f))]
    if numbers := [float(text) for text in carriers if text.isdecimal()]:
        return NR if min(numbers) > HIGHEST_EARFCN_IN_USE else LTE
    pcis = [float(t) for t in rows.texts("pci") if t.isdecimal()] if rows.table.has("pci") else []
    return NR if 10 * sum(HIGHEST_LTE_PCI < pci <= 1007 for pci in pcis) > len(pcis) else LTE


def _leave_out_others(rows: Rows, signs: list[Sign | None], technology: str) -> None:
    """Unless the user's own filter has picked the technologies."""
    table = rows.table
    others = Counter(sign for sign in signs if sign and sign.technology != technology)
    others = Counter({s: n for s, n in others.items() if s.column not in rows.filtered_columns})
    if not others:
        return
    rows.select([index for index, sign in enumerate(signs) if sign not in others])
    rows.technology_columns.update(sign.column for sign in others)
    listed = ", ".join(
        f"{counted(count, 'row')} of {sign.technology} (by '{table.header[sign.column]}')"
        for sign, count in others.most_common()
    )
    mixes = "mixes technologies" if rows else "is of another technology"
    rows.log.warn("other_technologies", mixes=mixes, technology=technology, listed=listed)
    rows.is_left_out = not rows
