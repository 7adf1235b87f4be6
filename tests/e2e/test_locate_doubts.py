"""Beacons, radios and satellites that are not as the solvers' plain model has them."""

import numpy as np
import pytest

import radio
import relayed
from doppler_truth import error_km, site_km
from program import run_json
from relayed import GALILEO_START_S, LOW_ORBITS, galileo
from seeds import chance_margin, seed
from test_locate_downlinks import PLACE, STATION, TCA_S, locate

TOULOUSE = {"lat": 43.56037, "lon": 1.48026}
GLONASS_ABOVE_GALILEO_HZ = 800e3


@pytest.fixture
def rng():
    return np.random.default_rng(seed(23))


def heard(rng, satellites, place_at=lambda _: PLACE, bursts=12, most=99, **options):
    """Of one beacon, whose place may change with the seconds, as a radio with these errors has it.
    `faults` gives the first satellites an error of time and of frequency each."""
    given = {"hex": radio.message(rng), "first_s": 5, "sent_hz": 406.037e6, "radio_hz": 0,
             "noise": (5e-6, 0.03), "faults": (), "late_s": 0, "extra": {}, **options}
    records, chosen = [], None
    for second in given["first_s"] + 50 * np.arange(bursts):
        whole_s, place = GALILEO_START_S + second, place_at(second)
        velocity = (site_km(place_at(second + 0.1)) - site_km(place)) / 0.1
        copies = list(relayed.copies(satellites, place, STATION, whole_s, 0, given["sent_hz"],
                                     velocity))
        chosen = chosen or [norad for norad, *_ in copies[:most]]
        faults = dict(zip(chosen, given["faults"]))
        for norad, later_s, hz in copies:
            error_s, error_hz = rng.normal(faults.get(norad, (0, 0)), given["noise"])
            if norad in chosen:
                records.append({
                    "time": relayed.stamp(whole_s, later_s + error_s + given["late_s"]),
                    "frequency_hz": hz + error_hz + given["radio_hz"], "hex": given["hex"],
                    "path": "downlink", "cn0_dbhz": 35 + norad % 4 * 4, **given["extra"]})
    return records


def north(km):
    return {**PLACE, "lat": PLACE["lat"] + km / 111.1}


def copies_of(solution):
    return sum(row["copies"] for row in solution["residuals"])


def is_near(solution, place, km=10):
    return error_km(solution["a"], place) < km


@pytest.mark.parametrize("stray_hz, reason", [(GLONASS_ABOVE_GALILEO_HZ, "of their band"),
                                              (777, "no satellite fits")])
def test_copies_through_an_unknown_satellite_do_not_count_against_three_others(rng, stray_hz,
                                                                               reason):
    records = heard(rng, galileo(rng, 0.3, 5e-5), bursts=6, most=4, faults=[(0.004, stray_hz)])
    [solution], said = locate(records)
    assert "left out: 6; " in said and reason in said
    assert copies_of(solution) == 18 and is_near(solution, PLACE, 20)


def test_a_misplaced_station_is_not_taken_for_poor_orbits_when_they_are_good(rng):
    records = heard(rng, galileo(rng, 0, 0))
    [right], _ = locate(records)
    [wrong], said = locate(records, station={**STATION, "lat": STATION["lat"] + 7 / 111.1})
    assert (right["reason"], wrong["reason"]) == (None, "station_astray")
    assert "--station, is wrong" in said and is_near(wrong, PLACE, 3)


def test_the_radius_allows_for_a_station_that_no_reference_has_proved(rng):
    """With orbits like these, 4 km hardly shows. Taken for sound, the station would have the beacon
    outside the radius every other time."""
    places = [relayed.near(rng, STATION, 20) for _ in range(30)]
    records = [heard(rng, galileo(rng, 0.3, 5e-5), lambda _: place, 2) for place in places]
    ids = [one["hex_id"] for one in run_json("decode", *[each[0]["hex"] for each in records])]
    solutions, _ = locate(sum(records, []), station={**STATION, "lat": STATION["lat"] + 4 / 111.1})
    held = [is_near(s, places[ids.index(s["hex_id"])], s["radius_95_km"]) for s in solutions]
    assert len(held) == len(places) and np.mean(held) > 0.9 - chance_margin(0.9, len(held))


