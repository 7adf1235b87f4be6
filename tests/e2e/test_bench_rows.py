"""Table F.1's rows beyond a tester's: the power before a burst, and a message's parts."""

import numpy as np
import pytest

import radio
from program import run
from seeds import seed
from test_bench_faults import ON, measure, sampled

LONG = "8E3E0000022B8033621BB480200ABD"
SECOND_ID = "9934039823D000000000000"
PARTS = ["bit_sync", "frame_sync", "format_flag", "protocol_flag", "identification_data",
         "bch_code", "supplementary_data", "additional_data"]


def simulated(folder, *options, beacon="1C7C000004FFBFF"):
    """One burst of 37 dBm."""
    run("simulate", "--beacon", beacon, "--at", "43.5,1.5", "--from", ON,
        "--to", "2026-11-27T09:00:52Z", "--iq", folder / "burst", *options)
    return measure("--full-scale", 51, folder / "burst.sigmf-meta")


@pytest.mark.parametrize("leak_db, failed", [(50, []), (44, ["power_before_burst"])])
def test_a_beacon_that_leaks_before_its_burst_breaks_just_that_limit(tmp_path, leak_db, failed):
    report = simulated(tmp_path, "--cn0", 115, "--leak", leak_db)
    assert report["failed"] == failed
    assert report["power_before_burst"]["greatest"] == pytest.approx(37 - leak_db, abs=0.6)


def early(dbc, from_s):
    return lambda x, t: x + abs(x).max() * 10 ** (dbc / 20) * ((t >= from_s) & (t < 0.24)) * np.exp(
        2j * np.pi * 12000 * t)


def steady(offset_hz):
    return lambda x, t: x + 0.03 * abs(x).max() * np.exp(2j * np.pi * offset_hz * t)


@pytest.mark.parametrize("change, cn0_dbhz, result, remark", [
    (lambda x, t: x, 105, "pass", "an upper bound"),
    (lambda x, t: x * np.sqrt(np.clip((t - 0.24) / 6.2e-3, 0, 1)), 105, "pass", "an upper bound"),
    (early(-40, 0.238), 105, "fail", None),
    (early(-40, 0), 105, "fail", None),
    (early(-44, 0), 85, "not_measured", "receiver's noise"),
    (lambda x, t: x, 65, "not_measured", "receiver's noise"),
    (steady(12000), 105, "fail", None),
    (steady(12010), 105, "not_measured", "own signal"),
    (steady(11000), 105, "not_measured", "own signal"),
])
def test_only_what_the_receiver_cannot_account_for_fails(change, cn0_dbhz, result, remark):
    report, *_ = sampled("--full-scale", 57, change=change, cn0_dbhz=cn0_dbhz)
    assert report["power_before_burst"]["result"] == result
    assert not remark or remark in report["power_before_burst"]["remark"]


@pytest.mark.parametrize("leak, result", [(0, "pass"), (0.03, "not_measured")])
def test_a_steady_leak_at_the_centre_does_not_pass_as_a_dc_offset(leak, result):
    rng = np.random.default_rng(seed(2))
    samples = radio.iq(rng, 96000, 3, [radio.Burst(LONG, 2.5, cn0_dbhz=105)])
    samples = (0.1 * (samples / 10 ** (105 / 20) + leak)).astype(np.complex64)
    report = measure("--full-scale", 57, "--format", "cf32", "--rate", 96000, "--center",
                     "406.037M", "-", stdin=samples.tobytes())
    assert report["power_before_burst"]["result"] == result


def test_a_clipped_recording_gives_no_power():
    """The beacon sends 42 dBm, and the clipped samples would read 38."""
    rng = np.random.default_rng(seed(3))
    samples = radio.iq(rng, 96000, 1, [radio.Burst(LONG, 0.5, 12000, cn0_dbhz=90)])
    parts = (2 * samples / 10 ** (90 / 20)).astype(np.complex64).view(np.float32).clip(-1, 1)
    report = measure("--full-scale", 36, "--format", "cf32", "--rate", 96000, "--center",
                     "406.025M", "-", stdin=parts.tobytes())
    assert report["failed"] == [] and report["power"]["result"] == "not_measured"
    assert "clipped" in report["power"]["remark"]


