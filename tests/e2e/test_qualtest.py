"""The commands `qualtest` and `plan`."""

import csv
import io
import json
import random
import re
from html.parser import HTMLParser

import pytest

from program import EXAMPLES, LAB, csv_rows, reference, run, run_json
from qualitative import (BEACON, DAY, HOSTILE, LAB_TESTS, NEIGHBOUR, ORBITS, judge, judge_bursts,
                         lab_campaign, on_pass, only, qualifying, qualtest, simulated_day,
                         without_pass)
from seeds import seed

SITE = {key: DAY[key] for key in ("hex_id", "lat", "lon")}
XS3 = LAB / "tables" / "xs3-2007-a.csv"


def judge_lab(table, with_orbits=False):
    orbits = LAB_TESTS[table]["orbits"]
    options = ["--orbits", reference(f"public/orbits/{orbits}")] if with_orbits else []
    return judge(lab_campaign(table), *options, LAB / "tables" / f"{table}.csv")


def warnings_with(summary, words):
    return [warning for warning in summary["warnings"] if words in warning]


@pytest.mark.parametrize("with_orbits", [False, True])
@pytest.mark.parametrize("table", LAB_TESTS)
def test_lab_campaigns_get_their_printed_result(table, with_orbits):
    summary, printed = judge_lab(table, with_orbits), LAB_TESTS[table]
    assert (summary["verdict"], summary["qualifying"], summary["ratio_percent"]) == (
        printed["verdict"], int(printed["passes"]), float(printed["ratio_percent"]))
    errors = [float(row["error_km"]) for row in csv_rows(LAB / "recomputed.csv")
              if row["table"] == table]
    assert [row["error_km"] for row in summary["passes"]] == pytest.approx(errors, abs=0.01)
    omitted = ["S6 at 2007-05-09 19:13", "S6 at 2007-05-09 20:52"]
    assert [warning.split(": ")[0] for warning in warnings_with(summary, "omits")] == (
        omitted if with_orbits and table == "xs3-2007-a" else [])
    assert not warnings_with(summary, "prints a CTA")


def test_errors_that_cannot_all_be_right_draw_warnings():
    warnings = warnings_with(judge_lab("epirb1-2014-c"), "prints an error")
    assert [warning.split()[3] for warning in warnings] == ["12:11:", "12:57:", "14:08:"]


@pytest.mark.parametrize("name, options", [
    ("ak451-2007-a.txt", []), ("xs3-2007-a.csv", []),
    ("epirb1-2014-a.csv", ["--date", "2014-05-08"])])
def test_tables_as_typed_equal_their_clean_twins(name, options):
    table = name.split(".")[0]
    typed, clean = judge(lab_campaign(table), *options, LAB / "as-typed" / name), judge_lab(table)
    assert typed.pop("passes") == [pytest.approx(row, abs=2e-4) for row in clean.pop("passes")]
    assert typed == clean


@pytest.mark.parametrize("span", [{}, {"from": "2009-07-01", "to": "2009-07-01"}])
@pytest.mark.parametrize("satellites", [None, ["S10", "Sarsat-12"]])
def test_the_field_day_passes(span, satellites):
    summary = judge({**SITE, **span, "satellites": satellites},
                    "--orbits", reference("public/orbits/tle-2009-07.txt"),
                    reference("simulated/field.jsonl"))
    truth = [row for row in csv_rows(reference("simulated/field-truth.csv"))
             if 1 <= float(row["cta_deg"]) <= 21
             and (not satellites or row["satellite"] in ("S10", "S12"))]
    assert (summary["verdict"], summary["warnings"]) == ("PASS", [])
    assert [row["satellite"] for row in qualifying(summary)] == [row["satellite"] for row in truth]


def test_a_file_alone_gives_the_passes_that_were_planned():
    summary = judge_bursts(SITE, simulated_day())
    [plan] = run_json("plan", "--orbits", ORBITS, "--at", "43.559,1.478", "--from", DAY["from"])
    assert summary["verdict"] == "PASS"
    assert summary["satellites"] == plan["satellites"] == ["S13", "C15", "C16"]
    assert [row["tca"] for row in qualifying(summary)] == [row["tca"] for row in plan["passes"]]

    ended = judge_bursts({**DAY, "to": plan["complete_at"]}, simulated_day())
    assert (ended["verdict"], ended["qualifying"]) == ("PASS", 5)


