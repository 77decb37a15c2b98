"""Uploads through the running service, against the library alone on the same files.

`python -m benchmarks.service 40` runs it on fewer than 500 uploads.
"""

import os
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from math import isclose
from pathlib import Path
from statistics import median
from typing import Any

import psycopg

from analysis.io import read
from analysis.pipeline import analyze
from analysis.scoring import Case, Model
from benchmarks.installation import DURATION_S, TASK, installed, seeded, walk
from benchmarks.measuring import Figure, best_time
from tests.service import Api, Service, wait_for

_CLIENTS = 20
_ALONE = 9
_FIRST_SEED = 1000  # The model has seen none of these subjects.
_wall_time = partial(best_time, clock=time.perf_counter)


@dataclass(frozen=True)
class _Visit:
    session: str
    file: Path


def run(uploads: int = 500) -> Iterator[Figure]:
    with installed() as service:
        study = seeded(service, "found_study")
        bare = partial(_bare, model_file=study["model_file"])
        api = service.start().api(study["users"]["site staff"]["name"])
        visits = _visits(service, api, study, 2 * _ALONE + uploads)
        warming, alone, crowd = visits[:_ALONE], visits[_ALONE : 2 * _ALONE], visits[2 * _ALONE :]
        # Neither side is timed while it loads its kernels and its model.
        bare(warming[0].file)
        _through_service(service, api, warming, workers=[])
        workers = _workers(service)

        yield _upload_to_score(api, alone, bare)
        with ProcessPoolExecutor(len(workers)) as pool:
            list(pool.map(bare, [visit.file for visit in warming]))
            pool_s, expected = _wall_time(lambda: list(pool.map(bare, [visit.file for visit in crowd])))
        service_s, (recordings, memory) = _wall_time(partial(_through_service, service, api, crowd, workers=workers))
        lost = sum(not _agrees(_score(api, each), peer) for each, peer in zip(recordings, expected, strict=True))

        work = f"{uploads} uploads from {_CLIENTS} clients"
        yield Figure(f"{work}, lost or scored unlike the peer", lost, unit="", at_most=0, detail="All were accepted")
        detail = f"{uploads / service_s:.1f} a second; a bare pool of {len(workers)}, {uploads / pool_s:.1f}"
        yield Figure(f"{work}, throughput", 100 * pool_s / service_s, unit="%", at_least=70, detail=detail)
        early = next(sizes for ended, sizes in memory if ended >= uploads / 5)
        for number, (before, after) in enumerate(zip(early, memory[-1][1], strict=True), 1):
            detail = f"{before / 1e6:.0f} MB after a fifth of the jobs, {after / 1e6:.0f} MB after all"
            yield Figure(f"Memory of worker {number} over {uploads} jobs", after / before, at_most=1.05, detail=detail)
        yield _stored(service)


@cache
def _model(file: str) -> Model:
    return Model.from_bytes(Path(file).read_bytes())


def _bare(file: Path, *, model_file: str) -> float | None:
    case = Case(id=file.stem, subject=file.stem, group="unknown", results=analyze(read(file), task=TASK))
    return _model(model_file).score([case]).probability


def _visits(service: Service, api: Api, study: dict[str, Any], count: int) -> list[_Visit]:
    """Each of a new subject, with a file of its own."""
    visits, seeds = [], range(_FIRST_SEED, _FIRST_SEED + count)
    with ProcessPoolExecutor() as pool:
        for seed, content in zip(seeds, pool.map(walk, seeds), strict=True):
            file = service.folder / f"{seed}.edf"
            file.write_bytes(content)
            subject = api.create("subjects", site=study["site"], code=str(seed))
            visits.append(_Visit(api.create("sessions", subject=subject), file))
    return visits


def _upload(api: Api, visit: _Visit) -> str:
    return str(api.upload(visit.session, visit.file.read_bytes(), task=TASK))


def _score(api: Api, recording: str) -> dict[str, Any] | None:
    reply = api.get(f"recordings/{recording}/results/")
    return reply.json()["score"] if reply.ok else None


def _agrees(score: dict[str, Any] | None, peer: float | None) -> bool:
    if score is None or score["withheld_code"] == "pending":
        return False
    ours = score["probability"]
    return ours is peer if ours is None or peer is None else isclose(ours, peer, abs_tol=1e-4)


def _upload_to_score(api: Api, visits: list[_Visit], bare: partial[float | None]) -> Figure:
    def scored(visit: _Visit) -> dict[str, Any] | None:
        recording = _upload(api, visit)
        api.ended(recording)
        return _score(api, recording)

    pairs_s = []
    for visit in visits:
        (ours_s, score), (bare_s, peer) = _wall_time(partial(scored, visit)), _wall_time(partial(bare, visit.file))
        assert _agrees(score, peer), (score, peer)
        pairs_s.append((ours_s, bare_s))
    ours_s, bare_s = map(median, zip(*pairs_s, strict=True))
    detail = f"{ours_s:.2f} s against {bare_s:.2f} s; medians of {len(visits)}, polling every 0.1 s"
    return Figure("Upload to score, beyond the bare call", ours_s - bare_s, unit=" s", at_most=0.5, detail=detail)


def _through_service(
    service: Service, api: Api, visits: list[_Visit], *, workers: list[int]
) -> tuple[list[str], list[tuple[int, list[int]]]]:
    """The recordings once all have ended; and from time to time, how many had and what each worker held."""

    def send(visit: _Visit) -> str:
        with Api(api.url) as client:
            client.headers.update(api.headers)
            return _upload(client, visit)

    memory = []
    with psycopg.connect(service.env["DATABASE_URL"], autocommit=True) as database:

        def ended() -> int:
            return next(database.execute("SELECT count(finished_at) FROM recordings_analysis"))[0]

        def all_ended() -> bool:
            memory.append((ended() - before, [_resident_bytes(worker) for worker in workers]))
            return memory[-1][0] == len(visits)

        before = ended()
        with ThreadPoolExecutor(_CLIENTS) as clients:
            sent = clients.map(send, visits)
            wait_for(all_ended, "every upload to be analysed", 120 + len(visits))
            return list(sent), memory


def _workers(service: Service) -> list[int]:
    """The processes that the analysis queue's worker has forked."""
    parents = service.processes()
    own = {pid for pid in parents if b"analysis" in Path(f"/proc/{pid}/cmdline").read_bytes().split(b"\0")}
    return sorted(pid for pid in own if parents[pid] in own)


def _resident_bytes(pid: int) -> int:
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def _stored(service: Service) -> Figure:
    sizes = seeded(service, "bytes_per_recording")
    detail = ", ".join(f"{name} {size / 1000:.0f} kB" for name, size in sizes.items())
    return Figure(f"Stored for a walk of {DURATION_S} s", sum(sizes.values()) / 1e6, unit=" MB", detail=detail)


if __name__ == "__main__":
    for figure in run(int(sys.argv[1])):
        print(figure, flush=True)
