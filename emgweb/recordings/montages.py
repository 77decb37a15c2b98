"""A site's montages: finding the one for a file, saving one, and deleting one."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet

from analysis.io.channels.units import find_unit
from analysis.sensors import ANY_QUANTITY
from analysis.tasks import Task
from emgweb.audit.trail import record_on
from emgweb.jobs.models import Status
from emgweb.recordings.layout import ChannelMap, Layout
from emgweb.recordings.models import Analysis, Montage, Recording
from emgweb.recordings.upload import correct, queue_analysis
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author, delete_record, save_record
from emgweb.studies.models import Site, Subject


def find_montage(site: Site, layout: Layout, *, task: str) -> Montage | None:
    """One that an earlier release saved goes by the fingerprint that the file had then."""
    fingerprints, arrangement = layout.fingerprints, Task(task).declared.arrangement
    for montage in site.montages.filter(fingerprint__in=fingerprints.values(), arrangement=arrangement.key):
        if montage.fingerprint in (layout.fingerprint, fingerprints.get(Layout.from_json(montage.layout).version)):
            return montage
    return None


def map_from(montage: Montage, *, rate_hz: float | None, unit: str | None) -> ChannelMap:
    """Its map, less what a rate or unit entered for this very file answers."""
    layout, given = Layout.from_json(montage.layout), find_unit(unit or "")
    stated, entries = layout.channels, [dict(entry) for entry in layout.meant(montage.channel_map)]
    for entry in entries:
        if rate_hz and not stated[entry["index"]].rate_hz:
            entry.pop("rate_hz", None)
        if given and given.kind == entry["kind"] and not stated[entry["index"]].unit:
            entry.pop("unit", None)
    return entries


def correct_and_save_montage(recording: Recording, *, by: Author) -> Recording:
    """As `correct`, and keep the recording's answers for its site's other files of this layout and arrangement."""
    with transaction.atomic():
        # Two saves at once make one montage. A full lock would block the rows that refer to the site, and deadlock.
        Site.objects.select_for_update(no_key=True).get(pk=recording.site.pk)
        correct(recording, by=by)
        layout = recording.layout
        if layout is None:
            raise ValidationError({"save_montage": "The file has not been read, so its channels are not known yet."})
        rate_hz, unit = recording.rate_hz, recording.unit
        montage = find_montage(recording.site, layout, task=recording.task)
        inherited = map_from(montage, rate_hz=rate_hz, unit=unit) if montage and montage.automatic else []
        channels = layout.answered(recording.meant_map or inherited, rate_hz=rate_hz, unit=unit)
        if all(channel.kind == "other" for channel in channels):
            raise ValidationError({"save_montage": f"A montage needs at least one {ANY_QUANTITY} channel."})

        montage = montage or Montage(site=recording.site, arrangement=Task(recording.task).declared.arrangement.key)
        montage.fingerprint = layout.fingerprint
        montage.layout, montage.channel_map = layout.to_json(), layout.map_to(channels)
        montage.saved_by_id = by.pk if by else None
        save_record(montage, by=by)
        if montage.automatic:
            _answer_waiting(montage, recording, by)
    return recording


@transaction.atomic
def delete_montage(montage: Montage, *, by: Author) -> None:
    """Analyses that used it keep their own copy of its map."""
    if by is not None:
        require(by, Right.ENTER_DATA, montage)
    delete_record(montage, by=by)


def delete_montages_of(subject: Subject, *, by: Author) -> None:
    """Those that fit this subject's files and nobody else's, as one does whose channel names hold the patient's."""
    read = Analysis.objects.filter(recording__session_site=subject.site).exclude(fingerprint="").order_by()
    own, others = read.filter(recording__session__subject=subject), read.exclude(recording__session__subject=subject)
    fitting = subject.site.montages.filter(fingerprint__in=_fingerprints(own))
    if unshared := list(fitting.exclude(fingerprint__in=others.values("fingerprint"))):
        shared = _fingerprints(others)
        for montage in (each for each in unshared if each.fingerprint not in shared):
            delete_montage(montage, by=by)


def _fingerprints(analyses: QuerySet[Analysis]) -> set[str]:
    """Of their layouts, also as earlier releases knew them."""
    found = set(analyses.values_list("fingerprint", flat=True).distinct())
    layouts = (analyses.filter(fingerprint=each).values_list("layout", flat=True).first() for each in found)
    return found.union(*[Layout.from_json(layout).fingerprints.values() for layout in layouts if layout])


def _answer_waiting(montage: Montage, answered: Recording, by: Author) -> None:
    """Finished results are reopened only within the visit: on another day the sensors may have sat elsewhere."""
    others = Recording.objects.exclude(pk=answered.pk).filter(
        Q(analysis__status=Status.NEEDS_INPUT) | Q(analysis__status=Status.DONE, session=answered.session),
        session_site=montage.site,
        session__locked_at=None,
        task__in=montage.tasks,
        analysis__fingerprint__in=Layout.from_json(montage.layout).fingerprints.values(),
    )
    for recording in others.select_related("session").select_for_update(of=("session", "self"), no_key=True):
        if not recording.channel_map:
            record_on(recording, "reanalysed", by=by, montage=montage.pk)
            queue_analysis(recording)
