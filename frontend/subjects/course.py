"""What a subject's page shows. The address picks the drug, the day, the walk and the muscle."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from django.http import Http404, HttpRequest

from emgweb.recordings.models import Recording
from emgweb.recordings.walks import muscles_of, walk_of, walks_of
from emgweb.scoring.cautions import OF_MODEL
from emgweb.scoring.models import Model
from emgweb.scoring.response_words import hours_text
from emgweb.scoring.responses import Response, Visit, responses_of
from emgweb.scoring.timeline import Timeline, TimelineVisit, timeline_of
from emgweb.studies.access import is_blinded, visible
from emgweb.studies.dose_times import drug_names
from emgweb.studies.models import MedicationState, Session, Subject
from frontend.figures.response import response_figure
from frontend.figures.running_sd import running_sd_figure
from frontend.figures.style import Json
from frontend.figures.timeline import drawn_scores, timeline_figure
from frontend.parts.listing import ListColumn, Listing
from frontend.templatetags.display import NOTHING, at

LIKELIHOOD = ListColumn("Likelihood")
COLUMNS = (
    ListColumn("Started", "placed_at"),
    ListColumn("Label", "label", searched=True),
    ListColumn("Medication", "medication_state", searched=True, labels=MedicationState.choices),
    ListColumn("Since dose"),
    ListColumn("UPDRS-III", "updrs_iii", numeric=True),
    LIKELIHOOD,
    ListColumn("Report"),
)


@dataclass(frozen=True)
class Course:
    request: HttpRequest
    subject: Subject

    @property
    def drug(self) -> str:
        return self.request.GET.get("drug", "")

    @property
    def drugs(self) -> list[str]:
        return drug_names(self.timeline.doses)

    @cached_property
    def timeline(self) -> Timeline:
        return timeline_of(self.subject, self.request.user, drug=self.drug)

    @property
    def dated(self) -> bool:
        return any(visit.session.placed_at for visit in self.timeline.visits)

    @property
    def has_bare_dates(self) -> bool:
        return any(visit.session.started_on for visit in self.timeline.visits)

    @property
    def draws_earlier(self) -> bool:
        return any(not score.current for visit in self.timeline.visits for score in drawn_scores(visit))

    @property
    def model_cautions(self) -> list[tuple[Model | None, list[str]]]:
        """What holds for all of a model's scores, said once. Each visit's line has the rest."""
        said: dict[Model | None, list[str]] = defaultdict(list)
        for visit in self.timeline.visits:
            for score in visit.scores or visit.earlier_scores[:1]:
                said[score.model] += [each.message for each in score.cautions if each.code in OF_MODEL]
        return [(model, list(dict.fromkeys(messages))) for model, messages in said.items() if messages]

    @cached_property
    def sessions(self) -> Listing:
        rows = visible(Session, self.request.user).filter(subject=self.subject).select_related("subject__site")
        blinded = is_blinded(self.request.user, self.subject.site.study)
        columns = [column for column in COLUMNS if not (blinded and column is LIKELIHOOD)]
        listing = Listing(self.request, "sessions", rows, columns, "-placed_at")
        visits = {visit.session: visit for visit in self.timeline.visits}
        for row in listing.page:
            if visit := visits.get(row):
                row.scores_now, row.scores_earlier, row.since_dose = visit.scores, visit.earlier_scores, _since(visit)
        return listing

    @cached_property
    def responses(self) -> dict[str, Response]:
        responses = responses_of(self.subject, self.request.user, drug=self.drug)
        return {f"{each.day.on[0].pk}-{each.basis.task if each.basis else ''}": each for each in responses}

    @property
    def response_key(self) -> str:
        """Unless one is picked, the newest that tells something."""
        if (picked := self.request.GET.get("day", "")) in self.responses:
            return picked
        return max(self.responses, key=lambda key: self.responses[key].effect is not None, default="")

    @property
    def response(self) -> Response | None:
        return self.responses.get(self.response_key)

    @property
    def response_choices(self) -> list[tuple[str, str]]:
        return [(key, self._title(response)) for key, response in self.responses.items()]

    @property
    def response_title(self) -> str:
        return self._title(self.responses[self.response_key])

    @property
    def response_visits(self) -> list[tuple[Visit, str]]:
        return [(visit, _when(visit)) for visit in self.responses[self.response_key].visits]

    @property
    def response_drawn(self) -> bool:
        visits = self.responses[self.response_key].visits
        return any(each.index is not None or each.session.updrs_iii is not None for each in visits)

    @cached_property
    def walks(self) -> dict[str, Recording]:
        return {str(walk.pk): walk for walk in walks_of(self.subject, self.request.user)}

    @property
    def walk(self) -> Recording | None:
        return self.walks.get(self.request.GET.get("walk", "")) or next(iter(self.walks.values()), None)

    @cached_property
    def muscles(self) -> list[str]:
        """The walk's that have a curve, the paper's first. An empty name stands for channels that name none."""
        names = [name or "" for name in muscles_of(self.walk)] if self.walk else []
        return sorted(names, key=lambda name: (name != "soleus", not name, name))

    def figure(self) -> Json:
        match self.request.GET.get("name", "timeline"):
            case "timeline":
                return timeline_figure(self.timeline, self.subject.site)
            case "response" if self.response:
                return response_figure(self.response)
            case "walk" if self.walk and self.muscles:
                muscle = self.request.GET.get("muscle", self.muscles[0])
                return running_sd_figure(walk_of(self.walk, drug=self.drug), muscle=muscle or None)
        raise Http404

    def _title(self, response: Response) -> str:
        day = response.day
        if day.dose:
            when = f"{day.dose} on {at(day.dose.taken_at, self.subject.site)}"
        else:
            when = f"{day.date.day} {day.date:%b %Y}, no dose entered" if day.date else "Undated visits"
        return f"{when} · {response.basis.get_task_display()}" if response.basis else when


def _when(visit: Visit) -> str:
    if visit.hours is None:
        return NOTHING
    return f"{hours_text(visit.hours)} {'before' if visit.baseline else 'after'}"


def _since(visit: TimelineVisit) -> str:
    since = visit.since_dose
    return f"{hours_text(since.hours)}, {since.dose.drug}" if since else NOTHING
