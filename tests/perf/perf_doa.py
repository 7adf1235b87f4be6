"""Accuracy and speed of positions through medium orbits, beside a SciPy fit."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from baseline_doa import solve
from doppler_truth import error_km, seconds
from medium_orbits import GALILEO, Accuracy, as_options, located, real_sites, worldwide
from program import PROGRAM, REFERENCE_DATA, csv_rows, run_json

NO_REFERENCES = ["--no-reference", "all"]
WORLD_REFERENCES = [f"1C7C0000{2 * number + 2:02X}FFBFF,{place}" for number, place in enumerate(
    ["44,1", "13,78", "78,15", "1,104", "-49,70", "40,-77", "20,-156", "-30,-70", "-35,149"])]
BASELINE_BURSTS = 1000
GREATEST_REFERENCES_RATIO = 4
RUNS = 5


def report(title: str, accuracy: Accuracy, met: bool = True) -> bool:
    print(f"{title:52}{accuracy.count:6}{accuracy.median_km:8.2f}{accuracy.most_km:7.2f}"
          f"{accuracy.ellipse_holds:9.0%}{accuracy.radius_holds:8.0%}{'' if met else '  MISSED'}")
    return met


def real_accuracy(folder: Path) -> bool:
    """Four of `world`'s six beacons are built-in references. Each is located by the others."""
    sites, references = real_sites(folder)
    world, day = folder / "world-2023-08-12.csv", folder / "day-2023-12-04.csv"
    ground = ["--station", "13.036,77.511,930", "--orbits",
              folder.parent / "orbits" / "galileo-2023-12-04.rnx",
              folder / "day-2023-12-04-ground.csv"]
    elements = ["--orbits", folder.parent / "orbits" / "gnss-2023-12-04.txt"]
    bursts = ["--window", 0]

    # The targets are those of the median and of the 95th percentile.
    rows = [("world, bursts, no option", [*bursts, world], (0.6, 3.0)),
            ("world, bursts, all six as references", [*bursts, *references, world], (0.65, 3.0)),
            ("world, bursts, no references", [*bursts, *NO_REFERENCES, world], (2.8, 5.5)),
            ("day, bursts", [*bursts, day], (0.85, 4.2)),
            ("world, windows, no option", [world], None),
            ("world, windows, no references", [*NO_REFERENCES, world], None),
            ("day, windows", [day], None),
            ("day from the ground, windows, RINEX", ground, (0.7, 3.0)),
            ("the same, and element sets", [*elements, *ground], (0.7, 3.0)),
            ("the same, with element sets alone", [*elements, *ground[:2], ground[-1]], None)]
    met = []
    for title, options, targets in rows:
        accuracy = Accuracy(run_json("locate", *options, status=None), sites)
        met.append(report(f"real, {title}", accuracy, not targets or (
            accuracy.median_km <= targets[0] and accuracy.most_km <= targets[1]
            and accuracy.radius_holds >= 0.9)))
    return all(met)


def wrong_station(folder: Path) -> None:
    """The real day from the ground, which has no reference, with a wrong clock or place."""
    sites, _ = real_sites(folder)
    rows = csv_rows(folder / "day-2023-12-04-ground.csv")
    for late_s, north_km in ((4, 0), (18, 0), (0, 4)):
        table = ",".join(rows[0]) + "\n"
        for row in rows:
            second = datetime.fromisoformat(row["time"][:19]) + timedelta(seconds=late_s)
            late = row | {"time": second.isoformat() + row["time"][19:]}
            table += ",".join(late.values()) + "\n"
        for name in ("galileo-2023-12-04.rnx", "gnss-2023-12-04.txt"):
            solutions = run_json("locate", "--station", f"{13.036 + north_km / 110.6},77.511,930",
                                 "--orbits", folder.parent / "orbits" / name, "-", stdin=table,
                                 status=None)
            report(f"real, {late_s} s late, {north_km} km north, {name}",
                   Accuracy(solutions, sites))


def bursts_of(lines: list[str]) -> list[list[dict]]:
    """The records of each burst that three satellites or more heard."""
    by_beacon = defaultdict(list)
    for record in map(json.loads, lines):
        bursts = by_beacon[record["hex_id"]]
        if not bursts or seconds(record["time"]) - seconds(bursts[-1][0]["time"]) > 1:
            bursts.append([])
        bursts[-1].append(record)
    return [burst for bursts in by_beacon.values() for burst in bursts if len(burst) >= 3]


