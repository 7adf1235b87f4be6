"""`measure`, its route, and the host port of the firmware that gives them bursts."""

import json
import subprocess

import numpy as np
import pytest

import radio
from program import EXAMPLES, LAB, PROGRAM, csv_rows, json_lines, run, run_json
from seeds import seed

HEX_ID = "193C000002FFBFF"
START = "2026-11-27T00:00:00Z"
AT = "-33.8568,151.2153"
ROUTE = f"beacons/{HEX_ID}/measurements"


def beacon_host(*arguments, status=0):
    done = subprocess.run([PROGRAM.parent / "beacon-host", "--start", START, *map(str, arguments)],
                          capture_output=True, text=True, timeout=60)
    assert done.returncode == status, done.stderr
    return done


def checks(report):
    return {check["quantity"]: check for check in report["checks"]}


def record(path, duration_s, *options):
    keying = beacon_host("--duration", duration_s, "--at", AT, "--keying").stdout
    run("simulate", "--keying", "-", "--from", START, "--iq", path, "--rate", 48000, "--cn0", 70,
        "--center", 406037000, *options, stdin=keying)
    return path


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    return record(tmp_path_factory.mktemp("bench") / "bench.sigmf-meta", 1900, "--drift", 0.6)


@pytest.fixture(scope="module")
def heard(recording):
    return run("demod", "--json", recording).stdout


def test_a_recording_and_its_records_give_the_same_report(recording, heard):
    options = ["--at", AT, "--activated", START]
    report, = run_json("measure", *options, recording, status=1)
    assert (report["verdict"], report["failed"]) == ("FAIL", ["medium_term_slope"])
    assert report["not_measured"] == ["update_interval", "position_kept"]
    assert checks(report)["medium_term_slope"]["mean"] == pytest.approx(0.6 / 0.406, abs=0.02)
    assert "receiver's clock" in report["note"]
    again, = run_json("measure", *options, "-", stdin=heard, status=1)
    for quantity, check in checks(again).items():
        assert check["result"] == checks(report)[quantity]["result"]
        assert check["mean"] == pytest.approx(checks(report)[quantity]["mean"], abs=0.11, rel=0.01)


@pytest.mark.slow
def test_text_and_page_name_the_broken_limit(recording):
    assert "Outside the limits: Medium-term slope." in run("measure", recording, status=1).stdout
    page = run("measure", "--format", "html", recording, status=1).stdout
    for words in ("Medium-term slope.", "first 20 bits", "Frequency against burst", "clock"):
        assert words in page


def test_raw_samples_with_no_clock_or_centre(tmp_path):
    samples = record(tmp_path / "one.sigmf-meta", 60).with_suffix(".sigmf-data").read_bytes()
    report, = run_json("measure", "--format", "cs16", "--rate", 48000, "-", stdin=samples, status=1)
    assert report["verdict"] == "INCOMPLETE" and report["first_burst"] is None
    assert checks(report)["rise"]["mean"] == pytest.approx(150, abs=25)
    assert "centre frequency" in checks(report)["carrier"]["remark"]
    untimed = run("demod", "--json", "--format", "cs16", "--rate", 48000, "-", stdin=samples).stdout
    again, = run_json("measure", "-", stdin=untimed, status=1)
    assert again["not_measured"] == report["not_measured"]


