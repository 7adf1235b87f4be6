"""A plain weighted fit of one burst's copies with SciPy, which is told the noise."""

import numpy as np
from scipy.optimize import least_squares

from doppler_truth import LIGHT_KM_PER_S, SPIN, seconds, site_km
from medium_orbits import states_of


def solve(records, start=None):
    """The place of one burst's records. With no `start`, it begins below the satellites' mean."""
    states = states_of(records)
    first = seconds(records[0]["time"][:19] + "Z")
    times_us = np.array([1e6 * (seconds(r["time"][:19] + "Z") - first + float(r["time"][19:-1]))
                         for r in records])
    frequencies = np.array([record["frequency_hz"] for record in records])
    weakness = 10 ** ((40 - np.array([record["cn0_dbhz"] for record in records])) / 10)
    deviations = np.sqrt([5.1 ** 2 * weakness, 0.022 ** 2 * weakness + 0.005 ** 2])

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
