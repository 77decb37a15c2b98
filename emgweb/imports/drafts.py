"""The study as it would be after each row. Nothing is saved, so a dry run holds no lock and leaves no trace."""

from collections import defaultdict
from copy import copy
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple
from uuid import UUID

from django.core.exceptions import ValidationError

from emgweb.audit.models import WithdrawnCode
from emgweb.base.record import Record
from emgweb.imports.plan import TIME_ZONE, Place, Plan
from emgweb.imports.visit_key import VisitKey
from emgweb.studies.access import R, Right, may, visible
from emgweb.studies.dose_times import doses_of
from emgweb.studies.editing import Author
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject

DEFAULT_SITE = "Main site"
_UNSTATED = (None, "", "unknown")


class Start(NamedTuple):
    """When a visit or a recording began: a time, a date alone, or neither."""

    at: datetime | None = None
    on: date | None = None

    def day(self, site: Site) -> date | None:
        return self.at.astimezone(site.zone).date() if self.at else self.on


class Drafts:
    """It loads only the sites at which the author enters data, so no answer can depend on another."""

    def __init__(self, plan: Plan, *, study: Study, by: Author, time_zone: str) -> None:
        self.plan, self.study, self.by, self.time_zone = plan, study, by, time_zone
        sites = (Site.objects.all() if by is None else visible(Site, by, Right.ENTER_DATA)).filter(study=study.pk)
        self._sites = {site.pk: site for site in sites}
        self._subjects: dict[str, dict[UUID, Subject]] = defaultdict(dict)
        for subject in Subject.objects.filter(site__in=sites):
            subject.site = self._sites[subject.site_id]
            self._subjects[subject.code][subject.site_id] = subject
        self._sessions: dict[UUID, list[Session]] = {}
        self._doses: dict[UUID, list[MedicationDose]] = {}
        self._stated_at: dict[tuple[UUID, str], Place] = {}
        self._without_zone: set[UUID] = set()
        self._matched: set[UUID] = set()
        self._listed_at: dict[str, set[UUID]] = defaultdict(set)
        self._withdrawn = set(WithdrawnCode.objects.filter(site__in=sites).values_list("digest", flat=True))

    def subject(self, at: Place, code: str, site_name: str | None, *, time_zone: str | None = None) -> Subject:
        site = self._named_site(at, site_name, time_zone) if site_name else self._implied_site(at, code, time_zone)
        self._listed_at[code].add(site.pk)
        if site.pk not in self._subjects[code]:
            self._refuse_withdrawn(site, code)
            self._subjects[code][site.pk] = self._added(Subject(site=site, code=code))
        return self._subjects[code][site.pk]

    def known_subject(self, code: str, site_name: str | None) -> Subject:
        for site in self._called(site_name) if site_name else self._only_site(code):
            if site.pk in self._subjects[code]:
                return self._subjects[code][site.pk]
            self._refuse_withdrawn(site, code)
        where = f" at {site_name}" if site_name else ""
        raise ValidationError(f"There is no subject {code}{where}. Correct the row, or list the subject too.")

    def start(self, typed: datetime | None, site: Site) -> Start:
        """Midnight is how tables write a date alone. Taken as a time, it would give a wrong time since dose."""
        if typed is None:
            return Start()
        if not _is_bare_midnight(typed):
            return Start(at=self._moment(typed, site))
        self._moment(typed.replace(hour=12), site)  # A date too needs a sound year, and a site whose zone is known.
        return Start(on=typed.date())

    def session(self, at: Place, subject: Subject, label: str, start: Start, state: str | None) -> Session:
        """The visit that a row belongs to, which may be new."""
        day = start.day(subject.site)
        key = VisitKey.of(label, day, state)
        for each in reversed(self.sessions_of(subject)):
            if VisitKey.of(each.label, each.day, each.medication_state) == key:
                if _lie_apart(each, start):
                    raise ValidationError(f"{each} was on {each.day}. Give this visit another session name.")
                if each.started_on and start.at and day == each.started_on:
                    refuse_locked(each)
                    each.started_on = None
                    self.complete(at, each, started_at=start.at)
                return each
        return self._new_session(subject, label, start)

    def distinct_session(self, subject: Subject, label: str, start: Start) -> Session:
        """For a list of visits, in which two that look alike are two all the same. They are matched in their order."""
        free = (each for each in self.sessions_of(subject) if each.pk not in self._matched)
        found = next((each for each in free if (each.label, each.started_at, each.started_on) == (label, *start)), None)
        session = found or self._new_session(subject, label, start)
        self._matched.add(session.pk)
        return session

    def sessions_of(self, subject: Subject) -> list[Session]:
        if subject.pk not in self._sessions:
            self._sessions[subject.pk] = [] if subject._state.adding else list(subject.sessions.order_by("created_at"))
        return self._sessions[subject.pk]

    def dose(self, at: Place, subject: Subject, taken_at: datetime, drug: str, amount_mg: float | None) -> None:
        if subject.pk not in self._doses:
            self._doses[subject.pk] = [] if subject._state.adding else list(subject.doses.all())
        doses, moment = self._doses[subject.pk], self._moment(taken_at, subject.site)
        if _is_bare_midnight(taken_at):
            self.plan.warn(at, "The dose is taken to be at midnight. If its time is not known, leave the row out.")
        same = doses_of(drug, (each for each in doses if each.taken_at.timestamp() == moment.timestamp()))
        if not same:
            same = [self._added(MedicationDose(subject=subject, taken_at=moment, drug=drug))]
            doses += same
        self.complete(at, same[0], amount_mg=amount_mg)

    def complete(self, at: Place, record: Record, **stated: Any) -> None:
        """Fill in what the record lacks. What it already has is never overwritten."""
        for name, value in stated.items():
            known = getattr(record, name)
            if value in (*_UNSTATED, known):
                continue
            with self.plan.noting(at):
                if known not in _UNSTATED:
                    raise self._contradiction(record, name, value)
                refuse_locked(record)
                trial = copy(record)
                setattr(trial, name, value)
                validate(trial)
                setattr(record, name, getattr(trial, name))
                self._stated_at[record.pk, name] = at
                self.plan.records[record.pk] = record

    def _contradiction(self, record: Record, name: str, value: object) -> ValidationError:
        first = self._stated_at.get((record.pk, name))
        other = f"{first} gives" if first else f"{record} already has"
        given, known = (f"{each:g}" if isinstance(each, float) else each for each in (value, getattr(record, name)))
        return ValidationError(f"It gives {name} as {given}, but {other} {known}. Correct one of the two.")

    def _moment(self, typed: datetime, site: Site) -> datetime:
        if not 1900 <= typed.year <= 2200:
            raise ValidationError("The year must lie between 1900 and 2200.")
        if typed.tzinfo is None and site.pk in self._without_zone:
            self._without_zone.remove(site.pk)  # Said once.
            raise _needs_zone(site)
        return site.localize(typed)

    def _new_session(self, subject: Subject, label: str, start: Start) -> Session:
        session = self._added(Session(subject=subject, label=label, started_at=start.at, started_on=start.on))
        self.sessions_of(subject).append(session)
        return session

    def _called(self, name: str) -> list[Site]:
        alike = [site for site in self._sites.values() if site.name.casefold() == name.casefold()]
        return [site for site in alike if site.name == name] or alike

    def _named_site(self, at: Place, name: str, time_zone: str | None) -> Site:
        if not (found := self._called(name)):
            return self._new_site(at, name, time_zone)
        self.complete(at, found[0], time_zone=time_zone)
        return found[0]

    def _implied_site(self, at: Place, code: str, time_zone: str | None) -> Site:
        found = self._only_site(code)
        return found[0] if found else self._new_site(at, DEFAULT_SITE, time_zone)

    def _only_site(self, code: str) -> list[Site]:
        """Never the site that happens to have such a code: another site's first patients may well share it."""
        candidates = self._listed_at[code] or set(self._sites)
        if len(candidates) > 1:
            raise ValidationError("The study has several sites. Add a site column.")
        return [self._sites[pk] for pk in candidates]

    def _refuse_withdrawn(self, site: Site, code: str) -> None:
        if WithdrawnCode.digest_of(site.pk, code) in self._withdrawn:
            raise ValidationError(
                f"The subject {code} has withdrawn. Take their rows out; or, if they have consented again or the code "
                "is now another's, add the subject by hand first."
            )

    def _new_site(self, at: Place, name: str, time_zone: str | None) -> Site:
        if self.by is not None and not may(self.by, Right.MANAGE, self.study):
            # The same words whether or not the study has such a site.
            own = ", ".join(site.name for site in self._sites.values())
            raise ValidationError(f"You enter data at no site called {name}. Write one of: {own}.")
        zone = time_zone or self.time_zone
        site = self._added(Site(study=self.study, name=name, time_zone=zone or "UTC"))
        self._sites[site.pk] = site
        if zone:
            self._stated_at[site.pk, "time_zone"] = at
        elif self.by is None:  # A command is asked only once there is a time to place.
            self._without_zone.add(site.pk)
        else:
            with self.plan.noting(at):
                raise _needs_zone(site)
        return site

    def _added(self, record: R) -> R:
        validate(record)
        self.plan.records[record.pk] = record
        return record


def validate(record: Record) -> None:
    """All that can be checked before the records that it belongs to are saved."""
    fields = {field.name: field for field in record._meta.fields}
    try:
        record.clean_fields([name for name, field in fields.items() if field.is_relation or not field.editable])
    except ValidationError as error:
        raise ValidationError([f"{name}: {' '.join(said)}" for name, said in error.message_dict.items()]) from None
    record.clean()


def refuse_locked(record: Record) -> None:
    if isinstance(record, Session) and record.locked_at:
        raise ValidationError(f"The session {record} is locked. Have it unlocked, or leave this row out.")


def _is_bare_midnight(typed: datetime) -> bool:
    return typed.tzinfo is None and typed.time() == time.min


def _lie_apart(session: Session, start: Start) -> bool:
    """A visit may run on past midnight, but not for more than a day."""
    if session.started_at and start.at:
        return abs(start.at - session.started_at) > timedelta(days=1)
    day = start.day(session.site)
    return bool(session.day and day and abs(day - session.day) > timedelta(days=1))


def _needs_zone(site: Site) -> ValidationError:
    return ValidationError(f"The site {site} is new, so its times cannot be placed. Give its time zone.", TIME_ZONE)
