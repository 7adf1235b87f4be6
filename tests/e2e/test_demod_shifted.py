"""`demod` on the shifted bands: Galileo, BeiDou, GLONASS and the geostationary satellites."""

import dataclasses
from datetime import datetime

import numpy as np
import pytest

import radio
import relayed
import rough
from downlinks import GALILEO_HZ, MSG_HZ, copies, demod, matched
from program import csv_rows, reference, run, run_json
from seeds import seed

RATE = 32000


@pytest.fixture
def rng():
    return np.random.default_rng(seed(7))


def hear(rng, length_s, bursts, center=GALILEO_HZ):
    return demod(radio.iq(rng, RATE, length_s, bursts), RATE, center)


def neighbour(hex):
    """The valid message whose first field differs from this one's in the fewest bits."""
    field = int(hex, 16) >> 38
    changes = (radio.with_parity(data, radio.BCH_1) for data in range(1, 1 << 14))
    return f"{(field ^ min(changes, key=int.bit_count)) << 38 | int(hex, 16) % (1 << 38):030X}"


def test_overlapping_copies_are_found_and_timed_wherever_the_blocks_end(rng):
    bursts = sum((copies(rng, [35] * 6, 0.5 + 0.613 * i, spread_hz=200) for i in range(12)), [])
    for i, burst in enumerate(bursts):
        burst.offset_hz += 410 * (i % 6)
    found = matched(hear(rng, 7.7, bursts), bursts)
    heard = [(record, burst) for record, burst in zip(found, bursts) if record]
    # One copy in 100 is missed, so five of 72 on one seed in 1,000. A lost burst would cost six.
    assert len(heard) >= 68 and all(record["path"] == "downlink" for record, _ in heard)
    late_s = np.reshape([r["offset_s"] - b.middle_s if r else np.nan
                         for r, b in zip(found, bursts)], (12, 6))
    # The errors are 5.2 us and 0.02 Hz, and these bounds over four of their own deviations more.
    assert np.sqrt(np.nanvar(late_s, axis=1, ddof=1).mean()) < 7.5e-6
    assert np.std([r["frequency_hz"] - GALILEO_HZ - b.offset_hz for r, b in heard]) < 0.03
    assert np.mean([r["cn0_dbhz"] for r, _ in heard]) == pytest.approx(35, abs=0.4)


@pytest.mark.parametrize("apart_hz", [12, 60, 400])
def test_a_weak_copy_under_a_strong_one(rng, apart_hz):
    strong, = copies(rng, [48], 0.5)
    weak = dataclasses.replace(strong, middle_s=0.511, offset_hz=strong.offset_hz + apart_hz,
                               cn0_dbhz=29)
    assert all(matched(hear(rng, 1, [strong, weak]), [strong, weak]))


@pytest.mark.parametrize("cn0_dbhz", [55, 70, 90])
def test_what_a_strong_imperfect_copy_leaves_behind_is_no_copy(rng, cn0_dbhz):
    burst = radio.Burst(radio.message(rng), 0.5, 1000, 0, cn0_dbhz, 403, 1.19, 260e-6, False, 0.161)
    samples = np.zeros(RATE, np.complex64)
    burst.add_to(samples, RATE, rng)
    samples *= np.exp(0.1j * np.sin(2 * np.pi * 100 * np.arange(RATE) / RATE))
    samples += 0.03 * samples.conj() + radio.noise(rng, RATE, 1)
    assert all(matched(demod(samples, RATE, GALILEO_HZ), [burst], within_s=1e-3))


@pytest.mark.slow
def test_four_copies_that_are_too_weak_alone(rng):
    groups = [copies(rng, [26] * 4, 0.5 + 0.8 * i) for i in range(20)]
    records = hear(rng, 16.2, sum(groups, []))
    matched(records, sum(groups, []))
    # At 94 %, seven of 20 are lost on one seed in 10,000. No copy can be read alone.
    assert sum(any(r["hex"] == group[0].hex for r in records) for group in groups) >= 14


@pytest.mark.slow
def test_a_lone_copy_at_26_dbhz_is_not_given_a_codeword_by_chance():
    rng = np.random.default_rng(5000022)  # its noise makes one copy fit a wrong codeword
    bursts = sum((copies(rng, [26] * 4, 0.5 + 0.8 * i) for i in range(20)), [])
    assert {r["hex"][:20] for r in hear(rng, 16.2, bursts)} <= {b.hex[:20] for b in bursts}


@pytest.mark.slow
def test_weak_copies_a_few_hundred_hertz_apart_are_parted(rng):
    groups = [[dataclasses.replace(burst, offset_hz=350 * j + rng.uniform(-50, 50))
               for j, burst in enumerate(copies(rng, [26] * 4, 0.5 + 0.7 * i))] for i in range(80)]
    records = hear(rng, 56.5, sum(groups, []))
    matched(records, sum(groups, []))
    # Of 80, 63 +- 3.7 are read. Unparted copies are 2 dB worse.
    assert len({r["hex"] for r in records} & {group[0].hex for group in groups}) >= 51