# The waveform is judged from 54 dB-Hz, and one burst's C/N0 is known to 0.4 dB.
@pytest.mark.parametrize("cn0_dbhz", [56, 80])
@pytest.mark.parametrize("fault, failed", [
    ({}, []),
    ({"bit_rate": 405}, ["bit_rate"]),
    ({"preamble_s": 0.157}, ["preamble"]),
    ({"preamble_s": 0.14}, ["long_length", "preamble"]),
    ({"phase_rad": 0.9}, ["phase_positive", "phase_negative"]),
    ({"edge_s": 330e-6}, ["rise", "fall"]),
])
def test_one_strong_burst_shows_just_what_is_wrong(cn0_dbhz, fault, failed):
    rng = np.random.default_rng(seed(6))
    burst = radio.Burst("8C92F423F03340210CC8F786A4D7C0", 0.4, 12000, cn0_dbhz=cn0_dbhz, **fault)
    report, = run_json("measure", "--format", "cs16", "--rate", "250k", "--center", "406.025M", "-",
                       stdin=radio.encode(radio.iq(rng, 250000, 0.8, [burst]), "cs16"), status=1)
    assert report["failed"] == failed
    assert checks(report)["symmetry"]["result"] == "pass"
    assert any("less accurately" in warning for warning in report["warnings"]) == (cn0_dbhz < 58)


def test_a_burst_that_a_receiver_lacks_may_be_one_that_was_never_sent(heard):
    lines = heard.splitlines(keepends=True)
    whole, = run_json("measure", "-", stdin=heard, status=1)
    assert "only if 406.037 MHz is its channel" in checks(whole)["carrier"]["remark"]
    skipping, = run_json("measure", "-", stdin="".join(lines[:5] + lines[6:]), status=1)
    assert [checks(one)["period_greatest"]["result"] for one in (whole, skipping)] == [
        "pass", "not_measured"]


@pytest.mark.parametrize("cn0_dbhz, rad, result", [
    (55, 1.24, "not_measured"), (55, 1.3, "fail"), (60, 1.24, "fail"), (55, 1.19, "pass")])
def test_noise_fails_no_beacon(heard, cn0_dbhz, rad, result):
    burst = json_lines(heard)[0] | {"cn0_dbhz": cn0_dbhz, "signal": {"phase_positive_rad": rad}}
    report, = run_json("measure", "-", stdin=json.dumps(burst), status=1)
    assert checks(report)["phase_positive"]["result"] == result


def test_the_channel_can_be_named(heard):
    report, = run_json("measure", "--channel", "406.040", "-", stdin=heard, status=1)
    assert "carrier" in report["failed"] and report["channel_hz"] == 406040000


def test_the_host_port_keeps_its_position_for_four_hours():
    bursts = beacon_host("--duration", 15000, "--at", AT, "--sky-lost", 100).stdout
    report, = run_json("measure", "--at", AT, "--activated", START,
                       "--last-fix", "2026-11-27T00:01:10Z", "-", stdin=bursts, status=1)
    assert report["failed"] == []
    assert checks(report)["position_kept"]["result"] == "pass"
    assert checks(report)["bit_rate"]["remark"] == "needs IQ samples"


def test_the_host_port_takes_only_test_codings():
    burst, = json_lines(beacon_host("--self-test", "--protocol", "national", "--serial", 7).stdout)
    message, = run_json("decode", burst["hex"])
    assert message["self_test"] and message["protocol_code"] == "1111"
    assert "not a test protocol" in beacon_host("--protocol", "epirb", status=2).stderr
    assert "cannot carry" in beacon_host("--country", 1000, status=2).stderr


@pytest.mark.parametrize("arguments, words", [
    ([], "needs one FILE"),
    (["--format", "pdf", "-"], "'pdf' is not text, json, html"),
    (["--channel", "121.5", "-"], "406.0 to 406.1"),
    (["--activated", "noon", "-"], "neither a time"),
    (["--activated", "0", "-"], "from no recording"),
    (["--activated", "2026-11-27T00:02:00Z", "-"], "before the activation"),
    (["--beacon", "1C7C000002FFBFF", "-"], "no burst of 1C7C000002FFBFF"),
])
def test_unusable_arguments_are_explained(arguments, words):
    bursts = beacon_host("--duration", 200).stdout
    assert words in run("measure", *arguments, stdin=bursts, status=2).stderr


def test_relayed_bursts_cannot_be_measured():
    relayed = run("simulate", "--orbits", EXAMPLES / "orbits-2026-11.tle", "--at", AT).stdout
    assert "a satellite relayed" in run("measure", "-", stdin=relayed, status=2).stderr


