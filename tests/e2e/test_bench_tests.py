"""Bench tests and calibrations, through the API."""

import itertools
import json
from datetime import datetime, timedelta, timezone

import pytest

from activations import heard, message
from program import json_lines, run, run_json
from station import psql, wait_until
from test_measure import AT, HEX_ID, START, beacon_host, checks

SIGNAL = {"bit_rate": 400.0, "preamble_ms": 160.0, "duration_ms": 520.0, "phase_positive_rad": 1.1,
          "phase_negative_rad": -1.1, "rise_us": 150.0, "fall_us": 150.0, "symmetry": 0.01,
          "short_term_step": 1e-10, "power_dbfs": -13.0}


def later(burst, minutes, **changes):
    time = datetime.fromisoformat(burst["time"]) + timedelta(minutes=minutes)
    return {**burst, "time": time.isoformat(), **changes}


def until(bursts, last, seconds):
    end = datetime.fromisoformat(last["time"]) + timedelta(seconds=seconds)
    return [burst for burst in bursts if datetime.fromisoformat(burst["time"]) < end]


def activation(source="bench", **changes):
    """The firmware's bursts of 35 minutes, with the measurements of a sound transmitter."""
    return [{**burst, "source": source, "frequency_hz": 406037000.25, "cn0_dbhz": 70,
             "signal": SIGNAL, **changes}
            for burst in json_lines(beacon_host("--duration", 2100, "--at", AT).stdout)]


def self_test(**changes):
    burst, = json_lines(beacon_host("--self-test").stdout)
    return {**burst, "source": "bench", "cn0_dbhz": 70, "signal": SIGNAL, **changes}


def send(station, bursts):
    assert not station.post("bursts", "\n".join(map(json.dumps, bursts)))["rejected"]


def definition(settings={}, **members):
    return {"hex_id": HEX_ID, "from": START, **members,
            "settings": {"channel": "406.037", "activated": START, **settings}}


def start(station, settings={}, **members):
    return station.post("bench-tests", definition(settings, **members))


def refusal(station, method, path, body=None, **query):
    answer = station.request(method, path, body, **query)
    assert answer.status >= 400, answer.text
    return f"{answer.status} {answer.json()['detail']}"


def reports(station, number=1):
    return [station.get(f"bench-tests/{number}"), station.get(f"bench-tests/{number}/bursts"), *(
        station.request("GET", f"bench-tests/{number}/report", format=format).text
        for format in ("json", "text", "html"))]


def test_it_says_how_long_it_needs_and_keeps_its_verdict(serve):
    station = serve("[station]\nname = North <lab>")
    bursts = activation()
    station.call("PUT", "calibrations", {"source": "bench", "full_scale_dbm": "50,5 dBm",
                                         "date": "20 Nov 2026", "note": "Meter 7"})
    assert start(station, unit="A", temperature="minimum")["report"] is None
    send(station, bursts[:5])
    needs = {need["key"]: need["remaining_s"] for need in station.get("bench-tests/1")["needs"]}
    assert needs["period_mean"] == needs["short_term"] == 13 * 50 and needs["spurious"] is None
    assert "draft" in station.request("GET", "bench-tests/1/report", format="text").text.lower()

    # It passes within a burst of the time that it foretold.
    for margin_s, verdict in (-60, "INCOMPLETE"), (60, "PASS"):
        send(station, until(bursts, bursts[4], needs["medium_term_slope"] + margin_s))
        assert station.get("bench-tests/1")["running_verdict"] == verdict
    last, = station.get("bench-tests/1/bursts", limit=1)["items"]
    assert station.get("bench-tests/1", bursts=1)["bursts"] == [last]
    assert last["level_dbm"] == 37.5 and 47 < last["interval_s"] < 53

    assert station.post("bench-tests/1/stop")["verdict"] == "PASS"
    assert station.get("bench-tests/1", bursts=1)["bursts"] == [last]
    kept = reports(station)
    for words in ("North &#60;lab&#62;", "2026-11-20; Meter 7", "Date of this report", "Signature"):
        assert words in kept[-1]
    assert psql(station.conninfo, "SELECT unit, temperature, verdict FROM v_bench_tests") == [
        "A|minimum|PASS"]

    send(station, [later(bursts[3], 0.3, frequency_hz=406039400)])
    station.call("PUT", "calibrations", {"source": "bench", "full_scale_dbm": 60, "version": 1})
    station.post("bursts/withdraw", source="bench", from_=START, to="2026-11-28")
    assert reports(station) == kept

    # Only a change to the test judges it again, on the bursts that it kept.
    changed = station.call("PATCH", "bench-tests/1", {"version": 2, "recalibrate": True})
    assert (changed["verdict"], changed["report"]["failed"]) == ("FAIL", ["power"])
    assert station.call("PATCH", "bench-tests/1", {"version": 3, "to": None})["verdict"] is None


