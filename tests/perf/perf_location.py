"""Accuracy of `locate` against its targets. An argument chooses other seeds."""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np

from baseline_locate import ideal_error_km
from doppler_truth import (Curve, Score, error_km, locate_measured_curves, locate_with_truth,
                           read_events, read_orbits, seconds, site_km)
from program import EXAMPLES, REFERENCE_DATA, json_lines, run, run_json

ORBITS = EXAMPLES / "orbits-2026-11.tle"
SATELLITES = [f"--satellite={name}" for name in ("S7", "S10", "S12", "S13", "C15", "C16")]
NOISE_HZ = 0.4
FIELD_DAYS = 100
REFERENCE_ID = "1C7C000002FFBFF"
# The options that make each set, the deviation of its drift, and how often A must be true.
SETS = {
    "clean": ([], 0.08, 0.99),
    "rough": (["--wild", 0.08, "--bit-errors", 2], 0.08, 0.99),
    "warming": (["--warming"], 3, 0.98),
}


def report(line: str, met: bool) -> bool:
    print(line + ("" if met else "  MISSED"))
    return met


def simulate(*options) -> tuple[str, dict]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "truth.jsonl"
        bursts = run("simulate", "--orbits", ORBITS, *SATELLITES, "--truth", path, *options).stdout
        return bursts, {truth["hex_id"]: truth for truth in json_lines(path.read_text())}


def is_nominal(curve: Curve, truth: dict) -> bool:
    """By the true geometry, so that the solver does not choose what it is judged on."""
    site = site_km(truth)
    cosines = curve.position @ site / np.linalg.norm(curve.position, axis=1) / np.linalg.norm(site)
    nearest = np.argmax(cosines)
    return (len(cosines) >= 7 and 2 < nearest < len(cosines) - 3
            and 2 < np.degrees(np.arccos(cosines[nearest])) < 20)


def fresh_set(name: str, seed: int) -> list:
    options, drift_deviation, _ = SETS[name]
    bursts, truths = simulate("--at", "0,0", "--spread", 20100, "--beacons", 1500, "--seed", seed,
                              "--from", "2026-11-27T00:00Z", "--to", "2026-11-27T01:40Z", *options)
    solutions = {(s["hex_id"], s["satellite"], seconds(s["first_burst"])): s for s in run_json(
        "locate", "--orbits", ORBITS, "--orbit-error", 0, "-", stdin=bursts)}
    orbits, pairs = read_orbits(ORBITS), []
    for hex_id, satellite, times, frequencies in read_events(bursts.splitlines()):
        curve, truth = Curve(orbits, satellite, times, frequencies), truths[hex_id]
        if is_nominal(curve, truth):
            ideal_km = ideal_error_km(curve, truth, NOISE_HZ, drift_deviation)
            pairs.append((solutions[hex_id, satellite, times[0]],
                          {**truth, "ideal_error_km": ideal_km}))
    return pairs


def against_ideal(source: str, name: str, pairs: list) -> bool:
    located = [pair for pair in pairs if pair[0]["a"]]
    score = Score(located)
    ideal_km = [float(truth["ideal_error_km"]) for _, truth in located]
    median, tail = (score.percentile_km(p) / np.percentile(ideal_km, p) for p in (50, 90))
    right = score.right * len(located) / len(pairs)
    return report(f"{source + ' ' + name:20}{len(pairs):7}{score.percentile_km(50):11.3f}"
                  f"{median:9.3f}{score.percentile_km(90):9.3f}{tail:9.3f}{right:10.1%}"
                  f"{score.held:9.1%}",
                  median <= 1.10 and tail <= 1.15 and right >= SETS[name][2]
                  and 0.40 <= score.held <= 0.62)


def exact_orbits(seed: int) -> bool:
    print(f"{'Exact orbits':20} passes  median km  / ideal  90 % km  / ideal  A is true  ellipse")
    print(f"{'target':38}{1.10:9.2f}{1.15:18.2f}  99, 98 %  40-62 %")
    met = [against_ideal("fresh", name, fresh_set(name, seed)) for name in SETS]
    if (REFERENCE_DATA / "simulated").exists():
        met += [against_ideal("reference", name, locate_with_truth(REFERENCE_DATA, name))
                for name in SETS]
    return all(met)


def nominal_pairs(orbits: Path, bursts: str, truths: dict, *options) -> list:
    solutions = run_json("locate", "--orbits", orbits, "--orbit-error", 1, *options, "-",
                         stdin=bursts)
    return [(s, truths[s["hex_id"]]) for s in solutions
            if s["quality"] == "nominal" and s["hex_id"] != REFERENCE_ID]


