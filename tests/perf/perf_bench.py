"""The errors of the bench's power, rise time and spurious level, and the memory that a run of 48
hours takes. The signals come from radio.py, which shares no code with the program."""

import json
import subprocess
import sys
import tempfile

import numpy as np

import radio
from program import PROGRAM, run_json

RATE, BURSTS = 250000, 60
LEVELS_DBHZ = [60, 70, 80]
TARGETS = {"power, dB": 0.1, "rise, ms": 0.5, "spurious, dB": 1}
RUN_RATE, RUN_MB = 8000, 50


def errors(rng, cn0_dbhz):
    """Of one burst that rises in 0.5 to 6 ms, with a line 10 dB over the mask."""
    rise_s, spur_hz = rng.uniform(0.5e-3, 6e-3), rng.uniform(13e3, 23e3)
    times_s, samples = np.arange(RATE) / RATE, np.zeros(RATE, np.complex64)
    radio.Burst(radio.message(rng), 0.5, 12000, cn0_dbhz=cn0_dbhz).add_to(samples, RATE, rng)
    samples *= np.sqrt(np.clip((times_s - 0.24) / (rise_s / 0.8), 0, 1))
    samples += abs(samples) * 10 ** (-25 / 20) * np.exp(2j * np.pi * (12000 + spur_hz) * times_s)
    samples = (samples + radio.noise(rng, RATE, 1)) * 0.1 / 10 ** (cn0_dbhz / 20)
    signal = run_json("demod", "--format", "cf32", "--rate", RATE, "-",
                      stdin=samples.astype(np.complex64).tobytes())[0]["signal"]
    return [signal["power_dbfs"] + 20, (signal["power_rise_ms"] or np.nan) - 1e3 * rise_s,
            signal["spurious_db"] - 10]


def run_memory_mb(rng, hours):
    """Pipes in a burst every 50 s, with all the noise between."""
    burst = radio.Burst(radio.message(rng), 25, 1000, cn0_dbhz=55)
    period = radio.encode(radio.iq(rng, RUN_RATE, 50, [burst]), "cs8")
    with tempfile.TemporaryFile() as out, subprocess.Popen(
            [PROGRAM, "measure", "--run", "lifetime", "--json", "--iq", "--format", "cs8", "--rate",
             str(RUN_RATE), "-"], stdin=subprocess.PIPE, stdout=out) as process:
        peak_kb = 0
        for _ in range(72 * hours):
            process.stdin.write(period)
        process.stdin.close()
        while process.poll() is None:
            with open(f"/proc/{process.pid}/status", encoding="ascii") as status:
                peak_kb = max([peak_kb, *(int(line.split()[1]) for line in status
                                          if line.startswith("VmHWM"))])
        out.seek(0)
        assert json.load(out)["bursts"] == 72 * hours
    return peak_kb / 1024


def main():
    rng = np.random.default_rng(406)
    worst = {level: np.abs([errors(rng, level) for _ in range(BURSTS)]).max(axis=0)
             for level in LEVELS_DBHZ}
    print(f"Greatest error of {BURSTS} bursts, by C/N0 in dB-Hz; the target holds from 70")
    print(f"{'':14}{'target':>8}" + "".join(f"{level:9}" for level in LEVELS_DBHZ))
    all_met = True
    for i, (name, target) in enumerate(TARGETS.items()):
        met = all(worst[level][i] <= target for level in LEVELS_DBHZ if level >= 70)
        all_met &= met
        print(f"{name:14}{target:8}" + "".join(f"{worst[level][i]:9.2f}" for level in LEVELS_DBHZ),
              " met" if met else " MISSED")
    for hours in (1, 48):
        memory_mb = run_memory_mb(rng, hours)
        all_met &= memory_mb <= RUN_MB
        print(f"A run of {hours} h at {RUN_RATE} samples/s: {memory_mb:.0f} MB; target {RUN_MB}")
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
