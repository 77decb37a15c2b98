"""Control ranges and exclusions."""

from emgweb.api.control_ranges import ControlRangesSerializer
from tests.clinic import add_recording, run_jobs
from tests.emgweb.reports.controls import add_control


def test_control_ranges_span_sites_but_are_given_only_for_ones_own_recording(api, clinic):
    recording = add_recording(clinic.a.session)
    address = f"recordings/{recording.pk}/control-ranges/"
    assert api(clinic.a.staff).get(address).status_code == 409
    run_jobs()
    recording.refresh_from_db()
    key, value = next(item for item in recording.analysis.features.items() if item[0].endswith(":rms"))
    for step in range(10):
        add_control(clinic.b.site, {key: value * (10 + step)})
    answer = api(clinic.a.staff).get(address).json()
    assert ControlRangesSerializer(answer).data == answer
    [found] = answer["ranges"]
    assert [found[name] for name in ("feature", "value", "position", "controls")] == ["rms", value, "below", 10]
    assert api(clinic.b.staff).get(address).status_code == 404


def test_changed_exclusions_run_the_analysis_again_and_bad_ones_are_refused(api, clinic):
    client, address = api(clinic.a.staff), f"recordings/{add_recording(clinic.a.session).pk}/"
    run_jobs()
    for bad in ({}, "x", [1], [{}], [{"index": 99}], [{"span_s": [9, 10]}], [{"span_s": [2, 1]}], [{"index": 0}] * 201):
        assert list(client.patch(address, {"exclusions": bad}).json()["fields"]) == ["exclusions"]
    for _ in range(2):
        assert client.patch(address, {"exclusions": [{"span_s": [1, 2]}]}).json()["status"] == "queued"
    runs = client.get(f"{address}analyses/").json()["results"]
    assert [run["exclusions"] for run in runs] == [[{"span_s": [1, 2], "index": None}], []]
