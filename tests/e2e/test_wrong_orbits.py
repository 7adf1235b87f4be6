"""A wrong element set can be seen, replaced and withdrawn, and spoils nothing else."""

import datetime
import json

from activations import changed, send, twin_orbits
from program import run
from samples import ORBITS, in_order, located, simulated
from station import psql


def omm(stored, **changes):
    return json.dumps([{
        "OBJECT_NAME": stored["name"], "NORAD_CAT_ID": stored["norad"], "EPOCH": stored["epoch"],
        "MEAN_MOTION": stored["mean_motion_rev_per_day"], "ECCENTRICITY": stored["eccentricity"],
        "INCLINATION": stored["inclination_deg"], "RA_OF_ASC_NODE": stored["ascending_node_deg"],
        "ARG_OF_PERICENTER": stored["argument_of_perigee_deg"], "BSTAR": stored["bstar"],
        "MEAN_ANOMALY": stored["mean_anomaly_deg"], "REV_AT_EPOCH": stored["revolution"],
        **changes}])


def load(station):
    station.post("orbits", ORBITS)
    send(station, simulated())
    return station.items("orbits", satellite="S13")[0]


def solutions(station):
    station.settle()
    return in_order(station.items("solutions"))


def test_a_set_of_the_same_epoch_replaces_the_stored_one(station):
    right = load(station)
    receipt = station.post("orbits", omm(right, MEAN_ANOMALY=right["mean_anomaly_deg"] + 0.5))
    assert (receipt["accepted"], receipt["replaced"], receipt["duplicates"]) == (1, 1, 0)
    assert "replaced" in receipt["notes"][0] and solutions(station) != located(simulated())
    assert station.post("orbits", ORBITS)["replaced"] == 1
    assert solutions(station) == located(simulated())
    assert station.post("orbits", ORBITS)["accepted"] == 0


def test_a_mistyped_set_is_withdrawn_and_kept_aside(station):
    right = load(station)
    station.post("orbits", omm(right, EPOCH="2026-11-27T06:00:00.4"))
    assert solutions(station) != located(simulated())
    wrong = ("--url", station.url, "--satellite", "S13", "--epoch", "2026-11-27T06:00:00Z")
    renamed = ("--define-satellite", "S99,38771", "--satellite", "S99")
    assert "withdrawn: 1" in run("withdraw", *wrong, *renamed).stdout
    assert solutions(station) == located(simulated())
    assert "has no element set" in run("withdraw", *wrong, status=2).stderr
    assert psql(station.conninfo, "SELECT count(*) FROM withdrawn_element_sets") == ["1"]


def test_send_names_a_satellite_that_the_station_does_not_know(station):
    row = "time,hex\n2026-11-27T09:00:00Z,8E3E0000022B8033621BB480200ABD\n"
    run("send", "--url", station.url, "--satellite", "S99", "-", stdin=row, status=2)
    run("send", "--url", station.url, "--satellite", "S99", "--define-satellite", "S99,99999", "-",
        stdin=row)
    assert [burst["satellite"] for burst in station.get("bursts")["items"]] == ["99999"]


def test_a_set_that_cannot_be_propagated_gives_way_to_the_next(station, tmp_path):
    right = load(station)
    decaying = tmp_path / "decaying.json"
    decaying.write_text(omm(right, EPOCH="2026-11-26T20:00:00", BSTAR=90, MEAN_MOTION=16))
    station.post("orbits", decaying)
    assert solutions(station) == located(simulated())
    lines = "".join(simulated())
    done = run("locate", "--orbits", ORBITS, "--orbits", decaying, "-", stdin=lines)
    assert "has decayed" in done.stderr and "the next set is used" in done.stderr

    station.post("orbits/withdraw", satellite="S13", epoch=right["epoch"])
    reasons = {one["reason"] for one in solutions(station) if one["satellite"] == "S13"}
    assert "elements_unusable" in reasons and "no_orbit" not in reasons


def test_an_epoch_a_year_ahead_is_not_fresh(station):
    right = load(station)
    ahead = (datetime.datetime.now() + datetime.timedelta(days=365)).isoformat()
    assert "in the future" in station.post("orbits", omm(right, EPOCH=ahead))["notes"][0]
    assert station.items("satellites", satellite="S13")[0]["epoch"][:16] == right["epoch"][:16]
    station.post("orbits/withdraw", satellite="S13", epoch=right["epoch"])
    assert station.items("satellites", satellite="S13")[0]["stale"]
    assert station.metric('lut406_orbit_age_seconds{satellite="S13"}') > 3e7


def test_bursts_may_name_a_satellite_as_its_stored_set_does(station):
    station.post("orbits", "TEST SAT-1\n" + twin_orbits(38771, 99001))
    line, = changed(simulated()[:1], satellite="test sat 1")
    assert station.post("bursts", line)["accepted"] == 1
    assert station.post("bursts", changed([line], satellite=None)[0],
                        satellite="TESTSAT1")["duplicates"] == 1
    assert station.items("bursts")[0]["satellite"] == "99001"
    assert station.post("bursts", changed([line], satellite="other")[0])["rejected_total"] == 1
