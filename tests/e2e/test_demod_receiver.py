"""What `demod` finds in IQ and in audio."""

import numpy as np
import pytest

import radio
from program import csv_rows, json_lines, reference, run, run_json
from radio import Burst, message
from seeds import seed

RATE = 24000


@pytest.fixture
def rng():
    return np.random.default_rng(seed(406))


def demod(samples, rate=RATE, format="cf32"):
    return run_json("demod", "--format", format, "--rate", rate, "-",
                    stdin=radio.encode(samples, format))


def assert_found(records, bursts, within_hz=0.1):
    """Each burst once, and nothing else."""
    assert sorted(r["hex"] for r in records) == sorted(b.hex for b in bursts)
    for burst in bursts:
        record = min((r for r in records if r["hex"] == burst.hex),
                     key=lambda r: abs(r["offset_s"] - burst.middle_s))
        assert record["self_test"] == burst.self_test
        assert record["offset_s"] == pytest.approx(burst.middle_s, abs=4e-3)
        if within_hz:  # Audio has no frequency, and its filters delay it.
            assert record["offset_s"] == pytest.approx(burst.middle_s, abs=3e-4)
            assert record["offset_hz"] == pytest.approx(burst.offset_hz, abs=within_hz)


def tone(rate, length_s, hz, cn0_dbhz, sweep_hz_per_s=0):
    t = np.arange(round(rate * length_s)) / rate
    return 10 ** (cn0_dbhz / 20) * np.exp(2j * np.pi * (hz + sweep_hz_per_s * t / 2) * t)


# At 28 dB-Hz six of the 60 are exact on average, and none in one run of 500.
@pytest.mark.parametrize("cn0_dbhz, least_exact", [(28, 1), (30, 45), (32, 58)])
def test_weak_bursts_are_exact_or_left_out(rng, cn0_dbhz, least_exact):
    bursts = radio.varied_bursts(rng, 60, cn0_dbhz, 5000)
    records = demod(radio.iq(rng, 16000, 49, bursts), 16000)
    assert len({r["hex"] for r in records} & {b.hex for b in bursts}) >= least_exact
    assert {r["hex"][:20] for r in records} <= {b.hex[:20] for b in bursts}
    assert any(r["bit_errors"][0] > 0 for r in records)


def test_frequency_time_and_level_at_34_dbhz(rng):
    bursts = radio.varied_bursts(rng, 30, 34, 8000)
    records = demod(radio.iq(rng, RATE, 25, bursts))
    assert_found(records, bursts)
    errors = np.array([[r[key] - getattr(b, name) for key, name in [
        ("offset_hz", "offset_hz"), ("offset_s", "middle_s"), ("cn0_dbhz", "cn0_dbhz")]]
        for r, b in zip(records, bursts)])
    assert (np.sqrt(np.mean(errors ** 2, axis=0)) < [0.035, 50e-6, 0.6]).all()


@pytest.mark.parametrize("cn0_dbhz", [36, 60, 90, 150])
def test_each_kind_of_burst_is_reported_once(rng, cn0_dbhz):
    bursts = [Burst(message(rng, long), 0.4 + 0.6 * i, 3000 * i - 5000, 100 - 60 * i, cn0_dbhz,
                    self_test=i >= 2) for i, long in enumerate([True, False, True, False])]
    assert_found(demod(radio.iq(rng, 48000, 2.6, bursts), 48000), bursts)


@pytest.mark.parametrize("cn0_dbhz", [60, 80])
def test_a_short_preamble_does_not_pass_for_noise(rng, cn0_dbhz):
    burst = Burst(message(rng), 0.5, 700, cn0_dbhz=cn0_dbhz, preamble_s=0.14)
    [record] = demod(radio.iq(rng, RATE, 1, [burst]))
    assert record["cn0_dbhz"] == pytest.approx(cn0_dbhz, abs=1)


