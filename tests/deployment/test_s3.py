import io
import socket
from dataclasses import replace

import numpy as np
import pytest
from botocore.exceptions import ResponseStreamingError
from botocore.response import StreamingBody
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from urllib3.exceptions import SSLError

from analysis.signals import Span
from analysis.simulation import simulate
from analysis.traces import Traces, write_traces
from emgweb.base.s3 import BucketStorage
from emgweb.jobs.life_cycle import run
from emgweb.recordings.models import Analysis
from emgweb.recordings.stored import outline_of, results_of, traces_of
from emgweb.studies.models import Session
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import add_recording
from tests.deployment.bucket import BUCKET, running_bucket


@pytest.fixture
def bucket(settings, monkeypatch):
    with running_bucket(monkeypatch) as (url, bucket):
        settings.AWS_S3_ENDPOINT_URL, settings.AWS_STORAGE_BUCKET_NAME = url, BUCKET
        settings.STORAGES = settings.STORAGES | {"default": {"BACKEND": "emgweb.base.s3.BucketStorage"}}
        yield bucket


@pytest.fixture
def fetched(monkeypatch):
    """The length of each part that was downloaded."""
    lengths, fetch = [], BucketStorage.fetch

    def counted(self, name, start, stop):
        lengths.append(stop - start)
        return fetch(self, name, start, stop)

    monkeypatch.setattr(BucketStorage, "fetch", counted)
    return lengths


@pytest.mark.parametrize("size", [0, 1, 2**17, 3_000_001])
def test_file_reads_back_whole_in_few_requests_and_from_any_offset(bucket, fetched, size):
    content = np.random.default_rng(0).bytes(size)
    with default_storage.open(default_storage.save("a/b", ContentFile(content))) as file:
        assert b"".join(file.chunks()) == content
        assert sum(fetched) == size
        assert len(fetched) <= 5
        for offset in (size // 2, 0, size // 3, size + 1):
            file.seek(offset)
            assert file.read(200_000) == content[offset : offset + 200_000]
    with file.open("rb"):
        assert file.read() == content


def test_stored_file_is_never_overwritten(bucket):
    first, second = (default_storage.save("a/b", ContentFile(content)) for content in (b"1", b"2"))

    assert [default_storage.open(name).read() for name in (first, second)] == [b"1", b"2"]


def test_zoom_downloads_a_small_part_of_the_traces(bucket, fetched):
    whole, span = io.BytesIO(), Span(30, 31)
    short = simulate(group="pd", task="contraction", seed=0, duration_s=4).recording
    long = replace(short.channels[0], samples=np.resize(short.channels[0].samples, 3_000_000))
    write_traces(replace(short, channels=(long,)), whole)
    with default_storage.open(default_storage.save("traces/a", ContentFile(whole.getvalue()))) as file:
        zoomed = Traces(file).trace(0, span=span)

    whole.seek(0)
    np.testing.assert_array_equal(zoomed.values, Traces(whole).trace(0, span=span).values)
    assert sum(fetched) < len(whole.getvalue()) / 4


def test_missing_key_is_a_missing_file_even_once_it_is_open(bucket):
    file = default_storage.open(default_storage.save("a", ContentFile(b"1")))
    default_storage.delete("a")

    for use in (file.read, lambda: default_storage.open("a"), lambda: default_storage.get_modified_time("a")):
        with pytest.raises(FileNotFoundError):
            use()


@pytest.fixture
def silent_port():
    """Held, so that no other server can take it."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


@pytest.mark.parametrize("fault", ["no bucket", "no server"])
def test_store_that_is_away_fails_like_a_disk_and_no_file_passes_for_lost(bucket, monkeypatch, silent_port, fault):
    monkeypatch.setenv("AWS_MAX_ATTEMPTS", "1")
    away = {"bucket_name": "other"} if fault == "no bucket" else {"endpoint_url": f"http://127.0.0.1:{silent_port}"}
    storage = BucketStorage(**away)

    for use in (storage.open, storage.exists, storage.listdir, lambda name: storage.save(name, ContentFile(b"1"))):
        with pytest.raises(OSError, match="bucket could not be used") as raised:
            use("a")
        assert not isinstance(raised.value, FileNotFoundError)


def test_withdrawal_empties_the_bucket_of_an_analysed_recording(bucket, clinic, django_capture_on_commit_callbacks):
    session = Session.objects.first()
    run(Analysis, add_recording(session).analysis_id)
    analysis = Analysis.objects.get()
    with outline_of(analysis) as outline:
        assert len(outline.results.sources) == len(results_of(analysis, with_series=True).sources) > 0
    assert {each.key.split("/")[0] for each in bucket.objects.all()} == {"originals", "outlines", "series", "traces"}

    with django_capture_on_commit_callbacks(execute=True):
        withdraw(session.subject, confirmation=session.subject.code, by=None)

    assert list(bucket.objects.all()) == []


@pytest.mark.parametrize("failure", [ResponseStreamingError(error="cut"), SSLError()], ids=["cut", "TLS"])
def test_store_that_fails_at_any_point_of_an_archive_is_not_taken_for_a_damaged_file(
    bucket, clinic, monkeypatch, failure
):
    run(Analysis, add_recording(clinic.a.session).analysis_id)
    analysis, read, bodies = Analysis.objects.get(), StreamingBody.read, []
    monkeypatch.setattr("emgweb.base.s3._SMALLEST_FETCH", 2**10)

    def read_unless_failing(body, *arguments):
        bodies.append(body)
        if len(bodies) == failing:
            raise failure
        return read(body, *arguments)

    def draw():
        bodies.clear()
        with traces_of(analysis) as traces:
            return traces.trace(0)

    monkeypatch.setattr(StreamingBody, "read", read_unless_failing)
    failing = None
    draw()
    assert len(bodies) > 3
    for failing in range(1, len(bodies) + 1):  # noqa: B007
        with pytest.raises(OSError, match="bucket could not be used"):
            draw()


def test_nobody_is_withdrawn_while_their_files_cannot_be_deleted(bucket, clinic):
    bucket.delete()

    with pytest.raises(OSError, match="bucket could not be used"):
        withdraw(clinic.a.subject, confirmation=clinic.a.subject.code, by=None)
    assert Session.objects.filter(subject=clinic.a.subject).exists()
