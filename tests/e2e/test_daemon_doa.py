"""DOA positions through the daemon: solutions, events, views, incidents and campaigns."""

import json
import random

import pytest

from activations import message, send, types
from doppler_truth import error_km
from medium_orbits import (GALILEO, HOUR, PLACE, REFERENCES, START, as_options, copies, located,
                           precise_orbits, real_sites, spoilt, through)
from program import reference, run, run_json
from qualitative import judge, qualifying
from samples import BEACON, ORBITS, SITE, simulated
from seeds import seed
from station import psql

CONFIG = "[solver]\n" + "".join(f"reference = {one}\n" for one in REFERENCES)


def stored(station):
    return sorted(station.items("solutions", method="doa"),
                  key=lambda item: (item["first_burst"], item["hex_id"]))


def with_galileo(station, lines=()):
    station.post("orbits", GALILEO)
    if lines:
        send(station, lines)
    return station


def test_any_order_of_copies_references_and_orbits_gives_what_the_command_gives(serve):
    lines = list(copies("--orbit-error", 3, "--bit-errors", 2, *as_options(REFERENCES), minutes=25))
    expected = located(lines, *as_options(REFERENCES))
    assert all(solution["calibrated"] for solution in expected)
    random.Random(seed(1)).shuffle(lines)
    station = serve(CONFIG + "workers = 2")
    for start in range(0, len(lines), 400):
        station.post("bursts", "".join(lines[start:start + 400]))
        if start == 400:
            station.settle()
            station.post("orbits", GALILEO)
    station.settle()
    assert stored(station) == expected
    assert ({burst["time"] for burst in station.items("bursts")}
            == {json.loads(line)["time"] for line in lines})

    station.config = CONFIG + "window_s = 120"
    station.restart().settle()
    assert stored(station) == located(lines, "--window", 120, *as_options(REFERENCES))


@pytest.mark.parametrize("witness_first", [True, False])
def test_a_fault_that_another_beacon_finds_is_told_whichever_comes_first(serve, witness_first):
    few = spoilt(through(copies(minutes=10), "414", "430", "409"), "414", ahead_km=100)
    many = spoilt(copies(minutes=10, beacon="1C7C000010FFBFF"), "414", ahead_km=100)
    expected = located(few + many)
    assert [solution["faulty_satellites"][0]["satellite"] for solution in expected] == ["414"] * 2
    station = with_galileo(serve("[solver]\nworkers = 2"))
    for lines in (many, few) if witness_first else (few, many):
        station.post("bursts", "".join(lines))
        station.settle()
    assert stored(station) == expected


def test_a_wrong_clock_that_another_beacon_finds_is_told_from_the_store(station):
    few = through(copies("--clock-error", 18, minutes=4), "427", "430", "436")
    many = list(copies("--clock-error", 18, minutes=4, beacon="1C7C000010FFBFF"))
    [alone], expected = located(few), located(few + many)
    assert alone["quality"] == "nominal" and error_km(alone["a"], PLACE) > 8
    for solution in expected:
        assert solution["reason"] == "station_astray" and error_km(solution["a"], PLACE) < 2
    send(with_galileo(station, many), few)
    assert stored(station) == expected
    assert all(alert["doa"]["station_unproved"] for alert in station.items("alerts"))


def test_a_real_log_is_solved_as_the_command_solves_it(serve):
    folder = reference("public/meolut")
    log, (_, references) = folder / "world-2023-08-12.csv", real_sites(folder)
    station = serve("[solver]\n" + "\n".join(one[2:] for one in references))
    station.post("bursts", log)
    station.settle()
    assert stored(station) == run_json("locate", *references, log, status=None)
    assert station.items("alerts") == []


def test_precise_orbits_alone_locate_what_was_stored_before_them(station, tmp_path):
    satellites, path = ("409", "430", "434", "436"), tmp_path / "orbits.sp3"
    lines = through(copies(minutes=10), *satellites)
    path.write_text(precise_orbits(satellites))
    send(station, lines)
    assert stored(station)[0]["reason"] == "no_orbit"
    assert [station.post("orbits", path)["accepted"] for _ in range(2)] == [80, 0]
    station.settle()
    assert stored(station) == run_json("locate", "--orbits", path, "-", stdin="".join(lines))
    assert error_km(stored(station)[0]["a"], PLACE) < 0.15
    sky = station.get("sky", at=SITE, time=HOUR["from"])["items"]
    assert sorted(item["satellite"] for item in sky) == list(satellites)


