"""What an analysis finds in one recording, and its form as JSON."""

from base64 import b64decode, b64encode
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from analysis.sensors import SENSOR_KINDS
from analysis.signals import SIDES, Floats, Side, Span
from analysis.tasks import Task

SHARED_VERSION = 1
"""Of the stages that every feature rests on: reading, quality and segmentation. Each family has a version besides."""

SourceKind = str
"""The key of a kind of sensor, `pair` or `body`."""
Verdict = Literal["pass", "warn", "fail"]

SOURCE_LABELS: Mapping[SourceKind, str] = {key: kind.label for key, kind in SENSOR_KINDS.items()} | {
    "pair": "muscle pair",
    "body": "whole body",
}
JSON_LISTS: Mapping[SourceKind, str] = {key: kind.results_key for key, kind in SENSOR_KINDS.items()} | {
    "pair": "pairs",
    "body": "body",
}
PEAK = [("ms", "<u4"), ("millibel", "<i2")]
"""The NumPy type of a fingerprint's entries: the time and the level of a peak in the signal's power."""
_VERDICTS: tuple[Verdict, ...] = ("pass", "warn", "fail")


@dataclass(frozen=True)
class Finding:
    """One quality problem, in plain words that end with what to do."""

    code: str
    verdict: Verdict
    message: str
    spans: tuple[Span, ...] = ()


def worst(findings: "tuple[Finding, ...]") -> Verdict:
    return max((finding.verdict for finding in findings), key=_VERDICTS.index, default="pass")


@dataclass(frozen=True, kw_only=True)
class RollOff:
    """The steepest octave at one end of a spectrum, and where that slope begins. Only a steep one is a filter's."""

    edge_hz: float
    db_per_octave: int
    end_db: int
    """The density at that end, against 1 unit²/Hz."""


