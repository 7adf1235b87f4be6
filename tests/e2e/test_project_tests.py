"""Bench tests and campaigns as a project's sections."""

import csv
import json
import subprocess

import pytest

from medium_orbits import GALILEO, HOUR, copies
from program import LAB, ROOT, run
from projects import Project
from qualitative import (BEACON, DAY, HOSTILE, ORBITS, lab_campaign, qualifying, simulated_day,
                         without_pass)
from station import psql, wait_until
from test_bench_tests import SIGNAL, activation, later, refusal, send
from test_measure import HEX_ID, START


def sheet_reports(project):
    return {f"{sheet['section']} {sheet['name']}": sheet["report"]
            for sheet in project.get("report")["sheets"]}


def words(text):
    """Without the layout, or the last digit of a figure, which the JSON has rounded once."""
    return [word[:-1] if "." in word and word[-1].isdigit() else word for word in text.split()]


def assert_draft_has_campaign(project, number):
    draft = " ".join(words(project.request("GET", "report", format="text").text))
    own = project.station.request("GET", f"campaigns/{number}/summary", format="text").text
    for line in own.splitlines()[2:]:
        assert " ".join(words(line)) in draft


@pytest.fixture
def project(station):
    project = Project(station, channel=406.037)
    project.add("unit A", serial="1", id=HEX_ID)
    project.add("unit B", serial="2", id=BEACON)
    return project


def definition(project, /, **members):
    return {"project": project.id, "unit": "A", "hex_id": HEX_ID, "from": START,
            "settings": {"activated": START, "full-scale": 50.5}, **members}


def test_a_bench_test_is_a_section_that_passes_only_once_it_is_stopped(project, tmp_path):
    station = project.station
    for cause, members in [("unit: B is", {"unit": "B"}), ("unit: the project", {"unit": "C"}),
                           ("project: ", {"project": 9}), ("run: ", {"run": "full"})]:
        assert refusal(station, "POST", "bench-tests", definition(project, **members)).startswith(
            f"400 {cause}")
    project.add("entered 1.power", minimum=37, maximum=37, evidence="Meter")
    station.post("bench-tests", definition(project, temperature="minimum"))
    station.call("PATCH", "bench-tests/1", {"version": 1, "temperature": "ambient"})
    assert [one["heading"] for one in project.get()["sections"][4:]] == ["electrical ambient"]
    assert project.outcomes()["electrical ambient"]["verdict"] is None

    send(station, activation())
    assert project.outcomes()["electrical ambient"]["verdict"] == "PASS"
    project.issue()
    interim = project.get("issues/1")
    assert "Pending: electrical ambient: it is still running." in interim["doubts"]
    assert interim["tests"][0]["lines"][-1]["key"] == "1.inputs"

    project.change("beacon", keys={"channel": 406.04})
    assert station.get("bench-tests/1")["running_verdict"] == "FAIL"
    project.change("beacon", keys={"channel": 406.037})
    test = station.post("bench-tests/1/stop")
    sheet = sheet_reports(project)["electrical ambient"]
    assert (sheet["verdict"], sheet["checks"]) == ("PASS", test["report"]["checks"])
    assert project.get("progress")["doubts"] == [] and project.line("1.power")["state"] == "done"
    assert refusal(station, "DELETE", "bench-tests/1").startswith("409 project 1 rests on it")

    run("project", "export", 1, tmp_path / "out", "--url", station.url)
    assert run("dossier", tmp_path / "out" / "dossier.ini", status=1).stdout == project.request(
        "GET", "report", format="text").text

    gone = station.post("bursts/withdraw", source="bench", from_=START, to="2099-01-01")
    assert gone["projects"] == [1]
    assert sheet_reports(project)["electrical ambient"] == sheet
    assert "have been withdrawn" in project.get("progress")["notes"][0]

    project.change("beacon", keys={"channel": 406.04})
    outcome = project.outcomes()["electrical ambient"]
    assert outcome["verdict"] == "FAIL" and "alone is PASS" in outcome["notes"][0]