@pytest.mark.parametrize("bound, heard", [("to", slice(0, 6)), ("from", slice(-6, None))])
def test_a_beacon_that_dies_or_starts_late_does_not_shorten_its_own_test(bound, heard):
    planned = qualifying(judge_bursts(SITE, simulated_day()))
    span = {"from": planned[heard][0]["rise"], "to": planned[heard][-1]["set"]}
    own = only(simulated_day(), lambda line: BEACON in line and any(
        on_pass(line, row) for row in planned[heard]))
    text = qualtest(SITE, "--orbits", ORBITS, "-", stdin=own).stdout
    assert re.search(r"Length of the test +\d+ h \d\d min, by the records: no span was", text)

    records = own + run("simulate", "--orbits", ORBITS, "--at", "48,10", "--beacon", NEIGHBOUR,
                        "--from", DAY["from"], "--to", DAY["to"]).stdout
    summary = judge_bursts(SITE, records)
    [reason] = summary["reasons"]
    assert summary["verdict"] == "INCOMPLETE" and f"without it: {len(planned) - 6}." in reason
    assert judge_bursts({**SITE, bound: span[bound]}, records)["verdict"] == "PASS"
    assert judge_bursts({**SITE, bound: DAY[bound]}, records)["verdict"] == "FAIL"
    assert judge_bursts({**SITE, "lat": 43.7}, records)["verdict"] == "FAIL"


@pytest.mark.parametrize("index", [0, 6, -1])
def test_a_silent_pass_fails_wherever_it_is_unless_waived(index):
    whole = judge_bursts(SITE, simulated_day())
    row = qualifying(whole)[index]
    records = without_pass(simulated_day(), row)
    summary = judge_bursts(SITE, records)
    assert (summary["verdict"], summary["qualifying"]) == ("FAIL", whole["qualifying"])
    assert (qualifying(summary)[index]["status"], qualifying(summary)[index]["hex_id"]) == (
        "missing", None)

    waived = judge_bursts(SITE, records, "--waive", f"{row['satellite']},{row['tca']},ice, snow")
    assert waived["verdict"] == "PASS"
    assert [row["waiver"] for row in waived["passes"] if row["waiver"]] == ["ice, snow"]


def test_a_beacon_with_a_wild_oscillator_does_not_pass_on_its_few_good_passes():
    spoilt = qualifying(judge_bursts(DAY, simulated_day()))[:8]
    noise, records = random.Random(seed(1)), ""
    for line in simulated_day().splitlines():
        burst = json.loads(line)
        if any(on_pass(line, row) for row in spoilt):
            burst["frequency_hz"] += noise.uniform(-20000, 20000)
        records += json.dumps(burst) + "\n"
    summary = judge_bursts(DAY, records)
    assert (summary["verdict"], summary["id_criterion"], summary["location_criterion"]) == (
        "FAIL", True, False)


def test_the_wrong_id_or_place_fails():
    summary = judge_bursts({**SITE, "hex_id": "1C7E00003F81FE0"}, simulated_day(neighbour=None))
    assert summary["verdict"] == "FAIL"
    assert {(row["status"], row["hex_id"]) for row in summary["passes"]} == {("wrong_id", BEACON)}
    assert judge_bursts({**SITE, "lat": 43.7}, simulated_day())["location_criterion"] is False


def test_bursts_without_orbits_and_too_few_passes_are_incomplete():
    summary = judge(SITE, "-", stdin=simulated_day())
    assert summary["verdict"] == "INCOMPLETE" and "no orbit of S13" in summary["reasons"][0]

    early = only(simulated_day(), lambda line: json.loads(line)["time"] < "2026-11-27T06")
    assert judge_bursts(SITE, early)["verdict"] == "INCOMPLETE"
    assert judge_bursts(SITE, early, "--min-passes", 2)["verdict"] == "PASS"


