"""The second-generation receiver's sensitivity, timing, false alarms and speed, against its
targets. `perf_second.py BURSTS SECONDS` sets the bursts a level and the length of the noise."""

import math
import sys

import numpy as np

import radio
import spread
from perf_sdr import demod, missed, verdict

RATE = 102400
FULL = ["--generation=2", "--reach=1.5k"]
EXACT_TARGETS = {28: 70, 29: 95, 31: 100}


def hard_decision_percent(cn0_dbhz):
    """Of a receiver that is told the carrier and the chips, and corrects six bits."""
    error = math.erfc(math.sqrt(10 ** (cn0_dbhz / 10) / 300)) / 2
    return 100 * sum(math.comb(250, k) * error ** k * (1 - error) ** (250 - k) for k in range(7))


def heard(bursts, rng, *options):
    """Each exact record's errors of time and frequency, and the number of other records."""
    samples = radio.iq(rng, RATE, bursts[-1].middle_s + 0.7, bursts)
    records = demod([radio.encode(samples, "cs16")], "--format=cs16", "--rate", RATE, *options)[0]
    sent = {burst.hex: burst for burst in bursts}
    errors = [(record["offset_s"] - burst.middle_s, record["offset_hz"] - burst.offset_hz)
              for record in records if (burst := sent.pop(record["hex"], None))]
    return np.reshape(errors, (-1, 2)), len(records) - len(errors)


def sensitivity(count):
    print(f"Full search: {count} bursts a level, of both shapes and codes, with T.018's tolerances")
    print("C/N0   exact %  target  hard %  wrong  rms us  target  rms Hz")
    for level in (25, 26, 27, 28, 29, 31):
        rng = np.random.default_rng(level)
        errors, wrong = heard(spread.varied_bursts(rng, count, level), rng, *FULL)
        exact = 100 * len(errors) / count
        rms_s, rms_hz = np.sqrt(np.sum(errors ** 2, axis=0) / max(len(errors), 1))
        met = exact >= EXACT_TARGETS.get(level, 0) and not wrong and (level < 31 or rms_s <= 0.4e-6)
        print(f"{level:4} {exact:9.1f} {EXACT_TARGETS.get(level, ''):7} "
              f"{hard_decision_percent(level):7.1f} {wrong:6} {rms_s * 1e6:7.2f} "
              f"{0.4 if level == 31 else '':7} {rms_hz:7.3f}  {verdict(met)}")


def plain_sensitivity(count):
    print(f"\nBy default: exact % of {count} bursts, 2 s apart, within 10 kHz")
    for level in (41, 43, 45, 47):
        rng = np.random.default_rng(level)
        errors, wrong = heard(spread.varied_bursts(rng, count, level, 10e3, 2), rng)
        met = not wrong and (level < 47 or len(errors) == count)
        print(f"{level:4} {100 * len(errors) / count:9.1f}  {verdict(met)}")


def noise_seconds(rng, rate, length_s):
    return (rng.bytes(2 * rate) for _ in range(length_s))


def false_alarms(length_s):
    records, _, _ = demod(noise_seconds(np.random.default_rng(1), RATE, length_s), "--format=cu8",
                          "--rate", RATE, *FULL)
    print(f"\nRecords from {length_s} s of noise (target: none): {len(records)}  "
          + verdict(not records))


def full_speed():
    print("\nFull search on one core at 250 kS/s, with a burst at 31 dB-Hz every 5 s")
    print("reach     times real time  target   MB")
    rng = np.random.default_rng(2)
    block = radio.encode(radio.iq(rng, 250000, 5, spread.varied_bursts(rng, 1, 31)), "cu8")
    for reach, target in (("1.5k", 5), ("8k", 1), ("12k", 0)):
        records, processor_s, peak_mb = demod([block] * 4, "--format=cu8", "--rate=250k",
                                              "--generation=2", "--reach", reach)
        met = len(records) == 4 and 20 / processor_s >= target
        print(f"{reach:9}{20 / processor_s:16.1f} {target or '':7} {peak_mb:4.0f}  {verdict(met)}")


def default_cost():
    print("\nWhat the default adds to --generation 1, with a first-generation burst every 2 s")
    print("rate      C/N0  more time, % (at most 10)")
    for rate, level, repeats in ((250000, 60, 100), (250000, 80, 100), (2400000, 60, 10)):
        rng = np.random.default_rng(2)
        bursts = [radio.Burst(radio.message(rng), 1, 1500, -40, level)]
        blocks = [radio.encode(radio.iq(rng, rate, 2, bursts), "cu8")] * repeats
        times_s = [[demod(blocks, "--format=cu8", "--rate", rate, *options)[1]
                    for options in ([], ["--generation=1"])] for _ in range(5)]
        default_s, first_s = np.min(times_s, axis=0)
        more = 100 * (default_s / first_s - 1)
        print(f"{rate:<9}{level:5} {more:13.1f}  {verdict(more <= 10)}")


if __name__ == "__main__":
    bursts_a_level, noise_s = map(int, sys.argv[1:] or (100, 3600))
    sensitivity(bursts_a_level)
    plain_sensitivity(bursts_a_level // 4)
    false_alarms(noise_s)
    full_speed()
    default_cost()
    sys.exit(bool(missed))
