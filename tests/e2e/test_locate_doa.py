"""`locate`, `passes` and `simulate` through medium orbits."""

import json
import random
from datetime import datetime, timedelta

import numpy as np
import pytest

from doppler_truth import error_km, seconds, site_km
from medium_orbits import (GALILEO, PLACE, REFERENCES, START, Accuracy, as_options, copies,
                           count_bursts, dumped, located, moved, own, real_sites, states_of,
                           through, worldwide)
from program import reference, run, run_json
from relayed import stamp
from samples import BEACON, SITE
from seeds import chance_margin, seed

STATE = ("x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")


def test_single_bursts_are_located_anywhere_on_earth_with_honest_ellipses():
    lines, truths = worldwide(300)
    accuracy = Accuracy(located(lines, "--window", 0), truths)
    assert accuracy.count >= 300
    assert accuracy.most_km < 1
    # The simulator's frequencies are 7 % better than the solver expects, which can give 55 %.
    margin = chance_margin(0.5, accuracy.count)
    assert 0.5 - margin <= accuracy.ellipse_holds <= 0.55 + margin


def test_windows_start_at_multiples_of_their_length_whatever_the_order_and_repeats():
    lines = list(copies(minutes=20, after=5))
    solutions = located(lines)
    assert [solution["first_burst"][11:15] for solution in solutions] == ["09:0", "09:1", "09:2"]
    assert all(solution["method"] == "doa" and solution["b"] is None for solution in solutions)
    assert sum(solution["bursts"] for solution in solutions) == count_bursts(lines)
    lines += lines[::3]
    random.Random(seed(1)).shuffle(lines)
    assert located(lines) == solutions


def test_states_that_come_with_the_records_need_no_orbits():
    records = [json.loads(line) for line in copies(minutes=10)]
    for record, state in zip(records, states_of(records)):
        record.update(zip(STATE, state))
    solution, = run_json("locate", "-", stdin="".join(dumped(records)))
    assert error_km(solution["a"], PLACE) < 0.1
    unsolved, = run_json("locate", "-", stdin="".join(copies(minutes=10)), status=None)
    assert (unsolved["a"], unsolved["reason"]) == (None, "no_orbit")


@pytest.mark.parametrize("pair", [("434", "436"), ("404", "415")])
def test_two_satellites_give_the_place_or_say_that_a_second_fits(pair):
    lines, truths = worldwide(1500)
    solutions = located(through(lines, *pair), "--window", 0, status=None)
    fixes = [solution for solution in solutions if solution["a"]]
    assert len(fixes) > 30 and any(solution["b"] for solution in fixes)
    for solution in fixes:
        assert (solution["quality"], solution["reason"]) == ("marginal", "two_satellites")
        assert any(error_km(side, truths[solution["hex_id"]]) < 5 * side["ellipse"]["major_km"]
                   for side in (solution["a"], solution["b"]) if side)
    assert {s["reason"] for s in solutions if not s["a"]} == {"one_satellite"}


@pytest.mark.parametrize("window", [0, 600])
def test_a_wild_copy_is_left_out(window):
    records = [json.loads(line) for line in copies(minutes=10)]
    records[3]["frequency_hz"] += 25
    solution = located(dumped(records), "--window", window)[0]
    assert error_km(solution["a"], PLACE) < 0.3
    assert [row["satellite"] for row in solution["residuals"]
            if row["copies_used"] < row["copies"]] == [records[3]["satellite"]]


@pytest.mark.parametrize("late_s", [18, 120])
def test_a_second_source_with_a_wrong_clock_spoils_only_itself(late_s):
    late = [json.loads(line) | {"source": "late"} for line in copies(minutes=5)]
    for record in late:
        second = datetime.fromisoformat(record["time"][:19]) + timedelta(seconds=late_s)
        record["time"] = second.isoformat() + record["time"][19:]
    (alone,), (both,) = located(copies(minutes=5)), located([*copies(minutes=5), *dumped(late)])
    assert both == {**alone, "quality": "marginal", "reason": "clocks_disagree"}


@pytest.mark.parametrize("references", [(), REFERENCES])
def test_a_clock_that_keeps_gps_time_is_noticed_and_allowed_for(references):
    lines = copies("--clock-error", 18, *as_options(references), minutes=9)
    solution = own(located(lines, *as_options(references)))[0]
    assert (solution["reason"], solution["rejected_reference"]) == ("station_astray", None)
    assert error_km(solution["a"], PLACE) < min(1, solution["radius_95_km"])


def test_a_clock_that_is_minutes_off_is_noticed_and_allowed_for():
    lines = copies("--clock-error", 180, minutes=4)
    solutions = [solution for satellites in (("427", "430", "436"), ("404", "409", "436"),
                                             ("409", "427", "430", "436"))
                 for solution in located(through(lines, *satellites)) if solution["a"]]
    assert {solution["reason"] for solution in solutions} == {"station_astray"}
    assert all(error_km(s["a"], PLACE) < s["radius_95_km"] for s in solutions)


