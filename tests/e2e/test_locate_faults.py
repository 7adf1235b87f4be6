"""One wrong satellite or reference spoils only itself, and is named."""

import json

import pytest

from doppler_truth import error_km
from medium_orbits import (GALILEO, PLACE, REFERENCES, as_options, copies, count_bursts, dumped,
                           located, moved, own, spoilt, through)
from program import json_lines, reference, run, run_json
from samples import BEACON, ORBITS, SITE

FAULTY = "414"
THREE = (FAULTY, "430", "409")
OTHER = "1C7C000010FFBFF"


def with_notes(lines, *options):
    done = run("locate", "--json", "--orbits", GALILEO, *options, "-", stdin="".join(lines))
    return json_lines(done.stdout), done.stderr


def test_sound_satellites_and_references_are_not_named():
    lines = copies("--orbit-error", 2, *as_options(REFERENCES), minutes=30)
    solutions, notes = with_notes(lines, *as_options(REFERENCES))
    assert notes == ""
    assert not any(one["faulty_satellites"] or one["rejected_reference"] for one in solutions)


@pytest.mark.parametrize("fault, words", [({"frequency_hz": 2.6}, "reads +2.6 Hz"),
                                          ({"delay_us": -30}, "has a delay of -")])
def test_a_repeaters_error_is_corrected_and_named(fault, words):
    (solution,), notes = with_notes(spoilt(copies(minutes=10), FAULTY, **fault))
    assert error_km(solution["a"], PLACE) < 0.15 and FAULTY in solution["satellites"]
    (key, size), = fault.items()
    assert solution["faulty_satellites"] == [{
        "satellite": FAULTY, "left_out": False, "delay_us": None, "frequency_hz": None,
        key: pytest.approx(size, rel=0.25)}]
    assert f"satellite {FAULTY} {words}" in notes


def test_several_repeaters_may_be_off_at_once():
    lines, sizes = copies(minutes=10), {"414": 2.0, "430": 3.5, "409": 4.8}
    for satellite, size in sizes.items():
        lines = spoilt(lines, satellite, frequency_hz=size)
    solution, = located(lines)
    assert error_km(solution["a"], PLACE) < 0.2
    assert ({one["satellite"]: one["frequency_hz"] for one in solution["faulty_satellites"]}
            == pytest.approx(sizes, abs=0.1))


@pytest.mark.parametrize("window", [0, 600])
@pytest.mark.parametrize("ahead_km", [300, 3000])
def test_a_satellite_that_has_manoeuvred_is_left_out_and_named(ahead_km, window):
    lines = spoilt(copies(minutes=10), FAULTY, ahead_km=ahead_km)
    solutions, notes = with_notes(lines, "--window", window)
    assert len(solutions) == (1 if window else count_bursts(copies(minutes=10)))
    for solution in solutions:
        assert error_km(solution["a"], PLACE) < 0.5 and not solution["moving"]
        assert FAULTY not in solution["satellites"]
        assert [one["satellite"] for one in solution["faulty_satellites"] if one["left_out"]] == [
            FAULTY]
    assert f"satellite {FAULTY} disagrees grossly" in notes


def test_references_correct_a_repeater_for_bursts_that_three_satellites_hear():
    lines = spoilt(copies(*as_options(REFERENCES), minutes=5), FAULTY, frequency_hz=2.6)
    own_hex = json.loads(copies(minutes=1)[0])["hex"]
    lines = [line for line in lines if own_hex not in line or through([line], *THREE)]
    solutions = own(located(lines, "--window", 0, *as_options(REFERENCES)))
    assert solutions and all(len(solution["satellites"]) == 3 for solution in solutions)
    for solution in solutions:
        assert error_km(solution["a"], PLACE) < 1.5
        assert solution["faulty_satellites"][0]["frequency_hz"] == pytest.approx(2.6, abs=0.2)


# Alone, three such satellites often fit a station that is astray, and blame the wrong one.
@pytest.mark.parametrize("noise", range(1, 5))
def test_any_other_beacon_shows_which_of_three_satellites_is_wrong(noise):
    few = spoilt(through(copies("--seed", noise, minutes=10), *THREE), FAULTY, ahead_km=100)
    many = spoilt(copies(minutes=10, beacon=OTHER), FAULTY, ahead_km=100)
    told, = own(located(few + many))
    assert [one["satellite"] for one in told["faulty_satellites"]] == [FAULTY]
    assert error_km(told["a"], PLACE) < min(5, 1.5 * told["radius_95_km"])
    assert own(located(few, status=None)) != [told]


@pytest.mark.parametrize("speed, place, words", [(5, SITE, "it moves at"),
                                                 (0, "43.6,1.48", "km from there")])
def test_a_wrong_reference_is_named_and_the_innocent_are_not(speed, place, words):
    lines = [*copies("--orbit-error", 1, *as_options(REFERENCES), minutes=10),
             *moved(copies("--orbit-error", 1, minutes=10, beacon=OTHER), lambda _: speed)]
    solutions, notes = with_notes(lines, *as_options([*REFERENCES, f"{OTHER},{place}"]))
    solution, = own(solutions)
    assert (solution["calibrated"], solution["rejected_reference"]) == (True, OTHER)
    assert error_km(solution["a"], PLACE) < 0.3
    note, = notes.splitlines()
    assert OTHER in note and words in note


def test_references_are_not_blamed_for_a_second_source_with_a_wrong_clock():
    options = as_options(REFERENCES)
    late = dumped(json.loads(line) | {"source": "late"}
                  for line in copies("--clock-error", 18, *options, minutes=5))
    solution, = own(located([*copies(*options, minutes=5), *late], *options))
    assert (solution["calibrated"], solution["rejected_reference"]) == (True, None)
    assert solution["reason"] == "clocks_disagree" and error_km(solution["a"], PLACE) < 0.2


@pytest.mark.parametrize("method", ["doa", "doppler"])
def test_a_position_claims_no_more_than_its_references_places(method):
    references = [f"{OTHER},43.7,1.6", *REFERENCES]
    span = (["--orbits", GALILEO, "--from", "2023-08-17T09:00Z", "--to", "2023-08-17T09:10Z"]
            if method == "doa" else
            ["--orbits", ORBITS, "--from", "2026-11-27T00:00Z", "--to", "2026-11-27T12:00Z"])
    lines = run("simulate", *span, "--at", SITE, "--beacon", BEACON, *as_options(references)).stdout
    least_km = [
        min(one["a"]["ellipse"]["minor_km"] for one in own(run_json(
            "locate", *span[:2], *as_options(f"{one},0,within={km}" for one in references), "-",
            stdin=lines)) if one["calibrated"]) for km in (0.01, 0.8)]
    assert least_km[0] < 0.8 <= least_km[1]


@pytest.mark.slow
def test_a_real_repeaters_frequency_is_found_from_the_ground():
    folder = reference("public")
    done = run("locate", "--json", "--station", "13.036,77.511,930", "--orbits",
               folder / "orbits/galileo-2023-12-04.rnx",
               folder / "meolut/day-2023-12-04-ground.csv")
    faults = [fault for one in json_lines(done.stdout) for fault in one["faulty_satellites"]]
    assert len(faults) >= 8
    assert all(fault["satellite"] == "419" and abs(fault["frequency_hz"] - 2.6) < 0.4
               for fault in faults)
