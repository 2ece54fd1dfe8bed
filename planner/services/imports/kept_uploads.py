"""Keeping the files of an import, so that a plan can be written back in their own form."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from typing import Any

from planner.formats.read.options import parse_read_options
from planner.formats.read.sources import Source, printable
from planner.formats.write.outputs import supported_outputs
from planner.models import KeptUpload, Revision
from planner.services.plans.plans import station_ids

KEPT_FOR_A_NETWORK = 10


def pack_upload(sources: Sequence[Source], reading: Mapping[str, Any]) -> KeptUpload | None:
    """None if the files can hold no plan. It is slow, so call it before the transaction."""
    if not (outputs := supported_outputs(sources, parse_read_options(reading))):
        return None
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as files:
        for number, source in enumerate(sources):
            files.writestr(str(number), source.content)
    return KeptUpload(
        names=[printable(source.name) for source in sources],
        size=sum(len(source.content) for source in sources),
        archive=archive.getvalue(),
        reading=dict(reading),
        outputs=list(outputs),
    )


def keep_upload(
    revision: Revision, upload: KeptUpload | None, names_in_files: Mapping[str, str]
) -> None:
    """Call it in the transaction of the import. `names_in_files` has only the names that differ."""
    if upload is None:
        return
    network = upload.network = revision.network
    upload.revision, upload.uploaded_by = revision, revision.created_by
    upload.station_ids = {
        names_in_files.get(name, name): pk for name, pk in station_ids(network).items()
    }
    upload.save()
    # The largest stays, since many small additions do not replace the table of the whole network.
    largest = max(network.kept_uploads.in_force(), key=lambda own: own.size)
    kept = list(network.kept_uploads.values_list("pk", flat=True))
    surplus = [pk for pk in kept[KEPT_FOR_A_NETWORK:] if pk != largest.pk]
    network.kept_uploads.filter(pk__in=surplus).delete()


def latest_large(uploads: Sequence[KeptUpload]) -> KeptUpload | None:
    """The latest, unless it is only a small addition to an earlier one."""
    largest = max((upload.size for upload in uploads), default=0)
    return next((upload for upload in uploads if 2 * upload.size >= largest), None)


def sources_of(upload: KeptUpload) -> list[Source]:
    with zipfile.ZipFile(io.BytesIO(upload.archive)) as files:
        return [Source(name, files.read(str(number))) for number, name in enumerate(upload.names)]
