"""The routes under /campaigns, and /plan."""

import contextlib
import json
import subprocess
from datetime import datetime, timedelta, timezone

import pytest

from program import LAB, json_lines, reference, run, run_json
from qualitative import (BEACON, DAY, HOSTILE, ORBITS, judge, judge_bursts, lab_campaign, on_pass,
                         only, qualifying, qualtest, simulated_day, without_pass)
from station import psql

FORMATS = {"text": "text/plain", "json": "application/json", "csv": "text/csv", "html": "text/html"}


def feed(station, records, orbits=ORBITS):
    station.post("orbits", orbits)
    receipt = station.post("bursts", records)
    station.settle()
    return receipt


def create(station, campaign):
    return f"campaigns/{station.post('campaigns', campaign)['id']}"


def reports(station, path):
    return {name: station.request("GET", f"{path}/summary", format=name).text for name in FORMATS}


def refusal(station, *request, **query):
    answer = station.request(*request, **query)
    assert answer.headers["Content-Type"].startswith("application/problem+json"), answer.text
    return answer.status, answer.json()["detail"]


@contextlib.contextmanager
def held_beacon(station):
    """Holds the beacon's lock, as another daemon's solver would."""
    with subprocess.Popen(["psql", "-XAtq", station.conninfo], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as session:
        print(f"SELECT pg_advisory_lock(hashtextextended('{BEACON}', 406));",
              file=session.stdin, flush=True)
        session.stdout.readline()
        yield


def test_the_field_day_equals_the_command_before_and_after_a_restart(station):
    orbits, records = reference("public/orbits/tle-2009-07.txt"), reference("simulated/field.jsonl")
    campaign = {**DAY, "from": "2009-07-01T00:00:00Z", "to": "2009-07-02T00:00:00Z"}
    path = create(station, campaign)
    accepted = feed(station, records, orbits)["accepted"]
    expected = judge(campaign, "--orbits", orbits, records)
    assert expected["verdict"] == "PASS"
    assert station.get(f"{path}/summary") == expected

    station.restart()
    again = feed(station, records, orbits)
    assert (again["accepted"], again["duplicates"]) == (0, accepted)
    assert station.get(f"{path}/summary") == expected


def test_every_format_equals_the_command_with_a_silent_pass_and_another_id(station):
    silent, miscoded = qualifying(judge_bursts(DAY, simulated_day()))[2:4]
    records = without_pass(without_pass(simulated_day(), silent), miscoded) + only(
        simulated_day("1C7E00003F81FE0", None), lambda line: on_pass(line, miscoded))
    feed(station, records)
    campaign = {**DAY, "model": HOSTILE, "configuration": "7"}
    path = create(station, campaign)
    for name, media_type in FORMATS.items():
        answer = station.request("GET", f"{path}/summary", format=name)
        assert answer.headers["Content-Type"].startswith(media_type)
        assert answer.text == qualtest(campaign, "--orbits", ORBITS, "--format", name, "-",
                                       stdin=records, status=1).stdout
    assert [row["status"] for row in qualifying(station.get(f"{path}/summary"))[1:4]] == [
        "within_5km", "missing", "wrong_id"]

    station.restart()
    chosen = {**DAY, "satellites": ["C16"], "from": "2026-11-27T02:50:00Z"}
    assert station.get(f"{create(station, chosen)}/summary") == judge_bursts(
        {**chosen, "id": 2}, records)


def test_another_id_is_found_across_the_180th_meridian(station):
    lat, lon = -16.75, 179.999
    campaign = {**DAY, "hex_id": "1C7E00003F81FE0", "lat": lat, "lon": -lon}
    records = run("simulate", "--orbits", ORBITS, "--at", f"{lat - 0.01},{lon}", "--beacon", BEACON,
                  "--from", DAY["from"], "--to", DAY["to"]).stdout
    feed(station, records)
    path = create(station, campaign)
    station.post(f"{path}/close")
    summary = station.get(f"{path}/summary")
    assert summary == judge_bursts({**campaign, "closed": True}, records)
    assert sum(row["status"] == "wrong_id" for row in summary["passes"]) >= 5


def test_a_campaign_is_followed_waived_and_frozen(station):
    row = qualifying(judge_bursts(DAY, simulated_day()))[7]
    records = without_pass(simulated_day(), row)
    path = create(station, DAY)
    feed(station, only(records, lambda line: json.loads(line)["time"] < "2026-11-27T06"))
    summary = station.get(f"{path}/summary")
    assert (summary["verdict"], summary["qualifying"]) == ("INCOMPLETE", 2)
    assert "records stop" in summary["reasons"][0] and "2 of the 5" in summary["reasons"][1]

    feed(station, records)
    assert station.get(f"{path}/summary")["verdict"] == "FAIL"
    which = {"satellite": row["satellite"], "tca": row["tca"]}
    assert refusal(station, "POST", f"{path}/waivers", {**which, "reason": " "})[0] == 400
    assert refusal(station, "POST", f"{path}/waivers",
                   {**which, "tca": DAY["from"], "reason": "down"})[0] == 404
    station.post(f"{path}/waivers", {**which, "reason": "down"})
    assert station.call("DELETE", f"{path}/waivers", **which)["waivers"] == []
    assert refusal(station, "DELETE", f"{path}/waivers", **which)[0] == 404
    station.post(f"{path}/waivers", {**which, "reason": HOSTILE})
    assert station.get(f"{path}/summary") == judge_bursts(
        DAY, records, "--waive", f"{row['satellite']},{row['tca']},{HOSTILE}")

    draft = station.get(f"{path}/summary")
    assert station.post(f"{path}/close")["verdict"] == "PASS"
    before = reports(station, path)
    assert json.loads(before["json"]) == {**draft, "status": "closed"}
    sets = [{**each, "EPOCH": "2026-11-27T12:00:00"}
            for each in station.get(f"{path}/summary")["element_sets"]]
    feed(station, simulated_day(), json.dumps(sets))
    assert reports(station.restart(), path) == before
    assert station.get(f"{create(station, DAY)}/summary")["passes"] != draft["passes"]
    for request in [("POST", f"{path}/close"), ("DELETE", path), ("PATCH", path, {"model": "x"}),
                    ("POST", f"{path}/waivers", {**which, "reason": "again"}),
                    ("DELETE", f"{path}/table")]:
        assert refusal(station, *request)[0] == 409


def test_closing_makes_missing_records_count(station):
    records = only(simulated_day(), lambda line: json.loads(line)["time"] < "2026-11-27T15")
    feed(station, records)
    path = create(station, DAY)
    assert station.get(f"{path}/summary")["verdict"] == "INCOMPLETE"
    assert station.post(f"{path}/close")["verdict"] == "FAIL"
    assert station.get(f"{path}/summary") == judge_bursts({**DAY, "closed": True}, records)


def test_a_satellite_that_falls_silent_fails_once_others_have_passed(station):
    campaign = {**DAY, "satellites": ["S13"], "min_passes": 2}
    row = qualifying(judge_bursts(campaign, simulated_day()))[-1]
    records = only(simulated_day(), lambda line: "S13" not in line
                   or json.loads(line)["time"] < row["rise"])
    feed(station, records)
    summary = station.get(f"{create(station, campaign)}/summary")
    assert summary["verdict"] == "FAIL" and summary == judge_bursts(campaign, records)


def test_a_second_generation_beacon_is_judged_by_either_form_of_its_id(station):
    [beacon] = run_json("encode", "--protocol", "second-generation-test", "--country", 227)
    records = "".join(json.dumps({**burst, "hex": beacon["hex"]}) + "\n"
                      for burst in json_lines(simulated_day(neighbour=None)))
    feed(station, records)
    for number, hex_id in enumerate([beacon["hex_id"], beacon["hex_id_15"]], 1):
        campaign = {**DAY, "hex_id": hex_id, "id": number}
        summary = station.get(f"{create(station, campaign)}/summary")
        assert summary["verdict"] == "PASS" and summary == judge_bursts(campaign, records)
        table = json.dumps([{**row, "hex_id": beacon["hex_id_15"]} for row in summary["passes"]])
        assert judge(campaign, "-", stdin=table)["verdict"] == "PASS"


def test_a_test_may_run_until_further_notice(station):
    feed(station, simulated_day())
    campaign = {**DAY, "to": "2099-01-01T00:00:00Z", "satellites": ["S13"]}
    path = create(station, campaign)
    for summary in station.get(f"{path}/summary"), judge_bursts(campaign, simulated_day()):
        assert summary["verdict"] == "INCOMPLETE" and "only 60 days" in summary["reasons"][0]
    station.call("PATCH", path, {"to": DAY["to"], "min_passes": 2})
    assert station.get(f"{path}/summary")["verdict"] == "PASS"


def test_unsolved_bursts_keep_a_campaign_incomplete_and_open(station):
    feed(station, simulated_day())
    path = create(station, DAY)
    with held_beacon(station):
        psql(station.conninfo, "INSERT INTO pending (hex_id, norad, first_burst, last_burst, "
             "new_bursts) SELECT hex_id, norad, first_burst, last_burst, false FROM solutions")
        summary = station.get(f"{path}/summary")
        assert (summary["verdict"], summary["reasons"]) == (
            "INCOMPLETE", ["Bursts of this test are still being solved."])
        assert refusal(station, "POST", f"{path}/close")[0] == 409
    station.settle()
    assert station.post(f"{path}/close")["verdict"] == "PASS"


def test_a_running_campaign_is_incomplete_and_closing_ends_it(station):
    site = {key: DAY[key] for key in ("hex_id", "lat", "lon")}
    path = create(station, site)
    summary = station.get(f"{path}/summary")
    assert summary["verdict"] == "INCOMPLETE" and "running until" in summary["reasons"][0]
    closed = station.post(f"{path}/close")
    now = datetime.now(timezone.utc)
    assert closed["verdict"] == "INCOMPLETE"
    assert abs(datetime.fromisoformat(closed["to"]) - now) < timedelta(minutes=5)

    later = create(station, {**site, "from": (now + timedelta(days=1)).isoformat()})
    assert "not begun" in refusal(station, "POST", f"{later}/close")[1]


@pytest.mark.parametrize("name, day", [("xs3-2007-a.csv", "2007-05-09"),
                                       ("epirb1-2014-a.csv", "2014-05-08")])
def test_an_uploaded_table_equals_the_command(station, name, day):
    campaign = {**lab_campaign(name[:-4]), "from": f"{day}T08:00:00Z", "to": f"{day}T23:00:00Z"}
    path, table = create(station, campaign), LAB / "as-typed" / name
    station.call("PUT", f"{path}/table", LAB / "tables" / "ak451-2007-a.csv")
    receipt = station.call("PUT", f"{path}/table", table)
    expected = judge(campaign, "--date", day, table)
    assert (receipt["accepted"], expected["verdict"]) == (expected["qualifying"], "PASS")
    for unusable in "", simulated_day():
        assert refusal(station, "PUT", f"{path}/table", unusable)[0] == 400
    assert station.get(f"{path}/summary") == expected

    assert station.call("DELETE", f"{path}/table")["source"] == "bursts"
    assert station.get(f"{path}/summary")["verdict"] == "INCOMPLETE"


def test_an_uploaded_table_is_checked_against_stored_orbits(station):
    orbits, table = reference("public/orbits/tle-2007-05.txt"), LAB / "tables" / "xs3-2007-a.csv"
    campaign = {**lab_campaign("xs3-2007-a"), "from": "2007-05-09T14:00Z",
                "to": "2007-05-09T23:00Z"}
    station.post("orbits", orbits)
    path = create(station, campaign)
    station.call("PUT", f"{path}/table", table)
    summary = station.get(f"{path}/summary")
    assert summary == judge(campaign, "--orbits", orbits, table)
    assert any("omits" in warning for warning in summary["warnings"])


def test_campaigns_are_kept_listed_changed_and_deleted(station):
    given = {**DAY, "height_m": 150.5, "satellites": ["S13", "C15"], "model": HOSTILE,
             "configuration": "5", "min_passes": 3}
    answer = station.request("POST", "campaigns", given)
    first, path = answer.json(), answer.headers["Location"]
    assert answer.status == 201 and {key: first[key] for key in given} == given
    assert station.get(path) == first == station.call("PATCH", path, first)

    others = [station.post("campaigns", {**DAY, "hex_id": "1c7c0 00002 ffbff"}) for _ in range(3)]
    assert station.items("campaigns", limit=2) == [first, *others]
    assert station.items("campaigns", hex_id=BEACON) == [first]
    assert station.items("campaigns", satellite="C16", order="desc", limit=1) == others[::-1]
    assert station.items("campaigns", from_="2026-11-29") == []

    change = {"to": "2026-11-27T12:00:00Z", "model": None, "satellites": None}
    assert station.call("PATCH", path, change) == {**first, **change}
    assert refusal(station, "PATCH", path, {"to": "2026-11-01"})[0] == 400
    station.call("DELETE", path)
    for gone in path, f"{path}/summary", "campaigns/x", "campaigns/99999999999999999999":
        assert refusal(station, "GET", gone)[0] == 404


def test_changes_are_announced(station):
    events = (event for event in station.events() if event[0].startswith("campaign"))
    created = station.post("campaigns", DAY)
    changed = station.call("PATCH", f"campaigns/{created['id']}", {"model": "B"})
    station.call("DELETE", f"campaigns/{created['id']}")
    assert [next(events) for _ in range(3)] == [
        ("campaign", created), ("campaign", changed), ("campaign_deleted", changed)]


def test_unusable_campaigns_are_refused_with_the_member_at_fault(station):
    for change, words in [({"hex_id": "123"}, "hex_id"), ({"lat": 91}, "lat"),
                          ({"lon": "east"}, "lon"), ({"from": "soon"}, "from"),
                          ({"from": "2009-01-01", "to": "2010-01-01"}, "60 days"),
                          ({"satellites": ["X"]}, "satellites"),
                          ({"model": "x" * 600}, "model"), ({"min_passes": 0}, "passes"),
                          ({"heigth_m": 5}, "heigth_m")]:
        status, detail = refusal(station, "POST", "campaigns", {**DAY, **change})
        assert status == 400 and words in detail
    assert "needs" in refusal(station, "POST", "campaigns", {"hex_id": BEACON})[1]
    assert station.items("campaigns") == []
    assert refusal(station, "GET", f"{create(station, DAY)}/summary", format="pdf")[0] == 400


def test_the_plan_equals_the_command(station):
    query = {"at": "43.56,1.48", "from_": "2026-11-27", "satellite": "S13,C15", "min_passes": 12}
    assert "elements" in refusal(station, "GET", "plan", **query)[1]
    station.post("orbits", ORBITS)
    assert [station.get("plan", **query)] == run_json(
        "plan", "--orbits", ORBITS, "--at", "43.56,1.48", "--from", "2026-11-27",
        "--satellite", "S13", "--satellite", "C15", "--min-passes", 12)
    assert "at=" in refusal(station, "GET", "plan")[1]