@pytest.mark.parametrize("first_bit_s", [0, 0.003, 0.4])
def test_bits_with_no_preamble_before_them(rng, first_bit_s):
    """The noise is read at 288 half bits, which gives C/N0 to 0.5 dB and a mean of nine to 0.17.
    The bound is four times that. A fit that expects a preamble reads 1.4 dB low."""
    cn0_dbhz = []
    for _ in range(9):
        burst = Burst(message(rng), first_bit_s + 0.18, 2000, -50, 40, preamble_s=0)
        [record] = demod(radio.iq(rng, RATE, 1, [burst]))
        assert record["hex"] == burst.hex
        cn0_dbhz.append(record["cn0_dbhz"])
    assert np.mean(cn0_dbhz) == pytest.approx(40, abs=0.7)


def test_a_bit_rate_just_beyond_the_first_search_is_measured_well(rng):
    """The search's clock is off by 2 bit/s, yet this message can be corrected with it."""
    rates = np.arange(390.2, 390.3, 0.002)
    bursts = [Burst("8C9EB780F03480584E41763488DDB8", 0.5 + 0.80007 * i, 700, cn0_dbhz=70,
                    bit_rate=rate, phase_rad=1.32, edge_s=294e-6) for i, rate in enumerate(rates)]
    records = demod(radio.iq(rng, RATE, 0.8 * len(bursts) + 0.5, bursts))
    assert [record["signal"]["bit_rate"] for record in records] == pytest.approx(rates, abs=0.03)
    assert not any(any(record["bit_errors"]) for record in records)


def test_a_self_test_cut_at_112_bits_gives_its_id(rng):
    whole = message(rng)
    [record] = demod(radio.iq(rng, RATE, 1, [Burst(whole[:22], 0.5, 700, self_test=True)]))
    assert record["hex"][:22] == whole[:22] and record["self_test"]
    assert record["offset_s"] == pytest.approx(0.5, abs=1e-3)


@pytest.mark.parametrize("lost_bits", [15, 31])
def test_a_recording_that_ends_in_the_second_field_gives_no_false_position(rng, lost_bits):
    burst = Burst(message(rng), 0.5, 700)
    [record] = demod(radio.iq(rng, RATE, 0.76 - lost_bits / 400, [burst]))
    [decoded] = run_json("decode", record["hex"], status=None)
    assert record["hex"] == burst.hex[:22] and decoded["valid"] and not decoded["complete"]


def test_a_clear_burst_with_wrong_check_bits_is_reported_as_sent(rng):
    damaged = f"{int(message(rng), 16) ^ 0b1011101 << 40:030X}"
    [record] = demod(radio.iq(rng, RATE, 1, [Burst(damaged, 0.5, 700)]))
    assert record["hex"] == damaged


@pytest.mark.parametrize("period_s", [0.52, 0.55, 0.6, 0.7])
@pytest.mark.parametrize("offset_hz, cn0_dbhz", [(1000, 40), (0, 100)])
def test_bursts_that_touch_the_recordings_ends_and_follow_closely(
        rng, period_s, offset_hz, cn0_dbhz):
    text = message(rng)
    bursts = [Burst(text, 0.26 + period_s * i, offset_hz, 0, cn0_dbhz) for i in range(8)]
    assert_found(demod(radio.iq(rng, RATE, 7 * period_s + 0.52, bursts)), bursts)


@pytest.mark.parametrize("stronger_db", [0, 10, 20])
@pytest.mark.parametrize("later_s", [-0.3, 0, 0.1, 0.3])
def test_overlapping_bursts_3_khz_apart(rng, stronger_db, later_s):
    bursts = [Burst(message(rng), 0.7, -1000, 40, 40 + stronger_db),
              Burst(message(rng), 0.7 + later_s, 2000, -40, 40)]
    assert_found(demod(radio.iq(rng, RATE, 1.5, bursts)), bursts, within_hz=0.2)


@pytest.mark.parametrize("apart_hz, stronger_db, later_s", [
    (300, 0, 0.01), (300, 0, 0.2), (20, 10, 0.05), (800, 20, 0.1), (300, 10, -0.25)])
