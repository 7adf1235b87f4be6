"""The receiver's sensitivity, false alarms, speed and memory, against its targets.
With a file name as its argument, it also draws the sensitivity there as SVG."""

import math
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import radio
from program import PROGRAM, json_lines

BURSTS = 1000
LEVELS_DBHZ = [26, 27, 28, 29, 30, 31, 32, 33, 34]
EXACT_TARGETS = {30: 55, 32: 95, 34: 99}
missed = []


def verdict(met):
    missed.extend([] if met else [True])
    return "met" if met else "MISSED"


def demod(blocks, *options):
    """Pipes the blocks through the command: its records, processor seconds and peak megabytes."""
    with tempfile.TemporaryFile() as output:
        child = subprocess.Popen([PROGRAM, "demod", "--json", *map(str, options), "-"],
                                 stdin=subprocess.PIPE, stdout=output, stderr=subprocess.DEVNULL)
        child.stdin.writelines(blocks)
        # The peak in rusage would count this process's memory from before the exec.
        facts = Path(f"/proc/{child.pid}/status").read_text()
        peak_kb = int(re.search(r"VmHWM:\s*(\d+)", facts)[1])
        child.stdin.close()
        _, status, usage = os.wait4(child.pid, 0)
        assert status == 0
        output.seek(0)
        return json_lines(output.read().decode()), usage.ru_utime + usage.ru_stime, peak_kb / 1e3


def hard_decision_percent(cn0_dbhz):
    """Of a receiver that is told the carrier and the clock, and corrects two bits a field."""
    error = math.erfc(math.sin(1.1) * math.sqrt(10 ** (cn0_dbhz / 10) / 400)) / 2
    return 100 * math.prod(
        sum(math.comb(n, k) * error ** k * (1 - error) ** (n - k) for k in range(3))
        for n in (82, 38))


def judged(records):
    """What `decode` makes of each record."""
    text = "".join(record["hex"] + "\n" for record in records)
    return json_lines(subprocess.run([PROGRAM, "decode", "--json"], input=text, text=True,
                                     capture_output=True).stdout)


def tally(bursts, records):
    """Percent exact, percent with the right ID, wrong IDs marked valid, and frequency errors."""
    sent = {burst.hex: burst for burst in bursts}
    first_fields = {text[:20] for text in sent}
    valid = [message["hex"] for message in judged(records) if message["valid"]]
    right = sum(text[:20] in first_fields for text in valid)
    errors_hz = [r["offset_hz"] - sent[r["hex"]].offset_hz for r in records
                 if r["hex"] in sent and r.get("offset_hz") is not None]
    return (100 * len(sent.keys() & valid) / len(sent), 100 * right / len(sent),
            len(valid) - right, errors_hz)


def sensitivity():
    print(f"IQ: {BURSTS} long bursts a level, sweeping by up to 100 Hz/s")
    print("C/N0   exact %  target  hard %  right ID %  wrong IDs  rms Hz")
    rows = []
    for level in LEVELS_DBHZ:
        rng = np.random.default_rng(level)
        bursts = radio.varied_bursts(rng, BURSTS, level, 5000)
        samples = radio.iq(rng, 16000, 0.8 * BURSTS + 1, bursts)
        records, _, _ = demod([radio.encode(samples, "cs16")], "--format=cs16", "--rate=16000")
        exact, right, wrong, errors_hz = tally(bursts, records)
        rms_hz = math.sqrt(np.mean(np.square(errors_hz))) if errors_hz else math.nan
        met = exact >= EXACT_TARGETS.get(level, 0) and not wrong and (level < 34 or rms_hz <= 0.08)
        print(f"{level:4} {exact:9.1f} {EXACT_TARGETS.get(level, ''):7} "
              f"{hard_decision_percent(level):7.1f} {right:11.1f} {wrong:10} {rms_hz:7.3f}  "
              + verdict(met))
        rows.append((level, exact))
    return rows


def audio_sensitivity():
    levels = [44, 47, 50, 60]
    print("\nAudio of a 12 kHz FM receiver: exact % of 100 bursts")
    print(f"{'C/N0':26}" + "".join(f"{level:6}" for level in levels) + "  wrong IDs")
    for path in radio.AUDIO_PATHS:
        results = []
        for level in levels:
            rng = np.random.default_rng(level)
            bursts = radio.varied_bursts(rng, 100, level, 1500)
            audio = radio.fm_audio(rng, 22050, 81.92, bursts, path)
            results.append(tally(bursts, demod([radio.wav(audio, 22050)])[0]))
        wrong = sum(result[2] for result in results)
        print(f"{path:26}" + "".join(f"{result[0]:6.0f}" for result in results)
              + f"{wrong:11}  {verdict(not wrong)}")