# The second seed makes one copy nearly as like the other beacon as its own. The third leaves a
# second field within two bits of a wrong codeword.
@pytest.mark.parametrize("number", [seed(7), 6000025, 21000070])
def test_successive_bursts_add_up_and_two_beacons_on_one_frequency_stay_apart(number):
    rng = np.random.default_rng(number)
    first = radio.message(rng)
    bursts = [radio.Burst([first, neighbour(first)][i % 2], 0.5 + 1.1 * i, 700 + 5 * i, 0, 27.4)
              for i in range(12)]
    records = hear(rng, 13.2, bursts, MSG_HZ)
    # Seven bits part the two. One copy in 2,000 gets the other's message. A quarter are refused.
    assert sum(map(bool, matched(records, bursts))) >= 4
    assert {record["hex"][:20] for record in records} == {first[:20], neighbour(first)[:20]}
    # A second field is right or left out, but for one in 2,000.
    assert all(record["hex"][22:] in (first[22:], "") for record in records)
    assert max(record["downlink"]["combined"] for record in records) >= 2


def test_weak_bursts_of_separate_captures_add_up_and_keep_their_own_times(rng, tmp_path):
    hex, start_s = radio.message(rng), 1700000000
    relayed.write_captures(tmp_path / "iq.sigmf-meta", RATE, MSG_HZ, [
        (start_s + 50 * i, radio.iq(rng, RATE, 1, [radio.Burst(hex, 0.5, 30 * i, 0, 27)]))
        for i in range(12)])
    records = run_json("demod", "--generation=1", tmp_path / "iq.sigmf-meta")
    assert len(records) >= 3 and len({record["time"] for record in records}) == len(records)
    for record in records:
        burst, late_s = divmod(datetime.fromisoformat(record["time"]).timestamp() - start_s, 50)
        assert record["hex"] in (hex, hex[:22]) and late_s == pytest.approx(0.5, abs=2e-4)
        assert record["offset_hz"] == pytest.approx(30 * burst, abs=1)


def test_a_known_message_is_not_given_to_its_neighbour_or_to_a_plain_carrier(rng):
    known, others = [], []
    for i in range(12):
        known += copies(rng, [40], 0.5 + 0.7 * i)
        others += [dataclasses.replace(known[-1], hex=neighbour(known[-1].hex), cn0_dbhz=28,
                                       middle_s=known[-1].middle_s + 0.01, offset_hz=6000)]
    plain = [dataclasses.replace(b, phase_rad=0, offset_hz=-6000, cn0_dbhz=35) for b in known]
    found = matched(hear(rng, 8.7, known + others + plain), known + others)
    assert all(found[:len(known)])


def test_a_weak_burst_is_not_named_after_an_earlier_strong_one(rng):
    strong = radio.Burst(radio.message(rng), 0.5, 700, 0, 40)
    weak = dataclasses.replace(strong, middle_s=3, cn0_dbhz=25)
    assert len(hear(rng, 3.5, [strong, weak], MSG_HZ)) == 1


def test_steady_carriers_hide_no_copy_and_noise_gives_none(rng):
    bursts = [radio.Burst(radio.message(rng), 1 + 1.7 * i, hz, 0, 33)
              for i, hz in enumerate([-400, 60, 2950])]
    samples = radio.iq(rng, RATE, 8, bursts)
    samples += 300 + 300 * np.exp(2j * np.pi * 3000.3 * np.arange(len(samples)) / RATE)
    assert all(matched(demod(samples, RATE, GALILEO_HZ), bursts))


def test_a_copy_is_found_before_a_stronger_burst_on_its_frequency(rng):
    bursts = [radio.Burst(radio.message(rng), middle_s + later_s, hz + later_s, 0, level)
              for hz, middle_s in zip(range(-9000, 9001, 3000), np.arange(0.7, 1.7, 0.15))
              for later_s, level in ((0, 35), (0.62, 38))]
    assert all(matched(hear(rng, 2.6, bursts), bursts))


def count_read_among_keyed_tones(rng):
    bursts = [radio.Burst(radio.message(rng), 0.5, hz, 0, 33) for hz in range(-9000, 9001, 6000)]
    samples, t = radio.iq(rng, RATE, 1, bursts), np.arange(RATE) / RATE
    for burst, apart_hz in zip(bursts, (-400, 170, 290, 560)):
        samples += (t > 0.3) * 100 * np.exp(2j * np.pi * (burst.offset_hz + apart_hz + 10 * t) * t)
    return sum(map(bool, matched(demod(samples, RATE, GALILEO_HZ), bursts)))


def test_keyed_tones_among_the_sidebands_seldom_cost_a_copy(rng):
    # One copy in 100 is lost, so three of 12 on one seed in 5,000. A tone that hides costs three.
    assert sum(count_read_among_keyed_tones(rng) for _ in range(3)) >= 10


