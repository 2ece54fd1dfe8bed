"""The work of an import: reading its files into a preview, or into a network."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from time import monotonic
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.options import ReadOptions, parse_read_options
from planner.formats.read.reading import Reading, Source, examine
from planner.formats.read.refreshing import Stored
from planner.formats.read.reuse import with_earlier_options
from planner.formats.read.sources import printable
from planner.formats.read.standing_notes import not_superseded, still_true
from planner.formats.read.table_reader import Progress
from planner.messages import Message
from planner.models import KeptUpload, Network, Upload
from planner.models.upload import FullImport
from planner.services.database import reconnect
from planner.services.imports import drift
from planner.services.imports.kept_uploads import keep_upload, latest_large, pack_upload
from planner.services.imports.previews import make_details, make_preview
from planner.services.networks import networks
from planner.services.networks.transactions import locking
from planner.services.plans.topics import lasting_topics
from planner.services.revisions.past_cells import former_names
from planner.wording import some_of

BUSY = (Upload.Stage.READING, Upload.Stage.IMPORTING)
SECONDS_BETWEEN_REPORTS = 0.4


class _Overtaken(Exception):
    """The upload was changed, finished or discarded meanwhile."""


@dataclass
class _Read:
    """Files as they were read, and the stored network that they were read against."""

    sources: Sequence[Source]
    options: Mapping[str, Any]  # With the rules, which tell the reader which technology is meant.
    reading: Reading
    stored: NetworkData | None
    hand_over: drift.HandOver | None  # Only where the files are the whole network.


@dataclass
class _Ready:
    """All that an import stores. It is worked out before the transaction."""

    name: str
    data: NetworkData
    files: KeptUpload | None
    full_import: FullImport | None
    names_in_files: Mapping[str, str]  # Of the cells that the files call by a former name.


def import_now(
    *,
    user: User,
    sources: Sequence[Source],
    reading: Mapping[str, Any],
    network: Network | None = None,
    mode: str = Upload.Mode.ADD,
    name: str = "",
    description: str = "",
    rules: Mapping[str, Any] | None = None,
) -> Network:
    """Reads the files into a new network or into `network`, with no preview."""
    dropped: list[Message] = []
    if network and mode == Upload.Mode.REPLACE:
        reading, dropped = with_earlier_options(reading, _last_options(network), sources)
    ready = _prepare(_read(sources, reading, rules or {}, network, mode, dropped), reading)
    reconnect(patience=0)
    name = name or (ready.data.name or sources[0].name)[:200]
    with transaction.atomic():
        return _store(ready, user, network, name=name, description=description, rules=rules)


def run_import(upload_id: int) -> None:
    """Does what the upload waits for, if anything. It is safe to call twice, or at once."""
    upload = Upload.objects.defer("preview", "details").filter(pk=upload_id, stage__in=BUSY).first()
    if upload is None:
        return
    try:
        _work(upload)
    except _Overtaken:
        return
    except InputError as error:
        _row(upload).update(stage=Upload.Stage.PREVIEW, error=str(error))


def fail_import(upload_id: int, reason: str) -> None:
    """The files stay, so that the user can choose otherwise and try again."""
    uploads = Upload.objects.filter(pk=upload_id, stage__in=BUSY)
    uploads.update(stage=Upload.Stage.PREVIEW, error=reason)


def for_network(options: ReadOptions, network: Network) -> ReadOptions:
    """With what the reader must know of the stored network's past."""
    return replace(
        options, lasting_topics=lasting_topics(network), former_names=former_names(network)
    )


def _last_options(network: Network) -> Mapping[str, Any]:
    """Of a network from an earlier release, only the files that it kept have them."""
    if last := FullImport.objects.in_force(network).only("reading").first():
        return last.reading
    kept = latest_large(list(network.kept_uploads.in_force()))
    return kept.reading if kept else {}


def _read(
    sources: Sequence[Source],
    chosen: Mapping[str, Any],
    rules: Mapping[str, Any],
    network: Network | None,
    mode: str,
    remarks: Sequence[Message],
    on_progress: Progress = lambda fraction: None,
) -> _Read:
    stored = networks.load_data(network) if network else None
    given = {**chosen, **(network.rules if network else rules)}
    options = parse_read_options(given)
    if network:
        options = for_network(options, network)
    read = partial(examine, sources, options, on_progress=on_progress)
    if not (network and stored and mode == Upload.Mode.REPLACE):
        return _Read(sources, given, read(base=stored), stored, None)
    hand_over = drift.hand_over_of(network, stored)
    reading = read(replaced=Stored(stored, hand_over.awaited))
    reading.log.warnings[:0] = remarks
    return _Read(sources, given, reading, stored, hand_over)


