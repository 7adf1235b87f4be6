"""Thermal shock, gradient and lifetime, from made-up runs and from the tables of test reports."""

import csv
import io
import re
from datetime import datetime, timedelta

import numpy as np
import pytest

from program import LAB, csv_rows, run
from test_bench_faults import measure

WINDOWS = LAB / "bench" / "stability-windows.csv"
FREQUENCIES = LAB / "bench" / "stability-frequencies.csv"
HEX = "8E3E0000022B8033621BB480200ABD"
ON = "2026-11-27T09:00:00Z"
HZ_PER_PPB = 0.40605


def chamber_c(hours):
    return np.interp(hours, [1, 16, 18, 33], [-20, 55, 55, -20])


def printout(hours, slope=np.zeros_like, power=lambda h: 37 + 0 * h, temperature=chamber_c):
    """`slope` gives ppb a minute, and all take hours."""
    periods_s = np.resize([50.5, 47.7, 52.3, 48.6, 51.4, 49.5], int(hours * 72))
    times_s = np.cumsum(periods_s)
    hz = 406037000.25 + HZ_PER_PPB * np.cumsum(slope(times_s / 3600) * periods_s / 60)
    columns = {"elapsed_s": times_s, "frequency_hz": hz, "power_dbm": power(times_s / 3600)}
    if temperature:
        columns["temperature_c"] = temperature(times_s / 3600)
    return ",".join([*columns, "hex\n"]) + "".join(
        "".join(f"{value:.3f}," for value in row) + HEX + "\n" for row in zip(*columns.values()))


def between(first_h, last_h, ppb_per_min):
    return lambda hours: ppb_per_min * ((hours >= first_h) & (hours < last_h))


@pytest.mark.parametrize("slope, result", [
    (between(1, 16.25, 1.8), "pass"),  # a ramp, and the 15 minutes after it
    (between(18, 33.25, -1.8), "pass"),
    (between(5, 6, 2.3), "fail"),
    (between(0.3, 0.9, 1.5), "fail"),
    (between(16.4, 17, 1.5), "fail"),
    (between(34, 35, -1.5), "fail"),
])
def test_a_gradient_allows_more_only_on_its_ramps(slope, result):
    report = measure("--run", "gradient", "--class", 2, "-", stdin=printout(35, slope))
    assert bool({"steady_slope", "ramp_slope"} & set(report["failed"])) == (result == "fail")
    assert report["medium_term_slope"]["result"] == result
    assert report["temperature"]["result"] == report["ramp_rate"]["result"] == "pass"


@pytest.mark.parametrize("corners_h, hours, short", [
    ([1, 16, 18, 33], 35, []), ([1, 11, 13, 23], 25, []),
    ([0.3, 15.3, 17.3, 32.3], 34.3, ["first"]),
    ([1, 16, 17, 32], 34, ["middle"]), ([1, 16, 18, 33], 34, ["last"])])
def test_a_gradients_holds_are_timed(corners_h, hours, short):
    table = printout(hours,
                     temperature=lambda h: np.interp(h, corners_h, [-20, 55, 55, -20]).round())
    report = measure("--run", "gradient", "-", stdin=table)
    assert report["failed"] == []
    assert [key[:-5] for key in report["not_measured"] if key.endswith("_hold")] == short


def test_temperatures_come_from_a_chambers_log(tmp_path):
    bare = printout(35, between(1, 16, 1.5), temperature=None)
    gradient = ["--run", "gradient", "--activated", ON, "-"]
    assert "medium_term_slope" in measure(*gradient, stdin=bare)["not_measured"]
    start, log = datetime.fromisoformat(ON), tmp_path / "chamber.csv"
    for header, stamp in [("Elapsed (min)", str),
                          ("Time", lambda minutes: f"{start + timedelta(minutes=minutes):%T}"),
                          ("Time", lambda minutes: f"{start + timedelta(minutes=minutes):%F %T}")]:
        log.write_text(f"Chamber 2\n{header};Temperature (°F)\n" + "".join(
            f"{stamp(minutes)};{32 + 1.8 * chamber_c(minutes / 60):.0f}\n"
            for minutes in range(0, 2101, 5)))
        report = measure("--temperatures", log, *gradient, stdin=bare)
        assert report["medium_term_slope"]["result"] == "pass"
        assert (report["temperature"]["least"], report["temperature"]["greatest"]) == (-20, 55)
    log.write_text("time,temperature\n2020-01-01T00:00:00Z,5\n")
    assert "covers none" in run("measure", "--temperatures", log, *gradient, stdin=bare,
                                status=2).stderr


