"""From a downlink's records to positions: `locate --station`, and `simulate --station`."""

import re

import numpy as np
import pytest

import relayed
from doppler_truth import error_km, holds, seconds, site_km
from program import csv_rows, json_lines, reference, run, run_json
from relayed import GALILEO_ORBITS, LOW_ORBITS, galileo, galileo_records, lines, text
from seeds import chance_margin, seed

STATION, PLACE = {"lat": 47.2, "lon": 8.5}, {"lat": 43.56, "lon": 1.48}
TCA_S = seconds("2026-11-27T10:47:30Z")


@pytest.fixture
def rng():
    return np.random.default_rng(seed(5))


def locate(records, *options, orbits=GALILEO_ORBITS, station=STATION):
    done = run("locate", "--json", "--orbits", orbits, "--station", text(station), *options, "-",
               stdin=records if isinstance(records, str) else lines(records))
    return json_lines(done.stdout), done.stderr


def test_one_burst_from_anywhere_is_located_or_left_out(rng):
    """A wrong satellite would put a beacon hundreds of kilometres off."""
    satellites = galileo(rng)
    places = [relayed.near(rng, STATION, 70) for _ in range(60)]
    heard = [galileo_records(rng, satellites, place, STATION, radio_hz=9000, most=3 + i % 6)
             for i, place in enumerate(places)]
    solutions, _ = locate(sum(heard, []))
    ids = run_json("decode", *[records[0]["hex"] for records in heard if records])
    truths = dict(zip([one["hex_id"] for one in ids],
                      [(place, records) for place, records in zip(places, heard) if records]))
    located = {s["hex_id"]: s for s in solutions if s["a"]}
    for hex_id, (place, records) in truths.items():
        assert hex_id in located or len(records) < 4
        assert hex_id not in located or error_km(located[hex_id]["a"], place) < 60
    assert len(located) > 45


@pytest.mark.slow
def test_the_ellipses_allow_for_the_orbits_errors_on_the_way_down(rng):
    held = []
    for _ in range(60):
        [solution], _ = locate(galileo_records(rng, galileo(rng), PLACE, STATION, bursts=2))
        held.append(holds(solution["a"], PLACE))
    # Of 134 draws 70 % held: these orbits are off by 1 km, and the solver's usual ones by 1.5.
    assert np.mean(held) == pytest.approx(0.7, abs=chance_margin(0.7, len(held)))


def test_the_radios_error_is_reported_and_moves_nothing():
    fixes = []
    for radio_hz in (0, -1234):
        rng = np.random.default_rng(seed(1))
        [solution], said = locate(galileo_records(rng, galileo(rng), PLACE, STATION, 3, radio_hz))
        assert int(re.search(r"reads (\S+) Hz", said)[1]) == pytest.approx(radio_hz, abs=3)
        fixes.append(solution["a"])
    assert error_km(*fixes) < 0.01


def test_order_repeats_and_a_satellite_with_no_orbit_change_no_other_copy(rng, tmp_path):
    records = galileo_records(rng, galileo(rng), PLACE, STATION, bursts=3)
    [whole], _ = locate(records)
    assert locate(records[::-1] + records[:5])[0] == [whole]
    lacking = records[0]["truth"]
    (tmp_path / "tle").write_text("".join(
        line for line in GALILEO_ORBITS.read_text().splitlines(True)
        if line[:2] in ("1 ", "2 ") and int(line[2:7]) != lacking))
    [solution], said = locate(records, orbits=tmp_path / "tle")
    assert len(solution["satellites"]) == len(whole["satellites"]) - 1
    assert "left out: 3; no satellite fits" in said and error_km(solution["a"], PLACE) < 8


