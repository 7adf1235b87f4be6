"""The limits of C/S T.018 beyond the signal's, each with a beacon that breaks just that one, and a
dossier in which a sound beacon passes. One burst goes through the receiver, and lends its
measurements to the records of every run."""

import functools
import json
import random
import re
from datetime import datetime, timedelta

import pytest

from program import EXAMPLES, json_lines, run, run_json
from seeds import seed

START = "2026-11-27T00:00:00Z"
AT = "43.56,1.48"
METRE_DEG = 1 / 111100
TWO_WAY = ("--set=rls=yes", "--set=rotating_field=4")
ELT_DT = ("--set=beacon_type=ELT(DT)",)
USUAL_STAGES = [(5, 4.9, 4.9), (59, 25.1, 34.9), (50, 115.1, 124.9)]
ELT_DT_STAGES = [(23, 4.9, 4.9), (18, 9.9, 9.9), (73, 27.1, 29.9)]


@pytest.fixture(scope="module")
def heard(tmp_path_factory):
    path = tmp_path_factory.mktemp("second") / "burst.sigmf-meta"
    run("simulate", "--generation=2", "--from", START, "--to=2026-11-27T00:00:05Z", "--iq", path,
        "--cn0=85")
    [burst] = run_json("demod", path)
    return {key: burst[key] for key in ("frequency_hz", "cn0_dbhz", "chips", "signal")}


@functools.cache
def message(*options, north_m=None, serial=5):
    place = [] if north_m is None else [f"--at={43.56 + north_m * METRE_DEG},1.48"]
    return run("encode", "--protocol=second-generation-test", "--country=227", "--tac=9999",
               "--serial", serial, *place, *options).stdout.strip()