def test_a_repeat_takes_over_from_a_failure_that_the_report_still_names(project):
    station = project.station
    send(station, activation())
    span = {"to": "2026-11-27T01:00:00Z"}
    weak = {"activated": START, "full-scale": 40}
    assert station.post("bench-tests", definition(project, settings=weak, **span))[
        "verdict"] == "FAIL"
    assert project.states()[1] == "failed"
    station.post("bench-tests", definition(project, **span))
    assert project.section("electrical ambient")["bench_test"] == 2
    assert project.get("report")["notes"] == [
        "Bench tests of this project that failed, and do not count: 1."]
    project.change("electrical ambient", bench_test=1)
    assert project.states()[1] == "failed"
    answer = project.request("POST", "sections",
                             {"part": "electrical", "label": "minimum", "bench_test": 2})
    assert (answer.status, answer.json()["field"]) == (400, "bench_test")

    project.upload("vswr-ambient.jsonl")
    upload = project.add("vswr ambient", file="vswr-ambient.jsonl")
    station.post("bench-tests", definition(project, run="vswr", **span))
    assert project.section("vswr ambient") == upload


def test_a_test_at_the_wrong_temperature_is_moved_and_nobodys_work_is_lost(project):
    station = project.station
    project.add("equipment Meter")
    station.post("bench-tests", definition(project, to="2026-11-27T01:00:00Z"))
    typed = project.change("electrical ambient", keys={"equipment": "Meter"})["keys"]
    station.post("bench-tests", definition(project))
    station.call("PATCH", "bench-tests/2", {"version": 1, "temperature": "minimum"})
    ambient = project.section("electrical ambient")
    assert (ambient["bench_test"], ambient["keys"]) == (1, typed)

    typed = project.change("electrical minimum", keys={"dates": "2026-11-27"})["keys"]
    station.call("PATCH", "bench-tests/2", {"version": 2, "temperature": "maximum"})
    assert project.section("electrical maximum")["keys"] == typed
    assert "electrical minimum" not in project.outcomes()


def test_nothing_is_issued_over_a_colleagues_edit_of_a_stopped_test(project):
    send(project.station, activation())
    project.station.post("bench-tests", definition(project, to="2026-11-27T01:00:00Z"))
    seen = project.get()["version"]
    project.station.call("PATCH", "bench-tests/1", {"version": 1, "settings": {"full-scale": 51}})
    assert project.issue(version=seen).status == 409
    assert project.issue().status == 201


def test_a_test_does_not_count_for_another_unit_with_the_same_id(project):
    project.add("unit C", serial="3", id=HEX_ID)
    project.station.post("bench-tests", definition(project))
    section = project.section("electrical ambient")
    assert refusal(project.station, "PATCH", f"{project.path}/sections/{section['id']}",
                   {"version": section["version"], "keys": {"unit": "C"}}
                   ) == "400 unit: bench test 1 is of unit A, not C"
    project.station.call("PATCH", "bench-tests/1", {"version": 1, "unit": "C"})
    assert project.section("electrical ambient")["keys"]["unit"] == "C"


def test_overlapping_tests_do_not_fill_two_temperatures(project):
    send(project.station, activation())
    for temperature, end in ("minimum", "00:33"), ("maximum", "01:00"):
        project.station.post("bench-tests", definition(project, temperature=temperature,
                                                       to=f"2026-11-27T{end}:00Z"))
    assert project.get("report")["doubts"] == [
        "[electrical minimum] and [electrical maximum] are two tests, but share bursts."]


