"""The satellites' downlinks through the daemon: from a mock radio, and from records."""

import json
import subprocess

import numpy as np
import pytest

import relayed
from browser import panel
from doppler_truth import error_km, seconds
from medium_orbits import real_sites
from program import PROGRAM, json_lines, reference, run, run_json
from relayed import GALILEO_ORBITS, LOW_ORBITS, galileo, galileo_records, lines, text
from rtl_tcp import RtlTcp, commands
from seeds import seed
from station import wait_until

STATION, PLACE = {"lat": 47.2, "lon": 8.5}, {"lat": 43.56, "lon": 1.48}
AT = f"[station]\nat = {text(STATION)}\n"
TCA_S = seconds("2026-11-27T10:47:30Z")
RATE = 250000


def firmware_iq(path, start, duration_s, *options):
    """The firmware's bursts, as the station hears them. Returns the beacon's ID."""
    def host(*more):
        return subprocess.run([PROGRAM.parent / "beacon-host", "--start", start, "--duration",
                               str(duration_s), *more], capture_output=True, check=True).stdout

    run("simulate", "--keying", "-", "--from", start, "--at", text(PLACE), "--station",
        text(STATION), "--radio-error=900", "--rate", RATE, "--format=cu8", "--iq", path, *options,
        stdin=host("--keying"))
    return run_json("decode", json_lines(host().decode())[0]["hex"])[0]["hex_id"]


def stream(connection, path, start):
    """Sends the captures from `start` on as one run, with a radio's noise between them."""
    data = path.with_suffix(".sigmf-data").read_bytes()
    captures = json.loads(path.with_suffix(".sigmf-meta").read_text())["captures"]
    ends = [2 * capture["core:sample_start"] for capture in captures[1:]] + [len(data)]
    rng = np.random.default_rng(seed(1))
    noise = rng.normal(127.5, 15, 6 * RATE).round().astype("u1").tobytes()
    sent = 0
    for capture, end in zip(captures, ends):
        due = 2 * round((seconds(capture["core:datetime"]) - seconds(start)) * RATE)
        if due < 0:
            continue
        for first in range(sent, due, len(noise)):
            connection.sendall(noise[:due - first])
        connection.sendall(data[2 * capture["core:sample_start"]:end])
        sent = due + end - 2 * capture["core:sample_start"]


def hear(serve, path, start, orbits, config):
    server = RtlTcp()
    with server.socket:
        station = serve(f"{config}\nrtl_tcp = {server.address}\nstart = {start}\ntimeout_s = 60\n"
                        "generation = 1")
        station.post("orbits", orbits)
        with server.client() as connection:
            commands(connection, 3)
            stream(connection, path, start)
    wait_until(lambda: "the replay is over" in station.log(), "the end of the samples", 120)
    heard = station.get("status")["receivers"]["sky"]["bursts"]
    wait_until(lambda: station.get("status")["bursts"] == heard, "the bursts")
    station.settle()
    return station


def verdict_of(station, hex_id, start, end):
    campaign = station.post("campaigns", {"hex_id": hex_id, **PLACE, "from": start, "to": end,
                                          "min_passes": 1})
    station.post(f"campaigns/{campaign['id']}/close")
    return campaign, station.get(f"campaigns/{campaign['id']}/summary")


