"""The errors of `demod`'s modulation measurements at 250 kS/s, against a test facility's accuracy.
The signals come from radio.py, which shares no code with the program; their edges are straight."""

import sys

import numpy as np

import radio
from program import run_json

RATE = 250000
BATCHES, BURSTS_A_BATCH = 10, 20
LEVELS_DBHZ = [42, 52, 58, 70]
CARRIER_HZ = 406.05e6


def worst(errors):
    return np.abs(errors).max()


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def length_ms(burst):
    return 160 + 1e3 * len(burst.bits()) / burst.bit_rate


# Name, accuracy, the C/N0 from which it must hold, statistic, and a record's error.
QUANTITIES = [
    ("bit rate, bit/s", 0.6, 42, worst, lambda r, b: r["bit_rate"] - b.bit_rate),
    ("carrier, ms", 1, 58, worst, lambda r, b: r["preamble_ms"] - 160),
    ("length, ms", 1, 58, worst, lambda r, b: r["duration_ms"] - length_ms(b)),
    ("phase +, rad", 0.04, 58, worst, lambda r, b: r["phase_positive_rad"] - b.phase_rad),
    ("phase -, rad", 0.04, 58, worst, lambda r, b: r["phase_negative_rad"] + b.phase_rad),
    ("rise, us", 25, 58, worst, lambda r, b: r["rise_us"] - 0.9e6 * b.edge_s),
    ("fall, us", 25, 58, worst, lambda r, b: r["fall_us"] - 0.9e6 * b.edge_s),
    ("symmetry", 0.01, 58, worst, lambda r, b: r["symmetry"]),
    ("short-term, ppb (rms)", 0.1, 58, rms,
     lambda r, b: 1e9 / 2 ** 0.5 * (r["short_term_step"]
                                    + b.sweep_hz_per_s * 40 / b.bit_rate / CARRIER_HZ)),
    ("frequency, ppb (rms)", 0.1, 42, rms,
     lambda r, b: 1e9 * (r["offset_hz"] - b.offset_hz) / CARRIER_HZ),
]


def measured_bursts(rng, cn0_dbhz):
    """Beacons inside and outside the limits, each with its record."""
    for _ in range(BATCHES):
        bursts = [radio.Burst(radio.message(rng, long=i % 2), 0.8 * i + rng.uniform(0.5, 0.6),
                              rng.uniform(-9e4, 9e4), rng.uniform(-5, 5), cn0_dbhz,
                              rng.uniform(390, 410), rng.uniform(0.8, 1.4),
                              rng.uniform(25e-6, 390e-6)) for i in range(BURSTS_A_BATCH)]
        samples = radio.encode(radio.iq(rng, RATE, 0.8 * len(bursts) + 0.5, bursts), "cf32")
        records = run_json("demod", "--format", "cf32", "--rate", RATE, "-", stdin=samples)
        assert len(records) == len(bursts)
        yield from (({**record, **record["signal"]}, b) for record, b in zip(records, bursts))


def figure(pairs, statistic, error):
    """NaN when some burst has no value."""
    try:
        return statistic([error(record, burst) for record, burst in pairs])
    except TypeError:
        return np.nan


def main():
    rng = np.random.default_rng(406)
    results = {level: list(measured_bursts(rng, level)) for level in LEVELS_DBHZ}
    print(f"Greatest error of {BATCHES * BURSTS_A_BATCH} bursts, by C/N0 in dB-Hz")
    print(f"{'':22}{'target':>8}{'from':>6}" + "".join(f"{level:9}" for level in LEVELS_DBHZ))
    all_met = True
    for name, accuracy, least_dbhz, statistic, error in QUANTITIES:
        figures = {level: figure(pairs, statistic, error) for level, pairs in results.items()}
        met = all(value <= accuracy for level, value in figures.items() if level >= least_dbhz)
        all_met &= met
        print(f"{name:22}{accuracy:8}{least_dbhz:6}"
              + "".join(f"{value:9.3f}" for value in figures.values()),
              " met" if met else " MISSED")
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
