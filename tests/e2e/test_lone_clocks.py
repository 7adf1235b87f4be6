"""A source that is alone, and whose wrong clock only the arrival of its bursts shows."""

import datetime
import json

import pytest

from activations import (heard, km_from_site, message, now, passes, reported, send, set_arrival,
                         types)
from medium_orbits import GALILEO, copies, dumped, states_of
from samples import BEACON, ORBITS, REFERENCE, crowd, in_order, located, simulated
from station import psql

HOUR = 3600
CAMPAIGN = {"hex_id": BEACON, "lat": 43.559, "lon": 1.478, "min_passes": 3,
            "from": "2026-11-27T00:00:00Z", "to": "2026-11-27T12:00:00Z"}


def time_of(line):
    return json.loads(line)["time"]


def deliver(station, deliveries, ahead_s):
    """Each list of lines comes when its last was sent, dated by a clock that is so far ahead."""
    for lines in deliveries:
        set_arrival(station, time_of(lines[-1]))
        alerts = send(station, reported(lines, "lone", ahead_s))
    return alerts


def reasons(station):
    return {(one["reason"], one["a"]) for one in station.items("solutions", method="all")}


@pytest.mark.parametrize("ahead_s", [2 * HOUR, 120, 10 * HOUR])
def test_passes_by_a_clock_that_is_ahead_give_no_place_and_fail_no_beacon(station, ahead_s):
    station.post("orbits", ORBITS)
    first, *later = passes()
    [alert] = deliver(station, [first[:1], first[1:3], first[3:], *later], ahead_s)
    assert reasons(station) == {("dated_ahead", None)}
    assert station.get(f"beacons/{BEACON}")["position"] is None
    incident = station.get("incidents/1")
    for told in alert, incident:
        assert (told["position"], told["clock_ahead_s"]) == (None, ahead_s)
    assert alert["time"] == time_of(first[0])
    assert incident["last_detection"] == time_of(later[-1][-1])
    assert f"{ahead_s // 60} MINUTES AHEAD" in station.request("GET", "alerts/1/sit185").text
    station.post("campaigns", CAMPAIGN)
    summary = station.get("campaigns/1/summary")
    assert summary["verdict"] == "INCOMPLETE" and "clock is ahead" in summary["reasons"][0]


def test_a_backlog_loses_its_places_once_live_bursts_show_the_clock(station):
    station.post("orbits", ORBITS)
    first, second, live = passes()[:3]
    told = deliver(station, [first + second], 10 * HOUR)
    assert told[0]["position"] is not None
    *earlier, correction = deliver(station, [live[:1], live[1:2]], 10 * HOUR)
    assert {alert["corrected_by"] for alert in earlier} == {correction["id"]}
    assert correction["position"] is None and reasons(station) == {("dated_ahead", None)}
    [incident] = station.items("incidents")
    assert (incident["status"], incident["last_detection"]) == ("open", time_of(live[1]))


@pytest.mark.parametrize("again_s", [HOUR, 600], ids=["the same lead", "a stray burst"])
def test_a_clock_that_was_put_right_keeps_its_places_when_it_goes_wrong_again(station, again_s):
    station.post("orbits", ORBITS)
    wrong, *_, sound, last = passes()
    deliver(station, [wrong[:1], wrong[1:2]], HOUR)
    deliver(station, [sound], 0)
    assert "correction" not in types(deliver(station, [last[:1]], again_s))
    assert km_from_site(station.get("incidents/1")["position"]) < 3


def test_what_a_steady_clock_sent_too_late_to_show_its_lead_gives_no_place(station):
    station.post("orbits", ORBITS)
    first, *_, late, last = passes()
    deliver(station, [first[:1], first[1:2]], 120)
    set_arrival(station, time_of(last[0]))
    send(station, reported(late, "lone", 120))
    deliver(station, [last[:1]], 120)
    assert reasons(station) == {("dated_ahead", None)}


