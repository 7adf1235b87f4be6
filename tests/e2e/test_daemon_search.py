"""Finding things in the lists, and following and stopping an upload."""

import json
from concurrent.futures import ThreadPoolExecutor

from program import run, run_json
from simulated_day import BEACON, distress_burst, load, relayed
from station import wait_until


def test_beacons_are_found_by_part_of_an_id_or_what_it_says(station):
    ivorian = run("encode", "--protocol", "second-generation-test", "--country", 619).stdout.strip()
    load(station, [relayed()[0], distress_burst(), {**distress_burst(), "hex": ivorian}])
    french, african = (run_json("decode", text)[0]["hex_id"]
                       for text in (distress_burst()["hex"], ivorian))
    for text, found in [("193c0 00002 ffbff", {BEACON}), ("3C-00", {BEACON}), ("fran", {french}),
                        ("227", {french}), ("operational", {french}), ("cote d’IVOIRE", {african}),
                        ("Côte", {african}), ("%", set()), ("_", set()), ("Peru", set()),
                        ("0x193c", {BEACON})]:
        assert {b["hex_id"] for b in station.items("beacons", search=text)} == found, text
    assert station.request("GET", "beacons", search=b"\xff").status == 400
    assert "position.probability" in station.request("GET", "beacons", format="csv").text


def test_bursts_by_source_and_solutions_by_quality(station):
    load(station, [{**burst, "source": "ab"[i % 2]} for i, burst in enumerate(relayed()[:30])]
         + [relayed()[-1]])
    assert [burst["source"] for burst in station.items("bursts", source="b", limit=4)] == ["b"] * 15
    *early, last = station.items("solutions")
    assert station.items("solutions", source="simulation") == [last]
    assert station.items("solutions", source="a") == early
    assert station.items("alerts", source="a") and not station.items("alerts", source="c")
    for quality in "nominal", "none":
        assert {s["quality"] for s in station.items("solutions", quality=quality)} == {quality}
    assert station.request("GET", "solutions", quality="good").status == 400
    assert station.request("PUT", "solutions").headers["Allow"] == "GET, HEAD"


def test_a_stopped_upload_says_exactly_what_it_kept(station):
    direct = json.dumps({**distress_burst(), "hex": relayed()[0]["hex"], "frequency_hz": 0})
    rows = 100_000
    body = "".join(direct.replace(": 0,", f": {406037000 + i / 100},") + "\n" for i in range(rows))
    assert station.post("uploads/early/stop") == {"begun": False, "accepted": 0}
    assert station.request("POST", "bursts", body[:10_000], upload="early").status == 409

    with ThreadPoolExecutor() as pool:
        answer = pool.submit(station.request, "POST", "bursts", body, upload="long")
        wait_until(lambda: station.get("uploads/long")["accepted"], "the first commit")
        assert station.post("uploads/long/stop")["begun"]
    receipt = answer.result().json()
    assert receipt["stopped"] and 0 < receipt["accepted"] == station.get("status")["bursts"] < rows


def test_a_receipt_can_list_every_refused_row(station):
    body = json.dumps(relayed()[0]) + "\n" + '{"hex": "12"}\n' * 1500
    assert len(station.post("bursts", body)["rejected"]) == 1000
    receipt = station.request("POST", "bursts", body, max_rejected=2000).json()
    assert len(receipt["rejected"]) == 1500
