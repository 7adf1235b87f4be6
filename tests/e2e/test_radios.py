"""Debian's rtl_tcp, rtl_sdr and SoapySDR over a stand-in dongle; and radios with faults."""

import math
import signal
import time
from datetime import datetime

import numpy as np
import pytest

import radio
from browser import panel
from dongle import Dongle
from kept_samples import id_of
from seeds import seed
from station import psql, wait_until

RATE = 250000
L_BAND = "center = 1544.1M\ngeneration = 1\ngain_db = 40\nbias_tee = yes\n"


@pytest.fixture
def rng():
    return np.random.default_rng(seed(1))


@pytest.fixture
def dongle(tmp_path):
    return Dongle(tmp_path / "dongle")


def receiver(station, name="sky"):
    return station.get("status")["receivers"][name]


def play_burst(dongle, rng, length_s=1):
    burst = radio.Burst(radio.message(rng), 0.5, -13000, cn0_dbhz=50)
    dongle.play(radio.iq(rng, RATE, length_s, [burst]))
    return burst


def first_record(station):
    return wait_until(lambda: station.items("bursts"), "a burst")[0]


@pytest.mark.slow
def test_the_real_rtl_tcp_locks_in_l_band(serve, dongle, rng):
    burst = play_burst(dongle, rng)
    with dongle.rtl_tcp() as address:
        record = first_record(serve(f"[sdr sky]\nrtl_tcp = {address}\n{L_BAND}ppm = -3"))
    assert (record["hex"], round(record["frequency_hz"])) == (burst.hex, 1544087000)
    wanted = {"center": 1544.1e6, "rate": RATE, "ppm": -3, "manual": 1, "gain": 400, "bias_tee": 1}
    assert wanted.items() <= dongle.calls().items()


def test_soapysdr_locks_in_l_band_and_comes_back_with_the_radio(serve, dongle, rng):
    station = serve(f"[sdr sky]\nsoapy = rtlsdr\n{L_BAND}timeout_s = 2", env=dongle.environment)
    assert wait_until(lambda: receiver(station)["error"], "a failure") == (
        "SoapySDR finds no radio 'rtlsdr'")
    assert "plugged in" in receiver(station)["remedy"]

    burst = play_burst(dongle, rng)
    record = first_record(station)
    assert (record["hex"], round(record["frequency_hz"])) == (burst.hex, 1544087000)
    assert {"manual": 1, "gain": 400, "bias_tee": 1}.items() <= dongle.calls().items()

    dongle.unplug()
    wait_until(lambda: not receiver(station)["up"], "the radio to be missed")
    play_burst(dongle, rng)
    wait_until(lambda: receiver(station)["up"], "the radio to be found again")


@pytest.mark.slow
def test_soapysdr_samples_are_kept_as_the_converter_gave_them(serve, dongle, rng):
    burst = radio.Burst(radio.message(rng), 1, -13000, cn0_dbhz=50)
    station = serve("[sdr sky]\nsoapy = rtlsdr\ngeneration = 1", env=dongle.environment)
    station.post("campaigns", {"hex_id": id_of(burst.hex), "lat": 43, "lon": 1,
                               "keep_samples": True})
    dongle.play(radio.iq(rng, RATE, 2, [burst]))
    wait_until(lambda: station.items("samples"), "the samples")
    kept, = psql(station.conninfo, "SELECT datatype, encode(substr(data, 1, 1000), 'hex') "
                                   "FROM burst_samples ORDER BY id LIMIT 1")
    datatype, signed = kept.split("|")
    assert datatype == "ci8"
    played = (dongle.directory / "samples").read_bytes()
    assert bytes(byte ^ 0x80 for byte in bytes.fromhex(signed)) in 2 * played