def schedule(minutes, stages=USUAL_STAGES, first_s=3):
    """The bursts' middles. The last stage goes on."""
    rng, times = random.Random(seed(1)), [first_s + 0.5]
    for count, least, greatest in stages + stages[-1:] * (minutes // 30):
        periods = [least + (greatest - least) * i / (count - 1) for i in range(count)]
        for period in rng.sample(periods, count):
            times.append(times[-1] + period)
    return [time for time in times if time < 60 * minutes]


def records(heard, times, text=lambda _: message(), celsius=lambda _: 22, **members):
    return "".join(json.dumps(heard | members | {
        "time": (datetime.fromisoformat(START) + timedelta(seconds=time)).isoformat(),
        "hex": text(time), "level_dbm": 37, "temperature_c": celsius(time / 3600)}) + "\n"
        for time in times)


def faults(kind, text, *options):
    """The rows that keep a run from passing."""
    [report] = run_json("measure", "--run", kind, "--activated", START, "--class=2", *options, "-",
                        stdin=text, status=None)
    assert report["standard"] == "C/S T.018"
    found = {row["quantity"]: row["result"] for row in report["checks"]
             if row["result"] not in ("pass", "not_applicable")}
    for needs_more in "power_before_burst", "eol_power":  # a calibration, and a whole life
        if found.get(needs_more) == "not_measured":
            del found[needs_more]
    assert report["verdict"] == "PASS" or found, report
    return found


def navigation(heard, *kind, fix_s=100, error_m=0, strays=0, step_s=900, stages=USUAL_STAGES,
               fresh_s=1800):
    """It stands for 20 minutes, and is then carried north. Until `fresh_s` each burst has a fix."""
    times = schedule(90, stages)
    stray_times = [time for time in times if time > fix_s][1:1 + strays]

    def text(time):
        moved_m = 100 * ((time - 1200) // step_s + 1) if time > 1200 else 0
        if 1200 < time < fresh_s:
            moved_m = 40 + 10 * (times.index(time) % 2)
        return message(*kind) if time < fix_s else message(
            *kind, north_m=200 if time in stray_times else error_m + moved_m)
    return records(heard, times, text)


MOVED = ["--at", AT, "--moved=2026-11-27T00:20:00Z"]


@pytest.mark.parametrize("beacon, options, failing", [
    ({"error_m": 26, "strays": 1}, [], None),
    ({"error_m": 34}, [], "position_error"),
    ({"strays": 3}, [], "position_error"),
    ({"fix_s": 200}, [], "first_fix"),
    ({"step_s": 1300}, [], "update_interval"),
    ({"fresh_s": 1700}, [], "stale_positions"),
    ({"fix_s": 0, "error_m": 16}, ["--navigation=external"], None),
    ({"fix_s": 0, "error_m": 26}, ["--navigation=external"], "position_error"),
    ({"fix_s": 12}, ["--navigation=external"], "first_fix"),
])
def test_each_limit_of_navigation(heard, beacon, options, failing):
    assert faults("navigation", navigation(heard, **beacon), *MOVED, *options) == (
        {failing: "fail"} if failing else {})


def test_an_elt_dt_has_its_position_within_five_seconds(heard):
    for fix_s, expected in (0, {}), (12, {"first_fix": "fail"}):
        text = navigation(heard, *ELT_DT, fix_s=fix_s, fresh_s=9000, stages=ELT_DT_STAGES)
        assert faults("navigation", text, *MOVED) == expected


def test_an_elt_dt_needs_fresh_positions_for_good(heard):
    text = navigation(heard, *ELT_DT, fix_s=0, fresh_s=3600, stages=ELT_DT_STAGES)
    assert faults("navigation", text, *MOVED) == {"stale_positions": "fail"}


@pytest.mark.parametrize("age, result", [
    ([], "not_measured"), (["--set=position_age=0"], None), (["--set=position_age=2"], "fail")])
def test_without_a_move_only_its_age_shows_a_stale_position(heard, age, result):
    text = records(heard, schedule(10), lambda _: message(*age, north_m=0))
    assert faults("navigation", text, "--at", AT).get("stale_positions") == result


@pytest.mark.parametrize("kind", ["no-sky", "restart"])
def test_no_position_is_sent_without_the_sky(heard, kind):
    assert faults(kind, records(heard, schedule(31))) == {}
    assert faults(kind, records(heard, schedule(31), lambda _: message(north_m=0))) == {
        "default_position": "fail"}


@pytest.mark.parametrize("kind, times, coding, failing", [
    ("self-test", [9], {}, None),
    ("self-test", [9, 14], {}, "self_test_bursts"),
    ("self-test", [9], {"serial": 6}, "self_test_id"),
    ("self-test", [9], {"north_m": 0}, "self_test_position"),
    ("gnss-self-test", [9], {"north_m": 26}, None),
    ("gnss-self-test", [9], {"north_m": 34}, "position_error"),
])
def test_each_limit_of_a_self_test(heard, kind, times, coding, failing):
    [decoded] = run_json("decode", message())
    text = records(heard, times, lambda _: message("--self-test", **coding))
    assert faults(kind, text, "--beacon", decoded["hex_id"], "--at", AT) == (
        {failing: "fail"} if failing else {})


def test_a_forbidden_message_fails(heard):
    text = message("--set=beacon_type=0b101", "--forbidden")
    assert faults("vswr", records(heard, schedule(1), lambda _: text)) == {
        "forbidden_messages": "fail"}


@pytest.mark.parametrize("kind, first_s, expected", [
    ("EPIRB", 7.9, {}), ("EPIRB", 8.1, {"first_burst": "fail"}),
    ("PLB", 7.9, {"first_burst": "fail"})])
def test_only_an_epirb_may_wait_eight_seconds(heard, kind, first_s, expected):
    assert faults("ambient", records(heard, schedule(135, first_s=first_s),
                                     lambda _: message(f"--set=beacon_type={kind}"))) == expected


@pytest.mark.parametrize("second, third, failing", [
    ((119, 25.4, 34.6), (50, 115.4, 124.6), None),  # it need not come near the ends
    ((119, 24.9, 34.6), (50, 115.4, 124.6), "period_least"),
    ((119, 25.4, 35.1), (50, 115.4, 124.6), "period_greatest"),
    ((119, 29, 31), (50, 115.4, 124.6), "period_deviation"),
    ((120, 25.4, 34.6), (50, 115.4, 124.6), "late_period_least"),
    ((119, 25.4, 34.6), (50, 115.4, 125.1), "late_period_greatest"),
    ((119, 25.4, 34.6), (50, 119, 121), "late_period_deviation"),
])
def test_each_limit_of_a_two_way_beacons_schedule(heard, second, third, failing):
    text = records(heard, schedule(165, [USUAL_STAGES[0], second, third]),
                   lambda _: message(*TWO_WAY))
    assert faults("ambient", text) == ({failing: "fail"} if failing else {})


def gradient(heard, holds_h=(1, 2, 2), rate=5, greatest=55):
    ramp_h = (greatest + 20) / rate
    turn_h = holds_h[0] + ramp_h + holds_h[1]
    return records(heard, schedule(round(60 * (sum(holds_h) + 2 * ramp_h))), celsius=lambda h: max(
        -20, min(greatest, -20 + rate * (h - holds_h[0]), greatest - rate * (h - turn_h))))


@pytest.mark.parametrize("chamber, short", [
    ({}, None), ({"rate": 4}, "ramp_rate"), ({"greatest": 50}, "temperature"),
    ({"holds_h": (0.5, 2, 2)}, "first_hold"), ({"holds_h": (1, 1.5, 2)}, "middle_hold"),
    ({"holds_h": (1, 2, 1.5)}, "last_hold")])
def test_a_gradient_that_falls_short_is_incomplete(heard, chamber, short):
    assert faults("gradient", gradient(heard, **chamber)) == (
        {short: "not_measured"} if short else {})


@pytest.mark.parametrize("kind, minutes, celsius, options, short", [
    ("shock", 122, -20, ["--soak=30"], None),
    ("shock", 122, -20, ["--soak=22"], "temperature_step"),
    ("shock", 110, -20, ["--soak=30"], "run_length"),
    ("lifetime", 1450, -20, [], None),
    ("lifetime", 1400, -20, [], "lifetime"),
    ("lifetime", 1450, -20, ["--hours=48"], "lifetime"),
    ("lifetime", 1450, -10, [], "temperature"),
])
def test_a_shock_or_a_life_that_falls_short(heard, kind, minutes, celsius, options, short):
    found = faults(kind, records(heard, schedule(minutes), celsius=lambda _: celsius), *options)
    assert found == ({short: "not_measured"} if short else {})


def test_a_shock_is_judged_from_its_first_burst(heard):
    times = schedule(135)
    text = records(heard, times[:1], celsius=lambda _: -20, frequency_hz=406051300) + records(
        heard, times[1:], celsius=lambda _: -20)
    assert faults("shock", text, "--soak=30") == {"carrier": "fail"}


def pattern(eirp_dbm, elevations=range(10, 90, 5)):
    return "azimuth_deg,elevation_deg,eirp_dbm\n" + "".join(
        f"{azimuth},{elevation},{eirp_dbm(elevation)}\n"
        for azimuth in range(0, 360, 90) for elevation in elevations)


def worksheet(kind, text, *options):
    [sheet] = run_json("worksheet", kind, *options, "-", stdin=text, status=None)
    assert "T.018" in str(sheet) and "T.001" not in str(sheet)
    return sheet


@pytest.mark.parametrize("eirp_dbm, options, percent, failed", [
    (lambda e: 45 if e < 55 else 44, [], 100, []),
    (lambda e: 34.5 if e < 65 else 33.5, [], 100, []),
    (lambda e: 44.5, [], 56.2, ["within_percent", "within_eol_percent"]),
    (lambda e: 33.5 if e == 10 else 38, [], 93.8, ["within_low_percent", "within_low_eol_percent"]),
    (lambda e: 33.5 if e == 10 else 38, ["--elt-dt"], 93.8, []),
    (lambda e: 34.2 if e == 10 else 38, [], 100, ["within_low_eol_percent"]),
    (lambda e: 38 if e < 60 else 34.2 if e == 60 else 33.2, [], 100, ["within_eol_percent"]),
])
def test_each_limit_of_the_antenna(eirp_dbm, options, percent, failed):
    sheet = worksheet("antenna", pattern(eirp_dbm), "--generation=2", "--power=37",
                      "--eol-power=36.5", *options)
    assert sheet["within_percent"] == pytest.approx(percent, abs=0.11)
    assert sheet["failed"] == failed and sheet["verdict"] == ("FAIL" if failed else "PASS")


def test_a_pattern_without_high_elevations_cannot_pass():
    assert worksheet("antenna", pattern(lambda _: 38, range(10, 60, 10)), "--generation=2",
                     "--power=37", "--eol-power=37")["verdict"] == "INCOMPLETE"


def ageing(ppm):
    return f"quantity,carrier_mhz,ageing_ppm\nCarrier,406.0502,{ppm}\n"


def test_the_aged_carrier_and_noted_positions_have_their_own_limits():
    assert worksheet("ageing", ageing(2.4), "--generation=2")["verdict"] == "PASS"
    assert worksheet("ageing", ageing(2.5), "--generation=2")["failed"] == ["aged_carrier"]
    for strays, verdict in (1, "PASS"), (2, "FAIL"):
        notes = "hex,lat,lon\n" + "".join(
            f"{message(north_m=34 if i < strays else 26)},{AT}\n" for i in range(20))
        assert worksheet("navigation", notes)["verdict"] == verdict


@pytest.mark.slow
def test_a_sound_beacons_dossier_passes(heard, tmp_path):
    [decoded] = run_json("decode", message())
    on, orbits = f"activated = {START}\n", EXAMPLES / "orbits-2026-11.tle"
    sections = {
        "shock": (records(heard, schedule(122), celsius=lambda _: -20), "soak = 30\n"),
        "lifetime": (records(heard, schedule(30 * 60), celsius=lambda _: -20), on),
        "battery": ((EXAMPLES / "dossier-reference" / "battery.csv").read_text(), ""),
        "gradient": (gradient(heard), on),
        "ageing": (ageing(2), ""),
        "antenna": (pattern(lambda _: 38), ""),
        "coding": (f"hex\n{message(north_m=0)}\n{message(north_m=600)}\n{message('--self-test')}\n",
                   ""),
        "satellite": (run("simulate", "--orbits", orbits, "--at", AT, "--beacon", decoded["hex_id"],
                          "--from", START, "--to=2026-11-28T00:00:00Z").stdout,
                      f"at = {AT}\norbits = {orbits}\n"),
        "no-sky": (records(heard, schedule(31)), ""),
        "restart": (records(heard, schedule(3)), ""),
        "navigation": (navigation(heard), f"{on}at = {AT}\nmoved = 2026-11-27T00:20:00Z\n"),
        "navigation-notes": ("quantity,from,to\nAcquisition,10:00:00,10:01:10\n", ""),
    }
    for column, celsius in ("minimum", -20), ("ambient", 22), ("maximum", 55):
        for part, times, text in (("electrical", schedule(135), message(north_m=0)),
                                  ("vswr", schedule(1), message()),
                                  ("self-test", [9], message("--self-test"))):
            sections[f"{part} {column}"] = (
                records(heard, times, lambda _: text, lambda _: celsius,
                        frequency_hz=heard["frequency_hz"] + len(sections)), f"{on}at = {AT}\n")
    plan = f"[beacon]\nmodel = Spread\nclass = 2\nid = {decoded['hex_id']}\n"
    declared = (EXAMPLES / "dossier-reference" / "dossier.ini").read_text()
    plan += "homer = no\ngnss-self-test = no\n" + "".join(
        re.findall(r"\[entered (?:1|8|17)\.[^[]*", declared))
    plan += "[entered 8.power]\nvalue = yes\nevidence = Power meter\n"
    for name, (text, keys) in sections.items():
        (tmp_path / name).write_text(text)
        plan += f"[{name}]\nfile = {name}\n{keys}"
    (tmp_path / "plan").write_text(plan + "[protection]\nseconds = 2\n")
    printed = run("dossier", "--json", tmp_path / "plan", status=None).stdout
    [dossier] = json_lines(printed)
    assert [test["title"] for test in dossier["tests"] if test["result"] != "pass"] == []
    assert dossier["verdict"] == "PASS" and "T.001" not in printed
    assert any("T.021" in warning for warning in dossier["warnings"])

    (tmp_path / "ageing").write_text((EXAMPLES / "dossier-reference" / "ageing.csv").read_text())
    (tmp_path / "plan").write_text(plan.replace("[ageing]", "[ageing]\ngeneration = 1"))
    [dossier] = run_json("dossier", tmp_path / "plan", status=1)
    assert dossier["doubts"] == ["Oscillator ageing: its limits are those of the first generation."]
