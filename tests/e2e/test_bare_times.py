"""Times with no dates, where a whole day has no rows."""

import pytest

from medium_orbits import GALILEO
from program import json_lines, run, run_json
from simulated_day import BEACON, CAMPAIGN, ORBITS, SITE

FIRST_DAY = "2026-11-27"
STRANGER = "8E3E0000017FDFFE51EB7783E0F66C"
HEADER = "satellite,tca,cta,hex_id,lat,lon\n"


def of_days(rows, key, *days):
    return [row for row in rows if row[key][8:10] in days]


@pytest.fixture(scope="module")
def passes():
    return [p for p in run_json("passes", "--orbits", ORBITS, "--at", SITE, "--from", FIRST_DAY,
                                "--to", "2026-11-29") if p["qualifies"]]


def table_of(passes):
    return HEADER + "".join(f"{p['satellite']},{p['tca'][11:16]},{p['cta_deg']},{BEACON},{SITE}\n"
                            for p in passes)


def judge(table, *options):
    [summary] = run_json("qualtest", "--beacon", BEACON, "--at", SITE, "--date", FIRST_DAY,
                         *options, "-", stdin=table, status=None)
    return summary["verdict"], " ".join(summary["reasons"])


def test_the_orbits_show_a_lost_day_of_passes(passes, station):
    assert judge(table_of(passes), "--orbits", ORBITS) == ("PASS", "")
    table = table_of(of_days(passes, "tca", "27", "29"))
    verdict, reason = judge(table, "--orbits", ORBITS)
    assert verdict == "INCOMPLETE" and "its pass on 2026-11-29, not on 2026-11-28" in reason

    station.post("campaigns", {**CAMPAIGN, "from": FIRST_DAY, "to": None})
    station.request("PUT", "campaigns/1/table", table)
    station.post("orbits", ORBITS)
    assert station.get("campaigns/1/summary")["reasons"] == [reason]


@pytest.mark.parametrize("row, options, words", [
    ("", [], ""),
    ("S13,13:01,9.1", [], ""),
    ("S13,12:41,4", [], "the same pass or another day's"),
    ("", ["--from", f"{FIRST_DAY}T09:30Z"], "span leaves this row out"),
    ("", ["--from", f"{FIRST_DAY}T08:30Z", "--to", f"{FIRST_DAY}T20:00Z"], ""),
    ("", ["--from", f"{FIRST_DAY}T08:30Z", "--to", "2026-11-28T08:10Z"], "span leaves this row"),
    ("", ["--waive", "S13,2026-11-28T13:00,rain"], "a waiver names")])
def test_without_orbits_no_verdict_rests_on_the_day(row, options, words):
    rows = [f"S13,{hour}:00,9" for hour in range(8, 14)] + [row] * bool(row)
    verdict, reason = judge(HEADER + "".join(f"{r},{BEACON},{SITE}\n" for r in rows), *options)
    assert verdict == ("INCOMPLETE" if words else "PASS") and words in reason


def test_a_table_may_date_only_each_days_first_row():
    rows = [f"{day if hour == 8 else ''},S13,{hour}:00,9,{BEACON},{SITE}\n"
            for day in (FIRST_DAY, "2026-11-28") for hour in range(8, 14)]
    assert judge("date," + HEADER + "".join(rows), "--from", "2026-11-28") == ("PASS", "")


def test_a_beacons_place_shows_a_lost_day_of_bursts():
    bursts = json_lines(run("simulate", "--orbits", ORBITS, "--at", SITE, "--from", FIRST_DAY,
                            "--to", "2026-11-29", "--satellite", "S13").stdout)

    def locate(bursts, dated, status=0):
        rows = "".join(
            f"{b['time'][0 if row < dated else 11:]},S13,{b['frequency_hz']},{b['hex']}\n"
            for row, b in enumerate(bursts))
        return run("locate", "--orbits", ORBITS, "--date", FIRST_DAY, "-", status=status,
                   stdin="time,satellite,frequency_hz,hex\n" + rows)
    assert locate(bursts, dated=0).stdout == locate(bursts, dated=len(bursts)).stdout
    for dated in 0, 1:
        done = locate(of_days(bursts, "time", "27", "29"), dated, status=2)
        assert "far from its earlier place" in done.stderr and not done.stdout


def test_a_last_pass_with_no_position_does_not_cost_the_day():
    bursts = json_lines(run("simulate", "--orbits", ORBITS, "--at", SITE, "--from", FIRST_DAY,
                            "--to", FIRST_DAY + "T12:00Z", "--satellite", "S13").stdout)
    start = max(row for row, b in enumerate(bursts)
                if b["frequency_hz"] > bursts[row - 1]["frequency_hz"])
    earlier, last = bursts[:start], bursts[start:]

    def locate(last, status=None):
        rows = "".join(f"{b['time'][11:]},S13,{b['frequency_hz']},{b['hex']}\n"
                       for b in earlier + last)
        return run("locate", "--orbits", ORBITS, "--date", FIRST_DAY, "-", status=status,
                   stdin="time,satellite,frequency_hz,hex\n" + rows)
    jagged = [{**b, "frequency_hz": b["frequency_hz"] + 137 * (row * row % 11)}
              for row, b in enumerate(last)]
    assert "no place in view" in locate(jagged).stdout
    strangers = [{**b, "hex": STRANGER} for b in last]
    assert "fewer than three bursts" in locate(strangers[:2]).stdout
    assert "give the rows their dates" in locate(strangers, status=2).stderr


@pytest.mark.parametrize("orbits", [GALILEO, ORBITS], ids=["no orbit", "its orbit"])
@pytest.mark.parametrize("frequency, each", [("406037000", 1), ("", 4)])
def test_bursts_that_give_no_position_keep_their_days(orbits, frequency, each):
    rows = "".join(f"{hour}:4{minute}:00,S13,{frequency},{STRANGER}\n"
                   for hour in ("22", "00") for minute in range(each))
    events = run_json("locate", "--orbits", orbits, "--date", FIRST_DAY, "-", status=None,
                      stdin="time,satellite,frequency_hz,hex\n" + rows)
    assert [event["first_burst"][:13] for event in events] == ["2026-11-27T22", "2026-11-28T00"]


def test_a_life_is_not_timed_across_a_gap_that_may_hide_a_day():
    table = "time,period,power\n09:00:00,,37\n09:00:50,50,37\n11:00:00,,30\n"
    done = run("measure", "--run=lifetime", "-", stdin=table, status=2)
    assert "line 4: its time has no date" in done.stderr
    done = run("measure", "--run=lifetime", "-", stdin=table.replace("11:", "35:"), status=None)
    assert "Verdict" in done.stdout


@pytest.mark.parametrize("times, words", [
    (["22:00", "08:00", "18:00", "04:00", "12:00"], "on the day before"),
    (["08:00", "10:00"], "may hide a day")])
def test_a_chambers_log_is_not_put_on_a_guessed_day(tmp_path, times, words):
    log = tmp_path / "chamber.csv"
    log.write_text("time,temperature\n" + "".join(f"{time}:00,-20\n" for time in times))
    done = run("measure", "--activated", f"{FIRST_DAY}T09:00Z", "--temperatures", log, "-",
               stdin="elapsed (h),period,power\n0.5,,37\n25,,37\n", status=2)
    assert words in done.stderr
