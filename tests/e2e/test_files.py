"""Files as users save them, through the commands and the API."""

import csv
import io
import json

import pytest

from program import EXAMPLES, LAB, json_lines, run

ORBITS = EXAMPLES / "orbits-2026-11.tle"
SPAN = ["--from", "2026-11-27T18:00:00Z", "--to", "2026-11-28T12:00:00Z"]
PASSES = ["passes", "--json", *SPAN]


@pytest.fixture(scope="module")
def records():
    return run("simulate", "--orbits", ORBITS, "--at", "43.559,1.478", *SPAN,
               "--bit-errors", "1").stdout


def locate(data, *options, **keywords):
    return run("locate", "--json", "--orbits", ORBITS, *options, "-", stdin=data, **keywords)


def french_sheet(records, time_of):
    rows = [f"{time_of(burst['time'][:-1]).replace('.', ',')};{burst['satellite']};"
            f"{burst['frequency_hz'] / 1e6:.9f};".replace(".", ",") + burst["hex"].lower()
            for burst in json_lines(records)]
    return "\r\n".join(["Relevé", "", "Heure;Sat;Fréquence (MHz);Message", *rows, ";;;"])


def day_first(time):
    return f"{time[8:10]}/{time[5:7]}/{time[:4]} {time[11:]}"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spreadsheet_gives_the_solutions_of_the_records(records, encoding):
    clean = locate(records).stdout
    assert clean and locate(french_sheet(records, day_first).encode(encoding)).stdout == clean


def test_bare_times_need_a_date_and_run_past_midnight(records):
    sheet = french_sheet(records, lambda time: time[11:])
    assert "--date" in locate(sheet, status=2).stderr
    done = locate(sheet, "--date", "2026-11-27")
    assert done.stdout == locate(records).stdout
    assert "past midnight, to 2026-11-28" in done.stderr


def test_a_refused_row_is_named_and_the_rest_is_used(records):
    done = locate("\n{oops\n" + records, status=1)
    assert "standard input:2: not JSON" in done.stderr
    assert done.stdout == locate(records).stdout


def test_a_place_may_have_minutes_and_hemispheres():
    decimal = run(*PASSES, "--orbits", ORBITS, "--at", "44.5,-33.25").stdout
    assert decimal
    for place in ["44 30.0N / 033 15.0W", "N 44°30'00\" W 33°15'00\""]:
        assert run(*PASSES, "--orbits", ORBITS, "--at", place).stdout == decimal


def test_a_damaged_element_set_is_named_and_the_others_used():
    damaged = ORBITS.read_text().replace("98.6293", "98.6294")
    done = run(*PASSES, "--orbits", "-", "--at", "44,33", stdin=damaged, status=1)
    assert "standard input:12: bad checksum" in done.stderr
    assert {row["satellite"] for row in json_lines(done.stdout)} == {"C15", "C16"}
    assert "no element set" in run(*PASSES, "--orbits", LAB / "campaigns.csv", "--at", "44,33",
                                   status=2).stderr


def test_the_apis_exports_read_back_as_the_same_bursts(serve, records):
    bursts = json_lines(records)[:20]
    for burst, source in zip(bursts, ["=cmd|x", 'a,"b"', "é", "-1", "#1"]):
        burst.update(source=source, level_dbm=-120.5, self_test=True, bit_errors=[4, 2])
    bursts[5].update(offset_s=1.5, offset_hz=-20.25, cn0_dbhz=40.5, signal={"bit_rate": 400.5})
    first, second = serve(), serve()
    first.post("bursts", "\n".join(map(json.dumps, bursts)).encode())
    table = first.request("GET", "bursts", format="csv").text

    assert "'=cmd|x" in [row["source"] for row in csv.DictReader(io.StringIO(table))]
    assert second.post("bursts", table)["accepted"] == 20
    assert second.items("bursts") == first.items("bursts")
    for export in table, first.request("GET", "bursts").text:
        assert first.post("bursts", export)["duplicates"] == 20


def test_a_no_break_space_is_no_part_of_a_settings_value(tmp_path):
    path = tmp_path / "lut406.conf"
    path.write_text("[solver]\nwindow_s =\xa0600\n", encoding="utf-8")
    assert "usable" in run("serve", "--check", "--config", path).stdout