def test_soapysdr_takes_the_next_rate_and_allows_for_the_crystal(serve, dongle, rng):
    dongle.play(radio.noise(rng, RATE, 0.1))
    station = serve("[sdr sky]\nsoapy = driver=rtlsdr, serial=00000001\nrate = 500k\nppm = 50\n"
                    "generation = 1", env=dongle.environment)
    wait_until(lambda: receiver(station)["up"], "samples")
    calls = dongle.calls()
    assert (calls["rate"], calls["manual"]) == (900001, 0) and "ppm" not in calls
    assert calls["center"] * (1 + 50e-6) == pytest.approx(406050500, abs=1)
    assert receiver(station)["rate_hz"] == pytest.approx(900001 * (1 + 50e-6))


@pytest.mark.slow
def test_bursts_after_a_stall_have_their_time_or_a_doubt(serve, dongle, rng):
    """What is caught up at once overflows the module's queue, unless the reader is as quick.
    Debian's module has stamps that run twice too fast, which must not pass for losses."""
    period_s = 3
    burst = play_burst(dongle, rng, period_s)
    station = serve("[sdr sky]\nsoapy = rtlsdr\ngeneration = 1", env=dongle.environment)
    first_record(station)
    station.process.send_signal(signal.SIGSTOP)
    time.sleep(3)
    station.process.send_signal(signal.SIGCONT)
    wait_until(lambda: len(station.items("bursts")) > 1, "a later burst")
    assert station.log().count("samples were dropped") < 5
    for record in station.items("bursts"):
        since_s = datetime.fromisoformat(record["time"]).timestamp() - dongle.calls()["began"]
        late_s = math.remainder(since_s - burst.middle_s, period_s)
        assert abs(late_s) < 0.2 + record.get("time_doubt_s", 0)


def test_a_commands_own_error_is_shown(serve, dongle):
    station = serve("[sdr sky]\ncommand = rtl_sdr -f 406.05M -s 250k -\nrate = 250k",
                    env=dongle.environment)
    assert wait_until(lambda: receiver(station)["error"], "a failure") == (
        "the command ended with status 1, and said: No supported devices found.")
    assert "plugged in" in receiver(station)["remedy"]


def faulty_radios(rng, directory):
    """The sections of a radio for each fault, which is named for it, and of one that is well."""
    def noise(steps, seconds):
        return rng.normal(0, steps, (8000 * seconds, 2))
    radios = {"well": noise(10, 12), "clipping": noise(100, 12),
              "dead_converter": noise(10, 12) * [1, 0], "no_signal": noise(0.3, 12),
              "antenna_failed": np.concatenate([noise(10, 4), noise(2, 8)])}
    for name, values in radios.items():
        np.clip(values + 128, 0, 255).astype(np.uint8).tofile(directory / name)
    return {name: f"[sdr {name}]\ncommand = cat {directory / name} && exec sleep 600\nrate = 8k\n"
                  "center = 406.037M\ntimeout_s = 600\n" for name in radios}


@pytest.mark.xdist_group("browser")
def test_faults_are_named_with_their_remedies_and_a_removed_radio_goes(page, serve, rng, tmp_path):
    radios = faulty_radios(rng, tmp_path)
    station = serve("".join(radios.values()))
    wait_until(lambda: all(receiver(station, name)["samples"] > 8000 * 10 for name in radios),
               "the samples")
    assert receiver(station, "well")["fault"] is receiver(station, "well")["remedy"] is None
    faulty = {name: receiver(station, name) for name in radios if name != "well"}
    page.open(station)
    for name, state in faulty.items():
        assert state["fault"]["name"] == name
        assert station.metric(f'lut406_sdr_fault{{source="{name}",fault="{name}"}}') == 1
        assert station.metric(f'lut406_sdr_fault{{source="well",fault="{name}"}}') == 0
        page.see(state["remedy"], panel("Sources"))
    page.open(station, "receivers")
    page.see("Coming", panel("well"))
    for name, state in faulty.items():
        page.see(state["fault"]["title"], panel(name))
        page.see(state["remedy"], panel(name))
        assert "Coming" not in page.text(panel(name))

    station.config = radios["well"].replace("406.037M", "1544.1M")
    station.restart()
    page.see("No beacon was heard", panel("well"))
    page.see_none(panel("clipping"))
    station.config = radios["well"]
    station.restart()
    page.wait(lambda: "No beacon was heard" not in page.text(), "the downlinks to go")