def _prepare(read: _Read, chosen: Mapping[str, Any]) -> _Ready:
    data, stored, differences = read.reading.accepted(), read.stored, read.reading.differences
    name = f"Import of {some_of(_main_files(read), 3)}"
    full_import: FullImport | None = FullImport(reading=dict(chosen))
    if stored and read.hand_over and differences:
        name = name.replace("Import of", "Refresh from", 1)
        full_import = FullImport(
            reading=dict(chosen),
            handed_over_id=read.hand_over.plan_id,
            drift=drift.measure_drift(read.hand_over, stored, data, differences),
        )
    elif stored:
        full_import = None
        earlier = still_true(not_superseded(stored.notes, data.notes), data, read.options)
        data.notes = [*earlier, *data.notes]
    former = read.reading.options.former_names
    names_in_files = {
        today: then
        for origin in (read.reading.origins if former else ())
        for then, today in origin.joined.items()
        if former.get(then) == today
    }
    files = pack_upload(read.sources, read.options)
    return _Ready(name[:200], data, files, full_import, names_in_files)


def _main_files(read: _Read) -> list[str]:
    """The names of the files with cells or a plan, or else of all. The plan is named after them."""
    names = [printable(source.name) for source in read.sources]
    labels = [own.label for own in read.reading.tables if own.kind in ("cells", "plan", "network")]
    return [name for name in names if any(own.startswith(name) for own in labels)] or names


def _store(ready: _Ready, user: User, network: Network | None, **new_network: Any) -> Network:
    """Call it in a transaction."""
    if network is None:
        network = networks.create_network(
            owner=user, data=ready.data, revision_name=ready.name, **new_network
        )
        revision = network.revisions.get()
    else:
        revision = networks.replace_data(
            network=network, data=ready.data, user=user, revision=network.revision, name=ready.name
        )
    keep_upload(revision, ready.files, ready.names_in_files)
    if record := ready.full_import:
        record.revision = revision
        record.drift = record.drift and drift.with_ids_of_added(network, record.drift)
        record.save()
    return network


def _row(upload: Upload) -> QuerySet[Upload]:
    return Upload.objects.filter(pk=upload.pk, edition=upload.edition, stage=upload.stage)


def _work(upload: Upload) -> None:
    network = Network.objects.filter(pk=upload.network_id).first() if upload.network_id else None
    sources = [Source(file.name, bytes(file.content)) for file in upload.files.all()]
    report = _reporter(upload)
    dropped: list[Message] = []
    if network and upload.takes_last_options:
        options, dropped = with_earlier_options(upload.reading, _last_options(network), sources)
        upload.reading = {option: value for option, value in options.items() if value}
        _row(upload).update(reading=upload.reading, takes_last_options=False)
    read = _read(sources, upload.reading, upload.rules, network, upload.mode, dropped, report)
    reconnect()
    report(0.85)
    error = ""
    if upload.stage == Upload.Stage.IMPORTING:
        try:
            _finish(upload, network, _prepare(read, upload.reading))
        except InputError as refusal:
            error = f"Nothing was imported. {_reason(read.reading, refusal)}"
        else:
            return
    _row(upload).update(
        stage=Upload.Stage.PREVIEW,
        progress=1.0,
        error=error,
        preview=make_preview(read.reading, upload.rules, network),
        details=make_details(read.reading),
    )


def _reason(reading: Reading, refusal: InputError) -> str:
    if reading.log.questions:
        return "A question is still open."
    if reading.log.faults and not reading.options.skip_bad_rows:
        return "Some rows cannot be read."
    return str(refusal)


def _finish(upload: Upload, network: Network | None, ready: _Ready) -> None:
    # Deleting a network locks it before its uploads. The other order could deadlock with that.
    # The lock is taken on a copy, so that `network` keeps the revision that was read.
    with transaction.atomic(), locking(Network(pk=network.pk)) if network else nullcontext():
        # Taking the row makes a second attempt wait, and then find nothing to do.
        if not _row(upload).update(stage=Upload.Stage.FINISHED, progress=1.0, details=None):
            raise _Overtaken
        if network and not Network.objects.editable_by(upload.owner).filter(pk=network.pk).exists():
            raise InputError("You may no longer change this network.")
        network = _store(ready, upload.owner, network, name=upload.name, rules=upload.rules)
        # The preview goes too: it would outlive a share that is taken back.
        Upload.objects.filter(pk=upload.pk).update(network=network, preview=None)
        upload.files.all().delete()


def _reporter(upload: Upload) -> Callable[[float], None]:
    last = monotonic()

    def report(fraction: float) -> None:
        nonlocal last
        if monotonic() - last > SECONDS_BETWEEN_REPORTS:
            last = monotonic()
            reconnect()
            if not _row(upload).update(progress=fraction):
                raise _Overtaken

    return report