def test_a_pass_is_not_lost_among_bursts_that_were_dated_into_it(station):
    station.post("orbits", ORBITS)
    sound = passes()[0]
    set_arrival(station, time_of(reported(sound, "lone", -2 * HOUR)[2]))
    send(station, reported(sound[:3], "lone", -7))
    alert = deliver(station, [sound], 0)[-1]
    assert km_from_site(alert["position"]) < 3
    assert time_of(sound[0]) < alert["detected_at"] < time_of(sound[-1])


def test_an_alert_is_no_replay_when_a_clock_has_lost_part_of_its_lead(station):
    start = now()
    for seconds in -100, -50:
        set_arrival(station, start + datetime.timedelta(seconds=seconds))
        send(station, heard(message(), seconds + 10 * HOUR, start))
    set_arrival(station, start)
    alerts = send(station, heard(message("--serial", 77), HOUR, start))
    [alert] = (one for one in alerts if one["incident"] == 2)
    assert (datetime.datetime.fromisoformat(alert["time"]), alert["clock_ahead_s"]) == (start, HOUR)


@pytest.mark.parametrize("ahead_s", [120, 2 * HOUR, 10 * HOUR])
def test_a_whole_log_by_a_clock_that_is_ahead_fails_no_beacon(station, ahead_s):
    station.post("orbits", ORBITS)
    deliver(station, [simulated()], ahead_s)
    station.post("campaigns", CAMPAIGN)
    summary = station.get("campaigns/1/summary")
    assert summary["verdict"] == "INCOMPLETE" and "clock is ahead" in summary["reasons"][0]


def test_a_pass_is_solved_again_when_the_clock_that_corrected_it_is_withdrawn(station):
    station.post("orbits", ORBITS)
    deliver(station, passes()[:1], 2 * HOUR)
    assert km_from_site(send(station, reported(passes()[0], "sound"))[-1]["position"]) < 3
    station.post("bursts/withdraw", source="sound", from_="2026-11-27", to="2026-11-27")
    station.settle()
    assert reasons(station) == {("dated_ahead", None)}
    assert station.items("alerts")[-1]["position"] is None


@pytest.mark.parametrize("ahead_s", [120, 24 * HOUR])
def test_windows_by_a_clock_that_is_ahead_give_no_place(station, ahead_s):
    station.post("orbits", GALILEO)
    bursts = {}
    for line in copies(minutes=3):
        bursts.setdefault(time_of(line)[:18], []).append(line)
    assert deliver(station, bursts.values(), ahead_s)[-1]["position"] is None
    assert reasons(station) == {("dated_ahead", None)}


def test_two_references_correct_a_clock_that_is_ahead(serve):
    references = ["--reference", REFERENCE, "--reference", "1C7C000004FFBFF,44.5,3"]
    station = serve(arguments=references)
    station.post("orbits", ORBITS)
    first, *_, last = map(time_of, passes()[0])
    lines = [line for line in simulated(*references) if first <= time_of(line) <= last]
    assert km_from_site(deliver(station, [lines], 90)[-1]["position"]) < 5


def test_records_with_their_satellites_states_are_located_by_any_clock(station):
    records = [json.loads(line) for line in copies(minutes=3)]
    for record, state in zip(records, states_of(records)):
        record.update(zip(("x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s"), state))
    alert = deliver(station, [dumped(records)], 2 * HOUR)[-1]
    assert km_from_site(alert["position"]) < 1 and alert["clock_ahead_s"] == 2 * HOUR


@pytest.mark.parametrize("lines_a_part", [7, 10000])
def test_a_simulation_of_the_coming_hours_is_no_wrong_clock(station, lines_a_part):
    station.post("orbits", ORBITS)
    set_arrival(station, "2026-11-26T23:00:00Z")
    lines = simulated()
    send(station, *(lines[i:i + lines_a_part] for i in range(0, len(lines), lines_a_part)))
    assert in_order(station.items("solutions")) == located(lines)
    [incident] = station.items("incidents")
    assert km_from_site(incident["position"]) < 2 and incident["clock_ahead_s"] is None
    assert "correction" not in types(station.items("alerts"))


def test_a_simulation_of_the_next_pass_is_no_wrong_clock(station):
    station.post("orbits", ORBITS)
    set_arrival(station, "2026-11-26T23:00:00Z")
    assert km_from_site(send(station, passes()[0])[-1]["position"]) < 3


