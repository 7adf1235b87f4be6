"""A beacon tester's printout, with a row a quantity, in the layouts that labs have."""

import re

import pytest

from program import EXAMPLES, run, run_json

EPIRB1 = EXAMPLES / "dossier-epirb1-2014"
EXTREMES = "Parameter\tLimit min\tLimit max\tmin\tcurrent\tmax\n" + "".join(
    re.sub(r" +(?=[-\d][-\d.E ]*$)", "\t", line) + "\n"
    for line in (EPIRB1 / "electrical-ambient.txt").read_text().splitlines()[5:20])
MARKED = """Message\t\tFFFE2F8E3F00000AE2017508A9B70F2800DF
CW preamble\tms\t158,4 <\t< 161,6\t159,72
Total transmission time\tms\t514,8 <\t< 525,2\t520,13
Modulation frequency\tHz\t396 <\t< 404\t401,05
Phase deviation : total\trd\t\t<=2,40\t2,16
Phase deviation : positive\trd 1,00 < < 1,20\t1,08
Phase deviation : negative\trd\t-1,20 <\t< -1,00\t-1,08
Rise time Modulation\tms\t\t0,0898
Symmetry measurement\t% <=5 %\t0,81
Nominal frequency : F2\tHz\t\t\t406037932,65
Short term2\t\t\t\t1,14E-10
406 MHz power output\tdBm\t\t\t36,7
Homing frequency\tMHz\t\t\t121,50
121,5 MHz power output\tdBm\t\t\t15,5
First Burst Delay\t\t> 47,5 sec\t\t60,5 sec
"""


def measure(table):
    report, = run_json("measure", "--run", "ambient", "-", stdin=table, status=None)
    return report, {check["quantity"]: check for check in report["checks"]}


def extremes(checks, *keys):
    return [(checks[key]["least"], checks[key]["greatest"]) for key in keys]


