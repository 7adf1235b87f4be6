"""The dossier, on its two examples and on changes to them."""

import base64
import csv
import hashlib
import json
import re
import shutil

import numpy as np
import pytest

import relayed
from program import EXAMPLES, run, run_json
from seeds import seed
from test_bench_faults import ON, encode, sent
from test_bench_runs import chamber_c, table_f1_run
from test_measure import record

REFERENCE = EXAMPLES / "dossier-reference"
BEACON = "[beacon]\nmodel = X\nclass = 2\n"


def dossier(path, status=1):
    report, = run_json("dossier", path, status=status)
    return report | {"results": {test["number"]: test["result"] for test in report["tests"]
                                 if test["result"] != "pass"}}


@pytest.fixture
def changed(tmp_path):
    """Gives the path of a copy of the complete dossier, with one pattern replaced in one file."""
    folder = shutil.copytree(REFERENCE, tmp_path / "dossier")

    def change(name, pattern, replacement):
        text, count = re.subn(pattern, replacement, (folder / name).read_text())
        assert count > 0
        (folder / name).write_text(text)
        return folder / "dossier.ini"
    return change


def test_the_reference_beacon_passes_every_test():
    report = dossier(REFERENCE / "dossier.ini", status=0)
    assert (report["verdict"], report["simulated"], len(report["tests"])) == ("PASS", True, 17)
    assert report["results"] == {} and report["version"] in run("--version").stdout
    assert {sheet["verdict"] for sheet in report["sheets"]} == {
        sheet["report"]["verdict"] for sheet in report["sheets"]} == {"PASS"}
    power = report["tests"][0]["lines"][0]
    assert power["minimum"]["mean"] > power["ambient"]["mean"] > power["maximum"]["mean"]
    assert {path.name for path in REFERENCE.iterdir()} - {"simulate.py"} == {
        file["file"] for file in report["inputs"]}
    for file in report["inputs"]:
        assert file["sha256"] == hashlib.sha256((REFERENCE / file["file"]).read_bytes()).hexdigest()


def test_a_published_reports_figures():
    report = dossier(EXAMPLES / "dossier-safelink-2009" / "dossier.ini")
    assert report["verdict"] == "INCOMPLETE" and not report["simulated"]
    assert 14 not in report["results"] and "fail" not in report["results"].values()
    assert any("the sheet has 0.0, and its figures give 1.1" in line for line in report["warnings"])
    assert report["tests"][9]["lines"][0]["check"]["mean"] == 50.7


@pytest.mark.parametrize("section, tests", [
    ("electrical maximum", range(1, 7)), ("vswr minimum", [7]), ("self-test ambient", [8]),
    ("shock", [9]), ("battery", [10]), ("gradient", [11]), ("ageing", [12]), ("protection", [13]),
    ("satellite 7", [14]), ("antenna", [15]), ("coding", [16]), ("restart", [17]),
    ("navigation-notes", [17])])
def test_any_missing_input_keeps_it_incomplete(changed, section, tests):
    report = dossier(changed("dossier.ini", rf"\[{section}\][^[]*", ""))
    assert report["verdict"] == "INCOMPLETE" and list(report["results"]) == list(tests)


@pytest.mark.parametrize("name, pattern, replacement, results", [
    ("electrical-minimum.jsonl", r'"level_dbm":37', '"level_dbm":34', {1: "fail"}),
    ("electrical-maximum.jsonl", r'"spurious_db":-', '"spurious_db":', {6: "fail"}),
    ("electrical-maximum.jsonl", r',"level_dbm":[\d.]+', "", {1: "incomplete"}),
    ("vswr-ambient.jsonl", r'"rise_us":1', '"rise_us":3', {7: "fail"}),
    ("dossier.ini", "seconds = 2", "seconds = 50", {13: "fail"}),
    ("dossier.ini", "hours = 24", "hours = 48", {10: "fail"}),
    ("dossier.ini", "file = restart.csv", "file = navigation.csv", {17: "fail"}),
    ("self-test-maximum.jsonl", '"hex":"[0-9A-F]+"', '"hex":"8E3E0000067FDFF9146BB6"', {8: "fail"}),
])
def test_a_fault_shows_in_its_own_test(changed, name, pattern, replacement, results):
    report = dossier(changed(name, pattern, replacement))
    assert report["results"] == results
    assert report["verdict"] == ("FAIL" if "fail" in results.values() else "INCOMPLETE")


