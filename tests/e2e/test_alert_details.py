"""What the RCC manual asks of particular messages; notes; deliveries."""

import json

import pytest

from activations import changed, heard, message, send, types
from program import ROOT, run
from receiver import KEY, Receiver
from samples import ORBITS, SITE, located
from station import Station, wait_until

DATA = ROOT / "tests" / "data" / "alerts"
HOUR = 3600


def alerts_of(station, name):
    return send(station, (DATA / f"{name}.jsonl").read_text())


def sit185(station, alert):
    return station.request("GET", f"alerts/{alert['id']}/sit185").text


def test_a_coarse_rls_position_is_good_to_15_minutes(station):
    assert alerts_of(station, "rls-coarse")[0]["encoded"]["error_km"] == pytest.approx(39.3, abs=.1)
    assert types(alerts_of(station, "rls-jump")).count("conflict") == 1


@pytest.mark.parametrize("name", ["eltdt-bad-pdf2", "mid100"])
def test_nothing_is_decoded_from_an_unreliable_message(station, name):
    [alert] = alerts_of(station, name)
    assert not alert["reliable"] and alert["position"] is None
    assert "UNLOCATED" in sit185(station, alert) and "NOT RELIABLE" in sit185(station, alert)


@pytest.mark.parametrize("second_field", [0, None])
def test_an_emergency_code_that_the_receiver_doubts_is_not_told(station, second_field):
    sinking = run("encode", "--protocol", "maritime", "--country", 201, "--mmsi", 201999999,
                  "--set", "emergency=sinking", "--operational").stdout.split()[0][-22:]
    record = {"time": "2009-07-01T00:00:00Z", "hex": sinking, "bit_errors": [0, second_field]}
    [alert] = send(station, json.dumps(record))
    assert alert["reliable"] and ("SINKING" in sit185(station, alert)) == (second_field == 0)
    [stored] = station.items("bursts")
    assert stored | record == stored | {"time": record["time"]} and "hex_received" not in stored


def test_the_codes_of_a_ships_boats_are_valid(station):
    [alert] = alerts_of(station, "mid983")
    assert alert["reliable"] and "983/EPIRB_MMSI" in sit185(station, alert)


def test_a_cancellation_names_the_operator_and_alone_raises_nothing(station):
    assert alerts_of(station, "only-cancel") == []
    cancellation = alerts_of(station, "eltdt-cancel")[-1]
    assert (cancellation["type"], cancellation["operator"]) == ("cancellation", "AFR")
    assert "AIRCRAFT OPERATOR DESIGNATOR AFR" in sit185(station, cancellation)


def test_a_second_generation_position_is_good_to_10_metres(station):
    assert "PLUS-MINUS 10 METRES" in sit185(station, alerts_of(station, "sgb")[0])


def test_a_rotating_field_is_told_when_it_is_new_or_has_changed_after_ten_minutes(station):
    def field(setting):
        return message("--protocol", "second-generation-test", "--at", "43,1", "--set", setting)
    full, low, other = field("battery=100"), field("battery=20"), field("position_time=09:00:00")
    bursts = [heard(full, 0), heard(low, 30), heard(other, 60), heard(low, 599), heard(low, 620),
              heard(other, 700), heard(low, HOUR)]
    alerts = send(station, *bursts)
    assert [(alert["reason"], alert["time"][14:19]) for alert in alerts] == [
        ("first_detection", "00:00"), ("rotating_field", "01:00"), ("rotating_field", "10:20")]
    assert "ROTATING FIELD UPDATE" in sit185(station, alerts[-1])
    assert "BATTERY" in sit185(station, alerts[-1])
    assert send(station, changed(bursts, source="another")) == alerts


def test_an_incident_is_open_again_once_its_cancellation_is_withdrawn(station):
    distress, cancel = (message("--protocol", "elt-dt-test", *more) for more in ([], ["--cancel"]))
    send(station, heard(distress, source="a"), heard(distress, 5, source="b"),
         [heard(cancel, seconds, source="c") for seconds in (10, 20, 30)])
    for source, closed_by in ("b", "cancellation"), ("c", None):
        station.post("bursts/withdraw", source=source, from_="2026-11-27", to="2026-11-27")
        station.settle()
        assert station.get("incidents/1")["closed_by"] == closed_by