def test_a_beacon_on_the_next_channel_does_not_pass(station):
    send(station, activation(frequency_hz=406039400.25))
    assert refusal(station, "POST", "bench-tests", definition({"channel": ""})).startswith(
        "400 channel: give the declared channel")
    assert start(station, {"channel": "406 037 kHz"})["report"]["failed"] == ["carrier"]
    assert "not stated; the nearest is 406.040 MHz" in station.request(
        "GET", f"beacons/{HEX_ID}/measurements", format="text").text


def test_a_burst_that_another_beacon_overlapped_fails_no_beacon(station):
    bursts = activation(offset_s=0)
    for burst in bursts[3:5]:
        burst["signal"] = {**SIGNAL, "rise_us": 400.0}
    neighbours = [later(burst, 0.3 / 60, hex="8C9E60648C63C71992E7B7553C3E6D")
                  for burst in bursts[3:5]]
    send(station, [*bursts, neighbours[0], {**neighbours[1], "source": "elsewhere"}])
    assert start(station)["report"]["failed"] == ["rise"]
    send(station, neighbours[1:])
    assert station.get("bench-tests/1")["report"]["failed"] == []
    assert station.get(f"beacons/{HEX_ID}/measurements")["failed"] == []


def test_a_gradient_does_not_pass_in_its_first_hold(station):
    bursts = activation()
    send(station, bursts)
    test = start(station, {"class": 2}, run="gradient")
    assert (test["running_verdict"], test["report"]["not_measured"]) == (
        "INCOMPLETE", ["ramp_rate"])
    # 75 °C at 5 °C an hour, twice, and holds of 1, 2 and 2 hours.
    left_s, = (need["remaining_s"] for need in test["needs"] if need["required"])
    assert left_s == pytest.approx(35 * 3600 - 2100, abs=55)


def test_its_form_and_its_report_are_those_of_measure(station):
    options = {line.split()[0][2:] for line in run("measure", "--help").stdout.splitlines()
               if line.startswith("  --")}
    fields = {field["name"] for field in station.get("bench-form")["settings"]}
    assert {"channel", "extension", "one-ramp", "homer-power", "soak", "at"} < fields < options

    bursts = activation()
    send(station, bursts)
    typed = {"channel": "406,037", "activated": "27.11.2026 01:00:00 +01:00", "hours": "2880 min",
             "soak": "−4 °F", "full-scale": "100 W", "homer-power": "14,5 – 20 dBm", "at": AT,
             "moved": "00:20", "allowance": "yes", "class": "2", "ppm": "0,1 ppm"}
    test = start(station, typed, run="shock")
    assert test["settings"]["hours"] == "2880 min"
    applied = test["applied"]
    assert [applied[name] for name in ("hours", "soak", "full-scale", "homer-power", "moved")] == [
        "48", "-20", "50", "14.5,20", "2026-11-27T00:20:00.000Z"]
    flags = [f"--{name}" + ("" if name == "allowance" else f"={value}")
             for name, value in applied.items()]
    measured, = run_json("measure", "--run", "shock", *flags, "-",
                         stdin="\n".join(map(json.dumps, bursts)), status=1)
    assert test["report"] == measured

    for name, text, cause in [
            ("activated", "05/11/2026 00:00", "day first or month first"),
            ("activated", "2026-11-27", "no time of day"),
            ("activated", "2026-11-26 00:00", "over an hour before"),
            ("last-fix", "2099-01-01 00:00", "still to come"),
            ("extension", "1,440", "is that 1440 or 1.44 min?"), ("hours", "3 dB", "in h"),
            ("homer-power", "4,5,20", "not a range"), ("loss", "300", "not from -100 to 250"),
            ("chanel", "406.037", "no such setting")]:
        said = refusal(station, "PATCH", "bench-tests/1", {"version": 1, "settings": {name: text}})
        assert said.startswith(f"400 {name}: ") and cause in said

    assert "file: " in refusal(station, "PUT", "bench-tests/1/temperatures",
                               "time,temperature\n2026-11-20 10:00,5\n2026-11-20 11:00,5\n")
    test = station.call("PUT", "bench-tests/1/temperatures",
                        "Elapsed (min);Temperature (°C)\n0;10,5\n60;10,5\n")
    assert checks(test["report"])["temperature_step"]["result"] == "pass"


