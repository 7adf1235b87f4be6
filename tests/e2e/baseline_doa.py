"""A plain weighted fit of one burst's copies with SciPy, which is told the noise."""

import functools

import numpy as np
from scipy.optimize import least_squares
from sgp4.propagation import gstime

from doppler_truth import JULIAN_DATE_1970, LIGHT_KM_PER_S, SPIN, Curve, read_orbits, seconds, site_km
from medium_orbits import GALILEO, START
from program import run_json


@functools.cache
def elements():
    """By C/S number. Each satellite is above one of the poles at some time of a day."""
    orbits = read_orbits(GALILEO)
    return {item["satellite"]: orbits[item["norad"]][0] for item in run_json(
        "passes", "--sky", "--orbits", GALILEO, "--at", "90,0", "--from", START.isoformat(),
        "--to", "2023-08-18T09:00Z", "--step", 3600)}


def states_of(records):
    """Earth-fixed positions and velocities, in km and km/s, a row for each record."""
    states = []
    for record in records:
        day, second = divmod(seconds(record["time"]), 86400)
        _, position, velocity = elements()[record["satellite"]].sgp4(day + JULIAN_DATE_1970,
                                                                     second / 86400)
        angle = gstime(day + JULIAN_DATE_1970) + SPIN[2] * second
        position, velocity = Curve.turned(np.array([position, velocity]), angle)
        states.append([*position, *(velocity - np.cross(SPIN, position))])
    return np.array(states)


def solve(records, start=None):
    """The place of one burst's records. With no `start`, it begins below the satellites' mean."""
    states = states_of(records)
    first = int(seconds(records[0]["time"][:19] + "Z"))
    times_us = np.array([1e6 * (seconds(r["time"][:19] + "Z") - first + float(r["time"][19:-1]))
                         for r in records])
    frequencies = np.array([record["frequency_hz"] for record in records])
    weakness = 10 ** ((40 - np.array([record["cn0_dbhz"] for record in records])) / 10)
    deviations = np.sqrt([5.3 ** 2 * weakness, 0.022 ** 2 * weakness + 0.008 ** 2])

    def residuals(place):
        site = site_km({"lat": place[0], "lon": place[1]})
        lines = states[:, :3] - site
        ranges = np.linalg.norm(lines, axis=1)
        turned_km = SPIN[2] / LIGHT_KM_PER_S * (site[0] * states[:, 1] - site[1] * states[:, 0])
        rates = (lines * states[:, 3:]).sum(axis=1) / ranges
        sent = np.array([times_us - 1e6 * (ranges + turned_km) / LIGHT_KM_PER_S,
                         frequencies / (1 - rates / LIGHT_KM_PER_S) - frequencies[0]])
        means = np.average(sent, axis=1, weights=deviations ** -2, keepdims=True)
        return ((sent - means) / deviations).ravel()

    x, y, z = states[:, :3].mean(axis=0)
    guess = ([start["lat"], start["lon"]] if start
             else np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)]))
    return dict(zip(("lat", "lon"), least_squares(residuals, guess, diff_step=1e-6).x))
