"""What the daemon's benchmarks share. Their clusters are on disk, and commit durably."""

import contextlib
import tempfile
from collections.abc import Iterator

from samples import ORBITS
from station import Station


@contextlib.contextmanager
def fresh_station(config: str = "") -> Iterator[Station]:
    with tempfile.TemporaryDirectory(prefix="lut406-", dir="/var/tmp") as directory:
        with Station(directory, config=config) as station:
            station.post("orbits", ORBITS)
            yield station


def memory_mb(station: Station, field: str) -> float:
    """VmRSS, VmHWM or RssAnon of the daemon itself, without PostgreSQL."""
    with open(f"/proc/{station.process.pid}/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith(field)) / 1000


def report(rows: list[tuple[str, str, str, bool | None]]) -> int:
    """Prints (what, figure, target, met) and returns an exit status."""
    for what, figure, target, met in rows:
        verdict = "" if met is None else "ok" if met else "MISSED"
        print(f"{what:<48}{figure:>18}  {target:<26}{verdict}".rstrip(), flush=True)
    return int(any(met is False for *_, met in rows))