@pytest.mark.parametrize("other, result", [(0.5, "pass"), (1.5, "not_measured")])
def test_a_burst_under_a_signal_that_clips_gives_no_power(other, result):
    rng = np.random.default_rng(seed(4))
    samples = radio.iq(rng, 96000, 1, [radio.Burst(LONG, 0.5, 12000, cn0_dbhz=90)])
    carrier = other * np.exp(-2j * np.pi * 40100 * np.arange(len(samples)) / 96000)
    parts = (0.1 * samples / 10 ** (90 / 20) + carrier).astype(np.complex64).view(np.float32)
    report = measure("--full-scale", 57, "--format", "cf32", "--rate", 96000, "--center",
                     "406.025M", "-", stdin=parts.clip(-1, 1).tobytes())
    assert report["power"]["result"] == result
    assert result == "pass" or "clipped" in report["power"]["remark"]


def test_without_a_calibration_the_power_before_is_given_against_the_carrier():
    report, *_ = sampled(change=early(-40, 0), cn0_dbhz=115)
    assert report["power_before_burst"]["result"] == "not_measured"
    assert "dBc, and needs the power" in report["power_before_burst"]["remark"]


@pytest.mark.parametrize("dbm, options, result", [
    (-20.6, [], "pass"), (-9.8, [], "fail"), (-12, ["--loss", 2.5], "fail")])
def test_a_table_and_a_printout_give_the_power_before(dbm, options, result):
    table = f"burst,Power (dBm),Power 1 ms before burst (dBm)\n1,36,-30\n2,36,{dbm}\n"
    printout = f"Power, dBm\t36\nPower output 1 ms before burst, dBm\t{dbm}\n"
    for text in table, printout:
        assert measure(*options, "-", stdin=text)["power_before_burst"]["result"] == result


def of_message(hex_text, *options):
    return measure(*options, "-", stdin=f'{{"time": "{ON}", "hex": "{hex_text}"}}\n')


def test_the_short_parts_of_a_sound_message_show_their_bits():
    report = of_message("FFFE2F" + LONG)
    assert [(report[part]["result"], report[part]["remark"] or "") for part in PARTS] == [
        ("pass", bits) for bits in ["", "000101111", "1", "0", "", "", "110100", ""]]
    assert of_message("FFFED0" + LONG, "--run", "self-test")["frame_sync"]["remark"] == "011010000"
    assert of_message(LONG)["bit_sync"]["result"] == "not_measured"


@pytest.mark.parametrize("bit, part", zip([15, 16, 25, 26, 85, 86, 112, 113], PARTS))
def test_a_wrong_bit_fails_its_own_part(bit, part):
    report = of_message(f"{int('FFFE2F' + LONG, 16) ^ 1 << 144 - bit:036X}")
    assert report["failed"] == ["faulty_messages", part]


@pytest.mark.parametrize("leak_db, result", [(52, "pass"), (42, "fail")])
def test_a_second_generation_beacon_that_leaks(tmp_path, leak_db, result):
    report = simulated(tmp_path, "--cn0", 115, "--leak", leak_db, beacon=SECOND_ID)
    assert report["standard"] == "C/S T.018"
    assert report["power_before_burst"]["result"] == result
    assert report["power_before_burst"]["greatest"] == pytest.approx(37 - leak_db, abs=0.8)


def test_a_second_generation_leak_at_the_centre_does_not_pass_as_a_dc_offset(tmp_path):
    run("simulate", "--beacon", SECOND_ID, "--at", "43.5,1.5", "--from", ON, "--to",
        "2026-11-27T09:00:05Z", "--iq", tmp_path / "burst", "--cn0", 115)
    parts = np.fromfile(tmp_path / "burst.sigmf-data", "<i2")
    parts[::2] += 200  # 30 dB below the burst
    parts.tofile(tmp_path / "burst.sigmf-data")
    row = measure("--full-scale", 51, tmp_path / "burst.sigmf-meta")["power_before_burst"]
    assert row["result"] == "not_measured" and "its own signal" in row["remark"]


def test_a_table_is_not_read_without_a_column_that_changes_its_verdict():
    row = f"{ON},{LONG},37,406.037,"
    slope = "time,hex,power,frequency,source,antenna,cn0,slope\n" + row + "a,b,60,1E-10\n"
    assert "'slope'" not in " ".join(measure("-", stdin=slope)["warnings"])
    relayed = "time,hex,power,frequency,satellite,rise,fall\n" + row + "S13,100,100\n"
    assert "relayed" in run("measure", "-", stdin=relayed, status=2).stderr
    both = "time,hex,power,frequency,satellite,slope\n" + row + "S13,1E-10\n"
    assert "not read together" in run("measure", "-", stdin=both, status=2).stderr