def test_the_report_says_how_a_failing_test_came_to_pass(project):
    station = project.station
    bursts = activation(frequency_hz=406040000.25)
    bursts[-1]["signal"] = {**SIGNAL, "bit_rate": 410.0}
    send(station, bursts)
    station.post("bench-tests", definition(project))
    station.post("bursts/withdraw", source="bench", from_=bursts[-1]["time"], to="2099-01-01")
    assert station.post("bench-tests/1/stop")["report"]["failed"] == ["carrier"]

    def notes():
        assert project.outcomes()["electrical ambient"]["verdict"] == "PASS"
        return [note.removeprefix("[electrical ambient]: ")
                for note in project.get("report")["notes"]]

    withdrawn = "1 of its bursts were withdrawn at the station; its result is without them."
    project.change("beacon", keys={"channel": "406.040"})
    assert notes() == ["bench test 1 itself has the verdict FAIL.", withdrawn]
    station.call("PATCH", "bench-tests/1", {"version": 2, "settings": {"channel": "406,04"}})
    assert notes() == [withdrawn]
    project.change("beacon", keys={"channel": "406.037"})
    assert notes()[1] == "it is judged with channel = 406.04, but the project declares 406.037."
    activated = later(bursts[0], 0.001)["time"]
    station.call("PATCH", "bench-tests/1", {"version": 3, "settings": {"activated": activated}})
    assert any("]: Left out: 1 burst in the" in note for note in project.get("report")["notes"])


@pytest.mark.slow
def test_a_test_with_too_many_bursts_is_not_judged_on_its_first_ones(project):
    station = project.station
    send(station, activation())
    station.post("bench-tests", definition(project, to="2026-11-27T01:00:00Z"))
    psql(station.conninfo, """
        INSERT INTO bench_test_bursts SELECT one.* FROM (TABLE bench_test_bursts LIMIT 1) AS one,
        generate_series(1, 20000)""")
    assert project.outcomes()["electrical ambient"]["error"] == "bench test 1 has over 20000 bursts"
    assert project.issue().status == 409


def test_a_campaign_is_checked_against_the_project_again_after_an_edit(project):
    station = project.station
    station.post("campaigns", {**lab_campaign("safelink-2009-a"), "configuration": "5"})
    station.call("PUT", "campaigns/1/table", LAB / "tables" / "safelink-2009-a.csv")
    project.add("satellite 5", campaign=1)
    assert any("which is none of the units" in line for line in project.get("report")["doubts"])
    station.call("PATCH", "campaigns/1", {"configuration": "7"})
    assert station.post("campaigns/1/close")["verdict"] == "PASS"
    assert "of configuration 7" in project.outcomes()["satellite 5"]["error"]
    assert project.issue().status == 409


def test_a_drafts_csv_is_marked_and_an_issues_is_not(project):
    project.issue()
    draft, issued = (project.request("GET", below, format="csv").text.splitlines()
                     for below in ("report", "issues/1"))
    mark = next(csv.DictReader(draft))
    assert mark["key"] == "draft" and "DRAFT" in draft[1] and None not in mark.values()
    assert [draft[0], *draft[2:]] == issued


