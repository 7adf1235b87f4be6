"""The 121.5 MHz homer: from IQ, and in a lab's tables."""

import numpy as np
import pytest

from program import EXAMPLES, run, run_json
from seeds import seed

RATE = 48000


def checks(report):
    return {row["quantity"]: row for row in report["checks"]}


def simulated(tmp_path, *options, seconds=2):
    run("simulate", "--homer", "--iq", tmp_path / "homer", "--from", "2026-11-27T09:00:00Z",
        "--to", f"2026-11-27T09:00:{seconds:02}Z", *options)
    return tmp_path / "homer.sigmf-meta"


def measure(path, *options, status=0):
    return run_json("measure", "--run", "homer", "--json", *options, path, status=status)[0]


@pytest.mark.slow
def test_a_simulated_homer_is_measured_as_it_was_made(tmp_path):
    path = simulated(tmp_path, "--homer-carrier", "121498137", seconds=55)
    rows = checks(measure(path, "--full-scale", "32"))
    for key, value, margin in [
            ("carrier", 121.498137, 2e-6), ("power", 18.02, 0.1), ("sweep_rate", 3, 0.01),
            ("sweep_high", 1119, 3), ("sweep_low", 350, 2), ("modulation", 1, 0.01),
            ("tone_duty", 36, 0.2), ("pause", 1.25, 0.02), ("duty", 97.5, 0.1),
            ("carrier_share", 37, 2)]:
        assert rows["homer_" + key]["mean"] == pytest.approx(value, abs=margin), key


@pytest.mark.parametrize("key, options", [
    ("carrier", "--homer-carrier 121506200"),
    ("carrier", "--homer-carrier 121493800"),
    ("sweep_rate", "--homer-sweeps 1.9"),
    ("sweep_rate", "--homer-sweeps 4.1"),
    ("sweep_high", "--homer-first 1620"),
    ("sweep_low", "--homer-last 290"),
    ("sweep_range", "--homer-first 1035"),
    ("sweep_range", "--homer-first 800 --homer-last 800"),
    ("modulation", "--homer-modulation 0.82"),
    ("modulation", "--homer-modulation 0"),
    ("tone_duty", "--homer-tone-duty 32"),
    ("tone_duty", "--homer-tone-duty 56"),
    ("carrier_share", "--homer-wobble 150"),
    ("pause", "--homer-pause 2.1"),
])
def test_each_limit_fails_alone(tmp_path, key, options):
    path = simulated(tmp_path, *options.split(), seconds=5 if key == "pause" else 2)
    assert measure(path, status=1)["failed"] == ["homer_" + key]


def made_here(tmp_path, shape, offset_hz, cn0_dbhz=80, dc=0, silent_from_s=9):
    """An upward, exponential sweep from 400 to 1,400 Hz, 2.5 times a second, modulated to 0.9."""
    time = np.arange(5 * RATE) / RATE
    cycles = np.cumsum(400 * 3.5 ** (time * 2.5 % 1)) / RATE
    tone = np.sin(2 * np.pi * cycles) if shape == "sine" else np.where(cycles % 1 < 0.4, 1, -1)
    signal = 0.3 * (1 + 0.9 * tone) / 1.9 * np.exp(2j * np.pi * offset_hz * time)
    signal[time >= silent_from_s] = 0
    noise = np.random.default_rng(seed(1)).normal(size=(len(time), 2)) @ [1, 1j]
    path = tmp_path / "homer.cf32"
    noise *= 0.3 * np.sqrt(RATE / 2 / 10 ** (cn0_dbhz / 10))
    (signal + dc + noise).astype(np.complex64).tofile(path)
    return path


TUNING = ["--rate", str(RATE), "--center", "121500000"]


@pytest.mark.parametrize("shape, offset_hz, cn0_dbhz, dc, duty", [
    ("square", 0, 80, 0, 40), ("sine", -1863, 80, 0.2, 50), ("square", 5000, 62, 0.02, 40)])
def test_other_shapes_with_noise_and_dc(tmp_path, shape, offset_hz, cn0_dbhz, dc, duty):
    report = measure(made_here(tmp_path, shape, offset_hz, cn0_dbhz, dc), *TUNING)
    assert report["direction"] == "upward"
    for key, value, margin in [
            ("carrier", 121.5 + offset_hz / 1e6, 2e-6), ("sweep_rate", 2.5, 0.02),
            ("sweep_high", 1400, 15), ("sweep_low", 400, 10), ("modulation", 0.9, 0.021),
            ("tone_duty", duty, 0.6)]:
        assert checks(report)["homer_" + key]["mean"] == pytest.approx(value, abs=margin), key


@pytest.mark.parametrize("key, fault", [
    ("sweep_high", {"top_hz": 1700}), ("sweep_rate", {"rate": 4.5}),
    ("tone_duty", {"duty": 0.6}), ("modulation", {"depth": 0.7})])
def test_a_fault_in_a_few_sweeps_fails(tmp_path, key, fault):
    def sweep(top_hz=1400, rate=3, duty=0.4, depth=0.95):
        tone_hz = np.linspace(top_hz, 400, int(RATE / rate))
        return (1 + depth * np.where(np.cumsum(tone_hz) / RATE % 1 < duty, 1, -1)) / (1 + depth)

    envelope = np.concatenate([sweep(**fault) if 8 <= i < 12 else sweep() for i in range(20)])
    noise = np.random.default_rng(seed(1)).normal(size=(len(envelope), 2)) @ [1, 1j]
    signal = envelope * np.exp(2j * np.pi * 5000 * np.arange(len(envelope)) / RATE) + 0.01 * noise
    (0.3 * signal).astype(np.complex64).tofile(tmp_path / "homer.cf32")
    assert measure(tmp_path / "homer.cf32", *TUNING, status=1)["failed"] == ["homer_" + key]