@pytest.mark.parametrize("name, pattern, replacement, words", [
    ("dossier.ini", "= vswr-minimum", "= electrical-minimum", "have the same input"),
    ("electrical-minimum.jsonl", '"temperature_c":-20', '"temperature_c":0', "not the minimum"),
    ("dossier.ini", r"\[antenna\]", "[antenna]\neol-power = 37.4", "the lifetime run has 36.9"),
    ("shock.csv", r"\Z", "soon,1,2,3\n", "could not be read"),
    ("dossier.ini", "navigation = internal", "navigation = none", "uses a location protocol"),
    ("dossier.ini", "file = vswr-ambient.jsonl", "file = vswr-ambient.jsonl\nchannel = 406.0375",
     "against 406.038 MHz, but the beacon's channel is 406.037"),
    ("dossier.ini", "(file = vswr-m..imum.jsonl)", r"\1\nunit = A", "share bursts"),
    ("dossier.ini", "at = 43.56,1.48\n\n.antenna", "at = 43.56,1.48\nmin-passes = 2\n"
     "to = 2026-11-27T09:00Z\n[antenna", "only by a lowered minimum"),
])
def test_inputs_that_contradict_each_other_are_doubted(changed, name, pattern, replacement, words):
    report = dossier(changed(name, pattern, replacement))
    assert report["verdict"] == "INCOMPLETE" and words in report["doubts"][0]
    assert report["results"] or "location protocol" in words


def test_nothing_passes_on_a_guessed_channel(changed):
    assert dossier(changed("dossier.ini", "channel = .*", ""))["results"] == {5: "incomplete"}
    dossier(changed("dossier.ini", r"(\[shock\])", r"\1\nchannel = 406.037"), status=0)
    report = dossier(changed("vswr-ambient.jsonl", ":4060370", ":4060394"))
    assert report["results"] == {7: "incomplete"} and "against 406.040" in report["doubts"][0]


def test_the_aged_carrier_is_held_to_the_declared_channel(changed):
    assert dossier(changed("ageing.csv", "406.037000,3", "406.039400,8"))["results"] == {12: "fail"}


def test_a_part_of_one_run_is_no_other_run(changed):
    part = (REFERENCE / "electrical-ambient.jsonl").read_text().splitlines(keepends=True)[5:9]
    report = dossier(changed("vswr-ambient.jsonl", r"(?s)\A.+", lambda _: "".join(part)))
    assert report["results"] == {7: "incomplete"} and "share bursts" in report["doubts"][0]


def test_a_steady_leak_that_may_be_the_receivers_does_not_pass(changed):
    changed("dossier.ini", r"\[entered 1.power_before_burst\][^[]*", "")
    for column, dbc in ("minimum", -60), ("ambient", -30), ("maximum", -60):
        path = changed(f"electrical-{column}.jsonl", '"signal":{',
                       f'"signal":{{"power_before_dbc":{dbc},"power_before_floor_dbc":{dbc + 8},')
    report = dossier(path)
    line, = (line for line in report["tests"][0]["lines"] if line["key"] == "1.power_before_burst")
    assert [cell["result"] for cell in line["cells"].values()] == ["pass", "incomplete", "pass"]
    assert report["results"] == {1: "incomplete"}


def test_what_only_some_elts_may_do_is_not_assumed(tmp_path):
    elt = encode("--operational", "--protocol", "aviation", "--set", "registration=FABCD",
                 "--set", "activation=automatic or manual")
    (tmp_path / "run.jsonl").write_text(sent([(10, elt), (60.5, elt)]))
    run("simulate", "--homer", "--iq", tmp_path / "homer", "--homer-first", 350, "--homer-last",
        1119, "--from", "2026-11-27T09:00:00Z", "--to", "2026-11-27T09:00:01Z")
    plan = f"[electrical ambient]\nfile = run.jsonl\nactivated = {ON}\n"
    (tmp_path / "a.ini").write_text(BEACON + plan + "[homer ambient]\nfile = homer.sigmf-meta\n")
    crash, sweep = dossier(tmp_path / "a.ini")["doubts"]
    assert "unless a crash" in crash and "sweeps upward" in sweep
    (tmp_path / "b.ini").write_text(BEACON + "trigger = crash\n" + plan)
    assert dossier(tmp_path / "b.ini")["doubts"] == []


def test_a_row_that_table_f1_has_no_line_for_still_fails_a_test(changed):
    path = changed("dossier.ini", r"\[electrical ambient\]", "[electrical ambient]\nat = 44,1")
    assert dossier(path)["results"] == {17: "fail"}


def test_an_elt_dts_unchecked_rows_have_lines(tmp_path):
    (tmp_path / "run").write_text(sent([(3, encode("--protocol=elt-dt-test", "--at=43.5,1.5"))]))
    (tmp_path / "plan").write_text(f"{BEACON}[navigation]\nfile = run\nat = 43.5,1.5\n")
    lines = dossier(tmp_path / "plan")["tests"][16]["lines"]
    assert {"stale_positions", "altitude_error", "wrong_freshness"} <= {
        line["quantity"] for line in lines if line["result"] == "incomplete"}


