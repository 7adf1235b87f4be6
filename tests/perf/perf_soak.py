"""The daemon's memory under steady senders and readers. SOAK_S shortens the ten minutes."""

import datetime
import itertools
import os
import sys
import threading
import time

from daemon_perf import fresh_station, memory_mb, report
from samples import BEACON, SITE, crowd, simulated
from station import Station

LINES_A_ROUND = 200
ROUND_S = 0.2
READS = ["bursts?order=desc", "solutions?order=desc&points=true", "beacons?format=geojson",
         "alerts?format=csv", "status", "/metrics", "campaigns/1/summary?format=html",
         f"passes?at={SITE}&from=2026-11-27", "nothing"]


def endless_lines():
    """One simulated day, over and over under later dates."""
    day = sorted(crowd(200, hours=24) + simulated(hours=24))
    for number in itertools.count():
        date = datetime.date(2026, 11, 27) + datetime.timedelta(days=number)
        yield from (line.replace("2026-11-27", str(date)) for line in day)


def soak(station: Station, duration_s: float) -> list[float]:
    """The resident memory after each round."""
    lines, readings = endless_lines(), []
    threading.Thread(target=sum, args=[(1 for _ in station.events())], daemon=True).start()
    end = time.monotonic() + duration_s
    while (start := time.monotonic()) < end:
        batch = "".join(itertools.islice(lines, LINES_A_ROUND))
        if len(readings) % 2:
            station.post("bursts", batch)
        else:
            station.send_lines(batch)
        assert station.request("GET", READS[len(readings) % len(READS)]).status in (200, 404)
        readings.append(memory_mb(station, "VmRSS"))
        time.sleep(max(0.0, start + ROUND_S - time.monotonic()))
    return readings


def main() -> int:
    duration_s = float(os.environ.get("SOAK_S", 600))
    with fresh_station() as station:
        station.post("campaigns", {"hex_id": BEACON, "lat": 43.559, "lon": 1.478,
                                   "from": "2026-11-27T00:00:00Z", "to": "2026-11-28T00:00:00Z"})
        readings = soak(station, duration_s)
        peak, bursts = memory_mb(station, "VmHWM"), station.get("status")["bursts"]
    fifth = len(readings) // 5
    early, late = max(readings[fifth:2 * fifth]), max(readings[-fifth:])
    return report([
        (f"Peak memory in {duration_s:.0f} s, {bursts:,} bursts", f"{peak:.1f} MB", "under 64 MB",
         peak < 64),
        ("Resident in the second and the last fifth", f"{early:.1f}, {late:.1f} MB",
         "flat: within 1 MB", late - early < 1)])


if __name__ == "__main__":
    sys.exit(main())
