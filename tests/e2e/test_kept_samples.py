"""The samples that bench tests and campaigns keep of a mock radio's bursts."""

import contextlib
import hashlib
import json
import subprocess
import tarfile
from datetime import datetime

import numpy as np
import pytest

import downlinks
import radio
import spread
from kept_samples import CENTER, RATE, MockRadio, id_of
from program import json_lines, run, run_json
from rtl_tcp import RtlTcp
from station import psql, wait_until

MIB = 1 << 20


def seconds(time):
    return datetime.fromisoformat(time).timestamp()


def heard_in(path):
    return json_lines(run("demod", "--json", path).stdout)


def values(report):
    return {check["quantity"]: check["mean"] for check in report["checks"]
            if check["mean"] is not None}


def states(mock, **query):
    return [kept["state"] for kept in mock.station.items("samples", **query)]


def stored_bytes(mock):
    total, = psql(mock.station.conninfo, "SELECT sum(octet_length(data)) FROM burst_samples")
    return int(total or 0)


@contextlib.contextmanager
def held_lock(station, table):
    with subprocess.Popen(["psql", "-XAtq", station.conninfo], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, text=True) as session:
        print(f"BEGIN; LOCK {table} IN EXCLUSIVE MODE; SELECT 1;", file=session.stdin, flush=True)
        assert session.stdout.readline() == "1\n"
        yield


def new_project(station):
    return station.post("projects", {"model": "PLB 1", "class": "2"})["id"]


@pytest.mark.parametrize("format", ["cu8", pytest.param("cf32", marks=pytest.mark.slow)])
def test_a_downloaded_burst_gives_the_stored_measurements(serve, tmp_path, format):
    mock = MockRadio(serve, format=format)
    station = mock.station
    test = mock.start_test({"full-scale": "38.5", "ppm": "0.25"})
    others = [radio.Burst(radio.message(mock.rng), 1.85, 30000, cn0_dbhz=60)]
    sent = mock.recording(2, others=others)
    mock.send(sent)
    records = [one for one in mock.await_bursts(3) if one["hex_id"] == mock.hex_id]
    kept = mock.await_samples(2, bench_test=test)
    assert [one["time"] for one in station.items("samples")] == [one["time"] for one in records]

    # These hold the other beacon's burst too.
    path = mock.download(kept[1], tmp_path)
    with tarfile.open(path) as archive:
        name = path.stem
        files = [f"{name}/{name}.sigmf-{ending}" for ending in ("meta", "data")]
        assert archive.getnames() == [name, *files]
        meta, data = (archive.extractfile(one).read() for one in files)
    meta = json.loads(meta)
    capture, = meta["captures"]
    annotation, = meta["annotations"]
    first = round((seconds(capture["core:datetime"]) - mock.start.timestamp()) * RATE)
    size = {"cu8": 2, "cf32": 8}[format]
    assert data == sent[first * size:first * size + kept[1]["bytes"]]
    assert meta["global"]["core:sha512"] == hashlib.sha512(data).hexdigest()
    assert (meta["global"]["core:sample_rate"], capture["core:frequency"]) == (RATE, CENTER)
    assert (first + annotation["core:sample_start"]) / RATE == pytest.approx(2.45 - 0.26, abs=1e-3)

    station.post("bursts/withdraw", source="bench", from_=mock.start.isoformat(),
                 to=records[0]["time"])
    stored = values(station.get(f"bench-tests/{test}")["report"])
    again, = map(values, run_json("measure", "--run=ambient", path, status=None))
    assert {"power", "spurious", "rise", "carrier", "phase_positive"} <= set(stored)
    # To one in the last digit, which for the spurious lines is a tenth.
    assert again.pop("spurious") == pytest.approx(stored.pop("spurious"), abs=0.11)
    assert again == pytest.approx(stored, rel=1e-9, abs=0.011)
    record, = (one for one in heard_in(path) if one["hex_id"] == mock.hex_id)
    assert seconds(record["time"]) == pytest.approx(seconds(records[1]["time"]), abs=3e-6)
    assert record["frequency_hz"] == pytest.approx(records[1]["frequency_hz"], abs=0.002)
    assert [one["withdrawn"] for one in station.items("samples")] == [True, False]

    report = station.request("GET", f"bench-tests/{test}/report", format="html").text
    assert "Phase against time" in report and "The spectrum under" in report
    plots = station.get(f"samples/{kept[1]['id']}/plots")["figures"]
    printed = run("measure", "--run=ambient", "--format=html", path, status=None).stdout
    assert len(plots) == 4 and all(plot["svg"] in printed for plot in plots[:3])


