"""The satellite test judges all that the beacon says, not only its ID and its place."""

import json
import re
import shutil

import numpy as np
import pytest

from doppler_truth import seconds
from medium_orbits import GALILEO, HOUR, PLACE, copies
from program import EXAMPLES, json_lines, run, run_json
from qualitative import DAY, NEIGHBOUR, ORBITS, judge, judge_bursts, only, qualtest, simulated_day
from samples import BEACON, SITE
from seeds import seed

PARIS = "48.86,2.35"


def coded(protocol, *options):
    return run("encode", "--protocol", protocol, "--country", 227, *options).stdout.strip()


def id_of(message):
    return run_json("decode", message)[0]["hex_id"]


def hour_of(message, *options):
    return json_lines("".join(copies(*options, beacon=message)))


def as_lines(records):
    return "".join(json.dumps({key: record[key] for key in (
        "time", "satellite", "frequency_hz", "hex", "cn0_dbhz")}) + "\n" for record in records)


def judged(records, *options, **changes):
    summary = judge({**HOUR, "hex_id": id_of(records[0]["hex"]), **changes}, "--method", "doa",
                    "--orbits", GALILEO, *options, "-", stdin=as_lines(records))
    return summary | {"rows": {row["quantity"]: row for row in summary["checks"]}}


def outcome(summary):
    return summary["verdict"], summary["failed_checks"]


def minute_of(record):
    return (seconds(record["time"]) - seconds(HOUR["from"])) / 60


def switched(records, minute, message):
    return [{**record, "hex": message} if minute_of(record) >= minute else record
            for record in records]


@pytest.mark.parametrize("protocol, period_s", [
    ("standard-test", 50), ("elt-dt-test", 28.5), ("second-generation-test", 120)])
def test_each_kind_of_beacon_passes_on_its_own_schedule_and_position(protocol, period_s):
    records = hour_of(coded(protocol, "--at", SITE))
    summary = judged(records)
    assert summary["verdict"] == "PASS"
    assert {row["result"] for row in summary["checks"]} == {"pass"}
    assert summary["rows"]["burst_interval"]["mean"] == pytest.approx(period_s, rel=0.05)
    lost = judged(switched(records, 0, coded(protocol, "--at", PARIS)))
    assert outcome(lost) == ("FAIL", ["position_error"])


def test_a_first_generation_elt_dt_is_simulated_in_its_stages():
    starts = [seconds(record["time"]) for record in hour_of(coded("elt-dt-test", "--at", SITE))
              if record["satellite"] == "402"]
    intervals = np.diff(starts)
    assert intervals[:23] == pytest.approx(4.9, abs=0.1)
    assert intervals[23:41] == pytest.approx(9.9, abs=0.1)
    assert intervals[41:] == pytest.approx(28.5, abs=1.5)


def test_a_two_way_beacon_is_simulated_at_30_s_for_an_hour():
    records = hour_of(coded("second-generation-test", "--set=rls=yes", "--set=rotating_field=4"))
    intervals = np.diff([seconds(record["time"]) for record in records])
    assert 25 < intervals[intervals > 1][-20:].mean() < 35


def test_an_elt_dt_is_judged_on_its_message_and_not_on_its_location():
    far = json_lines("".join(copies(at="43.7,1.478",
                                    beacon=coded("elt-dt-test", "--at", SITE))))
    summary = judged(far)
    assert (summary["verdict"], summary["location_criterion"]) == ("PASS", False)
    assert outcome(judged(switched(far, 0, coded("elt-dt-test")))) == ("FAIL", ["first_fix"])


@pytest.mark.parametrize("minute, expected", [(5, ("PASS", [])), (15, ("FAIL", ["first_fix"]))])
def test_the_first_position_comes_within_ten_minutes(minute, expected):
    summary = judged(switched(hour_of(coded("standard-test")), minute,
                              coded("standard-test", "--at", SITE)))
    assert outcome(summary) == expected
    assert summary["rows"]["first_fix"]["mean"] == pytest.approx(minute + 0.5, abs=0.5)


def test_a_waived_windows_positions_are_left_out():
    records = switched(hour_of(coded("standard-test", "--at", SITE)), 50,
                       coded("standard-test", "--at", PARIS))
    assert outcome(judged(records)) == ("FAIL", ["position_error"])
    assert judged(records, "--waive", "DOA,2023-08-17T09:50,carried indoors")["verdict"] == "PASS"


@pytest.mark.parametrize("period_s", [20, 60])
def test_a_wrong_period_fails_at_any_station(period_s):
    assert outcome(judged(hour_of(BEACON, "--period", period_s))) == ("FAIL", ["burst_interval"])


def test_too_few_bursts_fail_only_where_other_beacons_were_heard():
    few = hour_of(BEACON, "--period", 400)
    assert outcome(judged(few)) == ("INCOMPLETE", [])
    assert outcome(judged(few + hour_of(coded("standard-test", "--serial", 9)))) == (
        "FAIL", ["bursts_heard"])


@pytest.mark.parametrize("after, bound, words", [(55, "to", "died"), (-25, "from", "late")])
def test_windows_that_only_other_beacons_fill_ask_for_the_span(after, bound, words):
    other = copies(minutes=30, after=after, at="50,10", beacon="1C7C000002FFBFF")
    records = json_lines("".join(copies() + other))
    summary = judged(records, **{bound: None})
    [reason] = summary["reasons"]
    assert summary["verdict"] == "INCOMPLETE" and "without it: 2." in reason and words in reason
    assert judged(records)["verdict"] == "PASS"