def test_nothing_from_the_cold_stands_under_ambient(changed):
    path = changed("electrical-ambient.jsonl", r'"temperature_c":[\d.]+', '"temperature_c":-20')
    lines = csv.DictReader(run("dossier", "--format", "csv", path, status=1).stdout.splitlines())
    power = {line["test"]: line for line in lines if line["parameter"] == "Power"}
    assert power["1"]["ambient"] == "wrong temperature"
    assert power["10"]["ambient"] == "" and " to " in power["10"]["value"]


@pytest.mark.parametrize("discharge, result", [
    ("discharge_duration,4,h", None), ("discharge_duration,0,h", "fail"), (None, "incomplete")])
def test_the_life_test_lasts_through_the_batterys_extension(changed, discharge, result):
    """The carrier jumps 3 kHz after 25 hours. A fresh battery adds 164 minutes."""
    changed("lifetime.csv", r"(?m)^(9\d{4}\.\d+),406036", r"\1,406039")
    path = (changed("battery.csv", "discharge_duration.*", discharge) if discharge
            else changed("battery.csv", "discharge_[cd].*\n", ""))
    assert dossier(path, status=1 if result else 0)["results"] == ({10: result} if result else {})


def test_the_life_that_a_battery_requires_holds_for_the_run(changed):
    changed("dossier.ini", "hours = 24", "")
    assert dossier(changed("battery.csv", r"\Z", "required_life,48,h\n"))["results"] == {10: "fail"}


@pytest.mark.parametrize("second, result", [("down", None), ("up", "incomplete")])
def test_a_gradient_may_come_in_two_parts(tmp_path, second, result):
    (tmp_path / "up").write_text(table_f1_run(18, chamber_c))
    (tmp_path / "down").write_text(table_f1_run(18, lambda hours: 35 - chamber_c(hours)))
    (tmp_path / "plan").write_text(
        f"{BEACON}[gradient 1]\nfile = up\n[gradient 2]\nfile = {second}\n")
    assert dossier(tmp_path / "plan")["results"].get(11) == result


def test_a_satellite_test_takes_waivers_and_blames_no_beacon_for_direct_bursts(changed):
    def satellite_test(path, status):
        return next(sheet["report"] for sheet in dossier(path, status)["sheets"]
                    if "passes" in sheet["report"])
    lost = [row for row in satellite_test(REFERENCE / "dossier.ini", 0)["passes"]
            if row["qualifies"]][1:3]
    path = changed("dossier.ini", r"\[satellite 7\]", "[satellite 7]" + "".join(
        f"\nwaive = {row['satellite']},{row['tca']},rain, and wind" for row in lost))
    assert [row["tca"] for row in satellite_test(path, 0)["passes"]
            if row["waiver"] == "rain, and wind"] == [row["tca"] for row in lost]
    assert "rain, and wind" in run("dossier", "--format", "html", path).stdout

    changed("satellite.jsonl", r'"satellite":"\w+",|"path":"\w+",', "")
    changed("dossier.ini", r"\[satellite 7\]", "[satellite 7]\nfrom = 2026-11-27\nto = 2026-11-27")
    assert dossier(path)["results"] == {14: "incomplete"}


def test_downlink_records_are_judged_as_qualtest_judges_them(tmp_path):
    rng = np.random.default_rng(seed(1))
    place, station = {"lat": 43.56, "lon": 1.48}, {"lat": 47.2, "lon": 8.5}
    records = relayed.galileo_records(rng, relayed.galileo(rng), place, station, bursts=3)
    (tmp_path / "sky.jsonl").write_text(relayed.lines(records))
    keys = {"beacon": run_json("decode", records[0]["hex"])[0]["hex_id"], "method": "doa",
            "at": relayed.text(place), "orbits": relayed.GALILEO_ORBITS}

    def both(*stations, status):
        entries = [*keys.items(), *(("station", one) for one in stations)]
        (tmp_path / "plan.ini").write_text(BEACON + "[satellite]\nfile = sky.jsonl\n" + "".join(
            f"{key} = {value}\n" for key, value in entries))
        options = [f"--{key}={value}" for key, value in entries]
        return (run("qualtest", "--json", *options, tmp_path / "sky.jsonl", status=status),
                run("dossier", "--json", tmp_path / "plan.ini", status=status))

    alone, section = both(status=2)
    assert "records of a downlink need --station" in alone.stderr and alone.stderr in section.stderr

    alone, section = both(relayed.text(station), "elsewhere=10,20", status=1)
    assert "oscillator" in alone.stderr and alone.stderr == section.stderr
    summary, report = json.loads(alone.stdout), json.loads(section.stdout)
    assert summary["passes"] and report["sheets"][0]["report"]["passes"] == summary["passes"]
    assert report["warnings"] == [f"Satellite qualitative test. {reason}"
                                  for reason in summary["reasons"]] != []