def test_two_copies_are_left_out_unless_another_burst_gives_the_place(rng):
    records = galileo_records(rng, galileo(rng), PLACE, STATION, bursts=2)
    two = records[-2:]
    solutions, said = locate(two)
    assert solutions == [] and "left out: 2; too few satellites" in said
    [solution], said = locate(records[:len(records) // 2] + two)
    assert solution["bursts"] == 2 and "left out" not in said


def test_a_beacon_in_flight(rng):
    east = np.cross([0, 0, 1], site_km(PLACE))
    records = galileo_records(rng, galileo(rng), PLACE, STATION,
                              velocity=0.2 * east / np.linalg.norm(east))
    [solution], said = locate(records)
    assert "left out" not in said and error_km(solution["a"], PLACE) < 10


def test_a_wrong_or_missing_station_gives_no_position(rng):
    records = galileo_records(rng, galileo(rng), PLACE, STATION, bursts=3)
    solutions, said = locate(records, station={"lat": 8.5, "lon": 47.2})
    assert solutions == [] and "the station's place" in said
    assert "need --station" in run("locate", "--orbits", GALILEO_ORBITS, "-", stdin=lines(records),
                                   status=2).stderr


@pytest.mark.slow
def test_a_station_that_is_11_km_north_is_mostly_noticed_and_allowed_for(rng):
    """Alone, one beacon's copies fit nearly as well a place 20 km off. Of 100 draws the station
    was noticed in 94, and in 44 when its place was doubted only together with its clock."""
    trials, noticed, held = 24, [], []
    for _ in range(trials):
        records = galileo_records(rng, galileo(rng), PLACE, STATION, 10)
        [solution], said = locate(records)
        assert solution["reason"] is None and "is wrong" not in said
        [solution], said = locate(records, station={**STATION, "lat": 47.3})
        noticed.append(solution["reason"] == "station_astray")
        assert ("--station, is wrong" in said) == noticed[-1]
        held.append(error_km(solution["a"], PLACE) < solution["radius_95_km"])
    assert np.mean(noticed) > 0.9 - chance_margin(0.9, trials)
    assert np.mean(held) > 0.82 - chance_margin(0.82, trials)


def test_reference_beacons_take_out_the_error_of_a_station_that_is_11_km_off(rng):
    satellites = galileo(rng)
    places = [PLACE, {"lat": 60, "lon": 10}, {"lat": 28, "lon": -16}, {"lat": 35, "lon": 33}]
    heard = [galileo_records(rng, satellites, place, STATION, 10) for place in places]
    ids = [one["hex_id"] for one in run_json("decode", *[records[0]["hex"] for records in heard])]
    references = [f"--reference={id},{text(place)}" for id, place in zip(ids[1:], places[1:])]
    for lat, reason in ((47.2, None), (47.3, "station_astray")):
        solutions, said = locate(sum(heard, []), *references, station={**STATION, "lat": lat})
        [solution] = [s for s in solutions if s["hex_id"] == ids[0]]
        assert (solution["reason"], solution["rejected_reference"]) == (reason, None)
        assert ("--station, is wrong" in said) == bool(reason)
        assert error_km(solution["a"], PLACE) < min(0.5, solution["radius_95_km"])


def test_the_orbits_errors_on_the_way_down_make_no_copy_wild(rng):
    records = galileo_records(rng, galileo(rng, 1, 3e-4), PLACE, STATION, bursts=4)
    solutions, _ = locate(records, "--window", 0)
    assert len(solutions) == 4
    assert all(row["copies_used"] == 1 for s in solutions for row in s["residuals"])


def test_a_low_orbit_satellite_is_named_by_its_carrier(rng):
    records = relayed.sarsat_records(rng, PLACE, STATION, TCA_S)
    [solution], said = locate(records, orbits=LOW_ORBITS)
    assert solution["satellite"] == "S13" and error_km(solution["a"], PLACE) < 0.02
    assert not solution["processed_data"] and "+2100 Hz" in said
    solutions, said = locate([{**record, "satellite": "C15"} for record in records],
                             orbits=LOW_ORBITS)
    assert solutions == [] and "no satellite fits" in said


@pytest.mark.parametrize("ahead_s, warning", [(0, None), (3, "3.0 s late"), (-2, "2.0 s early")])
def test_a_wrong_clock_shows_in_the_carrier_and_a_drifting_radio_does_not(rng, ahead_s, warning):
    records = relayed.sarsat_records(rng, PLACE, STATION, TCA_S)
    for i, record in enumerate(records):
        whole_s, later_s = divmod(seconds(record["time"]), 1)
        record["time"] = relayed.stamp(whole_s + ahead_s, later_s)
        record["frequency_hz"] += 40 * i
        record["downlink"]["carrier_hz"] += 40 * i
    _, said = locate(records, orbits=LOW_ORBITS)
    assert warning in said if warning else "warning" not in said


@pytest.mark.parametrize("late_s", [45, 11.5 * 3600, -14 * 3600])
def test_a_named_satellite_gives_no_position_in_the_wrong_time_zone(rng, late_s):
    records = relayed.sarsat_records(rng, PLACE, STATION, TCA_S)
    for record in records:
        whole_s, later_s = divmod(seconds(record["time"]) + late_s, 1)
        record.update(satellite="S13", time=relayed.stamp(whole_s, later_s))
    solutions, said = locate(records, orbits=LOW_ORBITS)
    assert not any(solution["a"] for solution in solutions) and "no satellite fits" in said


def simulate(path, *options, orbits=GALILEO_ORBITS,
             span=("2023-08-17T09:30Z", "2023-08-17T09:32Z")):
    run("simulate", "--orbits", orbits, "--at", text(PLACE), "--from", span[0], "--to", span[1],
        "--station", text(STATION), "--drift=0", "--iq", path, *options)
    return run("demod", "--json", path.with_suffix(".sigmf-meta")).stdout


def test_simulated_galileo_is_as_python_sgp4_has_it(rng, tmp_path):
    records = simulate(tmp_path / "iq", "--radio-error=700", "--cn0=45")
    heard = json_lines(records)
    # The error is 0.012 Hz rms, but about one copy in 50 is off by 0.05 to 0.07.
    for record in heard[:5]:
        whole_s, later_s = divmod(seconds(record["time"]), 1)
        assert min(abs(hz + 700 - record["frequency_hz"]) for _, _, hz in relayed.copies(
            galileo(rng, 0, 0), PLACE, STATION, whole_s, later_s - 0.16, 406.037e6)) < 0.1
    [solution], _ = locate(records, "--orbit-error=0")
    major_km = solution["a"]["ellipse"]["major_km"]
    assert len(solution["satellites"]) >= 6 and error_km(solution["a"], PLACE) < 3 * major_km < 0.3


@pytest.mark.slow
def test_simulated_sarsat(tmp_path):
    span = ("2026-11-27T10:45Z", "2026-11-27T10:50Z")
    records = simulate(tmp_path / "iq", "--satellite=S13", orbits=LOW_ORBITS, span=span)
    [solution], _ = locate(records, orbits=LOW_ORBITS)
    assert solution["bursts"] >= 5 and error_km(solution["a"], PLACE) < 0.05
    assert "one satellite's" in run("simulate", "--orbits", LOW_ORBITS, "--at", text(PLACE),
                                    "--station", text(STATION), "--iq", tmp_path / "iq",
                                    status=2).stderr


@pytest.mark.slow
def test_simulated_cospas_plays_back_what_it_heard_before_it_rose(tmp_path):
    far = {"lat": 22, "lon": 0}  # where it rises at 10:49:13
    options = ["--orbits", LOW_ORBITS, "--define-satellite=C17,38771", "--satellite=C17", "--at",
               text(PLACE), "--from=2026-11-27T10:48:50Z", "--to=2026-11-27T10:50Z", "--period=6",
               "--noise=0", "--drift=0"]
    run("simulate", *options, "--station", text(far), "--rate=80k", "--iq", tmp_path / "iq")
    sent = json_lines(run("simulate", *options).stdout)
    heard = sorted(run_json("demod", tmp_path / "iq.sigmf-meta"), key=lambda r: r["time"])
    # The first burst comes within a period of the start, which is 23 s before the rise.
    assert max(record["downlink"]["stored_s"] for record in heard) > 23 - 6
    assert len(heard) >= len(sent) - 1
    for record, truth in zip(heard, sent):
        assert seconds(record["time"]) == pytest.approx(seconds(truth["time"]), abs=0.1)
        assert record["frequency_hz"] == pytest.approx(truth["frequency_hz"], abs=0.5)


def test_a_solution_from_processed_data_says_so_and_the_repeater_is_preferred(rng):
    repeated = relayed.sarsat_records(rng, PLACE, STATION, TCA_S)
    at_satellite = json_lines(run(
        "simulate", "--orbits", LOW_ORBITS, "--satellite=S13", "--at", text(PLACE), "--noise=0",
        "--beacon", repeated[0]["hex"], "--from=2026-11-27T10:44Z",
        "--to=2026-11-27T10:51Z").stdout)
    last = repeated[-1]
    processed = [{"time": r["time"], "hex": r["hex"], "frequency_hz": r["frequency_hz"],
                  "path": "downlink", "downlink": {
                      **last["downlink"], "time_count": i,
                      "stored_s": seconds(last["time"]) - seconds(r["time"])}}
                 for i, r in enumerate(at_satellite)]
    [solution], _ = locate(processed, orbits=LOW_ORBITS)
    assert solution["processed_data"] and error_km(solution["a"], PLACE) < 0.1
    assert "unverified" in run("locate", "--orbits", LOW_ORBITS, "--station", text(STATION), "-",
                               stdin=lines(processed)).stdout
    [solution], said = locate(processed + repeated, orbits=LOW_ORBITS)
    assert not solution["processed_data"] and solution["bursts"] == len(repeated)


@pytest.mark.slow
def test_the_reference_scenes_are_located():
    folder = reference("simulated")
    beacon = csv_rows(folder / "galileo-beacons.csv")[0]
    records = run("demod", "--json", folder / "galileo.sigmf-meta").stdout
    references = relayed.references_of(folder / "galileo-beacons.csv")
    for options, within_km in [([], 2.5), (references, 0.3)]:
        solutions, said = locate(records, *options, station={"lat": 47.2, "lon": "8.5,500"})
        [solution] = [s for s in solutions if s["hex_id"] == beacon["hex_id"]]
        assert error_km(solution["a"], beacon) < within_km and "left out" not in said

    truth = csv_rows(folder / "sarsat-truth.csv")
    [solution], _ = locate(run("demod", "--json", folder / "sarsat.sigmf-meta").stdout,
                           orbits=reference("public/orbits/tle-2009-07.txt"),
                           station={"lat": truth[0]["station_lat"], "lon": truth[0]["station_lon"]})
    assert solution["bursts_used"] == len(truth) and error_km(solution["a"], truth[0]) < 0.05
