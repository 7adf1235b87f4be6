"""Durable bulk ingest by HTTP and TCP, with the solver running, beside psql's \\copy."""

import sys
import time
from collections.abc import Callable

from daemon_perf import fresh_station, memory_mb, report
from samples import crowd
from station import Station, psql

COLUMNS = "time, norad, frequency_hz, level_dbm, received, self_test, hex_id, valid, source"
LINES_A_BODY = 100_000


def by_http(station: Station, lines: tuple[str, ...]) -> int:
    return sum(station.post("bursts", "".join(lines[start:start + LINES_A_BODY]))["accepted"]
               for start in range(0, len(lines), LINES_A_BODY))


def by_tcp(station: Station, lines: tuple[str, ...]) -> int:
    return sum(answer["accepted"] for answer in station.send_lines("".join(lines)))


def copy_rate(station: Station, count: int) -> float:
    """The same rows into the same table, emptied, with its indexes."""
    path = station.directory / "rows"
    psql(station.conninfo, f"\\copy (SELECT {COLUMNS} FROM bursts ORDER BY id) TO '{path}'")
    psql(station.conninfo, "TRUNCATE bursts")
    psql(station.conninfo, "CHECKPOINT")
    start = time.perf_counter()
    psql(station.conninfo, f"\\copy bursts ({COLUMNS}) FROM '{path}'")
    return count / (time.perf_counter() - start)


def measure(name: str, send: Callable[[Station, tuple[str, ...]], int]) -> int:
    lines = crowd(1000, hours=24)
    with fresh_station() as station:
        start = time.perf_counter()
        assert send(station, lines) == len(lines)
        rate = len(lines) / (time.perf_counter() - start)
        station.settle(timeout=1200)
        solved_s = time.perf_counter() - start
        passes, = psql(station.conninfo, "SELECT count(*) FROM solutions")
        share = rate / copy_rate(station, len(lines))
        peak = memory_mb(station, "VmHWM")
    return report([
        (f"{name}: {len(lines):,} bursts acknowledged", f"{rate:,.0f} /s", "20,000 /s",
         rate >= 20e3),
        ("  as a share of \\copy", f"{share:.2f}", "at least 1/3", share >= 1 / 3),
        (f"  all {int(passes):,} passes solved after", f"{solved_s:.1f} s", "", None),
        ("  the daemon's peak memory", f"{peak:.0f} MB", "under 64 MB", peak < 64)])


if __name__ == "__main__":
    sys.exit(measure("HTTP", by_http) | measure("TCP", by_tcp))
