"""A cell, and with it the one table of fields.

A new column is one attribute here or in `Assignment`, and a migration. The reader, the database,
snapshots, the API, the admin and the exports follow the table.
"""

from dataclasses import dataclass, field, replace
from typing import Any, Self

from planner.domain.assignment import PLAN_FIELDS, UNASSIGNED, Assignment, as_stored
from planner.domain.fields import Flag, NumberList, OneOf, Range, Text, column, fields_of
from planner.domain.limits import MAX_AMOUNT, MAX_CARRIERS, MAX_COORDINATE, MAX_DEMAND
from solver.radio.arfcns import BANDS

ON_AIR, PLANNED, OFF, EXTERNAL = "on air", "planned", "off", "external"
HIGHEST_NR_ARFCN = 3_279_165
COORDINATE = Range(-MAX_COORDINATE, MAX_COORDINATE)
ANGLE = Range(0, 360)
AMOUNT = Range(0, MAX_AMOUNT)


@dataclass(slots=True)
class Cell:
    """None and empty mean "not given": planning states whatever it assumes in their place."""

    # fmt: off
    name: str = column(
        Text(), "Cell name", "Plans, neighbour lists and exports know the cell by it.",
        """
        cell cellname cellule nomcellule nomdelacellule nomdecellule zelle zellname zellenname
        funkzelle celda nombrecelda nombredecelda nombredelacelda celula komorka nazwakomorki
        小区名称 小区名 小区中文名 小区英文名 小区 小區名稱 小區 細胞名稱 transmitter
        transmittername tx txid gcell gcellname gerancell gerancellid utrancell segmentname segname
        eutrancell eutrancellfdd eutrancelltdd nrcelldu lncelname
        sectorname celllabel cellcode cellidentifier cellid zellid zellenid idcellule idcelda
        iddecelda idkomorki 小区标识 小区id 小区号 小区编号 sectorid sector sektor secteur emetteur
        扇区 cgi cellglobalid ci cellidentity cid cellno cellnumber cellindex btsname userlabel
        eci localcellid name nom nombre nazwa 名称 名稱 id cell1? cella?
        """)
    site: str = column(
        Text(), "Site", "Cells on one mast share a site.",
        """
        site sitename standort standortname nomsite nomdusite sitio nombresitio nombredelsitio
        emplazamiento nazwastacji 基站名称 基站名 站名 站点名称 基站 站点 基地台名稱 基地台
        站台名稱 站台 siteid sitecode siteno sitenumber siteref standortid standortnummer
        standortnr codesite idsite idsitio codigositio idstacji stationid 基站编号 基站号 基站id
        站号 基地台編號 stationname station basestation stacja stacjabazowa estacion estacionbase
        bcfname bcf btssitename propertyid property mast tower towerid supid
        stanmanfr enodebname gnodebname enodeb gnodeb enbname enodebid gnodebid enb enbid gnb gnbid
        """)
    lat: float | None = column(
        Range(-90, 90), "Latitude", "North of the equator, in WGS 84.",
        """
        lat latitude breite breitengrad geobreite geografischebreite geographischebreite latitud
        szerokosc szerokoscgeograficzna szergeogr szergeogrstacji szergeo 纬度 緯度 北纬 latn
        nordbreite
        """,
        unit="degrees", several_columns=True)
    lon: float | None = column(
        Range(-180, 180), "Longitude", "East of Greenwich, in WGS 84.",
        """
        lon longitude long lng lange laenge langengrad laengengrad geolange geografischelange
        geographischelange longitud dlugosc dlugoscgeograficzna dlgeogr dlgeogrstacji dlgeo 经度
        經度 东经 lone ostlange
        """,
        unit="degrees", several_columns=True)
    x: float | None = column(
        COORDINATE, "x or easting", "On a plain plane, in place of latitude and longitude.",
        """
        x easting eastings rechtswert ostwert utmx xutm utme utmeasting xcoord xcoordinate coordx
        xkoordinate coordenadax xlambert lambertx posx xpos x坐标 east? ost? este?
        est?
        """)
    y: float | None = column(
        COORDINATE, "y or northing", "In the unit of x.",
        """
        y northing northings hochwert nordwert utmy yutm utmn utmnorthing ycoord ycoordinate coordy
        ykoordinate coordenaday ylambert lamberty posy ypos y坐标 north? nord? norte?
        """)
    azimuth: float | None = column(
        ANGLE, "Azimuth", "Clockwise from north. Empty for an omnidirectional antenna.",
        """
        azimuth azimut azymut acimut azimute azi azm az 方位角 方向角 天线方位角 天线方向角 方位
        hauptstrahlrichtung senderichtung aernbazimut bearing orientation? orientacion? direction?
        dir? richtung? ausrichtung? kierunek? azimuths azimuth# azimut#
        """,
        unit="degrees", several_columns=True)
    beamwidth: float | None = column(
        ANGLE, "Beamwidth", "Between the half-power points.",
        """
        beamwidth horizontalbeamwidth hbeamwidth hbw hpbw offnungswinkel oeffnungswinkel
        halbwertsbreite ouverture ouverturehorizontale apertura anchodehaz anchohaz szerokoscwiazki
        波瓣宽度 水平波瓣角 水平波瓣宽度 水平半功率角 波束宽度 波束寬度
        sectorangle beam? bw?
        """,
        unit="degrees")
    indoor: bool = column(
        Flag(), "Indoor", "Walls shield it, so it is estimated to interfere much less.",
        """
        indoor isindoor indoorflag inbuilding innen interieur interior wewnetrzna 室内 室分
        是否室分 室內 indooroutdoor outdoorindoor 室内外 覆盖类型? 站型? 基站类型? coveragetype?
        celltype? sitetype? environment? type? typ? tipo?
        """)
    band: str = column(
        OneOf(tuple(BANDS)), "Band", "A cell stays in its band. If not given, its channels decide.",
        """
        band freqband frequencyband frequencybandinuse csystype cellband frequenzband bande
        bandedefrequence banda bandadefrecuencia pasmo 频段 頻段 频带 frequency? freq? frequenz?
        frequence? frecuencia? system? systeme? technology? layer? celltype? type?
        """,
        topic="gsm")
    traffic_mean: float | None = column(
        AMOUNT, "Mean calls", "The mean number of simultaneous calls.",
        "trafficmean meantraffic mean? mu? \u03bc?",
        unit="calls", topic="gsm")
    traffic_sd: float | None = column(
        AMOUNT, "Deviation of calls", "Their standard deviation.",
        """
        trafficsd trafficstd trafficstddev trafficdeviation sd? std? stddev? standarddeviation?
        deviation? sigma? \u03c3?
        """,
        unit="calls", topic="gsm")
    erlangs: float | None = column(
        AMOUNT, "Traffic in erlangs", "In the busy hour, in place of mean and deviation.",
        """
        erlangs erlang erl busyhourtraffic bhtraffic trafficbh bherlangs bherlang bherl
        busyhourerlangs tchtraffic tchtrafficerl tcherlangs tcherlang tcherl trafficerl
        trafficerlang trafficerlangs voicetraffic cstraffic offeredtraffic carriedtraffic
        trafficvolumeontch k3014trafficvolumeontch tchtrafficvolume totaltraffic traffic verkehr
        verkehrswert trafic trafico ruch 忙时话务量 话务量 tch话务量 总话务量 話務量
        忙時話務量
        """,
        unit="erlangs", topic="gsm")
    trx: int | None = column(
        Range(0, MAX_DEMAND, whole=True), "Number of carriers", "The TRXs that the cell needs.",
        """
        trx trxs trxcount numtrx numtrxs ntrx nbtrx notrx nooftrx nooftrxs numberoftrx numberoftrxs
        trxnumber trxnum trxqty requiredtrx requiredtrxs numberofrequiredtrxs carriercount
        numberofcarriers requiredcarriers carriersrequired anzahltrx trxanzahl nombredetrx
        numerodetrx cantidadtrx liczbatrx 载频数 载波数 载频数量 載頻數 carriers?
        demand?
        """,
        topic="gsm")
    max_trx: int | None = column(
        Range(1, MAX_CARRIERS, whole=True), "Most carriers", "The TRXs that it can hold.",
        """
        maxtrx maxtrxs trxmax maximumtrx maxnumberoftrxs maxnooftrxs maxcarriers
        最大载频数
        """,
        topic="gsm")
    locked: bool = column(
        Flag(), "Locked", "Runs leave its plan as it is.",
        """
        locked lock frozen afpfrozen lockedchannels frozenchannels fixed? gesperrt? verrouille?
        bloqueado? zablokowana? 锁定?
        """)
    locked_channels: tuple[int, ...] = column(
        NumberList(), "Locked carriers", "Those of its channels that a run must keep.",
        topic="gsm")
    blocked: tuple[int, ...] = column(
        NumberList(ordered=False), "Blocked channels", "Channels that this cell may not use.",
        """
        blocked blockedchannels forbiddenchannels forbidden excludedchannels barredchannels lbc
        gesperrtekanale canauxinterdits canalesprohibidos 禁用频点
        """,
        topic="gsm")
    status: str = column(
        OneOf((ON_AIR, PLANNED, OFF, EXTERNAL)), "Status",
        "A cell that is off neither interferes nor gets carriers. An external one is on air, but "
        "is planned by someone else.",
        "status? activestatus? cellstatus? cellstate? actstatus? active? adminstate? state?")
    bsc: str = column(
        Text(), "BSC", "The controller that the cell belongs to.",
        "bscname bsc bscid bscnumber 所属bsc bsc名称",
        topic="gsm")
    lac: str = column(
        Text(), "LAC", "The location area code.",
        "lac locationareacode locationarea locationareaidlac celllac 位置区码")
    ci: str = column(
        Text(), "CI", "The cell identity within its location area.",
        "ci cellci cellidentity cid 小区识别码 小区ci cellid?")
    arfcn: int | None = column(
        Range(0, HIGHEST_NR_ARFCN, whole=True), "Carrier frequency",
        "The EARFCN or NR-ARFCN. PCIs matter only between cells that share it.",
        """
        earfcn earfcndl dlearfcn downlinkearfcn nrarfcn ssbarfcn ssbfrequency nrarfcndl arfcndl
        下行频点 arfcn?
        """,
        topic="pci")
    locked_bsic: bool = column(
        Flag(), "Locked BSIC", "Runs leave its BSIC as it is.",
        topic="bsic")
    more_azimuths: tuple[int, ...] = column(
        NumberList(), "Further azimuths", "Of the cell's other antennas, if it feeds several.",
        unit="degrees")
    donor: str = column(
        Text(), "Donor",
        "For a repeater, the cell whose channels it sends again. Its own name marks a cell that "
        "only looks like a repeater.",
        "donor donorcell donorcellname donorname repeaterof 施主小区")
    unplanned_channels: tuple[int, ...] = column(
        NumberList(ordered=False), "Further hopping channels",
        "Those of a second MA list. Runs leave them as they are, and keep clear of them.",
        topic="hopping")
    bcch_choices: tuple[int, ...] = column(
        NumberList(ordered=False), "Channels open to its BCCH",
        "Where its neighbours' measurement lists have no room for others. If empty, any.",
        topic="gsm")
    hands_over_to_all: bool = column(
        Flag(), "Hands over to its whole BSC",
        "It lists no neighbours, so no two cells of its BSC may have one BCCH and BSIC.",
        topic="bsic")
    bcch_assumed: bool = column(
        Flag(), "BCCH is assumed", "Its files mark no TRX as the BCCH for certain.",
        topic="gsm")
    # fmt: on

    # Its part of the current plan.
    assignment: Assignment = UNASSIGNED
    # What a locked cell keeps, where the lock was set on a particular plan.
    locked_to: Assignment | None = None
    # The stored station's id, which outlasts a change of name. None until the cell is stored.
    id: int | None = field(default=None, compare=False)

    @classmethod
    def of(cls, *leading: Any, **values: Any) -> Self:
        """Takes the fields of the assignment too, beside the cell's own."""
        cell = cls(*leading)
        for name, value in values.items():
            cell.set(name, value)
        return cell

    @property
    def channels(self) -> tuple[int, ...]:
        return self.assignment.channels

    def get(self, name: str) -> Any:
        """The value of any entry of `FIELDS`."""
        return getattr(self.assignment if name in PLAN_FIELDS else self, name)

    def set(self, name: str, value: Any) -> None:
        if name in PLAN_FIELDS:
            self.assignment = replace(self.assignment, **{name: as_stored(value)})
        else:
            setattr(self, name, as_stored(value))


CELL_FIELDS = fields_of(Cell)
FIELDS = CELL_FIELDS | PLAN_FIELDS