def test_twenty_pairs_of_overlapping_bursts_are_parted(rng, apart_hz, stronger_db, later_s):
    bursts = []
    for i in range(20):
        middle_s, offset_hz = 0.7 + 0.9 * i + rng.uniform(0, 0.1), rng.uniform(-3000, 3000)
        bursts += [Burst(message(rng), middle_s, offset_hz, 0, 42 + stronger_db),
                   Burst(message(rng), middle_s + later_s, offset_hz + apart_hz, 0, 42)]
    records = run_json("demod", "--format=cf32", "--rate=16000", "--center=406.05M", "-",
                       stdin=radio.encode(radio.iq(rng, 16000, 18.6, bursts), "cf32"))
    assert_found(records, bursts, within_hz=0.5)


def test_twenty_bursts_at_once_across_the_band(rng):
    bursts = [Burst(message(rng), rng.uniform(0.5, 0.8), 5000 * i - 47500, -30, 42)
              for i in range(20)]
    assert_found(demod(radio.iq(rng, 100000, 1.3, bursts), 100000), bursts)


# The offset is learnt in the first second; until then it is one more steady carrier.
@pytest.mark.parametrize("middle_s, offset_hz", [
    (2.5, 0), (2.5, 12), (2.5, 400), (0.4, -150), (0.4, 400), (0.4, 3000)])
def test_a_dc_spike_hides_no_burst(rng, offset_hz, middle_s):
    bursts = [Burst(message(rng), middle_s, offset_hz, cn0_dbhz=40)]
    assert_found(demod(radio.iq(rng, RATE, 3.5, bursts) + tone(RATE, 3.5, 0, 70)), bursts)


@pytest.mark.parametrize("apart_hz", [60, 400, -1000, 5000])
@pytest.mark.parametrize("middle_s", [0.5, 2.5])
def test_a_steady_carrier_hides_no_burst(rng, apart_hz, middle_s):
    bursts = [Burst(message(rng), middle_s, 2000, cn0_dbhz=40)]
    samples = radio.iq(rng, RATE, 3.5, bursts) + tone(RATE, 3.5, 2000 + apart_hz, 60, 2)
    assert_found(demod(samples), bursts)


def test_noise_and_keyed_carriers_give_nothing(rng):
    samples = radio.noise(rng, RATE, 20) + tone(RATE, 20, 0, 60) + tone(RATE, 20, 3000, 50, -80)
    samples += tone(RATE, 20, -4000, 55) * (np.arange(len(samples)) % RATE < 0.52 * RATE)
    assert demod(samples) == []


def test_an_image_and_an_overloaded_converter_repeat_no_burst(rng):
    bursts = [Burst(message(rng), 0.6, 7000, cn0_dbhz=80)]
    samples = radio.iq(rng, 96000, 1.2, bursts)
    samples = samples.real.clip(-7e3, 7e3) + 1.1j * samples.imag.clip(-7e3, 7e3)
    assert_found(demod(samples, 96000, "cu8"), bursts)


def test_a_training_beacon_with_a_wandering_carrier(rng):
    bursts = [Burst(message(rng), 0.5, 1500, cn0_dbhz=50, bit_rate=417, phase_rad=0.8)]
    t = np.arange(RATE) / RATE
    wander = np.exp(1j * (4 * np.sin(2 * np.pi * 2.3 * t) + 12 * np.exp(-5 * t)))
    assert_found(demod(radio.iq(rng, RATE, 1, bursts) * wander), bursts, within_hz=10)


def test_a_fading_burst(rng):
    bursts = radio.varied_bursts(rng, 5, 42, 8000)
    samples = np.zeros(5 * RATE, np.complex64)
    for burst in bursts:
        burst.add_to(samples, RATE, rng)
    samples *= 1 + 0.6 * np.sin(2 * np.pi * 2 * np.arange(len(samples)) / RATE)
    assert_found(demod(samples + radio.noise(rng, RATE, 5)), bursts)


# On the second seed a spur lies near the centre, where the offset of the samples was just tried.
# On the third it lies on that offset.
@pytest.mark.parametrize("number", [seed(406), 24000478, 7])
def test_the_spurs_of_8_bits_without_noise_are_not_taken_for_the_burst(number):
    rng = np.random.default_rng(number)
    bursts = radio.varied_bursts(rng, 6, 50, 8000)
    samples = np.zeros(5 * RATE, np.complex64)
    for burst in bursts:
        burst.add_to(samples, RATE, rng)
    assert_found(demod(samples, format="cu8"), bursts)


