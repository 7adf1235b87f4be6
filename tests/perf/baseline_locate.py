"""Doppler location the usual way in Python: python-sgp4 and scipy's least_squares.

`solve` is the speed baseline. `ideal_error_km` is the accuracy baseline: a fit that is told the
noise, the statistics of the drift, the true side and which points are wild.
"""

import numpy as np
from scipy.optimize import least_squares

from doppler_truth import ECCENTRICITY2, site_km


def solve(curve):
    """Both sides' (cost, lat, lon), the better first, from starts beside the ground track."""
    def residuals(place):
        sent = curve.sent_hz(site_km({"lat": place[0], "lon": place[1]}))
        return sent - sent.mean()

    middle = len(curve.minutes) // 2
    below = curve.position[middle] / np.linalg.norm(curve.position[middle])
    aside = np.cross(below, curve.velocity[middle] / np.linalg.norm(curve.velocity[middle]))
    fits = []
    for x, y, z in (below + 0.17 * aside, below - 0.17 * aside):
        start = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
        fit = least_squares(residuals, start, method="lm")
        fits.append((fit.cost, *fit.x))
    return sorted(fits)


def ideal_error_km(curve, truth, noise_hz, drift_deviation):
    """`truth` is a record of `simulate --truth`."""
    site = site_km(truth)
    steady = curve.sent_hz(site) - truth["drift_hz_per_min"] * curve.minutes
    good = abs(steady - np.median(steady)) < 5 * noise_hz
    east = np.cross([0, 0, 1], site) / np.hypot(*site[:2])
    north = np.cross(site / [1, 1, 1 - ECCENTRICITY2], east)
    north /= np.linalg.norm(north)

    def residuals(guess):
        east_km, north_km, drift = guess
        sent = curve.sent_hz(site + east_km * east + north_km * north) - drift * curve.minutes
        return np.append((sent[good] - sent[good].mean()) / noise_hz, drift / drift_deviation)

    fit = least_squares(residuals, [1.0, 1.0, 1.0], method="lm", diff_step=1e-3)
    return np.hypot(*fit.x[:2])