def test_a_carrier_that_ends_within_a_copy_hardly_moves_its_frequency(rng):
    """Noise gives 0.05 Hz. A fit to the whole copy is off by 0.2."""
    bursts = [dataclasses.replace(burst, offset_hz=5000 * j - 5000, sweep_hz_per_s=0)
              for i in range(10) for j, burst in enumerate(copies(rng, [40] * 3, 0.6 + 0.9 * i))]
    samples, t = radio.iq(rng, RATE, 9.3, bursts), np.arange(round(9.3 * RATE)) / RATE
    for burst in bursts[1::3]:
        on = abs(t - burst.middle_s + 0.15) < 0.12
        samples[on] += 80j * np.exp(2j * np.pi * (2 * t[on] + rng.random()))
    found = matched(demod(samples, RATE, GALILEO_HZ), bursts)
    errors_hz = [pulled["offset_hz"] - clean["offset_hz"] - 5000
                 for clean, pulled in zip(found[::3], found[1::3]) if pulled]
    assert len(errors_hz) >= 6 and np.sqrt(np.mean(np.square(errors_hz))) < 0.1


def test_impulses_are_blanked(rng):
    bursts = copies(rng, [35] * 4, 0.5, spread_hz=30000)
    samples = radio.iq(rng, 125000, 1, bursts)
    rough.add_impulses(rng, samples, 125000, over_noise=1000)  # 10 dB more noise
    found = matched(demod(samples, 125000, GALILEO_HZ), bursts)
    assert all(found) and np.median([record["cn0_dbhz"] for record in found]) > 33


def test_the_radios_wander_leaves_the_differences_of_frequency(rng):
    bursts = [dataclasses.replace(burst, offset_hz=3000 * j, sweep_hz_per_s=0)
              for i in range(6) for j, burst in enumerate(copies(rng, [40] * 5, 0.5 + 0.7 * i))]
    samples = radio.iq(rng, RATE, 4.5, bursts)
    samples *= np.exp(1j * rough.wander_rad(rng, RATE, len(samples)))
    found = matched(demod(samples, RATE, GALILEO_HZ), bursts, within_hz=20)
    errors_hz = np.reshape([r["offset_hz"] - b.offset_hz for r, b in zip(found, bursts)], (6, 5))
    # Noise gives 0.012 Hz. Copies that are measured alone differ by 0.05.
    assert np.sqrt(errors_hz.var(axis=1, ddof=1).mean()) < 0.025


def test_short_messages_self_tests_and_swapped_i_and_q(rng):
    bursts = copies(rng, [36, 30], 0.4, 3000, radio.message(rng, long=False))
    bursts += [dataclasses.replace(b, self_test=True) for b in copies(rng, [36, 30], 1.2, 3000)]
    samples = radio.iq(rng, RATE, 1.6, bursts)
    found = matched(demod(samples.imag + 1j * samples.real, RATE, GALILEO_HZ + 5000), bursts)
    assert [(r["hex"], r["self_test"]) for r in found] == [(b.hex, b.self_test) for b in bursts]


def test_a_tuning_between_the_bands_is_explained(rng):
    said = run("demod", "--format=cf32", "--rate", RATE, "--center=1544.7M", "-",
               stdin=radio.encode(radio.noise(rng, RATE, 0.1), "cf32")).stderr
    assert "no repeater's band" in said


def test_the_reference_scene_of_galileo():
    truth = csv_rows(reference("simulated/galileo-truth.csv"))
    messages = {row["hex_id"]: row["hex"]
                for row in csv_rows(reference("simulated/galileo-beacons.csv"))}
    start = datetime.fromisoformat(truth[0]["capture"])
    bursts = [radio.Burst(messages[row["hex_id"]], float(row["middle_s"]) +
                          (datetime.fromisoformat(row["capture"]) - start).total_seconds(),
                          float(row["offset_hz"])) for row in truth]
    records = run_json("demod", reference("simulated/galileo.sigmf-meta"))
    assert sum(map(bool, matched(records, bursts, 50e-6, 0.3))) >= 410


def test_every_real_first_generation_burst():
    for row in csv_rows(reference("public/iq/manifest.csv")):
        if row["content"].startswith("real"):
            [record] = run_json("demod", "--rate", row["rate"], "--center", row["center_hz"],
                                reference("public/iq") / row["file"])
            assert record["hex"] == row["hex"]
            assert (record["path"] == "downlink") == ("downlink" in row["file"])


def test_most_bursts_that_fade_in_are_read(rng):
    """Like a real one through BeiDou, whose carrier was stronger in its bits than before them."""
    bursts = [radio.Burst(radio.message(rng), 0.8 + i, 900 * i, 0, 38, phase_rad=1)
              for i in range(12)]
    samples = radio.iq(rng, RATE, 12.4, [])
    faded = np.zeros_like(samples)
    for burst in bursts:
        burst.add_to(faded, RATE, rng)
    from_middle_s = (np.arange(len(samples)) / RATE - 0.3) % 1 - 0.5
    samples += faded * 10 ** (9 / 20 * from_middle_s / 0.52)
    heard = [record["hex"] for record in demod(samples, RATE, GALILEO_HZ)]
    # Three in four are read, and hardly any without a try at earlier starts.
    assert len(set(heard)) == len(heard) >= 4 and set(heard) <= {burst.hex for burst in bursts}
