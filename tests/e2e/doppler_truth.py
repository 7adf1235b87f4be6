"""Doppler geometry computed apart from the program, with python-sgp4, and scores of solutions."""

import json
from collections import defaultdict
from datetime import datetime

import numpy as np
from sgp4.api import Satrec
from sgp4.propagation import gstime

from program import csv_rows, run_json

LIGHT_KM_PER_S = 299792.458
EARTH_RADIUS_KM = 6378.137
ECCENTRICITY2 = 6.69437999014e-3
SPIN = np.array([0, 0, 7.29211514670698e-5])
JULIAN_DATE_1970 = 2440587.5
EVENT_GAP_S = 1200
NORAD = {"S7": 25338, "S8": 26536, "S9": 27453, "S10": 28654, "S11": 29499, "S12": 33591,
         "S13": 38771, "C15": 57166, "C16": 59051}


def read_orbits(path):
    lines = [line for line in path.read_text().splitlines() if line[:2] in ("1 ", "2 ")]
    orbits = defaultdict(list)
    for first, second in zip(lines[::2], lines[1::2]):
        satellite = Satrec.twoline2rv(first, second)
        orbits[satellite.satnum].append(satellite)
    return orbits


def seconds(text):
    return datetime.fromisoformat(text).timestamp()


def read_events(lines):
    """Yields (ID, satellite, times, frequencies). Where records have no ID, `hex` stands in."""
    links = defaultdict(list)
    for record in map(json.loads, lines):
        links[record.get("hex_id", record["hex"]), record["satellite"]].append(
            (seconds(record["time"]), record["frequency_hz"]))
    for (hex_id, satellite), points in links.items():
        points = np.array(sorted(points))
        for event in np.split(points, np.flatnonzero(np.diff(points[:, 0]) >= EVENT_GAP_S) + 1):
            yield hex_id, satellite, event[:, 0], event[:, 1]


def site_km(place):
    """Earth-fixed coordinates of a record with `lat` and `lon`."""
    lat, lon = np.radians([float(place["lat"]), float(place["lon"])])
    radius = EARTH_RADIUS_KM / np.sqrt(1 - ECCENTRICITY2 * np.sin(lat) ** 2)
    return radius * np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon),
                              (1 - ECCENTRICITY2) * np.sin(lat)])


def offset_km(fix, truth):
    """East and north from a fix to the truth, both with `lat` and `lon`, along the chord."""
    lat, lon = np.radians([float(fix["lat"]), float(fix["lon"])])
    east = np.array([-np.sin(lon), np.cos(lon), 0])
    north = np.array([-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)])
    line = site_km(truth) - site_km(fix)
    return line @ east, line @ north


class Curve:
    """One event's frequencies, with the satellite's Earth-fixed states."""

    def __init__(self, orbits, satellite, times, frequencies):
        days, fractions = np.divmod(times, 86400)
        days, fractions = days + JULIAN_DATE_1970, fractions / 86400
        middle = (days[0] + fractions[0] + days[-1] + fractions[-1]) / 2
        elements = min(orbits[NORAD[satellite]],
                       key=lambda s: abs(s.jdsatepoch + s.jdsatepochF - middle))
        _, position, velocity = elements.sgp4_array(days, fractions)
        angle = gstime(days[0] + fractions[0]) + SPIN[2] * (times - times[0])
        self.position = self.turned(position, angle)
        self.velocity = self.turned(velocity, angle) - np.cross(SPIN, self.position)
        self.minutes = (times - times.mean()) / 60
        self.frequencies = frequencies

    @staticmethod
    def turned(vectors, angle):
        x, y, z = vectors.T
        return np.column_stack([np.cos(angle) * x + np.sin(angle) * y,
                                np.cos(angle) * y - np.sin(angle) * x, z])

    def sent_hz(self, site):
        line = self.position - site
        range_rate = (line * self.velocity).sum(axis=1) / np.linalg.norm(line, axis=1)
        return self.frequencies / (1 - range_rate / LIGHT_KM_PER_S)


def error_km(fix, truth):
    return np.linalg.norm(site_km(fix) - site_km(truth))


def true_side(solution, truth):
    return min(solution["a"], solution["b"], key=lambda fix: error_km(fix, truth))


def holds(fix, truth):
    """Whether the fix's ellipse holds the truth."""
    east, north = offset_km(fix, truth)
    ellipse = fix["ellipse"]
    sine, cosine = (f(np.radians(ellipse["heading_deg"])) for f in (np.sin, np.cos))
    return np.hypot((east * sine + north * cosine) / ellipse["major_km"],
                    (east * cosine - north * sine) / ellipse["minor_km"]) <= 1


class Score:
    """Of (solution, truth) pairs. Errors and ellipses are the true side's, as the ideal's are."""

    def __init__(self, pairs):
        sides = [(true_side(solution, truth), truth) for solution, truth in pairs]
        self.passes = len(pairs)
        self.errors_km = [error_km(*side) for side in sides]
        self.held = np.mean([holds(*side) for side in sides])
        self.right = np.mean([true_side(*pair) is pair[0]["a"] for pair in pairs])
        self.confident_mistakes = sum(s["a"]["probability"] >= 0.99 and side is not s["a"]
                                      for (s, _), (side, _) in zip(pairs, sides))

    def percentile_km(self, percent):
        return np.percentile(self.errors_km, percent)


def locate_with_truth(data, name):
    """Solves one of the reference sets with exact orbits; pairs each solution with its truth."""
    solutions = run_json("locate", "--orbits", data / "public/orbits/tle-2009-07.txt",
                         "--orbit-error", 0, data / f"simulated/{name}.jsonl")
    truths = {row["hex_id"]: row for row in csv_rows(data / f"simulated/{name}-truth.csv")}
    assert len(solutions) == len(truths)
    return [(solution, truths[solution["hex_id"]]) for solution in solutions]


def locate_measured_curves(folder):
    """Pairs each downlink curve's solution with its row of the manifest."""
    pairs = []
    for row in csv_rows(folder / "manifest.csv"):
        [solution] = run_json("locate", "--orbits", folder / row["orbits"], "--satellite",
                              row["norad"], "--height", row["height_m"], folder / row["file"])
        pairs.append((solution, row))
    return pairs