def test_bursts_beside_an_fm_voice_channel(rng):
    bursts = radio.varied_bursts(rng, 3, 40, 4000)
    t = np.arange(3 * 48000) / 48000
    voice = np.sin(2 * np.pi * np.cumsum(150 + 40 * np.sin(3 * t)) / 48000) ** 9
    carrier = 3000 * np.exp(2j * np.pi * np.cumsum(15000 + 2500 * voice) / 48000)
    assert_found(demod(radio.iq(rng, 48000, 3, bursts) + carrier, 48000), bursts)


def test_swapped_i_and_q_is_reported_and_undone(rng):
    bursts = [Burst(message(rng), 0.5, 4000, 50)]
    samples = radio.iq(rng, RATE, 1, bursts)
    done = run("demod", "--json", "--format", "cs16", "--rate", RATE, "-",
               stdin=radio.encode(samples.imag + 1j * samples.real, "cs16"))
    assert_found(json_lines(done.stdout), bursts)
    assert "I and Q are swapped" in done.stderr


@pytest.mark.parametrize("rate, format, offset_hz", [
    (16000, "cs16", -7300), (44100, "cf32", 20000), (250000, "cs8", 49000),
    (1024000, "cs16", -300000), (3200000, "cu8", 1200000)])
def test_rates_and_formats(rng, rate, format, offset_hz):
    bursts = [Burst(message(rng), 0.33, offset_hz, 70, 40)]
    assert_found(demod(radio.iq(rng, rate, 0.7, bursts), rate, format), bursts)


def test_the_modulation_of_a_strong_burst_is_measured(rng):
    bursts = [Burst(message(rng), 0.5, 30000, 0, 75, 401.5, 1.05, edge_s=200e-6)]
    [record] = demod(radio.iq(rng, 250000, 1, bursts), 250000)
    signal = record["signal"]
    assert record["cn0_dbhz"] == pytest.approx(75, abs=1)
    assert signal["bit_rate"] == pytest.approx(401.5, abs=0.02)
    assert signal["preamble_ms"] == pytest.approx(160, abs=0.2)
    assert signal["phase_positive_rad"] == pytest.approx(1.05, abs=0.02)
    assert signal["rise_us"] == pytest.approx(170, abs=20)


@pytest.mark.parametrize("path", radio.AUDIO_PATHS)
@pytest.mark.parametrize("rate, polarity, squelch", [(8000, 1, False), (44100, -1, True)])
def test_audio(rng, path, rate, polarity, squelch):
    bursts = radio.varied_bursts(rng, 3, 58, 1500)
    bursts[1].hex, bursts[2].self_test = message(rng, long=False), True
    audio = polarity * radio.fm_audio(rng, rate, 3, bursts, path, squelch)
    records = run_json("demod", "-", stdin=radio.wav(audio, rate))
    if records[1]["bit_errors"][1] is None:  # The roar after a short message can turn its last bit.
        assert int(records[1]["hex"], 16) >> 1 == int(bursts[1].hex, 16) >> 1
        bursts[1].hex = records[1]["hex"]
    assert_found(records, bursts, within_hz=None)
    assert all(r.get("offset_hz") is None and r.get("cn0_dbhz") is None for r in records)


def short_bursts(rng, count, cn0_dbhz):
    """With any last six bits."""
    bursts = radio.varied_bursts(rng, count, cn0_dbhz, 1500)
    for burst in bursts:
        burst.hex = f"{int(message(rng, long=False), 16) & ~63 | int(rng.integers(64)):022X}"
    return bursts


def ends_of(records, bursts):
    """How many short messages have a sure and right end, a sure and wrong one, a doubted one."""
    sent = {burst.hex for burst in bursts}
    sure = [record["hex"] in sent for record in records if record["bit_errors"][1] is not None]
    return sum(sure), len(sure) - sum(sure), len(records) - len(sure)


