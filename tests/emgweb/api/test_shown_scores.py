"""A score is marked alike wherever it is shown."""

import re
from dataclasses import dataclass
from unittest.mock import patch

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.scoring.model.score import Caution
from emgweb.scoring.activation import retire
from emgweb.scoring.models import TrainingRecording
from emgweb.studies.models import Study
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import NOON, add_recording, run_jobs
from tests.emgweb.exports.archives import exported, files_of, table
from tests.frontend.pages import text, url
from tests.given_scores import add_model, give_scores
from tests.outcomes import add_outcome


@dataclass
class Reader:
    api: object
    browser: object
    recording: object

    @property
    def session(self):
        return self.recording.session

    def pages(self):
        places = {"recording": self.recording, "session": self.session, "session-report": self.session}
        places["subject"] = self.session.subject
        return {name: text(self.browser.get(url(name, record))) for name, record in places.items()}

    def json(self, path):
        ids = {"recording": self.recording.pk, "session": self.session.pk, "subject": self.session.subject_id}
        return self.api.get(path.format(**ids)).json()

    def visit(self):
        return self.json("subjects/{subject}/timeline/")["visits"][0]

    def current(self):
        return [
            self.json("recordings/{recording}/results/")["score"],
            *self.json("recordings/{recording}/scores/")["results"],
            self.json("sessions/{session}/score/"),
            *self.json("sessions/{session}/scores/")["results"],
            *self.visit()["scores"],
        ]

    def plotted(self):
        traces = self.browser.get(url("subject-figure", self.session.subject)).json()["data"]
        return [trace["text"][0] for trace in traces if "error_y" in trace]


@pytest.fixture
def reader(api, client, clinic):
    recording = add_recording(clinic.a.session, task="rest")
    run_jobs()
    client.force_login(clinic.a.staff)
    return Reader(api(clinic.a.staff), client, recording)


def codes(score):
    return [caution["code"] for caution in score["cautions"]]


def test_retired_models_score_stays_everywhere_and_passes_for_current_nowhere(reader, clinic):
    model = add_model(clinic.study)
    give_scores(model, reader.session, 0.83)
    assert [codes(score) for score in reader.current()] == [[]] * 5
    assert not any("Earlier" in page for name, page in reader.pages().items() if name != "recording")
    retire(model, by=None)

    score, visit = reader.json("sessions/{session}/score/"), reader.visit()
    assert (score["probability"], score["withheld_code"], visit["scores"]) == (None, "no_model", [])
    listed = reader.json("sessions/{session}/scores/")["results"]
    assert listed == score["earlier"]
    assert not listed[0]["current"]
    for [earlier] in (listed, visit["earlier_scores"], reader.json("recordings/{recording}/scores/")["results"]):
        assert (earlier["probability"], codes(earlier)) == (0.83, ["model_retired"])
    for page in reader.pages().values():
        assert re.search(r"No (current )?score.*Earlier.*(has been retired|retired model).*83%", page)
    assert reader.plotted()[0].startswith("Earlier score")

    Study.objects.update(blinded=True)
    assert not any("83%" in page or "etired" in page for page in reader.pages().values())
    assert reader.json("sessions/{session}/scores/")["count"] == 0
    assert reader.json("sessions/{session}/score/")["earlier"] == reader.visit()["earlier_scores"] == []


def test_earlier_scores_say_whether_the_model_was_replaced_or_the_recordings_changed(reader, clinic):
    give_scores(add_model(clinic.study), reader.session, 0.83)
    second = add_model(clinic.study)
    give_scores(second, reader.session, 0.31)
    assert "replaced by Model 2" in reader.pages()["session"]
    reader.api.patch(f"recordings/{reader.recording.pk}/", {"exclusions": [{"span_s": [0, 1]}]})
    with patch("emgweb.workflows.processing.score_with_active_models"):
        run_jobs()

    def listed():
        return [(each["probability"], codes(each)) for each in reader.json("sessions/{session}/scores/")["results"]]

    earlier = [(0.31, ["recordings_changed"]), (0.83, ["model_replaced", "recordings_changed"])]
    assert (listed(), reader.visit()["scores"], len(reader.visit()["earlier_scores"])) == (earlier, [], 2)
    give_scores(second, reader.session, 0.22)
    assert listed() == [(0.22, []), *earlier]
    assert [each["probability"] for each in reader.json("sessions/{session}/score/")["earlier"]] == [0.83]
    assert "31%" in reader.pages()["session"]
    assert len(reader.plotted()) == 1