def test_samples_are_kept_only_while_a_test_wants_them_and_go_with_it(serve):
    mock = MockRadio(serve)
    station, data = mock.station, mock.recording(1)
    campaign = mock.start_campaign()
    mock.send(data, tests=0)
    mock.await_bursts(1)

    test = mock.start_test()
    mock.send(data)
    mock.await_samples(1)
    station.post(f"bench-tests/{test}/stop", {})
    mock.send(data, tests=0)
    mock.await_bursts(3)

    station.call("PATCH", f"campaigns/{campaign}", {"keep_samples": True})
    mock.send(data)
    kept = mock.await_samples(2)
    times = [one["time"] for one in mock.await_bursts(4)]
    assert [one["time"] for one in kept] == times[1::2]
    counts = station.get("sample-usage", campaign=campaign)["bursts"]
    assert (counts["kept"], counts["unsampled"]) == (2, 2)

    # The replay is dated before the stop, so both lie in both spans.
    station.call("DELETE", f"campaigns/{campaign}")
    assert states(mock) == ["kept", "kept"]
    station.call("DELETE", f"bench-tests/{test}")
    assert states(mock) == [] and stored_bytes(mock) == 0


@pytest.mark.slow
def test_the_budget_holds_and_spares_a_project(serve):
    mock = MockRadio(serve, "[samples]\nbudget_mib = 2")
    station = mock.station
    loose = mock.start_campaign(keep_samples=True)
    mock.send(mock.recording(4))
    first, *_ = mock.await_samples(4)
    assert states(mock) == ["evicted", "evicted", "kept", "kept"]
    answer = station.request("GET", f"samples/{first['id']}")
    assert answer.status == 410 and "to make room" in answer.text

    message = radio.message(mock.rng)
    test = mock.start_test(hex_id=id_of(message),
                           project=new_project(station))
    mock.send(mock.recording(3, message), tests=2)
    mock.await_samples(7)
    mock.send(mock.recording(1), tests=2)
    mock.await_samples(8)
    assert states(mock, bench_test=test) == ["kept", "kept", "no_room"]
    assert states(mock, campaign=loose) == ["evicted"] * 4 + ["no_room"]
    usage = station.get("sample-usage")
    assert MIB < stored_bytes(mock) == usage["protected_bytes"] <= usage["budget_bytes"] == 2 * MIB
    assert station.metric("lut406_kept_samples_bytes") == usage["used_bytes"] == stored_bytes(mock)
    refused = 'lut406_kept_samples_bursts_total{result="no_room"}'
    wait_until(lambda: station.metric(refused) == 2, "the count")
    assert station.metric("lut406_kept_samples_evicted_total") == 4
    assert station.log().count("budget_mib has no room") == 1
    mock.await_bursts(8)

    assert station.request("DELETE", "samples").status == 400
    assert station.call("DELETE", "samples", bench_test=test) == {"deleted": 2}
    mock.send(mock.recording(1), tests=2)
    assert mock.await_samples(9)[-1]["state"] == "kept"


def test_a_live_burst_is_dated_as_its_record_while_the_store_is_held_up(serve, tmp_path):
    """The samples come faster than real time, so the burst waits for its time as well."""
    server = RtlTcp()
    mock = MockRadio(serve, f"[sdr roof]\nrtl_tcp = {server.address}\ntimeout_s = 60")
    station = mock.station
    mock.start_campaign(keep_samples=True)
    mock.send(b"")
    with server.socket, server.client() as connection, held_lock(station, "burst_samples"):
        data = mock.recording(3)
        connection.sendall(data)
        connection.shutdown(1)
        records = mock.await_bursts(3)
        wait_until(lambda: station.get("status")["receivers"]["roof"]["samples"] == len(data) / 2,
                   "the last sample")
        assert states(mock) == []
    kept = mock.await_samples(3)
    again, = heard_in(mock.download(kept[2], tmp_path))
    assert seconds(again["time"]) == pytest.approx(seconds(records[2]["time"]), abs=3e-6)


