"""The list of beacons: its counts, its order, and what finds a beacon in it."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone

import pytest

from program import run, run_json
from seeds import seed
from simulated_day import BEACON, distress_burst, distress_message, relayed, send

NOW = datetime.now(timezone.utc).replace(microsecond=0)


def at(seconds, **more):
    return {**distress_burst((NOW + timedelta(seconds=seconds)).isoformat()), **more}


def id_of(message):
    return run_json("decode", message)[0]["hex_id"]


def test_a_beacon_is_found_by_what_its_page_shows(station):
    plane = run("encode", "--protocol", "aviation", "--country", 232, "--registration", "G-KLMN",
                "--operational").stdout.strip()
    ship, reference = distress_message(), "9C6000000000001"
    timed = run("encode", "--id", reference, "--operational").stdout.strip()
    send(station, [relayed()[0], at(-9), at(-9, hex=plane), at(-9, hex=timed)])
    for text, message in [("227123456", ship), ("MMSI 227 123 456", ship), ("epirb France", ship),
                          ("g-klmn", plane), ("GKLMN", plane), ("ELT", plane), (ship, ship),
                          (ship[6:].lower(), ship), (relayed()[0]["hex"], BEACON),
                          ("Toulouse time", reference)]:
        found = [beacon["hex_id"] for beacon in station.items("beacons", search=text)]
        assert found == [id_of(message)], text
    assert not station.items("beacons", search="EPIRB Albania")
    assert station.get(f"beacons/{BEACON}")["reference"] is None
    assert station.get(f"beacons/{reference}")["reference"]["lat"] == pytest.approx(43.5605)


def test_copies_count_once_in_any_order_and_after_a_withdrawal(station):
    rng = random.Random(seed(1))
    copies = [at(rng.uniform(-7300, -7100), source=rng.choice("abc")) for _ in range(150)]

    def check(kept):
        times = sorted(datetime.fromisoformat(copy["time"]) for copy in kept)
        bursts = 1 + sum(b - a > timedelta(seconds=1) for a, b in zip(times, times[1:]))
        [beacon] = station.items("beacons")
        assert (beacon["distinct_bursts"], beacon["bursts"]) == (bursts, len(kept))
        [activation] = station.get(f"beacons/{beacon['hex_id']}/activations")["items"]
        assert activation["distinct_bursts"] == bursts

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda i: station.post("bursts", "\n".join(map(json.dumps, copies[i::15]))),
                      range(15)))
    check(copies)
    station.post("bursts/withdraw", source="b", from_=at(-9000)["time"], to=at(0)["time"])
    kept = [copy for copy in copies if copy["source"] != "b"]
    check(kept)

    # Each batch comes after the last, and some begin with a copy of its last burst.
    later = [at(-7000 + offset_s) for offset_s in (0, 0.5, 5, 6, 9, 9.2, 10.3, 20, 20.4)]
    for start in range(0, len(later), 3):
        send(station, later[start:start + 3])
    check(kept + later)


def test_a_burst_dated_ahead_is_not_the_last_heard(station):
    other = relayed()[0]["hex"]
    send(station, [at(-9000, hex=other), at(-60, hex=other), at(-600), at(7200)])

    def last(item):
        return [(datetime.fromisoformat(item[name]) - NOW).total_seconds()
                for name in ("last_heard", "last_burst")]

    latest = station.items("beacons", limit=1, sort="last_heard", order="desc")
    assert [last(beacon) for beacon in latest] == [[-60, -60], [-600, 7200]]
    assert station.items("beacons", order="desc")[-1]["hex_id"] == BEACON
    assert last(station.get("status")["sources"][0]) == [-60, 7200]
    assert station.get("downlinks", source="roof")["current"]
    station.post("bursts/withdraw", source="roof", from_=at(-90)["time"], to=at(0)["time"])
    assert last(station.get("status")["sources"][0]) == [-600, 7200]

    # A clock that stays ahead is followed, so that the station's check can tell of it.
    send(station, [at(7200 + 50 * i) for i in range(40)])
    assert not station.get("downlinks", source="roof")["current"]