def test_replaced_analysis_keeps_its_score_marked(reader, clinic):
    give_scores(add_model(clinic.study), reader.session, 0.83)
    old = reader.recording.analyses.get()
    reader.api.patch(f"recordings/{reader.recording.pk}/", {"exclusions": [{"span_s": [0, 1]}]})

    assert codes(reader.json(f"recordings/{{recording}}/analyses/{old.pk}/results/")["score"]) == ["recordings_changed"]
    assert "This is an earlier score" in text(reader.browser.get(url("analysis", old)))


def test_withdrawal_and_corrected_group_are_told_beside_every_score(reader, clinic):
    gone, regrouped = (clinic.b.site.subjects.create(code=code, group="pd") for code in ("gone", "regrouped"))
    model = add_model(clinic.study, subject_aliases={str(gone.pk): "s0"})
    analysis = add_outcome(regrouped.sessions.create()).analysis
    TrainingRecording.objects.create(model=model, subject=regrouped, group="control", analysis=analysis)
    give_scores(model, reader.session, 0.83, cautions=(Caution("other_device", "It has a notch at 50 Hz."),))
    withdraw(gone, confirmation="gone", by=None)

    expected = ["other_device", "training_subject_withdrew", "training_data_changed"]
    assert [codes(score) for score in reader.current()] == [expected] * 5
    assert {row["cautions"] for row in table(files_of(exported(clinic.study, "csv")), "scores.csv")} == {
        " ".join(expected)
    }
    for _ in ("active", "retired"):
        for page in reader.pages().values():
            assert "withdrew afterwards" in page
            assert "the group has been corrected" in page
            assert "notch at 50 Hz" in page or "Other device" in page
        retire(model, by=None)


@pytest.mark.parametrize(
    "figures", [{"auc_ci": (0.4, 0.8)}, {"report": {"by_task": [{"task": "rest", "auc": 0.6, "auc_ci": (0.5, 0.7)}]}}]
)
def test_model_not_shown_to_beat_chance_says_so_before_its_number(reader, clinic, figures):
    give_scores(add_model(clinic.study, **figures), reader.session, 0.57)

    assert [(score["probability"], codes(score)) for score in reader.current()] == [(0.57, ["near_chance"])] * 5
    for page in reader.pages().values():
        assert page.index("Not shown to beat chance") < page.index("57%")
        assert "more like" not in page
    assert reader.plotted() == []


def test_score_against_another_disorder_never_speaks_of_controls(reader, clinic):
    give_scores(add_model(clinic.study, negative="essential tremor", medication_state="off"), reader.session, 0.2)

    pages = reader.pages()
    for page in (pages["session"], pages["session-report"], pages["subject"]):
        assert "Parkinson’s disease rather than essential tremor" in page
        assert not re.search("control|health", page, re.IGNORECASE)
    assert "nothing about a person who has neither" in pages["recording"]
    assert reader.visit()["scores"][0]["negative"] == "essential tremor"


@pytest.mark.parametrize(("origin", "above_half"), [("reference", 41), ("uploaded", 10)])
def test_model_from_elsewhere_says_so_with_its_limit_and_terms(reader, clinic, origin, above_half):
    credit = {"title": "<b>Watches</b>", "source": "A. Author", "terms": "Non-commercial.", "limits": ["One clinic."]}
    others = [{"group": "other", "subjects": 66, "withheld": 2, "above_half": above_half, "median": 0.6}]
    model = add_model(clinic.study, origin=origin, credit=credit, report={"other_groups": others})
    give_scores(model, reader.session, 0.83)

    assert [codes(score) for score in reader.current()] == [[f"{origin}_model"]] * 5
    pages = reader.pages()
    assert {"41 of 64 got over 50%" in page for page in pages.values()} == {origin == "reference"}
    for stated in (*credit["limits"], credit["title"], credit["source"], credit["terms"], f"{origin} model"):
        assert stated in pages["session-report"]
    assert "Terms: Non-commercial." in files_of(exported(clinic.study, "csv"))["README"].decode()


def test_timelines_queries_do_not_grow_with_its_scores(api, clinic):
    client, counts = api(clinic.a.staff), []
    models = [add_model(clinic.study), add_model(clinic.study)]
    for _ in range(3):
        session = add_outcome(clinic.a.subject.sessions.create(started_at=NOON)).session
        for model in models:
            give_scores(model, session, 0.83)
        with CaptureQueriesContext(connection) as made:
            client.get(f"subjects/{clinic.a.subject.pk}/timeline/")
        counts.append(len(made))
    assert counts[1] == counts[2]