def test_notes_are_only_added_also_after_a_close_and_across_a_merge(station):
    send(station, heard(message(), 0), heard(message(), 30 * HOUR))
    station.post("incidents/1/acknowledge", {"note": "first"})
    station.post("incidents/2/acknowledge", {"note": "second"})
    send(station, heard(message(), 15 * HOUR))
    assert station.post("incidents/2/notes", {"note": "third"})["merged_into"] == 1
    station.post("incidents/1/close", {"note": "fourth"})
    incident = station.post("incidents/1/notes", {"note": "fifth"})
    assert [note["text"] for note in incident["notes"]] == ["first", "second", "third", "fourth",
                                                            "fifth"]
    assert incident["note"] == "fifth" and incident["closed_by"] == "operator"
    assert station.request("POST", "incidents/1/notes", {}).status == 400


def test_a_delivery_abandoned_in_flight_may_still_arrive(serve):
    with Receiver(lambda _: None).start() as hanging:
        station = serve(hanging.section("slow"))
        send(station, heard(message()))
        wait_until(lambda: hanging.messages, "the attempt")
        assert "may still arrive" in station.post("deliveries/1/abandon")["warning"]


def test_a_webhook_over_https_needs_a_trusted_certificate(serve, tmp_path):
    with Receiver() as receiver:
        certificate = receiver.secure(tmp_path)
        station = serve(receiver.start().section("doubting")
                        + receiver.section("trusting", f"replays = yes\nca_file = {certificate}"))
        [alert] = send(station, heard(message()))
        [delivered] = receiver.accepted(1)
        assert delivered.json() == alert and delivered.is_signed_with(KEY)
        refusal = wait_until(
            lambda: station.items("deliveries", webhook="doubting")[0]["last_error"], "a failure")
        assert "certificate" in refusal and len(receiver.messages) == 1


def test_a_section_name_that_would_be_cut_is_refused(tmp_path):
    path = tmp_path / "lut406.conf"
    path.write_text(f"\n[sdr {'x' * 46}]\nrtl_tcp = 127.0.0.1\n")
    assert "lut406.conf:2: the section's name" in run("serve", "--check", "--config", path,
                                                      status=2).stderr
    path.write_text(f"[sdr {'x' * 45}]\nrtl_tcp = 127.0.0.1\n")
    run("serve", "--check", "--config", path)


@pytest.mark.slow
def test_a_database_error_shows_no_path(cluster_dir):
    with Station(cluster_dir / "host") as host, Station(cluster_dir / "guest",
                                                        host.conninfo) as station:
        host.stop()
        answers = [station.request("GET", "bursts") for _ in range(4)]
        assert {answer.status for answer in answers} == {503}
        assert "path not shown" in answers[-1].text
        assert not any(str(cluster_dir) in answer.text for answer in answers)


def test_a_second_generation_beacons_doppler_positions_reach_its_incident(station):
    lines = run("simulate", "--orbits", ORBITS, "--at", SITE, "--from", "2026-11-27", "--to",
                "2026-11-27T12:00Z", "--generation", 2, "--period", 30).stdout
    station.post("orbits", ORBITS)
    alerts = send(station, [lines])
    fixes = [solution["a"] for solution in located([lines])]
    assert alerts[-1]["state"] == "confirmed"
    assert station.get("incidents/1")["doppler"]["a"] in fixes


def test_an_unlocated_alert_off_a_downlink_is_not_called_direct(station):
    alert, = send(station, [heard(message(), path="downlink", frequency_hz=1544087000)])
    assert (alert["path"], alert["satellite"]) == ("downlink", None)
    assert "UTC BY AN UNKNOWN SATELLITE\n" in station.request("GET", "alerts/1/sit185").text