def test_the_end_of_a_weak_short_message_is_right_or_doubted(rng):
    """At 30 dB-Hz noise turns a bit of one end in eight, and of one sure end in 500."""
    bursts = short_bursts(rng, 50, 30)
    for burst in bursts[40:]:
        burst.cn0_dbhz = 38
    records = demod(radio.iq(rng, 8000, 41, bursts), 8000)
    _, wrong, doubted = ends_of(records[:-10], bursts)
    assert wrong <= 1 and doubted >= 10
    assert ends_of(records[-10:], bursts) == (10, 0, 0)


def test_the_end_of_a_short_message_amid_clicks_is_doubted(rng):
    bursts = short_bursts(rng, 24, 46.5)
    audio = radio.fm_audio(rng, 8000, 20.48, bursts, "discriminator")
    _, wrong, doubted = ends_of(run_json("demod", "-", stdin=radio.wav(audio, 8000)), bursts)
    assert wrong <= 1 and doubted >= 8


def discriminator_audio(burst, clicked_bits, noise_rad=0.02):
    """With a click against the edge in the middle of each of these bits."""
    rng = np.random.default_rng(1)
    samples = np.zeros(RATE, np.complex64)
    burst.add_to(samples, RATE, rng)
    audio = np.angle(samples[1:] * samples[:-1].conj()) + rng.normal(0, noise_rad, RATE - 1)
    first_bit_s = burst.middle_s + (burst.preamble_s - len(burst.bits()) / 400) / 2
    for bit in clicked_bits:
        middle = round((first_bit_s + (bit - 0.5) / 400) * RATE)
        audio[middle - 2:middle + 2] += np.pi / 2 * (2 * burst.bits()[bit - 1] - 1)
    return radio.wav(audio, RATE)


@pytest.mark.parametrize("bit", range(107, 113))
def test_a_lone_click_in_the_emergency_code_is_noticed(bit):
    burst = Burst("5073249769C6B288E5DD6A", 0.5)
    [record] = run_json("demod", "-", stdin=discriminator_audio(burst, [bit]))
    assert record["hex"] == burst.hex or record["bit_errors"] == [0, None]
    [record] = run_json("demod", "-", stdin=discriminator_audio(burst, []))
    assert (record["hex"], record["bit_errors"]) == (burst.hex, [0, 0])


@pytest.mark.parametrize("hex, clicked_bits", [
    ("4C97EB57193CD0A32D8937", [15, 18, 19]),  # make the sync fit a bit early
    ("8C9E60648C63C71992E7B7553C3E6D", [36, 53, 71, 85]),  # leave it three bits from another ID
    ("8C9E60648C63C71992E7B7553C3E6D", [114, 120, 131])])
def test_clicks_are_not_corrected_to_another_message(hex, clicked_bits):
    audio = discriminator_audio(Burst(hex, 0.5), clicked_bits, noise_rad=0.15)
    records = run_json("demod", "-", stdin=audio)
    assert all(hex.startswith(record["hex"]) for record in records)


def test_the_roar_after_a_short_message_seldom_changes_its_last_bits(rng):
    """Read like the others, they are wrong in a quarter of these bursts."""
    bursts = radio.varied_bursts(rng, 24, 58, 1500)
    for number, burst in enumerate(bursts):
        burst.hex = f"{message(rng, long=False)[:-1]}{number % 16:X}"
    audio = radio.fm_audio(rng, 8000, 19.6, bursts, "discriminator")
    records = run_json("demod", "-", stdin=radio.wav(audio, 8000))
    assert len({burst.hex for burst in bursts} - {record["hex"] for record in records}) <= 1


def test_a_sync_just_after_a_scan_of_audio_is_not_read_half_a_bit_early():
    test_audio(np.random.default_rng(23000475), "discriminator", 8000, 1, False)


@pytest.mark.parametrize("number, cn0_dbhz, path", [
    (60, 60, "voice filter"),  # tempts the equaliser to slip a bit
    (112, 45, "small loudspeaker"),  # has clicks that pass for sure bits
])
@pytest.mark.slow
def test_hard_audio_is_not_corrected_to_a_wrong_id(number, cn0_dbhz, path):
    rng = np.random.default_rng(seed(number))
    bursts = radio.varied_bursts(rng, 100, cn0_dbhz, 1500)
    audio = radio.fm_audio(rng, 22050, 81.92, bursts, path)
    records = run_json("demod", "-", stdin=radio.wav(audio, 22050))
    trusted = {record["hex"][:20] for record in records
               if record["hex_id"] and "hex_received" not in record}
    assert trusted and trusted <= {burst.hex[:20] for burst in bursts}