def test_the_stronger_of_two_records_of_a_copy_stays_in_any_order(rng):
    records = heard(rng, galileo(rng, 0.3, 5e-5), bursts=2, most=4)
    weaker = [{**records[0], "cn0_dbhz": 30}]
    assert locate(weaker + records)[0] == locate(records + weaker)[0] == locate(records)[0]


def test_a_copy_that_was_measured_twice_counts_once(rng):
    satellites, hex = galileo(rng, 0.3, 5e-5), radio.message(rng)
    records = heard(rng, satellites, bursts=3, most=3, hex=hex)
    again = heard(rng, satellites, bursts=3, most=1, hex=hex)
    [solution], said = locate(records + again + records[:2])
    assert "left out: 5; they are repeated records" in said and copies_of(solution) == 9


@pytest.mark.parametrize("fault", [(21e-6, 0), (0, 2.6), (120e-6, 0), (0, 12), (-90e-6, 9)])
@pytest.mark.parametrize("most", [3, 5])
def test_a_satellite_with_an_error_of_its_own_keeps_its_copies(rng, fault, most):
    records = heard(rng, galileo(rng, 0.3, 5e-5), bursts=4, most=most, faults=[fault])
    solutions, said = locate(records)
    assert "downlink records left out" not in said
    assert sum(map(copies_of, solutions)) == len(records)


def test_a_satellite_that_has_manoeuvred_is_found_and_left_out(rng):
    satellites = galileo(rng, 0.3, 5e-5)
    norad, *_ = next(relayed.copies(satellites, PLACE, STATION, GALILEO_START_S, 0, 0))
    [moved] = [one for one in satellites if one.elements.satnum == norad]
    moved.error_km, moved.error_km_per_s = np.array([60, -50, 60]), np.array([6e-3, 8e-3, -6e-3])
    [solution], said = locate(heard(rng, satellites, bursts=6))
    assert "downlink records left out" not in said and is_near(solution, PLACE, 5)
    [name] = [row["satellite"] for row in solution["residuals"] if row["copies_used"] == 0]
    assert name in said and solution["quality"] == "nominal"


def test_records_near_1544_mhz_are_a_downlinks_though_they_name_no_path(rng):
    records = heard(rng, galileo(rng), bursts=1)
    bare = [{name: value for name, value in one.items() if name != "path"} for one in records]
    assert locate(bare)[0] == locate(records)[0] != []


@pytest.mark.parametrize("km, bursts", [(11, 12), (6, 12), (11, 2), (11, 1)])
def test_two_beacons_with_one_id_give_both_places(rng, km, bursts):
    satellites, hex = galileo(rng, 0.1, 1e-5), radio.message(rng)
    solutions, _ = locate(heard(rng, satellites, hex=hex, bursts=max(bursts, 2)) + heard(
        rng, satellites, lambda _: north(km), bursts, hex=hex, first_s=28))
    assert [(s["reason"], s["quality"]) for s in solutions] == [("two_places", "marginal")] * 2
    assert is_near(solutions[0], PLACE, 2) and is_near(solutions[1], north(km), 2)


@pytest.mark.parametrize("after_s", [130, 330, 530])
def test_a_beacon_that_jumps_gives_both_places(rng, after_s):
    solutions, _ = locate(heard(rng, galileo(rng, 0.1, 1e-5),
                                lambda second: north(11 * (second > after_s))))
    assert [s["reason"] for s in solutions] == ["two_places"] * 2
    assert is_near(solutions[0], PLACE, 2) and is_near(solutions[1], north(11), 2)


@pytest.mark.parametrize("north_m_per_s, east_m_per_s", [(129, 0), (0, 129), (-170, 170)])
def test_an_aircraft_on_one_heading_moves_and_the_station_is_not_blamed(rng, north_m_per_s,
                                                                        east_m_per_s):
    def flown(second):
        return {"lat": PLACE["lat"] + north_m_per_s * second / 111.1e3,
                "lon": PLACE["lon"] + east_m_per_s * second / 80.7e3}

    [solution], said = locate(heard(rng, galileo(rng, 0.3, 5e-5), flown))
    assert solution["reason"] is None and "is wrong" not in said
    speed_m_per_s = np.hypot(north_m_per_s, east_m_per_s)
    assert solution["speed_m_per_s"] == pytest.approx(speed_m_per_s, rel=0.03)
    assert is_near(solution, flown(555), 5)