@pytest.mark.xdist_group("browser")
def test_galileo_from_a_radio_to_a_verdict_and_the_dashboard(page, serve, tmp_path):
    start, silent = "2023-08-17T09:30:00Z", "1C7C000004FFBFF"
    hex_id = firmware_iq(tmp_path / "iq", start, 60, "--orbits", GALILEO_ORBITS, "--cn0=35")
    station = hear(serve, tmp_path / "iq", start, GALILEO_ORBITS,
                   f"{AT}[solver]\nreference = {silent},40,0\n[sdr sky]\ncenter = 1544.1M")
    campaign, summary = verdict_of(station, hex_id, start, "2023-08-17T09:40:00Z")
    assert (campaign["method"], summary["verdict"]) == ("doa", "PASS")
    assert station.get("status")["test_method"] == "doa"

    heard = station.get("downlinks", source="sky")
    assert heard["oscillator_hz"] == pytest.approx(900, abs=5) and heard["left_out"] == []
    assert sum(satellite["copies"] for satellite in heard["satellites"]) == heard["records"] >= 8
    assert [(b["hex_id"], b["copies"]) for b in heard["beacons"]] == [
        (silent, 0), (hex_id, heard["records"])]
    bursts = station.get("status")["receivers"]["sky"]["distinct_bursts"]
    assert bursts == station.get(f"beacons/{hex_id}")["distinct_bursts"] <= 2
    assert station.request("GET", "downlinks", source="nobody").status == 404
    page.open(station, "receivers")
    highest = heard["satellites"][0]["satellite"]
    for shown in ["1544.100 MHz", f"The radio reads +{heard['oscillator_hz']:.0f} Hz", hex_id,
                  highest]:
        page.see(shown, panel("sky"))


@pytest.mark.slow
def test_a_sarsat_pass_from_a_radio_to_a_verdict(serve, tmp_path):
    """Metop-B stands in for a satellite with the second kind of repeater, which fits 250 kHz."""
    start = "2026-11-27T10:45:25Z"
    hex_id = firmware_iq(tmp_path / "iq", start, 210, "--orbits", LOW_ORBITS, "--cn0=50",
                         "--define-satellite=S14,38771", "--satellite=S14")
    station = hear(serve, tmp_path / "iq", "2026-11-27T10:46:10Z", LOW_ORBITS,
                   f"{AT}satellite = S14,38771\n[sdr sky]\ncenter = 1544.5M")
    campaign, summary = verdict_of(station, hex_id, "2026-11-27T10:30:00Z", "2026-11-27T11:10:00Z")
    assert (campaign["satellites"], summary["verdict"]) == (["S14"], "PASS")
    [solution] = station.items("solutions")
    assert solution["bursts_used"] == 4 and error_km(solution["a"], PLACE) < 0.5
    assert "locked to a carrier" in station.log()


@pytest.mark.xdist_group("browser")
def test_the_dashboard_shows_a_live_spectrum_and_the_carriers_lock(page, serve, tmp_path):
    run("simulate", "--orbits", LOW_ORBITS, "--satellite=S13", "--at", text(PLACE), "--period=2",
        "--station", text(STATION), "--from=2026-11-27T10:45Z", "--to=2026-11-27T10:45:02.5Z",
        "--format=cu8", "--continuous", "--iq", tmp_path / "iq")
    station = serve(f"[sdr sky]\ncommand = cat {tmp_path}/iq.sigmf-data; exec sleep 100\n"
                    "center = 1544.5M\nrate = 500k\ntimeout_s = 100")
    wait_until(lambda: station.get("status")["receivers"]["sky"]["frames"], "frames")
    receiver = station.get("status")["receivers"]["sky"]
    peak_hz = (np.argmax(receiver["spectrum_dbfs"]) - 128) * 500e3 / 256
    assert receiver["carrier"]["frequency_hz"] - 1544.5e6 == pytest.approx(peak_hz, abs=2000)
    assert station.metric('lut406_sdr_carrier_locked{source="sky"}') == 1
    page.open(station, "receivers")
    page.see("Locked", panel("sky"))
    # The spectrum is drawn anew at each refresh, so it is found and read in one step.
    assert page.run("return document.querySelector('polyline').points.length") == 256