def test_no_change_replaces_a_colleagues(station):
    start(station)
    assert "409 hex_id: bench test 1 " in refusal(station, "POST", "bench-tests", definition())
    station.call("PATCH", "bench-tests/1", {"version": 1, "note": "mine"})
    assert refusal(station, "PATCH", "bench-tests/1", {"note": "theirs"}).startswith("428")
    for method, path in ("PATCH", ""), ("POST", "/stop"), ("DELETE", ""):
        assert refusal(station, method, f"bench-tests/1{path}", {}, version=1).startswith("409")
    assert station.get("bench-tests/1")["note"] == "mine"

    station.call("PUT", "calibrations", {"source": "a/b", "loss_db": 80})
    for stale in {}, {"version": 2}:
        assert refusal(station, "PUT", "calibrations",
                       {"source": "a/b", "loss_db": 70, **stale}).startswith("409")
    assert refusal(station, "PUT", "calibrations",
                   {"source": "a/b", "loss_db": 70, "version": 2 ** 63 - 1}).startswith("400")
    assert [one["loss_db"] for one in station.get("calibrations")["items"]] == [80]


def test_of_two_receivers_the_calibrated_one_counts(station):
    station.call("PUT", "calibrations", {"source": "bench", "full_scale_dbm": 50})
    roof = activation("antenna", cn0_dbhz=75, signal={**SIGNAL, "power_dbfs": -60})
    send(station, [*activation()[:-1], *roof])
    test = start(station)
    assert (test["report"]["source"], test["running_verdict"]) == ("bench", "PASS")
    assert checks(test["report"])["power"]["mean"] == 37
    test = station.call("PATCH", "bench-tests/1", {"version": 1, "source": "antenna"})
    assert test["calibration"] is None and checks(test["report"])["power"]["count"] == 0


def test_a_clocks_error_does_not_move_the_bursts_of_a_receiver_that_has_run_for_days(station):
    send(station, [{**burst, "offset_s": 10 * 86400 + 50 * number}
                   for number, burst in enumerate(activation()[:3])])
    before = checks(start(station)["report"])["first_burst"]
    station.call("PUT", "calibrations", {"source": "bench", "ppm": 20})
    test = station.get("bench-tests/1")
    after = checks(test["report"])["first_burst"]
    assert test["applied"]["ppm"] == "20" and after["result"] == "pass"
    assert after["mean"] == pytest.approx(before["mean"], abs=0.011)
    measured = station.get(f"beacons/{HEX_ID}/measurements", activated=START, ppm=20)
    assert checks(measured)["first_burst"] == after


@pytest.mark.parametrize("protocol, key", [("second", "period_least"),
                                           ("second-elt-dt", "period_second_stage")])
def test_it_foretells_the_end_of_a_stage_of_the_schedule(station, protocol, key):
    bursts = json_lines(beacon_host("--duration", 2100, "--protocol", protocol).stdout)
    send(station, bursts[:3])
    test = start(station, hex_id=station.get("bursts")["items"][0]["hex_id"][:15])
    remaining_s, = (need["remaining_s"] for need in test["needs"] if need["key"] == key)
    for margin_s, open_ in (-90, True), (90, False):
        send(station, until(bursts, bursts[2], remaining_s + margin_s))
        assert (key in station.get("bench-tests/1")["report"]["not_measured"]) == open_


def test_a_self_test_with_another_id_is_a_fault_unless_it_is_another_beacons(station):
    wrong = "FFFED0" + message("--protocol", "standard-test", "--serial", 9)[6:]
    send(station, [later(self_test(hex=wrong), 5)])
    test = start(station, {"activated": ""}, run="self-test")
    assert test["report"]["failed"] == ["self_test_id"]
    send(station, [self_test()])
    test = station.get("bench-tests/1")
    assert test["running_verdict"] == "PASS" and "another beacon's" in test["notes"][0]

    station.post("bench-tests/1/stop", {"to": "2026-11-27 00:02"})
    other = station.get("bursts", order="desc")["items"][0]["hex_id"]
    start(station, run="self-test", hex_id=other)
    assert start(station, {"activated": ""}, run="self-test",
                 **{"from": "2026-11-27 00:03"})["report"] is None