def test_an_alert_says_that_its_position_is_dated_in_the_future(station):
    station.post("orbits", ORBITS)
    send(station, passes()[0])
    for lead, warned in ("1 hour", True), ("0", False):
        psql(station.conninfo, f"UPDATE alerts SET created_at = time - interval '{lead}'")
        assert station.items("alerts")[0]["dated_ahead"] is warned
        assert ("IN THE FUTURE" in station.request("GET", "alerts/1/sit185").text) is warned


def test_an_incident_was_not_last_detected_in_the_future(station):
    start = now()
    send(station, [heard(message(), seconds, start) for seconds in (-60, 2 * HOUR)])
    last = datetime.datetime.fromisoformat(station.get("incidents/1")["last_detection"])
    assert last == start - datetime.timedelta(seconds=60)
    assert psql(station.conninfo, "SELECT last_detection < now() FROM v_incidents") == ["t"]


@pytest.mark.parametrize("sent_s, alerts", [(0, 2), (-30, 1)], ids=["live", "held up"])
def test_a_clock_that_is_behind_alerts_after_a_close(station, sent_s, alerts):
    start = now()
    set_arrival(station, start - datetime.timedelta(seconds=50))
    send(station, heard(message(), -50 - 2 * HOUR, start))
    station.post("incidents/1/close")
    start = now()
    set_arrival(station, start + datetime.timedelta(seconds=1))
    told = send(station, heard(message(), 1 + sent_s - 2 * HOUR, start))
    assert types(told) == ["initial"] * alerts


def by_three(lines, late_s):
    return reported(lines, "a") + reported(lines, "b", late_s) + reported(lines, "c")


@pytest.mark.parametrize("late_s, shown_first", [(-120, True), (2 * HOUR, False)])
def test_a_clock_that_other_passes_show_to_be_off_gives_no_place_alone(station, late_s,
                                                                       shown_first):
    station.post("orbits", ORBITS)
    set_arrival(station, "2026-11-28T00:00:00Z")
    first, second, *_, third, last = passes()
    shown, alone = by_three(first, late_s), reported(second, "b", late_s)
    alerts = send(station, *([shown, alone] if shown_first else [alone, shown]))
    solutions = in_order(station.items("solutions"))
    assert [one["reason"] for one in solutions] == [None, "clock_off"]
    assert solutions == located(shown + alone)
    assert ("correction" in types(alerts)) is not shown_first
    incident = station.get("incidents/1")
    assert incident["state"] not in ("confirmed", "conflict")
    for told in incident, alerts[-1], station.get(f"beacons/{BEACON}"):
        assert km_from_site(told["position"]) < 3

    put_right = by_three(third, 0) + reported(last, "b")
    assert located(shown + put_right)[-1]["quality"] == "nominal"
    assert located(shown + reported(second, "a"))[-1]["quality"] == "nominal"


def test_passes_that_a_clock_dates_among_each_other_may_come_in_any_order(station):
    station.post("orbits", ORBITS)
    set_arrival(station, "2026-11-28T00:00:00Z")
    first, second, third = (
        [line for line in crowd(6) if '"C15"' in line and start <= time_of(line)[11:16] <= end]
        for start, end in (("03:39", "03:46"), ("05:15", "05:27"), ("06:55", "07:07")))
    # Once the third is shared, the second is moved back over the date of the first.
    missing = [reported(first + second + third, "b", 2 * HOUR),
               reported(third, "a") + reported(third, "c")]
    send(station, *missing)
    assert in_order(station.items("solutions")) == located(sum(missing, []))


def test_a_pass_does_not_stay_as_an_outvoted_clock_dated_it(station):
    station.post("orbits", ORBITS)
    set_arrival(station, "2026-11-28T00:00:00Z")
    first, second = passes()[:2]  # of one satellite, so between the two dates of the first
    unsettled = reported(first + second, "a") + reported(first, "b", 2 * HOUR)
    send(station, unsettled, reported(first, "c"))
    assert in_order(station.items("solutions")) == located(unsettled + reported(first, "c"))