def test_a_bad_keying_log_is_explained(tmp_path):
    simulate = ["simulate", "--iq", tmp_path / "none", "--keying", "-"]
    assert "needs --from" in run(*simulate, status=2).stderr
    simulate += ["--from", START]
    assert "line 2" in run(*simulate, stdin="1 carrier\n2 loud\n", status=2).stderr
    assert "no whole message" in run(*simulate, stdin="1 carrier\n2 off\n", status=2).stderr


def test_the_daemon_serves_the_same_report(station, heard):
    assert station.request("GET", ROUTE).status == 404
    station.post("bursts", heard, source="bench")
    expected, = run_json("measure", "--at", AT, "--activated", START, "-", stdin=heard, status=1)
    assert station.get(ROUTE, at=AT, activated=START) == {**expected, "source": "bench"}
    assert station.get(ROUTE, from_=START, to="2026-11-27T00:03:00Z")["bursts"] == 3

    page = station.request("GET", ROUTE, format="html")
    assert page.headers["Content-Type"].startswith("text/html")
    assert "style-src" in page.headers["Content-Security-Policy"]
    assert "Phase against time" in page.text and "Frequency against burst" in page.text
    assert "Verdict: FAIL" in station.request("GET", ROUTE, format="text").text

    for query in ({"format": "csv"}, {"channel": "0"}, {"at": "north"}, {"activated": "0"},
                  {"activated": START, "from_": "2026-11-27T00:01:00Z"}):
        assert station.request("GET", ROUTE, **query).status == 400, query
    late = station.request("GET", ROUTE, activated="2026-11-27T00:02:00Z", from_=START)
    assert late.status == 422 and "before the activation" in late.text
    restarted = station.get(ROUTE, activated="2026-11-27T00:02:00Z")
    assert "2 bursts in the 5 minutes before the activation" in restarted["warnings"][-1]


@pytest.mark.parametrize("row", csv_rows(LAB / "bench" / "symmetry.csv"),
                         ids=lambda row: row["printed"])
def test_the_pulse_widths_of_a_report_give_its_symmetry(row):
    positive_s, negative_s = (float(row[f"{sign}_width_ms"]) / 1e3
                              for sign in ("positive", "negative"))
    rng = np.random.default_rng(seed(7))
    burst = radio.Burst(radio.message(rng), 0.4, 12000, cn0_dbhz=85,
                        bit_rate=1 / (positive_s + negative_s),
                        fall_delay_s=(positive_s - negative_s) / 2)
    report, = run_json("measure", "--format", "cs16", "--rate", "250k", "--center", "406.025M", "-",
                       stdin=radio.encode(radio.iq(rng, 250000, 0.8, [burst]), "cs16"), status=1)
    assert checks(report)["symmetry"]["mean"] == round(float(row["printed"]), 3)


@pytest.mark.parametrize("later_s, apart_hz, weaker_db", [
    (0.3, 12000, 18), (0.05, 3000, -10), (-0.4, 3000, 0), (0.7, 3000, 0)])
def test_another_beacon_on_the_air_is_not_held_against_this_one(later_s, apart_hz, weaker_db):
    rng = np.random.default_rng(seed(5))
    own = radio.Burst(radio.message(rng), 0.8, -5000, 0, 78)
    other = radio.Burst(radio.message(rng), 0.8 + later_s, apart_hz - 5000, 0, 78 - weaker_db)
    report, = run_json("measure", "--format=cf32", "--rate=64k", "--center=406.042M", "--beacon",
                       run_json("decode", own.hex, status=None)[0]["hex_id"], "-", status=None,
                       stdin=radio.encode(radio.iq(rng, 64000, 1.9, [own, other]), "cf32"))
    assert not {"spurious", "rise", "fall", "faulty_messages"} & set(report["failed"])
    assert ("rise" in report["not_measured"]) == (abs(later_s) < 0.6)
