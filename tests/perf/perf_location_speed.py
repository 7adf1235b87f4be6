"""Speed and growth of `locate`, with start-up, reading and printing, beside the Python baseline."""

import os
import subprocess
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

from baseline_locate import solve
from doppler_truth import Curve, read_events, read_orbits
from program import EXAMPLES, PROGRAM, json_lines, run

ORBITS = EXAMPLES / "orbits-2026-11.tle"
SATELLITES = [f"--satellite={name}" for name in ("S7", "S10", "S12", "S13", "C15", "C16")]
BEACONS = 2000
BASELINE_PASSES = 1000
RUNS = 5


def simulate(path: Path, beacons: int) -> int:
    """Writes records with just the four fields that a solution needs, and returns their number."""
    records = json_lines(run(
        "simulate", "--orbits", ORBITS, *SATELLITES, "--at", "0,0", "--spread", 20100, "--beacons",
        beacons, "--from", "2026-11-27T00:00Z", "--to", "2026-11-27T01:40Z").stdout)
    line = ('{{"time":"{time}","satellite":"{satellite}","frequency_hz":{frequency_hz},'
            '"hex":"{hex}"}}\n')
    path.write_text("".join(line.format(**record) for record in records))
    return len(records)


def time_locate(path: Path) -> tuple[int, float]:
    """The passes located, and the least processor time of several runs."""
    output, times_s = path.with_suffix(".out"), []
    for _ in range(RUNS):
        with open(output, "w") as file:
            child = subprocess.Popen([PROGRAM, "locate", "--orbits", ORBITS, "--json", path],
                                     stdout=file)
        _, child.returncode, usage = os.wait4(child.pid, 0)
        assert child.returncode == 0
        times_s.append(usage.ru_utime + usage.ru_stime)
    return sum(s["a"] is not None for s in json_lines(output.read_text())), min(times_s)


def time_baseline(path: Path) -> float:
    """Processor time a pass for orbits and fits: start-up, reading and printing are left out."""
    orbits = read_orbits(ORBITS)
    events = list(islice((event[1:] for event in read_events(path.read_text().splitlines())
                          if len(event[2]) >= 3), BASELINE_PASSES))
    start_s = time.process_time()
    for event in events:
        solve(Curve(orbits, *event))
    return (time.process_time() - start_s) / len(events)


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder) / "small.jsonl", Path(folder) / "large.jsonl"
        bursts = [simulate(small, BEACONS), simulate(large, 10 * BEACONS)]
        timings = [time_locate(small), time_locate(large)]
        baseline_s = time_baseline(small)
    print(f"{'Location speed':24}  bursts  passes  us a pass  passes a second  x baseline")
    print(f"{'python-sgp4 and scipy':32}{BASELINE_PASSES:8}{1e6 * baseline_s:11.0f}"
          f"{1 / baseline_s:17.0f}")
    for count, (passes, time_s) in zip(bursts, timings):
        print(f"{'lut406 locate':24}{count:8}{passes:8}{1e6 * time_s / passes:11.1f}"
              f"{passes / time_s:17.0f}{baseline_s * passes / time_s:12.1f}")
    slowest = min(baseline_s * passes / time_s for passes, time_s in timings)
    growth = timings[1][1] / timings[0][1] * 10 * bursts[0] / bursts[1]
    print(f"Target: 20 x baseline. Ten times the bursts: {growth:.1f} times the time (target 11).")
    return 0 if slowest >= 20 and growth <= 11 else 1


if __name__ == "__main__":
    sys.exit(main())