def test_only_those_who_ask_get_doa_solutions(station):
    plain, both = station.events(), station.events(method="all")
    with_galileo(station, copies(minutes=10))
    station.post("orbits", ORBITS)
    send(station, simulated(hours=12))
    assert next(data for kind, data in plain if kind == "solution")["method"] == "doppler"
    assert next(data for kind, data in both if kind == "solution")["method"] == "doa"

    doppler, (doa,) = station.items("solutions"), stored(station)
    assert {solution["method"] for solution in doppler} == {"doppler"}
    assert station.items("solutions", method="all", limit=2) == [doa, *doppler]
    assert station.items("solutions", method="all", satellite=doa["satellites"][0]) == [doa]
    assert station.request("GET", "solutions", method="tdoa").status == 400
    assert "radius_95_km" in station.request("GET", "solutions", method="doa", format="csv").text
    assert psql(station.conninfo, "SELECT count(*) FROM v_solutions") == [str(len(doppler))]
    assert psql(station.conninfo, "SELECT round(lat::numeric, 3), satellites_used FROM "
                "v_doa_solutions") == [f"{doa['a']['lat']:.3f}|{len(doa['satellites'])}"]


def test_a_withdrawn_source_takes_its_positions_with_it(station):
    with_galileo(station, copies(minutes=20))
    assert error_km(station.get(f"beacons/{BEACON}")["position"], PLACE) < 0.2
    station.post("bursts/withdraw", source="simulation", from_="2023-08-17T09:10:00Z",
                 to=HOUR["to"])
    station.settle()
    assert stored(station) == located(copies(minutes=20))[:1]


def test_bursts_stored_under_a_cs_number_find_their_satellite(station):
    with_galileo(station, copies(minutes=10))
    station.stop()
    psql(station.conninfo, "DELETE FROM solutions; UPDATE bursts SET norad = name::int "
         "FROM satellites WHERE satellites.norad = bursts.norad")
    station.start().settle()
    assert stored(station) == located(copies(minutes=10))


def reasons(alerts):
    return [alert["reason"] for alert in alerts]


def test_doa_positions_of_the_same_satellites_confirm_only_after_half_an_hour(station):
    alerts = send(with_galileo(station), through(copies(), "409", "430", "434", "436"))
    assert reasons(alerts)[:3] == ["first_detection", "newer_doa", "newer_doa"]
    assert types(alerts).count("confirmation") == 1
    assert alerts[0]["position"]["from"] == "doa" and error_km(alerts[0]["doa"]["a"], PLACE) < 1
    text = station.request("GET", f"alerts/{alerts[0]['id']}/sit185").text
    assert "INITIAL LOCATED ALERT" in text and "0900 UTC BY MEOSAR\n" in text
    north, east = (60 * (alerts[0]["doa"]["a"][axis] % 1) for axis in ("lat", "lon"))
    assert f"DOA - 43 {north:.1f}N 001 {east:.1f}E ESTIMATED ERROR 1 NMS\n" in text


def test_doa_positions_of_other_satellites_confirm_at_once_or_conflict(serve):
    first = through(copies(minutes=10), "409", "430", "434", "436")
    for at, expected in ((SITE, "confirmation"), ("44.5,1.478", "conflict")):
        second = through(copies(minutes=10, after=10, at=at), "405", "430", "434", "436")
        assert types(send(with_galileo(serve()), first, second)) == ["initial", expected]


def test_an_encoded_position_and_a_doa_position_confirm_each_other(station):
    encoded = message("--at", SITE)
    alerts = send(with_galileo(station), copies(minutes=2, beacon=encoded))
    assert alerts[-1]["state"] == "confirmed"


def test_a_doa_position_tells_the_true_side_of_a_doppler_position(station):
    station.post("orbits", ORBITS)
    station.post("orbits", (orbits := redated(GALILEO.read_text())))
    first = min(run_json("locate", "--orbits", ORBITS, "-", stdin="".join(simulated())),
                key=lambda solution: (solution["quality"] != "nominal", solution["first_burst"]))
    one_pass = [line for line in simulated() if first["first_burst"] <= json.loads(line)["time"]
                <= first["last_burst"] and json.loads(line)["satellite"] == first["satellite"]]
    higher = run("simulate", "--orbits", "-", "--at", SITE, "--beacon", BEACON, "--from",
                 "2026-11-27T12:00Z", "--to", "2026-11-27T12:01Z", stdin=orbits).stdout
    alerts = send(station, one_pass, [higher])
    assert types(alerts) == ["initial", "confirmation"]
    assert error_km(alerts[1]["reference"], PLACE) < 1