def false_alarms():
    print("\nRecords from an hour of noise (target: none)")
    rng = np.random.default_rng(1)
    for name, rate, bytes_each, options in [("IQ at 250 kS/s", 250000, 2, ["--format=cu8"]),
                                            ("audio at 48 kS/s", 48000, 2, ["--audio"])]:
        seconds = (rng.bytes(rate * bytes_each) for _ in range(3600))
        records, _, _ = demod(seconds, "--rate", rate, *options)
        print(f"{name:26}{len(records):6}  {verdict(not records)}")


def speed():
    print("\nOne core, with a burst at 60 dB-Hz every 2 s")
    print(f"{'':26}times real time  target  MB (under 64)")
    for name, rate, repeats, target in [("IQ at 250 kS/s", 250000, 100, 100),
                                        ("IQ at 2.4 MS/s", 2400000, 20, 10),
                                        ("IQ at 3.2 MS/s", 3200000, 20, 0),
                                        ("audio at 48 kS/s", 48000, 300, 300)]:
        rng = np.random.default_rng(2)
        bursts = [radio.Burst(radio.message(rng), 1, 1500, -40, 60)]
        if name.startswith("IQ"):
            block, option = radio.encode(radio.iq(rng, rate, 2, bursts), "cu8"), "--format=cu8"
        else:
            audio = radio.fm_audio(rng, rate, 2, bursts, "de-emphasis")
            block, option = radio.encode(audio, "cs16"), "--audio"
        records, processor_s, peak_mb = demod([block] * repeats, "--rate", rate, option)
        times = 2 * repeats / processor_s
        met = len(records) == repeats and times >= target and peak_mb < 64
        print(f"{name:26}{times:15.0f} {target or '':7} {peak_mb:3.0f}  {verdict(met)}")


def draw(rows):
    def x(level):
        return round(60 + (level - LEVELS_DBHZ[0]) * 65, 1)

    def y(percent):
        return round(290 - percent * 2.7, 1)

    def curve(points, style):
        places = " ".join(f"{x(level)},{y(percent)}" for level, percent in points)
        return f'<polyline points="{places}" fill="none" {style}/>'

    def label(left, top, text, more=""):
        return f'<text x="{left}" y="{top}"{more}>{text}</text>'

    grid, middle = 'stroke="#ddd"', ' text-anchor="middle"'
    parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 340" width="600" '
             'font-family="sans-serif" font-size="12">',
             "<title>Exact messages against C/N0</title>",
             '<rect width="600" height="340" fill="#fff"/>']
    for level in LEVELS_DBHZ:
        parts += [curve([(level, 0), (level, 100)], grid), label(x(level), 308, level, middle)]
    for percent in range(0, 101, 20):
        parts += [curve([(LEVELS_DBHZ[0], percent), (LEVELS_DBHZ[-1], percent)], grid),
                  label(52, y(percent) + 4, percent, ' text-anchor="end"')]
    steps = np.arange(LEVELS_DBHZ[0], LEVELS_DBHZ[-1] + 0.1, 0.25)
    parts += [curve([(level, hard_decision_percent(level)) for level in steps],
                    'stroke="#666" stroke-width="2" stroke-dasharray="6 4"'),
              curve(rows, 'stroke="#0b5cad" stroke-width="2"')]
    parts += [f'<circle cx="{x(level)}" cy="{y(exact)}" r="3.5" fill="#0b5cad"/>'
              for level, exact in rows]
    parts += [label(x(29.2), y(83), "lut406", ' fill="#0b5cad" font-weight="bold"'),
              label(x(30), y(50), "ideal hard-decision receiver", ' fill="#666"'),
              label(320, 330, "C/N0 (dB-Hz)", middle),
              label(-155, 18, "Exact messages (%)", middle + ' transform="rotate(-90)"'), "</svg>"]
    return "\n".join(parts) + "\n"


if __name__ == "__main__":
    measured = sensitivity()
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_text(draw(measured))
    audio_sensitivity()
    false_alarms()
    speed()
    sys.exit(bool(missed))
