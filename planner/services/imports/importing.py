"""The work of an import: reading its files into a preview, or into a network."""

from collections.abc import Callable, Mapping, Sequence
from time import monotonic
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.options import parse_read_options
from planner.formats.read.reading import Reading, Source, examine, read_network
from planner.models import KeptUpload, Network, Upload
from planner.services.database import reconnect
from planner.services.imports.kept_uploads import keep_upload, pack_upload
from planner.services.imports.previews import make_details, make_preview
from planner.services.networks import networks

BUSY = (Upload.Stage.READING, Upload.Stage.IMPORTING)
SECONDS_BETWEEN_REPORTS = 0.4


class _Overtaken(Exception):
    """The upload was changed, finished or discarded meanwhile."""


def import_now(
    *,
    user: User,
    sources: Sequence[Source],
    reading: Mapping[str, Any],
    network: Network | None = None,
    name: str = "",
    description: str = "",
    rules: Mapping[str, Any] | None = None,
) -> Network:
    """Reads the files into a new network, or adds them to `network`, with no preview."""
    rules = network.rules if network else rules
    given = {**reading, **(rules or {})}
    base = networks.load_data(network) if network else None
    data = read_network(sources, parse_read_options(given), base=base)
    files = pack_upload(sources, given)
    reconnect(patience=0)
    with transaction.atomic():
        if network is None:
            name = name or (data.name or sources[0].name)[:200]
            network = networks.create_network(
                owner=user, name=name, description=description, data=data, rules=rules
            )
        else:
            networks.replace_data(network=network, data=data, user=user, revision=network.revision)
        keep_upload(network, files)
    return network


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


def _row(upload: Upload) -> QuerySet[Upload]:
    return Upload.objects.filter(pk=upload.pk, edition=upload.edition, stage=upload.stage)


def _work(upload: Upload) -> None:
    network = Network.objects.filter(pk=upload.network_id).first() if upload.network_id else None
    sources = [Source(file.name, bytes(file.content)) for file in upload.files.all()]
    report = _reporter(upload)
    base = networks.load_data(network) if network else None
    # The preset tells the reader which technology's rows are meant.
    given = upload.reading | (network.rules if network else upload.rules)
    reading = examine(sources, parse_read_options(given), base=base, on_progress=report)
    reconnect()
    report(0.85)
    error = ""
    if upload.stage == Upload.Stage.IMPORTING:
        try:
            _store(upload, network, reading.accepted(), pack_upload(sources, given))
        except InputError as refusal:
            error = f"Nothing was imported. {_reason(reading, refusal)}"
        else:
            return
    _row(upload).update(
        stage=Upload.Stage.PREVIEW,
        progress=1.0,
        error=error,
        preview=make_preview(reading, upload.rules, network),
        details=make_details(reading),
    )


def _reason(reading: Reading, refusal: InputError) -> str:
    if reading.log.questions:
        return "A question is still open."
    if reading.log.faults and not reading.options.skip_bad_rows:
        return "Some rows cannot be read."
    return str(refusal)


def _store(
    upload: Upload, network: Network | None, data: NetworkData, files: KeptUpload | None
) -> None:
    with transaction.atomic():
        # Taking the row first makes a second attempt wait, and then find nothing to do.
        if not _row(upload).update(stage=Upload.Stage.FINISHED, progress=1.0, details=None):
            raise _Overtaken
        if network is None:
            network = networks.create_network(
                owner=upload.owner, name=upload.name, data=data, rules=upload.rules
            )
        elif Network.objects.editable_by(upload.owner).filter(pk=network.pk).exists():
            networks.replace_data(
                network=network, data=data, user=upload.owner, revision=network.revision
            )
        else:
            raise InputError("You may no longer change this network.")
        keep_upload(network, files)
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