@pytest.mark.parametrize("options, table, quantity, words", [
    (["gradient"], {"hours": 17}, "ramp_rate", "a ramp down"),
    (["gradient", "--class", 1], {"hours": 35}, "temperature", "both ends"),
    (["shock"], {"hours": 2}, "run_length", "too short"),
    (["shock", "--soak", 0], {"hours": 2.3}, "temperature_step", "too small"),
    (["lifetime"], {"hours": 20}, "lifetime", "ends after 20.0 h"),
    (["lifetime", "--class", 2], {"hours": 25}, "temperature", "least temperature"),
])
def test_a_run_that_falls_short_is_not_the_beacons_fault(options, table, quantity, words):
    report = measure("--run", *options, "-", stdin=printout(**table))
    assert report["failed"] == [] and quantity in report["not_measured"]
    assert words in report[quantity]["remark"]


def test_a_shock_is_judged_from_15_minutes_on():
    def shock(slope):
        return measure("--run", "shock", "-", stdin=printout(
            2.3, slope, power=lambda hours: np.where(hours < 0.2, 34, 36)))["failed"]
    assert shock(lambda hours: np.where(hours < 0.25, 9, 1.9)) == []
    assert shock(between(1, 2, 2.2)) == ["medium_term_slope"]


@pytest.mark.parametrize("hours, failed, end_of_life_dbm", [
    (24, [], 35.8), (48, ["medium_term_slope", "power", "lifetime", "eol_power"], 34.6)])
def test_a_lifetime_counts_only_the_hours_declared(hours, failed, end_of_life_dbm):
    report = measure("--run", "lifetime", "--hours", hours, "-",
                     stdin=printout(50, between(41, 50, 1.5), power=lambda h: 37 - h / 20))
    assert report["failed"] == failed and report["lifetime"]["mean"] == 40.1
    assert report["end_of_life_power_dbm"] == report["eol_power"]["least"] == end_of_life_dbm
    assert len(report["windows"]) == 3600 - 17


def test_the_batterys_extension_is_judged_too():
    table = printout(28, between(24.5, 25, 9), power=lambda h: 37 - h / 20)
    life = ["--run", "lifetime", "-"]
    assert measure(*life, stdin=table)["failed"] == []
    report = measure("--extension", 164, *life, stdin=table)
    assert "medium_term_slope" in report["failed"] and report["end_of_life_power_dbm"] == 35.66
    assert "lifetime" in measure("--extension", 300, *life, stdin=table)["not_measured"]


@pytest.mark.parametrize("first, last, result", [
    (700, 760, "pass"), (700, 800, "not_measured"), (1600, 1900, "not_measured"),
    (1750, 1900, "pass")])
def test_a_life_is_not_shown_across_a_gap_of_over_an_hour(first, last, result):
    lines = printout(28).splitlines(keepends=True)
    report = measure("--run", "lifetime", "-", stdin="".join(lines[:first] + lines[last:]))
    assert report["lifetime"]["result"] == result


def test_hours_before_the_first_burst_are_no_lifetime():
    report = measure("--run", "lifetime", "--activated", -86400, "-", stdin=printout(2))
    assert "over an hour after the activation" in report["lifetime"]["remark"]


def table_f1_run(hours, temperature):
    """Has what Table F.1 asks of a thermal run, and no more."""
    header, *rows = printout(hours, temperature=temperature).splitlines()
    return "\n".join([header + ",short_term_ppb", *(row + ",0.2" for row in rows)])