@pytest.mark.slow
def test_three_configurations_keep_their_campaigns_own_results(project, tmp_path):
    station = project.station
    station.post("orbits", ORBITS)
    noon = "2026-11-27T12:00:00Z"
    for campaign in [{**DAY, "to": noon, "configuration": "5", "model": HOSTILE, "min_passes": 2},
                     {**DAY, "from": noon, "configuration": "7", "min_passes": 2},
                     {**lab_campaign("safelink-2009-a"), "configuration": "8"}]:
        station.post("campaigns", campaign)
    station.call("PUT", "campaigns/3/table", LAB / "tables" / "safelink-2009-a.csv")
    silent = qualifying(station.get("campaigns/1/summary", closing="true"))[1]
    station.post("bursts", without_pass(simulated_day(), silent))
    station.settle()
    for field, wrong in ("unit", {"keys": {"unit": "A"}}), ("label", {"label": "7"}):
        answer = project.request("POST", "sections", {"part": "satellite", "campaign": 1, **wrong})
        assert (answer.status, answer.json()["field"]) == (400, field)
    project.add("satellite 5", campaign=1, unit="B")
    project.add("satellite 7", campaign=2, unit="B")
    project.add("satellite 8", campaign=3)
    assert project.outcomes()["satellite 5"]["verdict"] == "FAIL"
    station.post("campaigns/1/waivers", {"satellite": silent["satellite"], "tca": silent["tca"],
                                         "reason": "The station was down"})
    assert project.outcomes()["satellite 5"]["verdict"] == "PASS"
    assert refusal(station, "DELETE", "campaigns/2").startswith("409 project 1 rests on it")

    for number in (1, 3):
        station.post(f"campaigns/{number}/close")
    assert project.issue().status == 201
    assert project.get("issues/1")["tests"][13]["result"] == "incomplete"
    station.post("campaigns/2/close")
    assert project.states()[14] == "to_do"
    project.add("unit C", id=lab_campaign("safelink-2009-a")["hex_id"])
    assert project.states()[14] == "done"

    # Neither retention, with its day, nor a withdrawal takes anything from them.
    kept = "SELECT (SELECT count(*) FROM bursts WHERE norad <> 0), count(*) FROM solutions"
    before = psql(station.conninfo, kept)
    send(station, [{**activation()[0], "time": "2020-01-01T00:00:00Z"}])
    station.config += "[retention]\ndays = 1"
    station.restart()
    wait_until(lambda: "retention: deleted" in station.log(), "the sweep")
    assert psql(station.conninfo, kept) == before
    source = json.loads(simulated_day().splitlines()[0])["source"]
    assert station.post("bursts/withdraw", source=source, from_=DAY["from"], to=DAY["to"])[
        "projects"] == [1]
    station.settle()

    assert list(sheet_reports(project).values()) == [
        station.get(f"campaigns/{number}/summary") for number in (1, 2, 3)]
    draft = project.request("GET", "report", format="text").text
    assert "have been withdrawn" in draft
    for number in (1, 2, 3):
        assert_draft_has_campaign(project, number)
    run("project", "export", 1, tmp_path / "out", "--url", station.url)
    assert run("dossier", tmp_path / "out" / "dossier.ini", status=1).stdout == draft


def test_a_campaign_through_medium_orbits_is_a_section_too(project):
    station = project.station
    station.post("orbits", GALILEO)
    station.post("bursts", "".join(copies(minutes=10)))
    station.settle()
    station.post("campaigns", HOUR)
    verdict = station.post("campaigns/1/close")["verdict"]
    project.add("satellite", campaign=1)
    assert project.outcomes()["satellite"]["verdict"] == verdict
    assert_draft_has_campaign(project, 1)

    summary = station.get("campaigns/1/summary")
    for number, (cause, damage) in enumerate([
            ("verdict", {"verdict": "GOOD"}), ("no passes", {"passes": None}),
            ("no known status", {"passes": [{}]}), ("no known quantity", {"checks": [{}]})]):
        project.upload(f"{number}.json", json.dumps({**summary, **damage}))
        project.add(f"satellite {number}", result=f"{number}.json")
        assert cause in project.outcomes()[f"satellite {number}"]["error"]


@pytest.mark.slow
@pytest.mark.parametrize("dump", sorted((ROOT / "tests" / "data" / "released").glob("*.sql")),
                         ids=lambda dump: dump.stem)
def test_a_campaign_that_an_earlier_release_closed_keeps_its_verdict(databases, serve, dump):
    database = databases.create()
    subprocess.run(["psql", "-Xq", database, "-f", dump], capture_output=True, check=True)
    project = Project(serve(database=database))
    closed = [one for one in project.station.items("campaigns") if one["closed_at"]]
    for number, campaign in enumerate(closed):
        project.add(f"satellite test {number}", campaign=campaign["id"])
    assert closed and [one["verdict"] for one in project.get("progress")["sections"][1:]] == [
        one["verdict"] for one in closed]
    assert project.get("progress")["doubts"] == [] and project.issue().status == 201

    # A backup brings it all back.
    backup = subprocess.run(["pg_dump", database], capture_output=True, check=True).stdout
    copy = databases.create()
    subprocess.run(["psql", "-Xq", "-v", "ON_ERROR_STOP=1", copy], input=backup,
                   capture_output=True, check=True)
    restored = Project(serve(database=copy), project.id)
    assert restored.reports("issues/1") == project.reports("issues/1")