@pytest.mark.parametrize("protocol, incidents", [("standard-test", 0), ("standard-plb", 1)])
def test_only_an_operational_code_opens_an_incident_on_the_bench(station, protocol, incidents):
    sent = message("--protocol", protocol, "--serial", 3, "--operational")
    hex_id = run_json("decode", sent)[0]["hex_id"]
    station.post("bench-tests", {"hex_id": hex_id, "settings": {"channel": 406.037}})

    # The receiver's clock is a minute ahead, and stopping must not drop what was shown.
    now = datetime.now(timezone.utc)
    station.post("bursts", heard(sent, 60, now))
    assert station.post("bench-tests/1/stop")["report"]["bursts"] == 1
    station.post("bursts", heard(sent, 110, now))
    station.settle()
    assert len(station.items("incidents")) == incidents
    station.post("bursts", heard(sent, 900, now))
    station.settle()
    assert len(station.items("incidents")) == 1


def test_retention_spares_its_bursts(serve):
    station = serve()
    years = -10 * 365 * 1440
    bursts = [later(burst, years) for burst in activation()[:4]]
    send(station, [*bursts, later(bursts[0], -60)])
    start(station, {"activated": ""}, **{"from": later(bursts[0], -1)["time"]})
    station.config += "[retention]\ndays = 1"
    station.restart()
    wait_until(lambda: len(station.items("bursts")) < 5, "the sweep")
    assert station.post("bench-tests/1/stop")["report"]["bursts"] == 4


def test_a_stop_checks_its_changes_as_an_edit_does(station):
    start(station)
    for field, change in ("channel", {"settings": {"channel": ""}}), ("project", {"project": 9}):
        assert refusal(station, "POST", "bench-tests/1/stop", change).startswith(f"400 {field}: ")
    assert station.post("bench-tests/1/stop", {"note": "Done"})["note"] == "Done"


def test_a_chambers_log_replaces_a_colleagues_only_by_its_version(station):
    start(station)
    log = "Elapsed (min);Temperature\n0;10\n60;10\n"
    seen = station.call("PUT", "bench-tests/1/temperatures", log)["version"]
    assert refusal(station, "PUT", "bench-tests/1/temperatures", log).startswith("428 version: ")
    assert station.call("PUT", "bench-tests/1/temperatures", log, version=seen)["version"] > seen


def test_it_foretells_the_end_of_the_navigation_steps(station):
    bursts = json_lines(beacon_host("--duration", 15000, "--at", AT, "--sky-lost", 100).stdout)
    send(station, bursts[:5])
    moment = "2026-11-27T00:01:10Z"
    test = start(station, {"at": AT, "moved": moment, "last-fix": moment}, run="navigation")
    needs = {need["key"]: need["remaining_s"] for need in test["needs"]}
    gone = datetime.fromisoformat(bursts[4]["time"]) - datetime.fromisoformat(moment)
    assert [needs["update_interval"], needs["position_kept"]] == pytest.approx(
        [60 * minutes - gone.total_seconds() for minutes in (35, 245)], abs=1)
    send(station, until(bursts, bursts[4], needs["position_kept"]))
    assert checks(station.get("bench-tests/1")["report"])["position_kept"]["result"] == "pass"


def test_it_foretells_the_end_of_a_first_generation_elt_dts_stages(station):
    sent = message("--protocol", "elt-dt-test")
    intervals = [5] + [4.9] * 23 + [9.9] * 18 + [27.2, 29.8] * 12
    origin = {"time": START, "hex": sent, "source": "bench"}
    bursts = [later(origin, seconds / 60) for seconds in itertools.accumulate(intervals)]
    send(station, bursts[:3])
    test = start(station, hex_id=run_json("decode", sent)[0]["hex_id"])
    needs = {need["key"]: need["remaining_s"] for need in test["needs"]}
    assert needs["period_second_stage"] == pytest.approx(21 * 4.9 + 18 * 9.9, abs=1)
    for margin_s, open_ in (-35, True), (35, False):
        send(station, until(bursts, bursts[2], needs["period_mean"] + margin_s))
        assert ("period_mean" in station.get("bench-tests/1")["report"]["not_measured"]) == open_
