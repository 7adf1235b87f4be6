"""The daemon under a backlog: solving a replay, a live alert behind it, and a POST in a sweep."""

import datetime
import json
import sys
import tempfile
import time

from activations import heard, message
from daemon_perf import fresh_station, report
from program import run
from samples import ORBITS
from station import Station, psql

BEACONS = 7500
DAYS, BURSTS_A_DAY = 600, 2000
Row = tuple[str, str, str, bool | None]


def one_pass_each() -> str:
    lines = run("simulate", "--orbits", ORBITS, "--satellite", "S13", "--at", "0,0", "--spread",
                20100, "--beacons", 4 * BEACONS, "--from", "2026-11-27T00:00Z",
                "--to", "2026-11-27T01:20Z", timeout=600).stdout.splitlines(keepends=True)
    beacons: dict[str, list[str]] = {}
    for line in lines:
        beacons.setdefault(json.loads(line)["hex_id"], []).append(line)
    return "".join(line for lines in list(beacons.values())[:BEACONS] for line in lines)


def locate_s(replay: str) -> float:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(replay)
        file.flush()
        start = time.perf_counter()
        run("locate", "--orbits", ORBITS, "--json", file.name)
        return time.perf_counter() - start


def live_burst(serial: int) -> str:
    return heard(message("--country", 227, "--serial", serial), 0,
                 datetime.datetime.now(datetime.timezone.utc), source="live")


def solving() -> list[Row]:
    replay, burst = one_pass_each(), live_burst(1)
    with fresh_station() as station:
        start = time.perf_counter()
        station.post("bursts", replay)
        posted = time.perf_counter()
        station.post("bursts", burst)
        while not station.items("alerts", satellite="none"):
            time.sleep(0.01)
        alert_s, behind = time.perf_counter() - posted, station.get("status")["pending"]
        station.settle()
        total_s = time.perf_counter() - start
        solved = int(psql(station.conninfo, "SELECT count(DISTINCT hex_id) FROM solutions")[0])
    ratio = total_s / locate_s(replay)
    return [(f"A live alert, with {behind:,} spans still waiting", f"{alert_s:.2f} s",
             "under 0.5 s", alert_s < 0.5),
            (f"Storing and solving {solved:,} new beacons", f"{solved / total_s:,.0f} /s",
             "1,000 /s", solved / total_s >= 1000),
            ("  over the time of locate", f"{ratio:.1f}", "at most 20", ratio <= 20)]


def fill_days(station: Station) -> None:
    """Each day has a campaign that keeps three quarters of its bursts."""
    station.post("bursts", live_burst(2))
    psql(station.conninfo, f"""
        INSERT INTO campaigns (hex_id, lat, lon, height_m, starts_at, ends_at, satellites, model,
                               configuration, min_passes)
        SELECT hex_id, 0, 0, 0, now() - day * interval '1 day',
               now() - day * interval '1 day' + '12 hours', '{{}}', '', '', 5
        FROM bursts, generate_series(1, {DAYS}) AS day;
        INSERT INTO bursts (time, norad, received, self_test, hex_id, valid, source, path)
        SELECT time - n * interval '1 day' / {BURSTS_A_DAY}, 0, received, false, hex_id, true,
               source, path
        FROM bursts, generate_series(1, {DAYS * BURSTS_A_DAY}) AS n;
        UPDATE beacons SET bursts = (SELECT count(*) FROM bursts);
        UPDATE sources SET bursts = (SELECT count(*) FROM bursts);
        ANALYZE""")


def sweeping() -> list[Row]:
    with fresh_station() as station:
        fill_days(station)
        station.config = "[retention]\ndays = 1"
        station.restart()
        worst_s, start = 0.0, time.perf_counter()
        while True:
            burst, sent = live_burst(3), time.perf_counter()
            station.post("bursts", burst)
            worst_s = max(worst_s, time.perf_counter() - sent)
            if "retention: deleted" in station.log():
                break
        return [(f"The slowest POST while {DAYS} days are swept", f"{worst_s:.3f} s", "under 0.2 s",
                 worst_s < 0.2), ("  the sweep", f"{time.perf_counter() - start:.1f} s", "", None)]


if __name__ == "__main__":
    sys.exit(report(solving()) | report(sweeping()))