@pytest.mark.parametrize("options, hours, temperature", [
    (["shock", "--soak", 22], 2.3, lambda h: 0 * h - 8), (["lifetime"], 25, lambda h: 0 * h - 20),
    (["gradient"], 35, chamber_c), (["gradient", "--one-ramp"], 18, chamber_c)])
def test_a_run_needs_only_what_table_f1_asks(options, hours, temperature):
    report = measure("--class", 2, "--run", *options, "-", stdin=table_f1_run(hours, temperature))
    assert report["verdict"] == "PASS"
    assert {row["result"] for row in report["checks"]} <= {"pass", "not_applicable"}


@pytest.mark.parametrize("hours, verdict", [(0.9, "INCOMPLETE"), (35, "PASS")])
def test_a_gradient_without_temperatures_needs_the_time_for_its_holds(hours, verdict):
    assert measure("--run", "gradient", "-", stdin=table_f1_run(hours, None))["verdict"] == verdict


def test_a_run_with_an_unread_row_does_not_pass():
    table = table_f1_run(2.3, chamber_c) + "\nsoon,1,2,3"
    assert measure("--run", "shock", "-", stdin=table)["verdict"] == "INCOMPLETE"


def test_the_verdict_counts_every_row():
    table = printout(0.6)
    results = [row["result"] for row in measure("-", stdin=table)["checks"]]
    *counts, reported, others = map(int, re.search(
        r"(\d+) passed, (\d+) failed, (\d+) not measured.*, (\d+) reported, (\d+) not applicable",
        run("measure", "-", stdin=table, status=1).stdout).groups())
    assert [*counts, reported + others] == [
        results.count(result) for result in ("pass", "fail", "not_measured", "not_applicable")]


@pytest.mark.parametrize("heading, first_row, failed", [
    ("No", "1;1,4E-8", True), ("N°", "18;3E-10", True), ("Window", "1;1,4E-8", True),
    ("Burst", "1;1,4E-8", True), ("No", "1;-", False), ("Burst", "18;3E-10", False)])
def test_a_windows_number_is_not_a_bursts(heading, first_row, failed):
    """Window 31 begins after the warm-up, and the one that ends at burst 31 does not."""
    table = f"{heading};Sigma\n{first_row}\n31;9,5E-9\n61;1,5E-10\n"
    report = measure("--run", "shock", "-", stdin=table)
    assert report["failed"] == (["medium_term_residual"] if failed else [])


def test_the_windows_are_least_squares_lines_in_text_csv_and_on_the_page():
    table = printout(2.3, lambda hours: 3 * np.sin(5 * hours))
    times_s, hz = np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1, usecols=(0, 1)).T
    shock = ["measure", "--run", "shock", "-"]
    windows = list(csv.DictReader(io.StringIO(
        run(*shock, "--format", "csv", stdin=table, status=1).stdout)))
    assert len(windows) == len(hz) - 17
    for first, window in enumerate(windows):
        x, y = times_s[first:first + 18] / 60, (hz[first:first + 18] - hz[0]) / HZ_PER_PPB
        line = np.polyfit(x, y, 1)
        assert float(window["slope_ppb_per_min"]) == pytest.approx(line[0], abs=1e-3)
        assert float(window["residual_ppb"]) == pytest.approx(np.std(y - np.polyval(line, x)),
                                                              abs=1e-3)
    worst = max((row["slope_ppb_per_min"] for row in windows if row["judged"] == "yes"),
                key=lambda slope: abs(float(slope)))
    assert f"{worst}*" in run(*shock, stdin=table, status=1).stdout
    page = run(*shock, "--format", "html", stdin=table, status=1).stdout
    assert page.count("<figure") == 5 and worst in page and "nan" not in page


def test_the_life_of_a_real_beacon():
    report = measure("--run", "lifetime", "--hours", 48, "--case", "safelink-2009-life", WINDOWS)
    assert report["failed"] == [] and report["lifetime"]["mean"] == 50.7
    assert report["end_of_life_power_dbm"] == 35.4
    assert "as the lab printed" in report["warnings"][0]


