"""Alerts stay true when their evidence is withdrawn, or timed by another clock."""

import datetime
import json

import pytest

from activations import (changed, heard, km_from_site, message, north_of_site, now, passes,
                         reported, send, set_arrival, types)
from receiver import Receiver
from samples import ORBITS, SITE
from station import psql

HOUR = 3600


def withdraw(station, source):
    station.post("bursts/withdraw", source=source, from_="2000-01-01", to="2099-12-31")
    station.settle()
    return station.items("alerts")


def sit185(station, alert):
    return " ".join(station.request("GET", f"alerts/{alert['id']}/sit185").text.split())


def time_of(record):
    return datetime.datetime.fromisoformat(record["time"])


def arrives(station, lines):
    """Stores a pass as if it had come at the end of the first pass over the site."""
    set_arrival(station, json.loads(passes()[0][-1])["time"])
    return send(station, lines)


@pytest.mark.parametrize("order", ["a b", "b a", "a twin b"])
def test_a_clock_that_dates_bursts_after_their_arrival_loses(station, order):
    station.post("orbits", ORBITS)
    for source in order.split():
        alerts = arrives(station, reported(passes()[0], source, 0 if source == "b" else 2 * HOUR))
    [solution] = station.items("solutions")
    assert solution["clocks"]["basis"] == "arrival" and km_from_site(solution["a"]) < 3
    for told in alerts[-1], station.get("incidents/1"):
        assert told["state"] == "unresolved" and km_from_site(told["position"]) < 3
    assert types(alerts) == ["initial"] + ["update"] * order.startswith("a")


@pytest.mark.parametrize("wrong_s, together", [(2 * HOUR, True), (2 * HOUR, False), (-HOUR, False),
                                               (18, False)])
def test_clocks_that_nothing_settles_give_both_places_until_one_goes(station, wrong_s, together):
    station.post("orbits", ORBITS)
    wrong, sound = reported(passes()[0], "a", wrong_s), reported(passes()[0], "b")
    alerts = send(station, wrong + sound) if together else send(station, wrong, sound)
    assert [one["reason"] for one in alerts[1:]] == ([] if together else ["clocks_differ"])
    for told in alerts[-1], station.get("incidents/1"):
        [other] = told["doppler"]["other_clocks"]
        near, far = sorted(km_from_site(fix) for fix in (told["doppler"]["a"], other["a"]))
        assert near < 3 and far > 100 and told["position"]["probability"] <= 0.5
        assert other["offset_s"] == pytest.approx(abs(wrong_s), abs=0.01)
    text = sit185(station, alerts[-1])
    assert text.count("DOPPLER A") == 2 and "PROB 99" not in text
    assert station.items("beacons")[0]["position"]["probability"] <= 0.5

    newest = withdraw(station, "a")[-1]
    assert newest["reason"] == "position_corrected" and not newest["doppler"]["other_clocks"]
    assert km_from_site(newest["position"]) < 3


def test_a_withdrawn_cancellation_is_corrected_for_those_who_were_told(serve):
    distress, cancel = (message("--protocol", "elt-dt-test", *more) for more in ([], ["--cancel"]))
    with Receiver().start() as told, Receiver().start() as live:
        station = serve(told.section("told") + live.section("live", ""))
        send(station, heard(distress, source="a"),
             [heard(cancel, seconds, source="false") for seconds in (10, 20, 30)],
             heard(distress, 60, source="a"))
        *_, cancellation, _, correction = withdraw(station, "false")
        assert told.accepted(4)[-1].json() == correction
        assert not station.items("deliveries", webhook="live")
    assert correction["reason"] == "cancellation_withdrawn"
    assert (correction["corrects"], cancellation["corrected_by"]) == (2, 4)
    assert psql(station.conninfo, "SELECT id FROM v_alerts WHERE corrected_by = 4") == ["2"]
    assert "CORRECTED BY MSG NO. 00004" in sit185(station, cancellation)
    assert "CORRECTS MSG NO. 00002" in sit185(station, correction)
    assert [one["closed_by"] for one in station.items("incidents")] == [None, "merge"]


def test_the_correction_of_a_position_dated_ahead_is_dated_now_and_comes_last(station):
    here, there, moved = (message("--at", north_of_site(km)) for km in (0, 500, 9))
    send(station, heard(here, -60, now(), source="a"), heard(there, 2 * HOUR, now(), source="b"))
    initial, conflict, correction = withdraw(station, "b")
    assert (initial["corrected_by"], conflict["corrected_by"]) == (None, correction["id"])
    assert km_from_site(correction["position"]) < 0.2 and correction["state"] == "unresolved"
    assert abs(time_of(correction) - now()).total_seconds() < 60 and correction["source"] == "a"
    assert send(station, heard(moved, 0, now(), source="a"))[-1]["reason"] == "encoded_moved"


def test_a_withdrawal_that_changes_nothing_raises_nothing(station):
    station.post("orbits", ORBITS)
    first, second = (changed(lines, source="a") for lines in passes()[:2])
    alerts = send(station, first[:3], first[3:6], first[6:], second, reported(first, "b"))
    assert withdraw(station, "b") == alerts


def test_a_beacon_whose_bursts_are_all_withdrawn_asks_for_no_attention(station):
    distress = message("--protocol", "standard-epirb", "--tac", 1, "--operational", "--at", SITE)
    send(station, *(heard(distress, hours * HOUR, source="a") for hours in (0, 30, 15)))
    assert len(station.items("incidents", acknowledged="false")) == 2
    *earlier, correction = withdraw(station, "a")
    assert not station.items("incidents", acknowledged="false")
    assert correction["reason"] == "bursts_withdrawn" and correction["position"] is None
    assert [alert["corrected_by"] for alert in earlier] == [correction["id"]] * 2


def test_a_closed_incident_keeps_the_position_of_a_pass_that_went_on(station):
    station.post("orbits", ORBITS)
    lines = changed(passes()[0], source="a")
    send(station, lines[:6], reported(lines[:2], "b"))
    station.post("incidents/1/close")
    send(station, lines[6:])
    before = station.get("incidents/1")
    withdraw(station, "b")
    after = station.get("incidents/1")
    assert km_from_site(after["position"]) < 3
    assert (after["closed_by"], after["last_detection"]) == ("operator", before["last_detection"])


@pytest.mark.slow
def test_a_withdrawal_reaches_an_incident_of_over_100000_copies(station):
    here, there = (message("--at", north_of_site(km)) for km in (0, 500))
    send(station, heard(here, source="a"), heard(there, 15 * HOUR, source="b"))
    psql(station.conninfo, """
        INSERT INTO bursts (time, norad, received, self_test, hex_id, valid, source, path)
        SELECT time + copy * interval '0.5 s', norad, received, self_test, hex_id, valid, source,
               path FROM bursts, generate_series(1, 100000) AS copy WHERE source = 'a'""")
    assert types(withdraw(station, "b")) == ["initial", "conflict", "correction"]
    incident = station.get("incidents/1")
    assert km_from_site(incident["position"]) < 0.2
    assert incident["last_detection"].startswith("2026-11-27T13:53:20")