def fresh_field(seed: int) -> tuple[list, list]:
    """Days at places all over the Earth, with a beacon up to 100 km from the reference."""
    random, plain, calibrated = np.random.default_rng(seed), [], []
    for day in range(FIELD_DAYS):
        place = f"{np.degrees(np.arcsin(random.uniform(-1, 1)))},{random.uniform(-180, 180)}"
        reference = ("--reference", f"{REFERENCE_ID},{place}")
        bursts, truths = simulate(f"--at={place}", "--spread", 100, *reference, "--orbit-error", 1,
                                  "--ionosphere", 40, "--seed", seed * FIELD_DAYS + day)
        plain += nominal_pairs(ORBITS, bursts, truths)
        calibrated += nominal_pairs(ORBITS, bursts, truths, *reference)
    return plain, calibrated


def reference_field() -> tuple[list, list]:
    given = (REFERENCE_DATA / "public/orbits/tle-2009-07.txt",
             (REFERENCE_DATA / "simulated/field.jsonl").read_text(),
             {"193DC8D552FFBFF": {"lat": 43.559, "lon": 1.478}})
    return (nominal_pairs(*given),
            nominal_pairs(*given, "--reference", f"{REFERENCE_ID},43.5605,1.4808"))


def field_row(label: str, pairs: list, calibrated: bool) -> bool:
    held = Score(pairs).held
    median_km, tail_km = np.percentile([error_km(s["a"], truth) for s, truth in pairs], [50, 95])
    return report(f"{label:28}{len(pairs):7}{median_km:11.3f}{tail_km:9.3f}{held:9.1%}",
                  (not calibrated or (median_km <= 0.25 and tail_km <= 0.8))
                  and (len(pairs) < 200 or 0.40 <= held <= 0.62))


def field(seed: int) -> bool:
    print(f"\n{'Orbit error and ionosphere':28} passes  median km  95 % km  ellipse")
    print(f"{'target, calibrated':35}{0.25:11.2f}{0.8:9.2f}  40-62 %")
    sources = {"fresh": fresh_field(seed)}
    if (REFERENCE_DATA / "simulated").exists():
        sources["reference"] = reference_field()
    met = True
    for source, (plain, calibrated) in sources.items():
        met &= field_row(f"{source} field", plain, False)
        met &= field_row(f"{source} field, calibrated", calibrated, True)
    return met


def with_drift(bursts: str, truths: dict, kind: str, seed: int) -> str:
    """Gives each event another oscillator: one that settles, or a warm-up that dies away."""
    random, events, lines = np.random.default_rng(seed), {}, []
    for burst in json_lines(bursts):
        time = seconds(burst["time"])
        start, sign, share, constant_min = events.setdefault(
            (burst["hex_id"], burst["satellite"]),
            (time, random.choice([-1, 1]), random.uniform(), random.uniform(5, 20)))
        minutes = (time - start) / 60
        change_hz = sign * ((0.2 + 0.2 * share) * minutes if kind == "settling" else
                            (2 + 4 * share) * constant_min * -np.expm1(-minutes / constant_min))
        burst["frequency_hz"] += change_hz - truths[burst["hex_id"]]["drift_hz_per_min"] * minutes
        lines.append(json.dumps(burst))
    return "\n".join(lines)


def honesty_row(label: str, pairs: list) -> bool:
    score = Score(pairs)
    return report(f"{label:28}{len(pairs):7}{score.percentile_km(50):11.3f}"
                  f"{score.percentile_km(90):9.3f}{score.right:11.1%}"
                  f"{score.confident_mistakes:15}{score.held:9.1%}",
                  score.confident_mistakes == 0 and 0.40 <= score.held <= 0.65)


def other_drifts(seed: int) -> bool:
    print(f"\n{'Other drifts':28} passes  median km  90 % km  A is true  wrong at 99 %  ellipse")
    print(f"{'target':66}{0:15}  40-65 %")
    bursts, truths = simulate("--at", "0,0", "--spread", 20100, "--beacons", 1500, "--seed", seed,
                              "--from", "2026-11-27T00:00Z", "--to", "2026-11-27T01:40Z")

    def solved(kind: str) -> list:
        solutions = run_json("locate", "--orbits", ORBITS, "--orbit-error", 0, "-",
                             stdin=with_drift(bursts, truths, kind, seed))
        return [(s, truths[s["hex_id"]]) for s in solutions
                if s["quality"] == "nominal" and s["bursts"] >= 7]
    return all([honesty_row(kind, solved(kind)) for kind in ("settling", "bending")])


def measured_curves() -> bool:
    first, more = (locate_measured_curves(REFERENCE_DATA / "public" / folder)
                   for folder in ("doppler", "doppler-more"))
    met = honesty_row("measured, all", first + more) & honesty_row("measured, bending", more)
    delfi = Score([pair for pair in first if pair[1]["file"].startswith("Delfi-C3")])
    return met & report(f"Delfi-C3's {delfi.passes} straighter passes: median "
                        f"{delfi.percentile_km(50):.2f} km (target 6)",
                        delfi.percentile_km(50) <= 6)


def main() -> int:
    seed = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    met = [exact_orbits(seed), field(seed), other_drifts(seed)]
    if (REFERENCE_DATA / "public/doppler").exists():
        met.append(measured_curves())
    else:
        print(f"\nSkipped the reference sets and measured curves: none in {REFERENCE_DATA}")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