@pytest.mark.slow
def test_a_second_generation_burst(serve, tmp_path):
    mock = MockRadio(serve)
    burst = spread.Burst(spread.message(mock.rng), 1.5, 300, cn0_dbhz=80)
    mock.start_campaign(keep_samples=True, hex_id=id_of(burst.hex)[:15])
    mock.send(radio.encode(radio.iq(mock.rng, RATE, 4, [burst]), "cu8"))
    kept, = mock.await_samples(1)
    record, = mock.await_bursts(1)
    again, = heard_in(mock.download(kept, tmp_path))
    assert again["chips"] == pytest.approx(record["chips"], rel=1e-6, abs=0.05)
    assert "spectrum" in mock.station.get(f"samples/{kept['id']}/plots")["figures"][-1]["caption"]


@pytest.mark.slow
def test_the_copies_on_a_downlink_share_their_samples(serve, tmp_path):
    mock = MockRadio(serve, "generation = 1", rate=32000, center=downlinks.GALILEO_HZ)
    campaign = mock.start_campaign(keep_samples=True)
    copies = downlinks.copies(mock.rng, [45, 43, 41], 3, hex=mock.message)
    mock.send(radio.encode(radio.iq(mock.rng, mock.rate, 8, copies), "cu8"))
    records = mock.await_bursts(3)
    kept, = mock.await_samples(1)
    again = heard_in(mock.download(kept, tmp_path))
    assert np.sort([one["frequency_hz"] for one in again]) == pytest.approx(
        np.sort([one["frequency_hz"] for one in records]), abs=0.1)
    assert mock.station.get("sample-usage", campaign=campaign)["bursts"]["unsampled"] == 0
    assert mock.station.get(f"samples/{kept['id']}/plots") == {"figures": []}


def test_the_pages_plot_and_download_a_burst_and_say_what_is_missing(serve, page):
    from browser import panel
    mock = MockRadio(serve, "[samples]\nbudget_mib = 2")
    samples = panel("Samples")
    campaign = mock.start_campaign()
    page.open(mock.station, f"campaigns/{campaign}/edit")
    page.find("select[name=keep_samples]").send_keys("Kept")
    page.click("Save")
    page.see("No samples yet.", samples)
    test = mock.start_test()
    mock.send(mock.recording(3), tests=2)
    kept = mock.await_samples(3)
    page.see("Kept here: 2 bursts", samples)

    page.open(mock.station, f"bench-tests/{test}")
    page.see("Bench test", "h1")
    page.see("The samples of 1 burst were deleted to make room", samples)
    page.see("of its 2.0 MiB", samples)
    page.wait(lambda: len(page.texts(f"{samples} svg.plot")) == 4, "the plots")
    page.click("Plots", f"{samples} tr[data-row='{kept[1]['id']}']")
    page.see(kept[1]["time"][11:19], f"{samples} h3")
    page.click("SigMF", samples)
    page.wait((page.downloads / kept[2]["file"]).exists, "the download")
    page.click("Delete the samples")
    page.click("Delete", "dialog")
    page.see("Kept here: 0 bursts", samples)
    page.see_none(f"{samples} svg.plot")


def test_retention_takes_only_samples_that_no_test_holds(serve):
    mock = MockRadio(serve)
    station = mock.station
    campaign = mock.start_campaign(keep_samples=True)
    mock.send(mock.recording(2))
    first, second = mock.await_samples(2)
    station.post(f"projects/{new_project(station)}/sections",
                 {"part": "satellite", "label": "5", "campaign": campaign})
    station.call("PATCH", f"campaigns/{campaign}", {"from": second["first_sample"]})
    assert [one["protected"] for one in station.items("samples")] == [False, True]

    psql(station.conninfo, "UPDATE burst_samples SET time = time - interval '9 days';"
                           "UPDATE campaigns SET starts_at = starts_at - interval '9 days'")
    other = serve("[retention]\ndays = 1", database=station.database)
    wait_until(lambda: other.request("GET", f"samples/{first['id']}").status == 404, "the sweep")
    assert other.request("GET", f"samples/{second['id']}").status == 200