@pytest.mark.parametrize("left, right", [(1, 0), (0, 1), (1, 1), (1, -1), (0.3, 1)])
def test_stereo_audio_is_not_taken_for_iq(rng, left, right):
    bursts = radio.varied_bursts(rng, 2, 60, 1000)
    audio = radio.fm_audio(rng, 48000, 2, bursts, "discriminator") * (left + 1j * right)
    audio += 1e-6 * radio.noise(rng, 48000, 2)
    assert_found(run_json("demod", "-", stdin=radio.wav(audio, 48000)), bursts, within_hz=None)


@pytest.mark.parametrize("other", ["noise", "echo"])
def test_stereo_audio_with_something_else_in_the_other_channel(rng, other):
    bursts = radio.varied_bursts(rng, 5, 60, 1000)
    audio = radio.fm_audio(rng, RATE, 5, bursts, "discriminator", squelch=True)
    left = np.roll(audio, 10) if other == "echo" else rng.normal(0, audio.std(), len(audio))
    records = run_json("demod", "-", stdin=radio.wav(left + 1j * audio, RATE))
    assert_found(records, bursts, within_hz=None)
    assert all(record["offset_hz"] is None for record in records)


@pytest.mark.parametrize("offset_hz", [0, 9000])
def test_a_wav_file_of_iq_is_not_taken_for_audio(rng, offset_hz):
    bursts = [Burst(message(rng), 0.4 + 0.7 * i, offset_hz) for i in range(5)]
    assert_found(run_json("demod", "-", stdin=radio.wav(radio.iq(rng, RATE, 4, bursts), RATE)),
                 bursts)


@pytest.mark.parametrize("claimed_rate", [23200, 24800])
def test_audio_from_a_sound_card_3_percent_off_and_with_hum(rng, claimed_rate):
    bursts = radio.varied_bursts(rng, 3, 60, 1000)
    audio = radio.fm_audio(rng, RATE, 3, bursts, "de-emphasis", squelch=True)
    audio += 3 * audio.std() * (tone(RATE, 3, 50, 0) + tone(RATE, 3, 150, -10)).real
    records = run_json("demod", "-", stdin=radio.wav(audio, claimed_rate))
    assert [record["hex"] for record in records] == [burst.hex for burst in bursts]


def test_audio_without_bursts_gives_nothing(rng):
    audio = radio.fm_audio(rng, 16000, 12, [], "voice filter")
    t = np.arange(len(audio)) / 16000
    whistles = np.sign(np.sin(2 * np.pi * 400 * t)) * (t % 1 < 0.3) + np.sin(900 * t * t) * (t > 6)
    assert run_json("demod", "-", stdin=radio.wav(audio + 5 * audio.std() * whistles, 16000)) == []


def test_every_burst_of_the_public_recordings():
    folder = reference("public/recordings")
    for row in csv_rows(folder / "manifest.csv"):
        options = [] if row["file"].endswith(".wav") else ["--format=cf32", "--rate", row["rate"]]
        records = run_json("demod", *options, folder / row["file"])
        assert [r["hex"] for r in records] == row["hex"].split(), row["file"]
        assert all(r["self_test"] == (row["frame_sync"] == "self-test") for r in records)


@pytest.mark.parametrize("cn0_dbhz, least_share", [(30, 0.55), (32, 0.95), (34, 0.99)])
def test_the_reference_iq(cn0_dbhz, least_share):
    sent = {row["hex"] for row in csv_rows(reference(f"simulated/cn0-{cn0_dbhz}-truth.csv"))}
    records = run_json("demod", "--rate", 24000, reference(f"simulated/cn0-{cn0_dbhz}.cs16"))
    assert len({r["hex"] for r in records} & sent) >= least_share * len(sent)
    assert {r["hex"][:20] for r in records} <= {text[:20] for text in sent}