def test_the_element_sets_of_a_report_give_it_again(tmp_path):
    summary = judge_bursts(DAY, simulated_day())
    (tmp_path / "sets.json").write_text(json.dumps(summary["element_sets"]))
    assert judge(DAY, "--orbits", tmp_path / "sets.json", "-", stdin=simulated_day()) == summary


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def test_every_format_has_the_result_and_keeps_text_as_text():
    campaign = {**lab_campaign("xs3-2007-a"), "model": HOSTILE}
    text, table, html = (qualtest(campaign, "--format", name, XS3).stdout
                         for name in ("text", "csv", "html"))
    assert [line for line in text.splitlines() if line.startswith("Verdict")] == ["Verdict: PASS"]

    rows = list(csv.DictReader(io.StringIO(table)))
    assert len(rows) == 10 and rows[-1]["status"] == "beyond_5km"
    assert (rows[0]["test_model"], rows[0]["test_verdict"]) == ("'" + HOSTILE, "PASS")

    page = Page(html)
    for report in text, page.text:
        for words in "Annex F", "1C7C4527C0FFBFF", "227, France", "9 of 10 = 90 %", "53.221":
            assert words in report
    assert HOSTILE in page.text
    assert not [tag for tag, attributes in page.tags
                if tag == "script" or {"src", "href"} & attributes.keys()]
    drawn = [attributes.get("class") for tag, attributes in page.tags if tag in ("circle", "path")]
    assert [drawn.count(name) for name in ("limit", "point", "bad")] == [1, 9, 1]


def test_an_id_that_differs_only_in_position_bits_is_wrong_unless_all_do():
    campaign, right, wrong = lab_campaign("xs3-2007-a"), "1C7C4527C0FFBFF", "1C7C4527C0FFBFE"
    summary = judge(campaign, "-", stdin=XS3.read_text().replace(right, wrong, 1))
    assert (summary["verdict"], summary["passes"][0]["hex_id"]) == ("FAIL", wrong)
    summary = judge(campaign, "-", stdin=XS3.read_text().replace(right, wrong))
    assert summary["verdict"] == "PASS" and warnings_with(summary, "position bits")


def test_an_unreadable_row_leaves_the_test_incomplete():
    table = XS3.read_text().replace("44.038", "444.038")
    done = qualtest(lab_campaign("xs3-2007-a"), "-", stdin=table, status=1)
    assert "could not be read" in done.stdout and ":11:" in done.stderr
    assert "Verdict: INCOMPLETE" in done.stdout


@pytest.mark.parametrize("arguments, words", [
    (["--format", "pdf"], "text, json, csv or html"),
    (["--from", "2007-05-10", "--to", "2007-05-09"], "no later than it starts"),
    (["--from", "2007-01-01", "--to", "2008-01-01"], "60 days"),
    (["--min-passes", "0"], "from 1 to"),
    (["--satellite", "Sputnik"], "Sputnik"),
    (["--waive", "S6,2007-05-09T22:33"], "SATELLITE,TCA,REASON"),
    (["--waive", "S6,2007-05-09T22:33, "], "needs a reason")])
def test_unusable_arguments(arguments, words):
    assert words in qualtest(lab_campaign("xs3-2007-a"), XS3, *arguments, status=2).stderr


def test_plan_says_when_a_test_can_be_complete():
    site = ["plan", "--orbits", ORBITS, "--at", "43.56,1.48"]
    done = run(*site, "--from", "2026-11-27")
    assert "can be complete at 2026-11-27 09:15" in done.stdout
    assert "no orbit of C14" in done.stderr
    assert "cannot" in run(*site, "--from", "2026-11-27", "--to", "2026-11-27T05:00",
                           status=1).stdout
    assert "within 90 days" in run(*site, "--from", "2020-01-01", status=2).stderr


def test_plan_says_which_passes_an_antenna_of_ones_own_hears():
    site = ["plan", "--orbits", ORBITS, "--at", "43.56,1.48", "--from", "2026-11-27"]
    [plan] = run_json(*site)
    for row in plan["passes"]:
        needed = "patch" if row["max_elevation_deg"] > 16 else "tracked"
        assert row["antenna_needed"] == (needed if row["satellite"] == "S13" else None)
    assert plan["complete_with_patch_at"] is None
    assert plan["complete_with_tracked_at"] > plan["complete_at"]
    [far] = run_json(*site, "--station=-34,18")
    assert {row["antenna_needed"] for row in far["passes"]} == {None}


def test_plan_lists_the_windows_of_a_doa_test():
    site = ["plan", "--method", "doa", "--orbits", EXAMPLES / "galileo-2023-08.tle",
            "--at", "43.56,1.48", "--from", "2023-08-17T09:03"]
    [plan] = run_json(*site, "--min-passes", 8)
    assert [row["in_view"] for row in plan["windows"][:5]] == [10, 10, 10, 9, 9]
    assert (len(plan["windows"]), plan["complete_at"]) == (8, "2023-08-17T10:30:00Z")
    [far] = run_json(*site, "--station=-43,-178", "--to", "2023-08-17T11:00", status=1)
    assert far["windows"] == []
