"""The list of beacons and the pages behind it, in Chromium."""

import itertools
import json
import re
from datetime import datetime, timedelta, timezone

import pytest

import activations
from browser import panel
from medium_orbits import GALILEO, copies, count_bursts, located, through
from program import json_lines, run
from simulated_day import ORBITS, SITE, distress_burst, relayed, send

pytestmark = pytest.mark.xdist_group("browser")

TIME_BEACON = "9C6000000000001"
TWO_PLACES = "193C000006FFBFF"


def boxes(page, selector):
    return page.run("return [...document.querySelectorAll(arguments[0])]"
                    ".map(e => e.getBoundingClientRect().toJSON())", selector)


def overlap(one, other):
    return (one["left"] < other["right"] and other["left"] < one["right"]
            and one["top"] < other["bottom"] and other["top"] < one["bottom"])


def with_two_places():
    """One burst through two satellites, and its solution."""
    lines = copies(minutes=1, after=30, beacon=TWO_PLACES)
    for pair in itertools.combinations(sorted({json.loads(one)["satellite"] for one in lines}), 2):
        burst = through(lines, *pair)[:2]
        solution = located(burst)[0]
        if solution["b"] and solution["a"]["probability"] < 0.9:
            return burst, solution
    raise AssertionError("no two satellites leave two places")


def test_the_list_starts_with_the_latest_and_back_finds_its_page(page, station, tmp_path):
    many = json_lines(run("simulate", "--orbits", ORBITS, "--at", SITE, "--beacons", 230, "--from",
                          relayed()[3]["time"], "--to", relayed()[5]["time"]).stdout)
    heard, ahead = (datetime.now(timezone.utc) + timedelta(minutes=m) for m in (-5.5, 300))
    poles = [run("encode", "--country", 227, "--serial", serial, f"--at={lat},30").stdout.strip()
             for serial, lat in enumerate((88.4, -70))]
    send(station, list({burst["hex_id"]: burst for burst in many}.values())
         + [{**distress_burst(), "hex": message} for message in poles]
         + [distress_burst(time) for time in ("2020-01-01T00:00Z", str(heard), str(ahead))])
    page.open(station)
    page.see("Last burst\n5 min ago", ".readouts")
    page.see("A burst is dated ahead", ".readouts")
    page.see("dated ahead", panel("Live bursts"))

    page.open(station, "beacons")
    page.see("Operational", "tbody tr:first-child")
    page.see("A burst is dated ahead", "tbody tr:first-child")
    assert re.fullmatch(r"\d{4,5} km", page.text(".leaflet-control-scale"))
    page.click("Next")
    page.see("Page 2")
    last = page.texts("td:first-child")[-1]
    page.click(last, "table")
    page.see("BCH-1")
    page.driver.back()
    page.see("Page 2")
    page.wait(lambda: 0 < boxes(page, "tbody tr")[-1]["top"] < 900, "the row that was chosen")

    incident = station.items("incidents", test="false")[-1]["id"]
    for alert in 99999, "x":
        page.open(station, f"incidents/{incident}?alert={alert}")
        page.see("no such alert. Its newest is shown")
        page.see("min ago", panel("Incident"))

    (tmp_path / "one.jsonl").write_text(json.dumps({**relayed()[0], "satellite": "Other"}))
    page.open(station)
    page.click("Upload bursts")
    page.fill(file=tmp_path / "one.jsonl")
    page.click("Upload", "dialog")
    page.see("add it with [station] satellite in the configuration", "dialog")


def test_doa_fixes_and_references_say_what_is_known_also_on_a_phone(page, station):
    lines = [line for line in copies("--system-beacons", minutes=3)
             if json.loads(line)["hex_id"] == TIME_BEACON]
    burst, solution = with_two_places()
    station.post("orbits", GALILEO)
    activations.send(station, lines + burst)
    page.resize(360, 800)

    page.open(station, f"beacons/{TIME_BEACON}")
    distance_km = station.get(f"beacons/{TIME_BEACON}")["reference"]["distance_km"]
    for words in [f"{count_bursts(lines)}, in {len(lines)} copies", "50 % ellipse",
                  "Stated place\n43.5605°", f"Distance from it\n{distance_km:.2f}"[:-1]]:
        page.see(words, panel("Beacon"))
    page.see("43.5", panel("DOA fixes"))
    assert all(0 <= box["left"] and box["right"] <= 360 for box in boxes(page, "nav a"))
    page.find(f"{panel('DOA fixes')} a").click()
    page.see("Over the beacon")
    names = boxes(page, ".sky .satellite text")
    assert len(names) == len(boxes(page, ".sky .satellite")) > 5
    assert not any(overlap(*pair) for pair in itertools.combinations(names, 2))

    page.open(station, f"beacons/{TWO_PLACES}")
    page.see("The DOA position is doubtful. This place is")
    page.see("two places", panel("DOA fixes"))
    assert not re.search(r"\b(side|pass)\b", page.text(panel("Beacon")))
    page.find(f"{panel('DOA fixes')} a").click()
    page.see("Only if the first is right: 95 % within", panel("Solution"))
    page.open(station)
    for words in TWO_PLACES, f"{abs(solution['b']['lon']):.3f}°"[:4]:
        page.see(words, panel("Latest solutions"))
