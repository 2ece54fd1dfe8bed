"""The fields that a column can be, and what operators' files call them.

The fields of cells and plans come from the table of fields. Each is known by its own name too.
Titles are compared without case, accents, spaces or punctuation. Within a field, the earlier
title wins where a table has several. A title that ends in ? is doubtful: it counts only if the
values suit the field. A # stands for the number of a numbered column. Titles that are not listed
are judged by their words (`title_words.py`), and then by their values alone.
"""

from typing import NamedTuple

from planner.domain import cell
from planner.domain.fields import Flag, Kind, NumberList, Range, Text
from planner.domain.limits import MAX_SEPARATION
from planner.formats.read.measurements.fields import MEASURED_FIELDS


class Field(NamedTuple):
    label: str
    titles: str
    kind: Kind = Text()
    several: bool = False  # Whether it may take more than one column.
    topic: str = ""


# The neighbour's or interferer's side of a pair is a cell's title with one of these words.
OWN_SIDE = "serving source src server victim interfered local own main primary from s 源 服务 主 本"
OTHER_SIDE = (
    "neighbour neighbor neighbouring neighboring nbr neigh ncell target tgt adjacent adj "
    "destination dest to n t 邻 目标 相邻"
)

# fmt: off
# Columns that become attributes of a cell under another name.
_OTHER_SPELLINGS = {
    "position": Field("Lat and lon together", """
        latlon latlong latlng latitudelongitude wkt? geometry? geom? thegeom? coordinates?
        koordinaten? coordonnees? coordenadas? wspolrzedne? position? location? gps?
        坐标?"""),
    "bcch": Field("BCCH", """
        bcch bcchno bccharfcn arfcnbcch bcchfreq bcchfrequency bcchchannel bcchfd bcchkanal
        bcchfrequenz canalbcch frequencebcch frecuenciabcch kanalbcch frequencyofbcch
        controlchannel canaldecontrol canaldecontrole frequencebalise
        主频 主频点 bcch频点 主bcch 主頻""", NumberList(), topic="gsm"),
    "tch": Field("Traffic channels", """
        tch tchs tchlist tcharfcn tcharfcns tchfreq tchfreqs tchfrequency tchfrequencies
        tchchannels trafficchannels tchkanale canauxtch canalestch kanalytch tch频点 dchno nonbcch
        nonbcchfrequencies tch# tcharfcn# tchfreq# dchno# trx# trxfreq# trx#freq trx#arfcn
        trx#frequency arfcn# channel# freq# frequency# carrier# kanal# canal# 频点# ch#?
        f#?""", NumberList(), several=True, topic="gsm"),
    "carrier": Field("Carrier number", """
        trxid trxno trxindex trxname carrierid carrierindex chgr channelgroup 载频号
        载频编号""", topic="gsm"),
    "is_bcch": Field("Marks the BCCH row", """
        isbcch ismainbcch ismainbcchtrx mainbcch bcchtrx bcchflag channel0type preferredbcchmark
        trxtype carriertype channeltype 是否主b 是否主bcch载频""", Flag(), topic="gsm"),
    "locked_bcch": Field("Locked BCCH", "lockedbcch? fixedbcch? bcchfixed?", Flag(), topic="gsm"),
    "bsic": Field("BSIC", """
        bsic basestationidentitycode basestationidcode bsidentitycode nccbcc 基站识别码
        基站色码bsic""", topic="bsic"),
    "maio_step": Field("MAIO step", "maiostep", Range(0, 63, whole=True), topic="hopping"),
    "ma_id": Field("Number of the MA list", """
        malid malistid maid usedmobileallocation usedmobileallocid mobileallocationid
        """, topic="hopping"),
    "time": Field("Date or hour", """
        timestamp datetime starttime periodstarttime periodstart begintime resulttime date day time
        hour period? datum tag zeit uhrzeit stunde zeitstempel jour heure fecha dia hora fechahora
        data dzien czas godzina dateid hourid 开始时间 起始时间 时间 日期 小时 時間
        小時""", several=True),
}
PAIR_FIELDS = {
    "neighbour": Field("Neighbour", """
        neighbour neighbor neighbours neighbors neighbourlist neighborlist ncell ncells nbr cellr
        nachbar nachbarn nachbarzelle voisin voisine voisines cellulevoisine vecino vecina vecinas
        celdavecina sasiad komorkasasiednia 邻区 邻区名称 鄰區 鄰區名稱 target relatedcell
        neighbour# neighbor# ncell# nbr# cin# nci# 邻区#
        cellnamen# adj#? adjcell#? cell2? cellb?""", several=True),
    "neighbour_lac": Field("The other cell's LAC", "lacn nlac tlac lacn# nlac#", several=True),
    "neighbour_bsc": Field("The other cell's BSC", "bscn nbsc tbsc bscr"),
    "separation": Field("Separation", """
        separation minseparation channelseparation sep abstand kanalabstand separacion separacja
        间隔""", Range(0, MAX_SEPARATION, whole=True)),
    "handovers": Field("Handover attempts", "handovers hoatt hovercnt", Range(0, 1e12)),
    "strict": Field("Strict neighbour", "strict topneighbour? topneighbor?", Flag()),
    "interferer": Field("Interferer", """
        interferer interferercell interferername interferingcell interfering aggressor storer
        stoerer brouilleur interferente zaklocajaca 干扰小区 干扰源"""),
    "co": Field("Co-channel interference", """
        co cochannel cochannelinterference cochannelprobability cointerference coch gleichkanal
        cocanal wspolkanalowe 同频 同频干扰 同頻 interference? probability? weight?
        """, cell.AMOUNT),
    "adjacent": Field("Adjacent-channel interference", """
        adjacent adjacentchannel adjacentchannelinterference adjacentchannelprobability
        adjacentinterference adjchannel adjch adj nachbarkanal canaladjacent adyacente
        canaladyacente sasiedniokanalowe 邻频 邻频干扰 鄰頻""", cell.AMOUNT),
}
# fmt: on
# Their titles are judged in `measurements/columns.py`, and only in a table of measurements.
PAIR_FIELDS |= {name: Field(field.label, "") for name, field in MEASURED_FIELDS.items()}


def _titles(name: str, titles: str) -> str:
    own = name.replace("_", "")
    return titles if {own, f"{own}?"} & set(titles.split()) else f"{own} {titles}"


FIELDS = {
    "cell" if name == "name" else name: Field(
        field.label, _titles(name, field.titles), field.kind, field.several_columns, field.topic
    )
    for name, field in cell.FIELDS.items()
}
FIELDS |= _OTHER_SPELLINGS | PAIR_FIELDS

# Words that a title may carry without changing its meaning.
FILLER = (
    "deg degree degrees grad decimal dec dd dms wgs84 wgs 84 gps gsm 2g antenna ant erl mhz m "
    "geo geogr meters metres current site cell sector station of the de del du"
)
# The parts of an angle that has a column for each, in order.
ANGLE_PARTS = (
    "d dg deg degree degrees grad",
    "m mn min minute minutes",
    "s sc sec sek second seconds",
    "ns ew hemisphere hem dir",
)
# Columns by which users usually pick their rows.
TECHNOLOGY_TITLES = """
    radio technology tech technologie tecnologia technologia rat system standard generation 制式"""
OPERATOR_TITLES = "operator operatorname nazwaoperatora operateur operador betreiber net mnc 运营商"
FILTERS = f"""
    {TECHNOLOGY_TITLES} {OPERATOR_TITLES} netzbetreiber licensee mcc band status state region
    vendor"""