def test_a_campaign_blames_too_few_bursts_as_the_command_does(station):
    """A low orbit's record is the first of each minute, and hides none of the medium orbits'."""
    windows = hour_of(BEACON, "--period", 400) + hour_of(coded("standard-test", "--serial", 9))
    low = [{**windows[-1], "time": f"2023-08-17T09:{minute:02}:00Z", "satellite": "S13"}
           for minute in range(60)]
    day = {**DAY, "to": "2026-11-27T10:00:00Z"}
    passes = run("simulate", "--orbits", ORBITS, "--at", SITE, "--beacon", day["hex_id"],
                 "--period", 200, "--from", day["from"], "--to", day["to"]).stdout
    passes += only(simulated_day(), lambda line: NEIGHBOUR in line)
    station.post("orbits", GALILEO.read_text() + ORBITS.read_text())
    station.post("bursts", as_lines(windows + low) + passes)
    station.settle()
    for campaign, expected in ((HOUR, judged(windows)), (day, judge_bursts(day, passes))):
        number = station.post("campaigns", campaign)["id"]
        assert station.get(f"campaigns/{number}/summary")["checks"] == expected["checks"]
        assert expected["failed_checks"] == ["bursts_heard"]


def test_wrong_bits_in_the_second_field_fail_only_when_they_repeat():
    def spoilt(record, bits):
        wrong = int(record["hex"], 16) ^ sum(1 << int(bit) for bit in bits)
        return {**record, "hex": f"{wrong:030X}"}
    records, rng = hour_of(coded("standard-test", "--at", SITE)), np.random.default_rng(seed(1))
    sent = judged([spoilt(record, (0, 3, 7, 9)) for record in records])
    assert outcome(sent) == ("FAIL", ["complete_messages"])
    noisy = judged([spoilt(record, rng.choice(38, 4, replace=False)) for record in records])
    assert outcome(noisy) == ("INCOMPLETE", [])


@pytest.mark.parametrize("cn0_dbhz, expected", [(28, "not_measured"), (45, "fail")])
def test_a_missing_second_field_fails_only_a_strong_signal(cn0_dbhz, expected):
    records = [{**record, "hex": record["hex"][:22], "cn0_dbhz": cn0_dbhz}
               for record in hour_of(coded("standard-test", "--at", SITE))]
    assert judged(records)["rows"]["complete_messages"]["result"] == expected


@pytest.mark.parametrize("protocol, settings", [
    ("rls-test", ()), ("second-generation-test", ("--set=rls=yes", "--set=rotating_field=2"))])
def test_an_rls_beacon_must_acknowledge(protocol, settings):
    waiting = hour_of(coded(protocol, "--at", SITE, *settings))
    assert outcome(judged(waiting)) == ("FAIL", ["rls_acknowledgement"])
    early = judged(waiting, to="2023-08-17T09:20:00Z", min_passes=2)
    assert outcome(early) == ("INCOMPLETE", []) and "acknowledgement" in early["reasons"][0]
    answered = judged(switched(waiting, 12, coded(protocol, "--at", SITE, *settings,
                                                  "--set=rlm_1_received=yes")))
    assert answered["verdict"] == "PASS"
    assert answered["rows"]["rls_acknowledgement"]["mean"] == pytest.approx(12, abs=1)


def test_a_failed_check_stands_beside_a_doppler_verdict_everywhere(station, page):
    message = coded("standard-test", "--at", PARIS)
    day = {**DAY, **PLACE, "hex_id": id_of(message), "to": "2026-11-27T10:00:00Z"}
    records = run("simulate", "--orbits", ORBITS, "--at", SITE, "--beacon", message,
                  "--from", day["from"], "--to", day["to"]).stdout
    for format, words in (("text", "Verdict: PASS. Beside the two criteria, the beacon FAILS"),
                          ("html", "the beacon FAILS: Encoded"), ("csv", ",position_error,")):
        assert words in qualtest(day, "--orbits", ORBITS, "--format", format, "-",
                                 stdin=records).stdout
    station.post("orbits", ORBITS)
    station.post("bursts", records)
    station.settle()
    station.post("campaigns", day)
    page.open(station, "campaigns/1")
    page.see("1 check of the beacon failed")
    page.see("These stand beside the verdict")
    assert outcome(station.post("campaigns/1/close")) == ("PASS", ["position_error"])
    assert outcome(station.items("campaigns")[0]) == ("PASS", ["position_error"])
    page.open(station, "campaigns")
    page.see("1 check of the beacon failed")


def test_a_failed_check_fails_the_dossiers_navigation_test(tmp_path):
    folder = shutil.copytree(EXAMPLES / "dossier-reference", tmp_path / "dossier")
    path = folder / "satellite.jsonl"
    beacon = id_of(json_lines(path.read_text())[0]["hex"])
    wrong = run("encode", "--id", beacon, "--at", PARIS).stdout.strip()
    path.write_text(re.sub(r'"hex":"\w+"', f'"hex":"{wrong}"', path.read_text()))
    [report] = run_json("dossier", folder / "dossier.ini", status=1)
    assert report["verdict"] == "FAIL"
    assert [test["number"] for test in report["tests"] if test["result"] != "pass"] == [17]
