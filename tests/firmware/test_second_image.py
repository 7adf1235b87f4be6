"""The second-generation ARM image in QEMU: its chips, as the pins and as the receiver show them."""

import numpy as np
import pytest

import spread
from emulator import emulate
from program import PROGRAM, run, run_json

IMAGE = PROGRAM.parent / "firmware-second" / "beacon.elf"
LAT, LON = 69.6621, -18.9403
BURSTS = 8  # the first six, one of the next stage, and a self-test


@pytest.fixture(scope="module")
def board():
    with emulate(IMAGE) as running:
        running.run_until(10)
        running.place = (LAT, LON)
        for _ in range(5):
            running.run_until(text=" burst ")
        running.run_until(running.now_s + 2)
        running.type("off")
        running.type("test")
        running.run_until(text="no RF detected")
    return running


@pytest.fixture(scope="module")
def announced(board):
    return [line.split()[2] for line in board.console.splitlines() if " burst " in line]


@pytest.fixture(scope="module")
def recording(board, tmp_path_factory):
    path = tmp_path_factory.mktemp("second") / "bench.sigmf-meta"
    run("simulate", "--keying", "-", "--from", "2026-11-27T10:00:00Z", "--iq", path, "--rate",
        160000, "--cn0", 85, stdin=board.keying_log())
    return path


def keyed_bursts(board):
    """Each burst's times and states, with the key's release last."""
    ends = [i + 1 for i, (_, state) in enumerate(board.keying) if state == "off"]
    return [board.keying[start:end] for start, end in zip([0] + ends, ends)]


def test_every_chip_is_that_of_the_standard_and_on_time(board, announced):
    bursts = keyed_bursts(board)
    assert len(bursts) == len(announced) == BURSTS
    for changes, text in zip(bursts, announced):
        half_chips = np.array([time_s - changes[0][0] for time_s, _ in changes]) * 2 * spread.CHIPS
        # QEMU cuts each period of its timer down to whole nanoseconds.
        assert 0 <= 2 * spread.CHIPS + 1 - half_chips[-1] <= (2 * spread.CHIPS) ** 2 * 1e-9
        half_chips *= (2 * spread.CHIPS + 1) / half_chips[-1]
        assert np.ptp(half_chips - np.round(half_chips)) / 2 < 0.02
        for rail in (0, 1):
            running = np.searchsorted(half_chips, 2 * np.arange(spread.CHIPS) + rail + 0.5) - 1
            levels = np.array([1 if state[rail] == "+" else -1 for _, state in changes])
            assert np.array_equal(levels[running], spread.Burst(text, 0).levels(rail))


def test_gives_its_timer_exactly_the_chip_rate(board):
    half_chips = np.array([counts for counts in board.periods if counts < 1000])
    assert len(half_chips) == BURSTS * (2 * spread.CHIPS + 1)
    late = np.cumsum(half_chips) - np.arange(1, len(half_chips) + 1) * 21e6 / (2 * spread.CHIPS)
    assert abs(late).max() < 1


def test_keeps_the_first_stages_of_the_schedule(board):
    starts_s = [changes[0][0] for changes in keyed_bursts(board)]
    intervals_s = np.diff(starts_s)
    assert starts_s[0] < 5 and 25 < intervals_s[5] < 35
    assert all(4.8 < interval_s < 5 for interval_s in intervals_s[:5])


def test_demod_hears_every_burst_that_the_console_announced(announced, recording):
    bursts = run_json("demod", recording)
    assert [burst["hex"] for burst in bursts] == announced
    assert [burst["self_test"] for burst in bursts] == [False] * 7 + [True]
    messages = run_json("decode", *announced)
    assert not messages[0]["position"] and not messages[-1]["position"]
    assert messages[-2]["position"]["lat"] == pytest.approx(LAT, abs=2e-5)
    assert messages[-2]["position"]["lon"] == pytest.approx(LON, abs=2e-5)


def test_the_bench_finds_no_fault_but_the_emulators_clock(recording):
    """QEMU's timer, cut to whole nanoseconds, makes the chips 64 ppm fast."""
    [report] = run_json("measure", "--run=ambient", "--activated=0", f"--at={LAT},{LON}", recording,
                        status=1)
    rows = {row["quantity"]: row for row in report["checks"]}
    assert report["failed"] == ["chip_rate", "preamble_chip_rate"]
    assert rows["chip_rate"]["mean"] == pytest.approx(spread.CHIPS * (1 + 64e-6), abs=0.05)
    for key in ("first_burst", "period_first_stage", "burst_length", "iq_offset", "evm", "spurious",
                "self_test_bursts", "position_error"):
        assert rows[key]["result"] == "pass", rows[key]