def test_records_are_solved_as_locate_does_when_their_orbits_come_and_can_be_withdrawn(serve):
    rng = np.random.default_rng(seed(3))
    repeated = relayed.sarsat_records(rng, PLACE, STATION, TCA_S)
    surveyed = relayed.sarsat_records(rng, {"lat": 44, "lon": 3}, STATION, TCA_S)
    reference_id = run_json("decode", surveyed[0]["hex"])[0]["hex_id"]
    records = repeated + galileo_records(rng, galileo(rng), PLACE, STATION, bursts=3)
    station = serve(f"{AT}[solver]\nreference = {reference_id},44,3")
    station.post("bursts", lines(records[::2]), source="sky")
    station.settle()
    assert station.items("solutions", method="all") == []
    station.post("orbits", LOW_ORBITS)
    station.post("orbits", GALILEO_ORBITS)
    for more in (records[1::2], surveyed):
        station.settle()
        station.post("bursts", lines(more), source="sky")
    station.settle()

    def essence(solutions):
        return sorted((s["hex_id"], s["bursts"], s["calibrated"], s["a"]["lat"], s["a"]["lon"])
                      for s in solutions)

    expected = json_lines(run(
        "locate", "--json", "--orbits", LOW_ORBITS, "--orbits", GALILEO_ORBITS, "--station",
        text(STATION), f"--reference={reference_id},44,3", "-",
        stdin=lines(records + surveyed)).stdout)
    assert essence(station.items("solutions", method="all")) == essence(expected)
    assert len(expected) == 3 and sum(solution["calibrated"] for solution in expected) == 1
    assert {burst["path"] for burst in station.items("bursts")} == {"downlink"}
    assert sum(bool(alert["doppler"]) for alert in station.items("alerts")) >= 1

    station.post("bursts/withdraw", source="sky", **{"from": "2023-01-01", "to": "2027-01-01"})
    station.settle()
    assert station.items("solutions", method="all") == []


def test_an_alert_from_a_downlinks_solution_names_the_satellites_as_its_receiver(serve):
    rng, station = np.random.default_rng(seed(5)), serve(AT)
    station.post("orbits", GALILEO_ORBITS)
    station.post("bursts", lines(galileo_records(rng, galileo(rng), PLACE, STATION, bursts=3)))
    station.settle()
    alert = next(alert for alert in station.items("alerts") if alert["doa"])
    assert alert["satellite"] in alert["doa"]["satellites"]
    assert "UTC BY MEOSAR" in station.request("GET", f"alerts/{alert['id']}/sit185").text


def test_a_stored_solution_says_that_it_rests_on_processed_data(serve):
    sent = run_json("simulate", "--orbits", LOW_ORBITS, "--satellite=S13", "--at", text(PLACE),
                    "--from=2026-11-27T10:42Z", "--to=2026-11-27T10:51Z")
    station = serve()
    station.post("orbits", LOW_ORBITS)
    station.post("bursts", lines({**r, "downlink": {"time_count": i}} for i, r in enumerate(sent)))
    station.settle()
    [solution] = station.items("solutions")
    assert solution["processed_data"] and solution["quality"] == "nominal"
    [alert] = [alert for alert in station.items("alerts") if alert["doppler"]]
    assert alert["doppler"]["processed_data"] and alert["doppler"]["quality"] == "nominal"
    assert "UNVERIFIED LAYOUT" in station.request("GET", f"alerts/{alert['id']}/sit185").text
    _, summary = verdict_of(station, solution["hex_id"], "2026-11-27T10:30Z", "2026-11-27T11:10Z")
    assert any("unverified" in warning for warning in summary["warnings"])


def test_an_hour_of_a_real_stations_downlinks_passes_the_doa_test(serve):
    """A MEOLUT's day of one sound beacon, as its antennas heard it: no satellite is named."""
    folder = reference("public/meolut")
    hex_id = "3ADEA2223F81FE0"
    site = real_sites(folder)[0][hex_id]
    station = serve("[station]\nat = 13.036,77.511,930")
    station.post("orbits", reference("public/orbits/gnss-2023-12-04.txt"))
    station.post("bursts", folder / "day-2023-12-04-ground.csv")
    station.settle()
    station.post("campaigns", {"hex_id": hex_id, "lat": float(site["lat"]),
                               "lon": float(site["lon"]), "method": "doa",
                               "from": "2023-12-04T06:00:00Z", "to": "2023-12-04T07:00:00Z"})
    summary = station.get("campaigns/1/summary")
    assert summary["verdict"] == "PASS"
    assert [row["status"] for row in summary["passes"]] == ["within_5km"] * 6