@pytest.mark.parametrize("table", [
    EXTREMES,
    EXTREMES.replace("\t", ";").replace(".", ","),
    EXTREMES.replace("\t", " "),
    "Limits Measured\nmin max min current max\n" + EXTREMES.split("\n", 1)[1].replace("\t", " "),
    "\tLimits\t\tMeasured\n\tmin\tmax\tmin\tcurrent\tmax\n" + EXTREMES.split("\n", 1)[1],
    "".join("\t".join(line.split("\t")[::-1]) + "\n"
            for line in EXTREMES.splitlines() if line.count("\t") == 5),
], ids=["tabs", "semicolons", "spaces", "text", "two rows", "reversed"])
def test_limits_and_extremes_in_columns(table):
    report, checks = measure(table)
    assert extremes(checks, "carrier", "power", "phase_negative", "rise", "symmetry",
                    "long_length", "medium_term_residual") == [
        (406.039986, 406.039986), (36.83, 36.86), (-1.11, -1.08), (145, 155), (0.005, 0.007),
        (518.4, 518.5), (0.15, 0.15)]
    assert report["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize("delimiter", ["\t", " "])
def test_limits_marked_by_signs(delimiter):
    _, checks = measure(MARKED.replace("\t", delimiter))
    expected = {"carrier": 406.037933, "power": 36.7, "bit_rate": 401.05, "rise": 90,
                "phase_positive": 1.08, "symmetry": 0.008, "short_term": 0.11, "first_burst": 60.5,
                "preamble": 159.7, "faulty_messages": 0}
    assert extremes(checks, *expected) == [(value, value) for value in expected.values()]


def test_other_words_units_and_order():
    _, checks = measure("No.,Test,Result,Units,Min,Max,Verdict\n"
                        "1,Transmitter output power,5.0,W,3.15,7.9,Pass\n"
                        "2,Message length,0.4401,s,0.4356,0.4444,Pass\n"
                        "3,Data rate,399.9,bps,396,404,Pass\n"
                        "4,Positive phase deviation,63,deg,57,69,Pass\n")
    assert [checks[key]["least"] for key in ["power", "short_length", "bit_rate", "phase_positive"]
            ] == [36.99, 440.1, 399.9, 1.1]


def test_the_benchs_limits_judge_and_not_the_printed_ones():
    report, checks = measure(EXTREMES.replace("35\t39\t36.83", "30\t39\t34.10"))
    assert (report["verdict"], checks["power"]["least"]) == ("FAIL", 34.1)


def test_a_limit_is_never_taken_for_a_result():
    _, checks = measure(EXTREMES.replace("36.83\t36.83\t36.86", "\t\t"))
    assert checks["power"]["least"] is None


def test_every_bad_row_is_named():
    table = EXTREMES.replace("400.20", "4OO.20").replace("160.05", "160.05 V")
    said = run("measure", "--run", "ambient", "-", stdin=table, status=None).stderr
    assert "'4OO.20' is not a number" in said and "'160.05 V' cannot be converted" in said


def test_a_dossier_judges_a_printout(tmp_path):
    (tmp_path / "ambient.tsv").write_text(EXTREMES.replace("36.83\t36.83", "34.10\t36.83"))
    (tmp_path / "dossier.ini").write_text(
        "[beacon]\nmodel = M\nid = 193DF380C6FFBFF\nclass = 2\n"
        "[electrical ambient]\nfile = ambient.tsv\n")
    done = run("dossier", tmp_path / "dossier.ini", status=1)
    assert "34.10 to 36.86" in done.stdout and "Verdict: FAIL" in done.stdout


HEADED = ("Limits Measured\nmin max min current max\n"
          "Frequency, MHz 406.039 406.041 406.04 406.04 406.04\n")


def of_run(kind, table, *options):
    report, = run_json("measure", "--run", kind, *options, "-", stdin=table, status=None)
    return report, {check["quantity"]: check for check in report["checks"]}


@pytest.mark.parametrize("header", [
    "Parameter\tUnits\tT<sub>min.</sub>\tT<sub>amb.</sub>\tT<sub>max.</sub>",
    "Parameter\tUnits\t-20 °C\t22 °C\t55 °C", "Parameter\tUnits\tMinimum\tAmbient\tMaximum"])
def test_results_at_three_temperatures_are_not_pooled(header):
    table = header + "\nPower\tdBm\t36,7\t36,5\t35,9\nBit rate\tbit/s\t401\t401\t402\n"
    assert "several temperatures" in run("measure", "-", stdin=table, status=2).stderr


def test_rows_that_lean_on_the_lines_above():
    report, checks = measure(
        "Limits\nmin max\nMeasured\nAverage repetition period, s 48.5 51.5 49.61\n"
        "Minimum repetition period, s 47.5 48.0 47.81\n"
        "Standard deviation 0.5 2.0 1.41\nDifferences of Rep. period, s 4 4.70\n17\n"
        "First burst delay, sec\n1st measurement 54.88\n2d measurement 47.1\n")
    assert report["failed"] == ["first_burst"]
    assert extremes(checks, "period_least", "period_deviation") == [(47.81, 47.81), (1.41, 1.41)]


@pytest.mark.parametrize("until, last_dbm, failed, life, end_of_life_dbm", [
    ("53:48:08", 35.0, [], 59.9, 36.19), ("53:48:08", 33.0, [], 53.8, 36.19),
    ("0:15:00", 35.0, [], 59.9, 35.0), ("0:15:00", 33.0, ["power"], None, None)])
def test_a_printout_of_a_life(until, last_dbm, failed, life, end_of_life_dbm):
    report, checks = of_run("lifetime", (
        f"Test duration 59:54:29\n{HEADED}Power, dBm 35 39 {last_dbm} 36 36.73\n"
        f"Power, dBm (at {until}) 35 39 36.19 36.24 36.73\n"
        "121.5 MHz Transmitter Parameters at 53:48:08\nPower, dBm 15.58-18.14\n"), "--hours", 48)
    assert (report["failed"], checks["lifetime"]["least"]) == (failed, life)
    assert checks["eol_power"]["least"] == report["end_of_life_power_dbm"] == end_of_life_dbm
    assert extremes(checks, "homer_power") == [(15.58, 18.14)]


@pytest.mark.parametrize("rows, results", [
    ("Slope (A to B) -1E-9 1E-9 -2E-10 1.2E-9\n"
     "Slope (B to C+15) -2E-9 2E-9 -4E-10\n1.5E-10\n1.9E-9",
     ["pass", "fail", "pass"]),
    ("Slope -2E-9 2E-9 0 1E-10 9E-10", ["pass", "pass", "pass"]),
    ("Slope -2E-9 2E-9 0 1E-10 1.5E-9", ["not_measured", "not_measured", "pass"])])
def test_a_gradients_two_slopes(rows, results):
    _, checks = of_run("gradient", HEADED + rows + "\n")
    assert results == [checks[key + "_slope"]["result"]
                       for key in ("medium_term", "steady", "ramp")]


@pytest.mark.parametrize("duration, result", [("2:00:43", "pass"), ("1:50:00", "not_measured")])
def test_a_shocks_printout_covers_two_hours(duration, result):
    _, checks = of_run("shock", f"Test duration {duration}\n{HEADED}")
    assert checks["run_length"]["result"] == result


def test_limits_that_only_the_upper_of_two_headings_names():
    report, = run_json("measure", "--run", "self-test", EPIRB1 / "self-test-ambient.txt")
    checks = {check["quantity"]: check for check in report["checks"]}
    assert extremes(checks, "long_length", "power") == [(518.4, 518.4), (36.83, 36.83)]


def test_a_duration_in_hours_and_minutes():
    table = (EPIRB1 / "shock.txt").read_text().replace("2:00:43", "2 h 15 m")
    report, = run_json("measure", "--run", "shock", "-", stdin=table)
    assert [row["least"] for row in report["checks"] if row["quantity"] == "run_length"] == [135]


@pytest.mark.parametrize("table", [
    "Parameter Result Lower limit Upper limit\nPower, dBm 34.1 35 39\nBit rate 400.2 396 404\n",
    "Parameter Measured Limit\nPower, dBm 34.1 35 39\nBit rate 400.2 396 404\n",
    "Parameter Limit Measured\nPower, dBm 35 39 34.1\nBit rate 396 404 400.2\n",
    "Parameter Min Measured Max\nPower, dBm 35 34.1 39\nBit rate 396 400.2 404\n",
    "Parameter\tMin\tMax\tObserved\nPower, dBm\t35\t39\t34.1\nBit rate\t396\t404\t400.2\n",
])
def test_results_may_stand_on_any_side_of_their_limits(table):
    report, checks = measure(table)
    assert extremes(checks, "power", "bit_rate") == [(34.1, 34.1), (400.2, 400.2)]
    assert report["verdict"] == "FAIL"


@pytest.mark.parametrize("table", [
    "Parameter Limit Measured\nPower, dBm 35 39\nPower rise, ms 5\nBit rate 396 404 400.2\n",
    "Parameter\tMin\tMax\tUnit 2\nPower, dBm\t35\t39\t34.1\nBit rate\t396\t404\t400.2\n",
])
def test_limits_without_a_result_are_not_measurements(table):
    report, checks = measure(table)
    assert extremes(checks, "power", "power_rise") == [(None, None)] * 2
    assert any("Power: the printout's figures are its limits" in one for one in report["warnings"])


@pytest.mark.parametrize("label, figure", [
    ("Residual (x 1E-10)", "12"), ("Residual, ×10^-8", "0.12"), ("Residual, x10-9", "1.2"),
    ("Residual (parts in 10^10)", "12"), ("Residual (x10-9)", "1.2E-9"), ("Residual", "1.2E-9")])
def test_a_stability_may_be_scaled_by_a_power_of_ten(label, figure):
    _, checks = measure(
        f"Parameter\tLimit\tResult\n{label}\t3x10-9\t{figure}\nBit rate\t404\t400\n")
    assert extremes(checks, "medium_term_residual") == [(1.2, 1.2)]


@pytest.mark.parametrize("headings, result", [
    ("Standard value\tEUT", "34 to 36"), ("T.001 value\tMeasured range", "34 / 36"),
    ("Specified value\tTest data", "34.0-36.0"), ("Limit\tRun 1\tRun 2", "36\t34")])
def test_other_labs_headings_and_ranges(headings, result):
    report, checks = measure(
        f"Parameter\t{headings}\nPower, dBm\t39\t{result}\nPower limit, dBm\t\t39\n"
        "Slope, 10^-8\t0.1\t0.5\nShort term\t\t1.2 x 10-10\nSpurious\t\tFail\n")
    assert extremes(checks, "power", "medium_term_slope", "short_term") == [
        (34, 36), (5, 5), (0.12, 0.12)]
    assert any("marks 'Spurious' as failed" in one for one in report["warnings"])


def test_a_bound_settles_only_a_limit_with_no_floor():
    report, checks = measure(
        "Parameter\tLimit\tResult\nPower, dBm\t39\t<36\nPower before burst, dBm\t-10\t<-30\n"
        "Residual, ppb\t3\t<4\nBit rate, kbps\t0.404\t0.4001\n")
    assert [checks[key]["result"] for key in ["power", "power_before_burst", "medium_term_residual"]
            ] == ["not_measured", "pass", "not_measured"]
    assert sum("only a bound" in one for one in report["warnings"]) == 2
    assert extremes(checks, "bit_rate") == [(400.1, 400.1)]


def test_a_column_of_figures_under_an_unknown_heading_is_named_once():
    report, _ = measure(
        "Parameter\tResult\tAfter soak\nPower, dBm\t36\t33\nBit rate\t400\t390\n")
    assert sum("and its column are not read" in one for one in report["warnings"]) == 1


def test_a_no_break_space_parts_a_label_from_its_figure():
    plain = "Bit rate 400.1\nRise time, us 150\nCarrier frequency, Hz 406037000\n"
    typed = plain.replace("Hz ", "Hz\xa0").replace("037", "\xa0037\xa0")
    assert len({run("measure", "-", stdin=text, status=None).stdout
                for text in (plain, typed)}) == 1


@pytest.mark.parametrize("table", [
    'elapsed,period,power\n50,50,37\n"1,500",,37\n',
    "elapsed;period;power\n50;50;37,5\n1.500;;37\n",
    "Bit rate 400.1\nRise time, us 150\nHigh sweep frequency, Hz 1,119\n"])
def test_thousands_are_not_taken_for_decimals(table):
    said = run("measure", "-", stdin=table, status=None).stderr
    assert ":3: " in said and "may have thousands or decimals" in said