@pytest.mark.parametrize("kind, case", [
    ("shock", "safelink-2009-shock"), ("gradient", "safelink-2009-gradient"),
    ("shock", "xs3-2007-shock"), ("lifetime", "xs3-2007-life"),
    ("gradient", "xs3-2007-gradient-down")])
def test_the_approved_runs_meet_the_limits(kind, case):
    report = measure("--run", kind, "--one-ramp", "--case", case, WINDOWS)
    assert report["failed"] == [] and report["medium_term_slope"]["result"] == "pass"
    assert report["not_measured"] == ["faulty_messages", "forbidden_messages", "carrier"]


@pytest.mark.parametrize("case", sorted({row["run"] for row in csv_rows(WINDOWS)}))
def test_a_reports_first_window_follows_from_its_frequencies(case):
    """The labs leave the first burst out. The 19th is not printed, and is extrapolated."""
    hz = [float(row["delta_frequency_hz"]) for row in csv_rows(FREQUENCIES) if row["run"] == case]
    hz.append(hz[-1] + (hz[-1] - hz[-4]) / 3)
    table = "burst,delta_frequency_hz\n" + "".join(f"{i + 1},{f:.2f}\n" for i, f in enumerate(hz))
    _, window = measure("--run", "shock", "-", stdin=table)["windows"]
    printed = next(row for row in csv_rows(WINDOWS) if row["run"] == case)
    assert window["slope_ppb_per_min"] == pytest.approx(1e9 * float(printed["slope_per_min"]),
                                                        abs=0.05)
    assert window["residual_ppb"] == pytest.approx(1e9 * float(printed["residual"]), rel=0.07)


def test_a_labs_own_windows_are_compared():
    header, *rows = printout(1).splitlines()
    table = "\n".join([header + ",slope", *(row + ",4.0E-10" for row in rows)])
    assert "differs from that of its frequencies in 55" in measure("-", stdin=table)["warnings"][0]


@pytest.mark.parametrize("table, status, words", [
    ("elapsed,power_w\n0:00:50,4\n0:01:40,four\n", 1, ":3: power_dbm: 'four' is not a number"),
    ("elapsed,power_w\n0:00:50,4\n0:00:40,4\n", 1, ":3: not later than"),
    ("elapsed,power_w\n0:00:50,4\n0:01:40,4,2\n", 1, ":3: 3 cells, and the header has 2"),
    ("elapsed,period,power\n0:00:50,0,36\n0:01:40,45.1,36\n", 1, "not the time since"),
    ("time,period,power\n03/04/2014 00:00:50,0,36\n", 2, "settle it with --date-order"),
    ("elapsed,power_w,P406\n0:00:50,4,36\n", 2, "both give the power"),
    ("time,power\n41722.41748,36\n", 2, "a spreadsheet's day number"),
    ("run,window,slope\na,1,1e-10\nb,1,1e-10\n", 2, "--case: 'a', 'b'"),
])
def test_a_bad_printout_is_explained(table, status, words):
    assert words in run("measure", "-", stdin=table, status=status).stderr


def test_the_columns_of_a_printed_life_test_are_judged_or_named():
    table = ("Time (h:mm:ss)\tSlope\tResidual variations\tShort term variations\tP243\n"
             "0:40:00\t1E-10\t1.1E-9\t2.6E-9\t19\n0:40:50\t1E-10\t3.4E-9\t1.0E-10\t19\n")
    report = measure("--run", "ambient", "--activated", 0, "-", stdin=table)
    assert report["medium_term_residual"]["greatest"] == 3.4
    assert report["short_term"]["greatest"] == 2.6
    assert "The table, line 1: not read: 'P243'." in report["warnings"]


@pytest.mark.parametrize("column, value", [("hex", HEX), ("Rep. period", 50)])
def test_times_of_day_start_on_the_local_day_of_the_activation(column, value):
    table = f"Time (UTC+2),{column}\n01:00:52.5,{value}\n01:01:42.5,{value}\n"
    report = measure("--activated", "2026-11-27T23:00:00Z", "-", stdin=table)
    assert report["first_burst"]["least"] == pytest.approx(52.5, abs=0.3)