@pytest.mark.slow
@pytest.mark.parametrize("window_s", [600, 0])
def test_the_radius_holds_for_a_radio_that_scatters_at_any_strength(rng, window_s):
    satellites, beacons = galileo(rng, 0.3, 5e-5), 24
    places = [relayed.near(rng, STATION, 20) for _ in range(beacons)]
    records = [heard(rng, satellites, lambda _: place, 5, 4 + i % 4, noise=(36e-6, 1.3))
               for i, place in enumerate(places)]
    ids = [one["hex_id"] for one in run_json("decode", *[each[0]["hex"] for each in records])]
    solutions, _ = locate(sum(records, []), "--window", window_s)
    assert sum(map(copies_of, solutions)) > 0.95 * sum(map(len, records))
    assert np.mean([s["moving"] or s["reason"] == "two_places" for s in solutions]) < 0.15
    held = [is_near(s, places[ids.index(s["hex_id"])], s["radius_95_km"])
            for s in solutions if s["a"]]
    assert np.mean(held) > 0.93 - chance_margin(0.93, len(held))


def test_a_carrier_is_given_without_the_radios_error_or_not_at_all(rng):
    satellites = galileo(rng, 0.3, 5e-5)
    records = heard(rng, satellites, bursts=2, radio_hz=7600, sent_hz=406037123)
    reference = heard(rng, satellites, lambda _: TOULOUSE, 2, radio_hz=7600, sent_hz=406.034e6,
                      hex="9C621A74630F1D0", first_s=20)
    [alone], _ = locate(records)
    [solution] = [s for s in locate(records + reference)[0] if s["hex_id"] == alone["hex_id"]]
    assert alone["carrier_hz"] is None
    assert solution["carrier_hz"] == pytest.approx(406037123, abs=3)


@pytest.mark.parametrize("bursts", [1, 12])
def test_a_stated_doubt_of_the_time_widens_a_doa_position(rng, bursts):
    satellites = galileo(rng, 0.1, 1e-5)
    [solution], _ = locate(heard(rng, satellites, bursts=bursts, late_s=4.9,
                                 extra={"time_doubt_s": 4.9}))
    assert solution["reason"] == "time_in_doubt"
    assert is_near(solution, PLACE, solution["radius_95_km"])


def test_bursts_whose_times_are_in_doubt_do_not_spoil_the_others_of_a_window(rng):
    satellites, hex = galileo(rng, 0.1, 1e-5), radio.message(rng)
    timed = heard(rng, satellites, bursts=4, hex=hex)
    late = heard(rng, satellites, bursts=8, hex=hex, first_s=205, late_s=4.9,
                 extra={"time_doubt_s": 4.9})
    [alone], [solution] = locate(timed)[0], locate(timed + late)[0]
    # The later frequencies move it by 0.43 km rms, so by 1.4 on one seed in 40,000.
    assert solution["reason"] is None and is_near(solution, alone["a"], 1.4)
    # A sound window's radius is up to 2.5 km here. The doubt alone would make it 18.
    assert solution["radius_95_km"] < 4


def test_a_doppler_position_does_without_doubtful_times_or_allows_for_them(rng):
    def solved(doubtful):
        records = [{"time": relayed.stamp(whole_s, 0.5 + 3 * (i in doubtful)), "satellite": "38771",
                    "frequency_hz": 406.037e6 * satellite.seen_from(PLACE, whole_s, 0.5)[1],
                    "hex": hex, **({"time_doubt_s": 3} if i in doubtful else {})}
                   for i, whole_s in enumerate(int(TCA_S) + 50 * np.arange(-4, 4) + 20)]
        [solution], _ = locate(records, orbits=LOW_ORBITS)
        return solution

    satellite = relayed.Satellite(relayed.truth.read_orbits(LOW_ORBITS)[38771][0])
    hex = radio.message(rng)
    some, every = solved({2, 3, 4}), solved(range(8))
    assert some["quality"] == "nominal" and is_near(some, PLACE, 0.5)
    assert every["reason"] == "time_in_doubt"
    assert 15 < error_km(every["a"], PLACE) < every["a"]["ellipse"]["major_km"]
