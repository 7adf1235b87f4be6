"""The worksheets against what published reports print, and against the errors in those reports."""

import pytest

from program import EXAMPLES, LAB, csv_rows, run, run_json

BENCH = LAB / "bench"
PRINTED = ["--printed", BENCH / "antenna-results.csv"]
EPIRB1 = ["--power", 36.86, "--eol-power", 36.19]


def worksheet(*arguments, stdin=None):
    report, = run_json("worksheet", *arguments, stdin=stdin, status=None)
    return report


def assert_names(report, *figures):
    """Each figure is in one disagreement, and there are no others."""
    assert len(report["disagreements"]) == len(figures), report["disagreements"]
    assert all(figure in sentence for figure, sentence in zip(figures, report["disagreements"]))


@pytest.mark.parametrize("name, options, results, figures", [
    ("safelink-2009-b4", ["--power", 36.5, "--eol-power", 36.5], (100, 41.46, 32.08), []),
    ("epirb1-2014-b4", EPIRB1, (100, 41.9, 32.66), ["1.14, and its figures give 1.48"]),
    ("epirb1-2014-b5", [*EPIRB1, "--lower", 30], (100, 41.63, 32.69), ["41.63", "24.1", "13.8"]),
    ("tron40gps-2000", ["--power", 38, "--eol-power", 37.2, "--edition", 2000],
     (93.3, 42.48, 34.86), []),
])
def test_the_antennas_of_the_reports(name, options, results, figures):
    report = worksheet("antenna", *PRINTED, *options, BENCH / f"antenna-{name}.csv")
    assert report["verdict"] == "PASS"
    assert tuple(report[key] for key in
                 ["within_percent", "eirp_max_eol_dbm", "eirp_min_eol_dbm"]) == results
    assert_names(report, *figures)


@pytest.mark.parametrize("name, options", [
    ("safelink-2009-b4", ["--factor", 25.272, "--dipole-corrected"]),
    ("epirb1-2014-b4", ["--factor", 22.69])])
def test_eirp_from_the_voltages_alone(name, options):
    rows = csv_rows(BENCH / f"antenna-{name}.csv")
    table = "Azimuth (°);Elevation (°);Vv (dBµV);Vh (dBµV)\n" + "".join(
        ";".join(list(row.values())[:4]).replace(".", ",") + "\n" for row in rows)
    points = worksheet("antenna", *EPIRB1, *options, "-", stdin=table)["points"]
    computed = {(point["azimuth_deg"], point["elevation_deg"]): point["eirp_dbm"]
                for point in points}
    for row in rows:
        assert computed[int(row["azimuth_deg"]), int(row["elevation_deg"])] == pytest.approx(
            float(row["eirp_dbm"]), abs=0.011)
    assert "need --factor" in run("worksheet", "antenna", *EPIRB1, "-", stdin=table,
                                  status=2).stderr


def test_an_antenna_can_fail_or_be_incomplete():
    path = BENCH / "antenna-safelink-2009-b4.csv"
    worn = ["antenna", "--power", 36.5, "--eol-power", 35.4]
    approved = worksheet(*worn, path)
    assert approved["verdict"] == "PASS" and "Without it, 80.0 %" in approved["warnings"][0]
    assert worksheet(*worn[:-1], 32, path)["failed"] == ["within_eol_percent", "eirp_min_eol"]
    rows = {row["quantity"]: row for row in approved["checks"]}
    assert [(rows[key]["least"], rows[key]["result"]) for key in ("eirp_loss", "eirp_min_eol")] == [
        (1.1, "not_applicable"), (30.98, "pass")]
    assert "beyond the limit" in rows["eirp_min_eol"]["remark"]
    assert rows["polarisation"]["remark"] == "linear"
    assert [worksheet(*worn, "--vswr", vswr, path)["failed"] for vswr in (1.5, 1.6)] == [
        [], ["antenna_vswr"]]
    assert worksheet(*worn, "--upper", 41, "--allowance", path)["verdict"] == "PASS"
    assert worksheet(*worn, "--upper", 41, path)["within_percent"] == 80
    holed = "".join(path.read_text().splitlines(True)[:-1])
    assert worksheet(*worn, "--allowance", "-", stdin=holed)["not_measured"] == ["points"]
    page = run("worksheet", *worn[:-1], 32, "--format", "html", path, status=1).stdout
    assert "EIRP against azimuth" in page and "EIRP against elevation" in page