def test_a_recording_and_users_text(tmp_path):
    record(tmp_path / "one.sigmf-meta", 60)
    plan = tmp_path / "plan.ini"
    plan.write_text("[beacon]\nmodel = <b>{{tests}}\nclass = 1\nnavigation = none\n"
                    "declared = </style><footer>\n[electrical ambient]\nfile = one.sigmf-meta\n",
                    encoding="utf-16")
    report = dossier(plan)
    assert [file["file"] for file in report["inputs"]][1:] == ["one.sigmf-meta", "one.sigmf-data"]
    assert [report["results"][test] for test in (4, 9, 17)] == [
        "incomplete", "not_done", "not_applicable"]
    page = run("dossier", "--format", "html", plan, status=1).stdout
    assert "<b>" not in page and "&#60;b&#62;{{tests}}" in page and page.count("<footer>") == 1
    assert "not done" in page and "first 20 bits" in page
    assert "9,Power,35 to 39,dBm,,,,not done,not done,9.power," in run(
        "dossier", "--format", "csv", plan, status=1).stdout


@pytest.mark.parametrize("encoding, line_end", [
    ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_the_plan_is_read_as_it_was_typed(tmp_path, encoding, line_end):
    long = "Très long. " * 2000 + "End"
    label = "of the second unit [as sent back by its maker] at 25 °C"
    (tmp_path / "plan.ini").write_bytes(line_end.join([
        "[ Beacon ]", "; a comment", "Model\u00a0= “X 406”", "    class=2", "  # another",
        "note = one ; two # three: a = b", f"note = {long}", 'note = "a" and "b"',
        f"[protection {label} 1]", "seconds = 2", f"[protection {label} 2]"]).encode(encoding))
    report = dossier(tmp_path / "plan.ini")
    assert (report["beacon"]["model"], report["beacon"]["class"]) == ("X 406", 2)
    assert report["notes"] == ["one ; two # three: a = b", long, '"a" and "b"']
    assert [(sheet["name"], sheet["verdict"]) for sheet in report["sheets"]] == [
        (f"{label} 1", "PASS"), (f"{label} 2", "INCOMPLETE")]


@pytest.mark.parametrize("text, words", [
    ("model = X\n", "line 1: expected a section"),
    (BEACON + "hours\n[thermal]\n", "line 4: expected [section], key = value"),
    (BEACON + "[shock\n", "line 4: a section's line must end with ]"),
    pytest.param(BEACON + "note = " + "x" * 70000, "line 4: the line is longer than", id="long"),
    ("", "no section [beacon]"),
    ("[beacon]\nmodel = X\n", ":1: the beacon needs a 'model' and a 'class'"),
    (BEACON + "hours = long\n", ":4: hours: 'long' is not a number"),
    (BEACON + "class = 1\n", "line 4: 'class' is given twice"),
    (BEACON + "[thermal]\n", "line 4: there is no section [thermal]"),
    (BEACON + "[electrical cold]\n", "write [electrical minimum]"),
    (BEACON + "[shock]\n[shock]\n", "line 4 has the same section"),
    (BEACON + "[shock]\n", ":4: the section needs a 'file'"),
    (BEACON + "[shock]\nfile = gone.csv\n", "gone.csv: No such file"),
    (BEACON + "[shock]\nfile = plan.ini\n", ":4: the section [shock] is unusable"),
    (BEACON + "[shock]\nrun = ambient\n", ":5: run: this section has no such key"),
])
def test_a_bad_plan_is_explained(tmp_path, text, words):
    (tmp_path / "plan.ini").write_text(text)
    assert words in run("dossier", tmp_path / "plan.ini", status=2).stderr


@pytest.mark.xdist_group("browser")
def test_the_page_stands_alone_and_fits_a4(page, tmp_path):
    html = run("dossier", "--format", "html", REFERENCE / "dossier.ini").stdout
    assert not re.search(r"\b(src=(?!.data:)|href=(?!.#))|url\(|<script|[ >]nan\b", html)
    (tmp_path / "dossier.html").write_text(html)
    page.resize(680, 1000)  # 180 mm
    page.devtools("Emulation.setEmulatedMedia", media="print")
    page.driver.get((tmp_path / "dossier.html").as_uri())
    assert page.run("return [...document.querySelectorAll('table, svg, td')].filter(e => "
                    "e.getBoundingClientRect().right > 681 || e.scrollWidth > e.clientWidth + 1)"
                    ".map(e => e.textContent.slice(0, 40))") == []
    pdf = base64.b64decode(page.devtools("Page.printToPDF", preferCSSPageSize=True)["data"])
    assert set(re.findall(rb"/MediaBox \[0 0 (59\d)\S* (84\d)", pdf))
    assert 20 <= len(re.findall(rb"/Type /Page\b", pdf)) <= 42