def simulated_accuracy() -> bool:
    lines, truths = worldwide(1500)
    accuracy = Accuracy(located(lines, "--window", 0), truths)
    ideal = np.percentile([error_km(solve(burst, truths[burst[0]["hex_id"]]),
                                    truths[burst[0]["hex_id"]])
                           for burst in bursts_of(lines)], [50, 95])
    met = report("simulated, exact orbits, bursts", accuracy,
                 accuracy.median_km <= 1.1 * ideal[0] and accuracy.most_km <= 1.1 * ideal[1]
                 and 0.4 <= accuracy.ellipse_holds <= 0.62)
    print(f"{'  a fit that is told the noise and starts at the site':58}{ideal[0]:8.2f}"
          f"{ideal[1]:7.2f}")
    references = as_options(WORLD_REFERENCES)
    for options in ([], references):
        solutions, truths = [], {}
        for seed in range(1, 9):
            lines, places = worldwide(40, "--orbit-error", 5, "--seed", seed, *references,
                                      minutes=10, after=180 * seed)
            for solution in located(lines, *options, status=None):
                truths[len(solutions)] = places[solution["hex_id"]]
                solutions.append({**solution, "hex_id": len(solutions)})
        report(f"simulated, orbits 5 km off, windows{', calibrated' * bool(options)}",
               Accuracy(solutions, truths))
    return met


def time_locate(path: Path, *options: str) -> float:
    """The least processor time of several runs, with start-up, reading and printing."""
    times_s = []
    for _ in range(RUNS):
        child = subprocess.Popen([PROGRAM, "locate", "--orbits", GALILEO, "--json", *options,
                                  path], stdout=subprocess.DEVNULL)
        _, child.returncode, usage = os.wait4(child.pid, 0)
        assert child.returncode == 0
        times_s.append(usage.ru_utime + usage.ru_stime)
    return min(times_s)


def time_bursts(bursts: list[list[dict]]) -> float:
    columns = ("time", "satellite", "frequency_hz", "cn0_dbhz", "hex")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "copies.csv"
        path.write_text(",".join(columns) + "\n" + "".join(
            ",".join(str(record[name]) for name in columns) + "\n"
            for burst in bursts for record in burst))
        return time_locate(path, "--window", "0") / len(bursts)


def speed(title: str, bursts: list[list[dict]]) -> bool:
    few_s, all_s = time_bursts(bursts[:len(bursts) // 10]), time_bursts(bursts)
    start_s = time.process_time()
    for burst in bursts[::len(bursts) // BASELINE_BURSTS][:BASELINE_BURSTS]:
        solve(burst)
    baseline_s = (time.process_time() - start_s) / BASELINE_BURSTS
    ratio, growth = baseline_s / all_s, 10 * all_s / few_s
    met = ratio >= 50 and growth <= 11
    print(f"{title:24}{len(bursts):7}{1e6 * all_s:9.0f}{1e6 * baseline_s:9.0f}{ratio:7.0f}"
          f"{growth:17.1f}{'' if met else '  MISSED'}")
    return met


def speeds() -> bool:
    """The baseline only propagates and fits. `locate` also reads, decodes, screens and prints."""
    bursts = bursts_of(worldwide(200, minutes=100)[0])
    print(f"\n{'Speed, us a burst':24} bursts   lut406    SciPy  ratio  10 x the bursts")
    strongest = [sorted(burst, key=lambda record: -record["cn0_dbhz"])[:4] for burst in bursts]
    met = [speed("four antennas", strongest), speed("all satellites in view", bursts)]
    print("Targets: a ratio of 50, and 11 times the time.")
    return all(met)


def cost_of_references() -> bool:
    """The same copies, with seven of the beacons taken as references and with none."""
    references = as_options(WORLD_REFERENCES[:7])
    print(f"\n{'Seven references, ms':32}  none  seven  ratio")
    met = []
    for beacons, minutes in ((1, 240), (30, 60)):
        lines, _ = worldwide(beacons, "--orbit-error", 2, *references, minutes=minutes)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "copies.jsonl"
            path.write_text("".join(lines))
            for title, window in (("windows", "600"), ("bursts", "0")):
                none_s = time_locate(path, "--window", window)
                seven_s = time_locate(path, "--window", window, *references)
                met.append(seven_s <= GREATEST_REFERENCES_RATIO * none_s)
                print(f"{f'{beacons} beside them, {title}':32}{1e3 * none_s:6.0f}"
                      f"{1e3 * seven_s:7.0f}{seven_s / none_s:7.1f}{'' if met[-1] else '  MISSED'}")
    print(f"Target: a ratio of {GREATEST_REFERENCES_RATIO}.")
    return all(met)


def main() -> int:
    print(f"{'DOA, three satellites or more':52} fixes  median   95 %  ellipse  radius")
    folder = REFERENCE_DATA / "public" / "meolut"
    if not folder.exists():
        print("real: skipped, as REFERENCE_DATA has no public/meolut")
    else:
        wrong_station(folder)
    met = [not folder.exists() or real_accuracy(folder), simulated_accuracy(), speeds(),
           cost_of_references()]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