def test_the_batteries_of_the_reports():
    report = worksheet("battery", "--case", "epirb1-2014", "--hours", 48, BENCH / "battery.csv")
    assert (report["pre_test_discharge_mah"], report["extension_min"]) == (488.3, 348)
    assert (report["effective_life_min"], report["verdict"]) == (3246.48, "PASS")
    assert_names(report, "the other way round")
    assert worksheet("battery", "--case", "epirb1-2014", "--hours", 55,
                     BENCH / "battery.csv")["failed"] == ["effective_life"]
    for case, hours in [("safelink-2009-lab", 3.6), ("safelink-2009-maker", 4.15)]:
        report = worksheet("battery", "--case", case, BENCH / "battery.csv")
        assert (report["discharge_time_h"], report["verdict"]) == (hours, "INCOMPLETE")
        assert_names(report)
    mistaken = (BENCH / "battery.csv").read_text().replace("293.06", "239.06")
    assert_names(worksheet("battery", "--case", "safelink-2009-lab", "-", stdin=mistaken),
                 "239.06, and its figures give 293.06")


def test_the_ageing_of_the_reports():
    report = worksheet("ageing", "--case", "epirb1-2014", BENCH / "ageing.csv")
    assert [round(row["five_year"], 2) for row in report["quantities"]] == [
        2.35, 0.94, -0.82, 1.91, -1.88]
    assert_names(report)
    report = worksheet("ageing", "--case", "safelink-2009", BENCH / "ageing.csv")
    assert report["verdict"] == "PASS"
    assert_names(report, "without its sign", "without its sign")
    worse = (BENCH / "ageing.csv").read_text().replace("-0.18,0.06", "-0.68,0.06")
    assert worksheet("ageing", "--case", "epirb1-2014", "-", stdin=worse)["failed"] == [
        "static_negative"]


@pytest.mark.parametrize("case, figures", [
    ("epirb1-2014", ["2232", "2006"]), ("safelink-2009", ["give 51", "give 76"]),
    ("tron40gps-2000", ["250", "140", "120", "90"])])
def test_the_position_errors_of_the_reports(case, figures):
    report = worksheet("navigation", "--case", case, BENCH / "navigation-error.csv")
    assert report["verdict"] == "PASS"
    assert_names(report, *figures)


def test_the_navigation_times_of_a_report_meet_its_own_edition():
    times = ["navigation", "--case", "epirb1-2014", BENCH / "navigation-times.csv"]
    assert worksheet(*times, "--edition", 2014)["verdict"] == "PASS"
    assert worksheet(*times)["failed"] == ["update_interval"]


@pytest.mark.parametrize("mhz, ppm, failed", [
    (406.0371, 12, []), (406.0371, 12.2, ["aged_carrier"]), (406.028, -5, ["aged_carrier"])])
def test_the_ageing_of_the_carrier(mhz, ppm, failed):
    table = (EXAMPLES / "dossier-reference" / "ageing.csv").read_text()
    report = worksheet("ageing", "-", stdin=table.replace("406.037000,3", f"{mhz},{ppm}"))
    assert report["failed"] == failed
    assert report["checks"][-1]["greatest"] == round(mhz * (1 + abs(ppm) / 1e6), 6)
    without = worksheet("ageing", "-", stdin=table.split("carrier,")[0])
    assert "not checked" in without["warnings"][0]


def test_the_messages_of_a_reports_position_scripts():
    """They reach the poles and the 180th meridian, with offsets of either sign."""
    scripts = [row for row in csv_rows(BENCH / "position-scripts.csv") if row["hex"]]
    report = worksheet("coding", "--case", "epirb1-2014", BENCH / "position-scripts.csv")
    assert (report["verdict"], len(report["samples"])) == ("PASS", len(scripts))
    places = {(row["protocol"], int(row["script"])): (sample["lat"], sample["lon"])
              for row, sample in zip(scripts, report["samples"])}
    assert places["standard", 9] == (89.9844, -179.9989)
    for script in 1, 2, 3, 4, 6, 7, 8, 9, 10, 11:  # both protocols are given the same place
        assert places["standard", script] == places["national", script]