@dataclass(frozen=True, kw_only=True)
class Passband:
    """What a signal shows of its equipment's filters."""

    high_pass: RollOff | None
    """None where the task's movement would hide it."""
    low_pass: RollOff
    notches_db: Mapping[int, int] = field(default_factory=dict)
    """Of EMG: how far the spectrum dips at each mains frequency. Hum makes it negative."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Source:
    """Something that has features: a sensor, a pair of them, or the body as a whole."""

    kind: SourceKind
    name: str
    place: str | None = None
    """The muscle, the sensor's placement, or a pair's two muscles joined by `+`. None if unknown."""
    side: Side | None = None
    indices: tuple[int, ...] = ()
    """Positions of its channels in the recording."""
    rate_hz: float | None = None
    unit: str | None = None
    bursts: tuple[Span, ...] = ()
    windows: Mapping[str, tuple[Span, ...]] = field(default_factory=dict)
    """For each feature family, the stretches that it was computed on."""
    features: Mapping[str, float | None] = field(default_factory=dict)
    missing: Mapping[str, str] = field(default_factory=dict)
    """For each feature that is None, the reason."""
    findings: tuple[Finding, ...] = ()
    series: Mapping[str, Floats] = field(default_factory=dict)
    """Curves and frame tables. Too long for JSON, they are stored beside it."""
    not_measured: str | None = None
    """Why the task takes nothing from this sensor."""
    passband: Passband | None = None
    """None for a sensor that failed or is too brief, and in results from before it was measured."""
    fingerprint: bytes | None = field(default=None, repr=False)
    """By which a copy of the signal is recognised. None as for `passband`."""

    @property
    def verdict(self) -> Verdict:
        return worst(self.findings)

    @property
    def usable(self) -> bool:
        return self.verdict != "fail"

    @property
    def is_sensor(self) -> bool:
        return self.kind in SENSOR_KINDS


@dataclass(frozen=True, eq=False, kw_only=True)
class Results:
    task: Task
    duration_s: float
    sources: tuple[Source, ...]
    heel_strikes_s: Mapping[Side, tuple[float, ...]] = field(default_factory=lambda: dict.fromkeys(SIDES, ()))
    heel_strikes_unknown_side_s: tuple[float, ...] = ()
    """Of the leg whose sensors have no side."""
    heel_strike_method: str | None = None
    findings: tuple[Finding, ...] = ()
    """Quality problems of the whole recording; those of one channel stand on its source."""
    warnings: tuple[str, ...] = ()
    simulated: bool = False
    feature_version: int = SHARED_VERSION
    family_versions: Mapping[str, int] = field(default_factory=dict)
    """Of the families that measured it. Results from before families had versions list none, and are of the first."""

    @property
    def verdict(self) -> Verdict:
        """`fail` if the whole recording fails or every sensor does; a few failed sensors only warn."""
        sensors = [source.verdict for source in self.sensors]
        if worst(self.findings) == "fail" or all(verdict == "fail" for verdict in sensors):
            return "fail"
        return "warn" if any(verdict != "pass" for verdict in (worst(self.findings), *sensors)) else "pass"

    @property
    def usable(self) -> bool:
        return self.verdict != "fail"

    @property
    def sensors(self) -> list[Source]:
        return [source for kind in SENSOR_KINDS for source in self.of_kind(kind)]

    def version_of(self, family: str) -> int:
        return self.family_versions.get(family, 1)

    def heel_strikes_by_leg(self) -> dict[str, tuple[float, ...]]:
        """Under `left`, `right` and `unknown`, where there are any."""
        legs = [*self.heel_strikes_s.items(), ("unknown", self.heel_strikes_unknown_side_s)]
        return {leg: times_s for leg, times_s in legs if times_s}

    def of_kind(self, kind: SourceKind) -> list[Source]:
        return [source for source in self.sources if source.kind == kind]

    def usable_values(self) -> Iterator[tuple[Source, str, float]]:
        """Every feature that may feed a score: it has a value, and its source did not fail."""
        for source in self.sources:
            if source.usable:
                yield from ((source, name, value) for name, value in source.features.items() if value is not None)

    def to_json(self, *, with_fingerprints: bool = False) -> dict[str, Any]:
        """Everything but the series. Fingerprints are for storage: they would tie an export to its recording."""
        write = _source_with_fingerprint if with_fingerprints else _source_to_json
        return {
            "task": str(self.task),
            "feature_version": self.feature_version,
            "family_versions": dict(self.family_versions),
            "simulated": self.simulated,
            "duration_s": self.duration_s,
            **{key: [write(source) for source in self.of_kind(kind)] for kind, key in JSON_LISTS.items()},
            "heel_strikes_s": {side: list(self.heel_strikes_s[side]) for side in SIDES},
            "heel_strikes_unknown_side_s": list(self.heel_strikes_unknown_side_s),
            "heel_strike_method": self.heel_strike_method,
            "quality": {"verdict": self.verdict, "findings": [_finding_to_json(each) for each in self.findings]},
            "warnings": list(self.warnings),
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Results":
        return cls(
            task=Task(data["task"]),
            feature_version=data["feature_version"],
            family_versions=data.get("family_versions", {}),
            simulated=data["simulated"],
            duration_s=data["duration_s"],
            # Stored results have no list for a kind of sensor that came later.
            sources=tuple(
                _source_from_json(kind, item) for kind, key in JSON_LISTS.items() for item in data.get(key, ())
            ),
            heel_strikes_s={side: tuple(data["heel_strikes_s"][side]) for side in SIDES},
            heel_strikes_unknown_side_s=tuple(data["heel_strikes_unknown_side_s"]),
            heel_strike_method=data["heel_strike_method"],
            findings=tuple(map(_finding_from_json, data["quality"]["findings"])),
            warnings=tuple(data["warnings"]),
        )


def _spans_to_json(spans: tuple[Span, ...]) -> list[list[float]]:
    return [[round(span.start_s, 5), round(span.end_s, 5)] for span in spans]


def _spans_from_json(pairs: list[list[float]]) -> tuple[Span, ...]:
    return tuple(Span(*pair) for pair in pairs)


def _finding_to_json(finding: Finding) -> dict[str, Any]:
    fields = asdict(finding)
    del fields["spans"]
    return fields | {"spans_s": _spans_to_json(finding.spans)}


def _finding_from_json(data: Mapping[str, Any]) -> Finding:
    return Finding(data["code"], data["verdict"], data["message"], _spans_from_json(data["spans_s"]))


def _passband_to_json(passband: Passband) -> dict[str, Any]:
    return asdict(passband) | {"notches_db": {str(hz): depth for hz, depth in passband.notches_db.items()}}


def _passband_from_json(data: Mapping[str, Any]) -> Passband:
    return Passband(
        high_pass=RollOff(**data["high_pass"]) if data["high_pass"] else None,
        low_pass=RollOff(**data["low_pass"]),
        notches_db={int(hz): depth for hz, depth in data["notches_db"].items()},
    )


def _place_key(kind: SourceKind) -> str:
    return "muscle" if kind == "emg" else "place"


def _source_to_json(source: Source) -> dict[str, Any]:
    return {
        "name": source.name,
        _place_key(source.kind): source.place,
        "side": source.side,
        "indices": list(source.indices),
        "rate_hz": source.rate_hz,
        "unit": source.unit,
        "bursts_s": _spans_to_json(source.bursts),
        "windows_s": {family: _spans_to_json(spans) for family, spans in source.windows.items()},
        "features": dict(source.features),
        "missing": dict(source.missing),
        "not_measured": source.not_measured,
        "passband": _passband_to_json(source.passband) if source.passband else None,
        "quality": {"verdict": source.verdict, "findings": [_finding_to_json(each) for each in source.findings]},
    }


def _source_with_fingerprint(source: Source) -> dict[str, Any]:
    fingerprint = {"fingerprint": b64encode(source.fingerprint).decode()} if source.fingerprint else {}
    return _source_to_json(source) | fingerprint


def _source_from_json(kind: SourceKind, data: Mapping[str, Any]) -> Source:
    return Source(
        kind=kind,
        name=data["name"],
        place=data[_place_key(kind)],
        side=data["side"],
        indices=tuple(data["indices"]),
        rate_hz=data["rate_hz"],
        unit=data["unit"],
        bursts=_spans_from_json(data["bursts_s"]),
        windows={family: _spans_from_json(pairs) for family, pairs in data["windows_s"].items()},
        features=data["features"],
        missing=data["missing"],
        not_measured=data.get("not_measured"),
        passband=_passband_from_json(data["passband"]) if data.get("passband") else None,
        fingerprint=b64decode(data.get("fingerprint", "")) or None,
        findings=tuple(map(_finding_from_json, data["quality"]["findings"])),
    )