def noisier(lines, time_us, frequency_hz):
    rng, records = np.random.default_rng(seed(1)), [json.loads(line) for line in lines]
    for record in records:
        record["time"] = stamp(seconds(record["time"][:19] + "Z"),
                               float(record["time"][19:-1]) + rng.normal(0, time_us) / 1e6)
        record["frequency_hz"] += rng.normal(0, frequency_hz)
    return dumped(records)


def test_times_that_are_noisier_than_their_level_promises_are_not_trusted():
    lines, truths = worldwide(150)
    accuracy = Accuracy(located(noisier(lines, 25, 0), "--window", 0), truths)
    assert accuracy.median_km < 0.25 and accuracy.radius_holds >= 0.9


def test_a_noisy_station_does_not_make_a_beacon_move():
    lines = copies(minutes=10)
    solution, = located(noisier(lines, 25, 0.4))
    assert not solution["moving"] and solution["bursts"] == count_bursts(lines)
    assert error_km(solution["a"], PLACE) < min(1.5, solution["radius_95_km"])


@pytest.mark.parametrize("speed", [2, 60])
def test_a_beacon_on_a_steady_course_gets_its_velocity(speed):
    solution, = located(moved(copies(minutes=10), lambda _: speed))
    gone_km = speed * (datetime.fromisoformat(solution["last_burst"]) - START).seconds / 1000
    assert solution["moving"]
    assert solution["speed_m_per_s"] == pytest.approx(speed, rel=0.15)
    assert solution["course_deg"] == pytest.approx(90, abs=8)
    assert error_km(solution["a"], PLACE) == pytest.approx(gone_km, abs=1.5)


# On the second seed the frequencies drag a fit so far that the times seem to scatter too.
@pytest.mark.parametrize("number", [1, 21000064])
def test_a_beacon_that_keeps_no_course_is_solved_burst_by_burst(number):
    lines = copies("--seed", number, minutes=10)
    solutions = located(moved(lines, lambda second: 3 * np.sin(second / 7)))
    assert len(solutions) == count_bursts(lines)
    assert all(s["moving"] and s["bursts"] == 1 and error_km(s["a"], PLACE) < 8 for s in solutions)


def test_more_bursts_do_not_shrink_the_ellipse_below_the_orbits_errors():
    lines, truths = worldwide(150, "--orbit-error", 5, minutes=10)
    assert Accuracy(located(lines), truths).radius_holds >= 0.85


@pytest.mark.slow
def test_references_take_out_the_orbits_errors_and_a_misplaced_one_is_named():
    """One draw in 16 is beyond each bound, so a median of nine is on one seed in 10,000."""
    misplaced, errors_km = ["1C7C000002FFBFF,60.3,10", *REFERENCES[1:]], []
    for draw in range(9):
        lines = copies("--orbit-error", 8, "--seed", draw + 1, *as_options(REFERENCES), minutes=10)
        solutions = [own(located(lines, *as_options(references), status=None))[0]
                     for references in ([], REFERENCES, misplaced)]
        assert [solution["calibrated"] for solution in solutions] == [False, True, True]
        assert solutions[2]["rejected_reference"] == "1C7C000002FFBFF"
        errors_km.append([error_km(solution["a"], PLACE) for solution in solutions])
    plain_km, calibrated_km, misplaced_km = np.median(errors_km, axis=0)
    assert calibrated_km < 0.15 < plain_km and misplaced_km < 0.35


def test_a_reference_never_calibrates_itself():
    lines = copies("--orbit-error", 8, minutes=10)
    assert located(lines, f"--reference={BEACON},43.6,1.5") == located(lines)


def test_the_sky_agrees_with_python_sgp4():
    sky = run_json("passes", "--sky", "--orbits", GALILEO, "--at", SITE,
                   "--from", START.isoformat())
    assert len(sky) >= 8
    site = site_km(PLACE)
    for item, state in zip(sky, states_of(sky)):
        line = state[:3] - site
        assert item["range_km"] == pytest.approx(np.linalg.norm(line), abs=1)
        sine = line @ site / np.linalg.norm(line) / np.linalg.norm(site)
        assert item["elevation_deg"] == pytest.approx(np.degrees(np.arcsin(sine)), abs=0.25)
        assert (item["azimuth_deg"] < 180) == (np.cross(site, line)[2] > 0)
    assert "give --sky" in run("passes", "--orbits", GALILEO, "--at", SITE, "--from",
                               START.isoformat(), status=2).stderr


@pytest.mark.parametrize("name, calibrated, median_km, most_km", [
    ("world-2023-08-12", True, 0.65, 3.0), ("world-2023-08-12", False, 2.8, 5.5),
    ("day-2023-12-04", False, 0.85, 4.2)])
def test_a_real_meoluts_log_is_located_better_than_it_was(name, calibrated, median_km, most_km):
    folder = reference("public/meolut")
    sites, references = real_sites(folder)
    accuracy = Accuracy(run_json("locate", "--window", 0, *references * calibrated,
                                 folder / f"{name}.csv", status=None), sites)
    assert accuracy.count > 50
    assert accuracy.median_km <= median_km and accuracy.most_km <= most_km
    assert accuracy.radius_holds >= 0.9
