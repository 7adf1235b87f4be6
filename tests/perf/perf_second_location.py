"""Single second-generation bursts, from a Galileo downlink's samples to positions, against the
target. An argument sets the number of scenes."""

import sys
import tempfile
from pathlib import Path

import numpy as np

import relayed
import spread_relayed
from doppler_truth import error_km, holds
from perf_sdr import missed, verdict
from program import json_lines, run, run_json

CAPTURES = 4
TARGET_KM = 0.3


def tally_copies(records, copies):
    """For each copy its C/N0 and whether it was found, and the number of other records."""
    found = [(burst.cn0_dbhz,
              any(record["hex"] == burst.hex and abs(record["offset_s"] - at_s) < 3e-6
                  and abs(record["offset_hz"] - burst.offset_hz) < 1 for record in records))
             for at_s, burst in copies]
    return found, len(records) - sum(hit for _, hit in found)


def scene(rng, path):
    station = relayed.near(rng, {"lat": 0, "lon": 0}, 60)
    places = [relayed.near(rng, station, reach_deg) for reach_deg in (10, 25, 25, 25, 25)]
    messages, copies = spread_relayed.write_galileo_scene(rng, path, station, places, CAPTURES)
    ids = [one["hex_id"] for one in run_json("decode", *messages)]
    heard = run("demod", "--json", "--generation=2", "--reach=8k", path).stdout
    references = [f"--reference={hex_id},{relayed.text(place)}"
                  for hex_id, place in zip(ids[1:], places[1:])]
    fixes = [[(error_km(solution["a"], places[0]), holds(solution["a"], places[0]))
              for solution in run_json("locate", "--orbits", relayed.GALILEO_ORBITS, "--window=0",
                                       "--station", relayed.text(station), *options, "-",
                                       stdin=heard)
              if solution["hex_id"] == ids[0]] for options in (references, [])]
    return *tally_copies(json_lines(heard), copies), *fixes


if __name__ == "__main__":
    scenes = int(sys.argv[1]) if sys.argv[1:] else 8
    generator = np.random.default_rng(6)
    with tempfile.TemporaryDirectory() as folder:
        results = [scene(generator, Path(folder) / "iq.sigmf-meta") for _ in range(scenes)]
    found, others, calibrated, plain = zip(*results)
    strong = [hit for level, hit in sum(found, []) if level >= 30]
    print(f"Five beacons at once, in copies of 28 to 41 dB-Hz: {np.mean(strong):.1%} of the "
          f"{len(strong)} from 30 dB-Hz, {sum(others)} other records  {verdict(not sum(others))}")
    print("Single bursts     located  median km  target  95 % km  ellipses hold")
    for name, fixes, target in (("four references", calibrated, TARGET_KM), ("none", plain, 0)):
        errors_km, held = zip(*sum(fixes, []))
        met = not target or (np.median(errors_km) <= target
                             and len(errors_km) >= 0.9 * scenes * CAPTURES)
        print(f"{name:16}{len(errors_km):3} of {scenes * CAPTURES} {np.median(errors_km):9.3f} "
              f"{target or '':7} {np.percentile(errors_km, 95):8.2f} {np.mean(held):14.0%}  "
              + verdict(met))
    sys.exit(bool(missed))