def redated(tle):
    """The same orbits with their epochs on 2026-11-27."""
    def redate(line):
        body = line[:18] + "26331" + line[23:68]
        return body + str(sum(int(c) if c.isdigit() else c == "-" for c in body) % 10)
    return "".join((redate(line) if line.startswith("1 ") else line) + "\n"
                   for line in tle.splitlines())


def judged(lines, *options, **changes):
    return judge({**HOUR, **changes}, "--method", "doa", "--orbits", GALILEO, *options, "-",
                 stdin="".join(lines))


def test_an_hour_of_windows_passes_and_the_report_says_whose_rule_that_is(station):
    summary = judged(copies())
    assert (summary["verdict"], summary["qualifying"], summary["method"]) == ("PASS", 6, "doa")
    with_galileo(station, copies()).post("campaigns", HOUR)
    assert station.get("campaigns/1/summary") == summary
    for format in ("text", "html"):
        report = station.request("GET", "campaigns/1/summary", format=format).text
        assert "own, and not that of C/S T.007" in report and "Doppler" not in report
    assert station.request("PATCH", "campaigns/1", {"satellites": ["S13"]}).status == 400


def test_a_silent_window_fails_unless_it_is_waived(station):
    lines = [line for line in copies() if "T09:2" not in line]
    summary = judged(lines)
    assert summary["verdict"] == "FAIL"
    assert summary["reasons"] == ["Criterion (a): the window of 2023-08-17 09:20 gave nothing."]
    assert judged(lines, "--waive", "DOA,2023-08-17T09:25,no power")["verdict"] == "PASS"
    with_galileo(station, lines).post("campaigns", HOUR)
    window = {"satellite": "DOA", "tca": "2023-08-17T09:20:00Z"}
    assert station.post("campaigns/1/waivers", {**window, "reason": "no power"})["waivers"] == [
        {**window, "reason": "no power"}]
    assert station.get("campaigns/1/summary")["verdict"] == "PASS"
    station.call("DELETE", "campaigns/1/waivers", **window)
    assert station.get("campaigns/1/summary")["verdict"] == "FAIL"


@pytest.mark.parametrize("lines, changes, verdict, statuses", [
    (lambda: copies(), {"lat": 43.7}, "FAIL", {"beyond_5km"}),
    (lambda: copies(beacon="193C000004FFBFF"), {}, "FAIL", {"wrong_id"}),
    (lambda: through(copies(), "434", "436"), {}, "INCOMPLETE", {"not_qualifying"}),
    (lambda: copies(minutes=30), {"from": None, "to": None}, "INCOMPLETE", {"within_5km"})])
def test_windows_are_judged_by_the_two_criteria(lines, changes, verdict, statuses):
    summary = judged(lines(), **changes)
    assert (summary["verdict"], {row["status"] for row in summary["passes"]}) == (verdict, statuses)


def test_a_new_doa_campaign_runs_for_an_hour_and_awaits_its_windows(station):
    station.post("campaigns", {"hex_id": BEACON, **PLACE, "method": "doa"})
    summary = station.get("campaigns/1/summary")
    assert summary["verdict"] == "INCOMPLETE"
    assert [row["status"] for row in summary["passes"]] in (["awaited"] * 5, ["awaited"] * 6)


def test_medium_orbits_never_enter_a_low_orbit_test():
    day = {"hex_id": BEACON, **PLACE}
    stray = json.dumps({**json.loads(simulated()[20]), "satellite": "419"}) + "\n"
    alone, mixed = (judge(day, "--orbits", ORBITS, "-", stdin="".join(lines))
                    for lines in (simulated(), [*simulated(), stray]))
    assert mixed == alone and len(qualifying(alone)) > 2
    only = judge({**day, "from": START.isoformat(), "to": HOUR["to"]}, "--orbits", GALILEO, "-",
                 stdin="".join(copies()))
    assert only["verdict"] == "INCOMPLETE" and "has the method doa" in only["reasons"][0]


def test_a_kept_slot_gives_way_to_later_references_and_withdrawals(serve):
    lines = copies("--orbit-error", 3, *as_options(REFERENCES), minutes=9)
    own = [line for line in lines if BEACON in line]
    first = [line for line in lines if REFERENCES[0][:15] in line]
    late = [json.dumps({**json.loads(line), "source": "late"}) + "\n"
            for line in lines if line not in own + first]
    station = with_galileo(serve(CONFIG), first + own[:20])
    sent, options = first + own[:20], as_options(REFERENCES)
    for more in (own[20:40], late, own[40:]):
        send(station, more)
        sent += more
        assert stored(station) == located(sent, *options, status=None)
    station.post("bursts/withdraw", source="late", from_=HOUR["from"], to=HOUR["to"])
    station.settle()
    assert stored(station) == located(first + own, *options, status=None)