@pytest.mark.parametrize("made, tuning, key", [
    ({"cn0_dbhz": 50}, TUNING, "modulation"), ({"silent_from_s": 2}, TUNING, "pause"),
    ({}, TUNING[:2], "carrier")])
def test_what_a_recording_cannot_show_is_no_pass_and_no_failure(tmp_path, made, tuning, key):
    report = measure(made_here(tmp_path, "square", 1000, **made), *tuning, status=1)
    assert report["verdict"] == "INCOMPLETE"
    assert checks(report)["homer_" + key]["result"] == "not_measured"


@pytest.mark.parametrize("made, center, words", [
    ({"silent_from_s": 0}, "121500000", "no carrier"),
    ({}, "406040000", "does not hold 121.5 MHz")])
def test_a_recording_without_a_homer_is_refused(tmp_path, made, center, words):
    path = made_here(tmp_path, "square", 1000, **made)
    assert words in run("measure", "--run", "homer", *TUNING[:3], center, path, status=2).stderr


def test_the_page_has_its_plots_and_the_sources_of_its_limits(tmp_path):
    page = run("measure", "--run", "homer", "--format", "html", simulated(tmp_path)).stdout
    assert page.count("<svg") == 3 and "ICAO Annex 10 5.2.1.7" in page


@pytest.mark.parametrize("declared, failed", [("14,20", []), ("19, 20", ["homer_power"])])
def test_the_power_is_judged_by_the_declaration(tmp_path, declared, failed):
    options = ["--full-scale", "32", "--homer-power", declared]
    assert measure(simulated(tmp_path), *options, status=len(failed))["failed"] == failed


def judge_table(kind, table, *options):
    return run_json("measure", "--run", kind, "--json", *options, "-", stdin=table, status=1)[0]


@pytest.mark.parametrize("kind, heading, good, bad, key", [
    ("shock", "P121.5 ( dBm )", "15,8", "13,9", "power"),
    ("ambient", "121,5 MHz power output (dBm)", "15,8", "20,1", "power"),
    ("gradient", "Homer power (mW)", "50", "120", "power"),
    ("lifetime", "Homer frequency", "121,497579", "121,49", "carrier"),
    ("ambient", "Homer frequency, Hz", "121498137", "121506100", "carrier"),
    ("ambient", "Homer modulation (%)", "100", "80", "modulation"),
    ("ambient", "Tone duty (%)", "34", "30", "tone_duty"),
])
def test_a_runs_table_has_the_homers_columns(kind, heading, good, bad, key):
    for value, failed in (good, []), (bad, ["homer_" + key]):
        table = f"Burst\tP406 ( dBm )\t{heading}\n1\t36,5\t{value}\n40\t36,5\t{good}\n"
        report = judge_table(kind, table, "--homer-power", "14,20")
        assert report["failed"] == failed and checks(report)["homer_" + key]["count"] == 2


def test_the_homer_need_not_outlast_the_required_life():
    table = "elapsed (h),power,homer_dbm\n0.1,37,16\n23.9,37,15\n25,37,3\n"
    row = checks(judge_table("lifetime", table, "--homer-power", "14,20"))["homer_power"]
    assert (row["least"], row["result"]) == (15, "pass")
    row = checks(judge_table("lifetime", table, "--hours", "48"))["homer_power"]
    assert (row["least"], row["result"]) == (3, "not_applicable")


@pytest.mark.parametrize("declared, verdict", [
    ("", "INCOMPLETE"), ("homer-power = 14,20", "INCOMPLETE"), ("homer-power = 17,20", "FAIL")])
def test_the_dossier_has_the_homer_of_a_real_beacon(tmp_path, declared, verdict):
    table = EXAMPLES / "dossier-safelink-2009" / "shock.tsv"
    plan = tmp_path / "dossier.ini"
    plan.write_text(f"[beacon]\nmodel = SafeLink\nclass = 2\n{declared}\n"
                    f"[shock]\nfile = {table}\n")
    assert run_json("dossier", "--json", plan, status=1)[0]["verdict"] == verdict
    assert run("dossier", plan, status=1).stdout.count("Homer's peak power") >= 2


def test_a_testers_printout_has_the_homer():
    printout = ("Power, dBm\t37.1\nBit rate, bps\t400.1\nRise time, us\t150\n"
                "121.5 MHz transmitter\nCarrier frequency, Hz\t121498137\nDuty cycle, %\t97.5\n"
                "Low sweep frequency, Hz\t450\nHigh sweep frequency, Hz\t1119\n")
    report = judge_table("ambient", printout)
    assert report["failed"] == ["homer_sweep_range"]
    assert checks(report)["homer_duty"]["mean"] == 97.5


def test_clipped_crests_give_no_power_or_modulation(tmp_path):
    path = made_here(tmp_path, "sine", 5000)
    (8 * np.fromfile(path, np.float32)).clip(-1, 1).tofile(path)
    report = measure(path, *TUNING, "--full-scale", "18", "--homer-power", "14,20", status=1)
    assert report["verdict"] == "INCOMPLETE"
    assert all("clipped" in checks(report)[key]["remark"]
               for key in ("homer_power", "homer_modulation"))