def test_coding_samples():
    header, *samples = (EXAMPLES / "dossier-reference" / "coding.csv").read_text().split()

    def judged(*messages):
        return worksheet("coding", "-", stdin="\n".join([header, *messages]))
    assert judged(*samples)["verdict"] == "PASS"
    assert "500 m apart" in judged(*samples[1:])["protocols"][0]["finding"]
    assert "self-test" in judged(*samples[:-1])["protocols"][2]["finding"]
    assert judged(*samples[:-1])["verdict"] == "INCOMPLETE"
    for faulty in ["8E3E0000042B803601D34A8020053B", "FFFE27" + samples[0][6:]]:
        assert judged(*samples, faulty)["failed"] == ["faulty_samples"]


PATTERN = "azimuth_deg,elevation_deg,eirp_dbm\n0,10,40\n"
BATTERY = "name,value,unit\ncapacity,3,Ah\nself_discharge,1,%/year\nreplacement_period,5,year\n"


@pytest.mark.parametrize("arguments, table, words", [
    (["aerial"], PATTERN, "is not antenna"),
    (["antenna"], PATTERN, "needs --power"),
    (["antenna", "--power", 5], PATTERN, "not from 10 to 60 dBm"),
    (["antenna", *EPIRB1], PATTERN + "360,10,41\n", "lines 2 and 3 have the same direction"),
    (["antenna", *EPIRB1], PATTERN + "30,10,\n", "line 3: no usable eirp_dbm"),
    (["antenna", *EPIRB1], PATTERN + "30,10,40,5\n", "line 3: 4 cells, and the header has 3"),
    (["antenna", *EPIRB1], "azimuth,eirp\n0,40\n", "no column is named elevation_deg"),
    (["antenna", *EPIRB1], "", "not a table"),
    (["battery", *EPIRB1], BATTERY, "an option of the antenna's"),
    (["battery"], BATTERY + "standby,1,mA\n", "line 5: name: 'standby' is not known"),
    (["battery"], BATTERY + "standby_current,1,mAh\n", "needs a unit such as 'mA'"),
    (["battery"], BATTERY + "self_tests,12,\n", "self_test_current go together"),
    (["battery"], BATTERY + "capacity,2,Ah\n", "given twice"),
    (["battery"], BATTERY.replace("3,Ah", '"3,000",mAh'), "without a separator"),
    (["antenna", *EPIRB1], PATTERN + "30,10,40-\n", "'40-' is not a number"),
])
def test_a_bad_sheet_is_explained(arguments, table, words):
    assert words in run("worksheet", *arguments, "-", stdin=table, status=2).stderr


def test_a_column_that_is_not_read_is_named():
    table = "azimuth,elevation,eirp,Cross-polar\n0,10,40,3\n"
    report = worksheet("antenna", *EPIRB1, "-", stdin=table)
    assert "The table, line 1: not read: 'Cross-polar'." in report["warnings"]


def test_noted_times_take_the_offset_of_their_heading():
    def seconds(header, status=None):
        return run("worksheet", "navigation", "--format", "json", "-", status=status,
                   stdin=f"quantity,{header},printed_s\nacquisition,14:00:00,12:01:30,90\n")

    assert '"disagreements":[]' in seconds("From (UTC+2),To (UTC)").stdout
    assert "is not in UTC" in seconds("From (local),To", status=2).stderr
    assert "another time scale" in seconds("From,To (GPS)", status=2).stderr


@pytest.mark.parametrize("elevations, eirp_dbm, options, verdict", [
    (5, 35, [], "PASS"), (2, 35, [], "INCOMPLETE"), (2, 25, [], "FAIL"),
    (5, 31, [], "INCOMPLETE"), (5, 31, ["--lower", 30], "PASS"), (5, 31, ["--lower", 32], "FAIL")])
def test_a_verdict_needs_the_whole_pattern_and_its_limit(elevations, eirp_dbm, options, verdict):
    grid = "azimuth_deg,elevation_deg,eirp_dbm\n" + "".join(
        f"{azimuth},{10 * ring + 10},{eirp_dbm}\n"
        for azimuth in range(0, 360, 90) for ring in range(elevations))
    assert worksheet("antenna", "--power", 37, "--eol-power", 37, *options, "-",
                     stdin=grid)["verdict"] == verdict
