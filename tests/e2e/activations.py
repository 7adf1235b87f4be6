"""Passes and messages for the tests and the benchmark of alerts."""

import datetime
import functools
import itertools
import json
import math

from program import run
from samples import ORBITS, SITE, located, simulated
from station import psql

PLACE = tuple(map(float, SITE.split(",")))
START = datetime.datetime(2026, 11, 27, tzinfo=datetime.timezone.utc)


@functools.cache
def passes(*options):
    """The lines of each nominal pass over the site, in order of time."""
    lines = simulated(*options)
    records = [json.loads(line) for line in lines]
    return [[line for line, record in zip(lines, records)
             if record["satellite"] == solution["satellite"]
             and solution["first_burst"] <= record["time"] <= solution["last_burst"]]
            for solution in located(lines) if solution["quality"] == "nominal"]


def north_of_site(km):
    return f"{PLACE[0] + km / 111.1:.5f},{PLACE[1]}"


def km_from_site(position):
    north, east = position["lat"] - PLACE[0], position["lon"] - PLACE[1]
    return 111.1 * math.hypot(north, east * math.cos(math.radians(PLACE[0])))


def twin_orbits(norad, twin_norad):
    """A TLE that puts another satellite in the same orbit."""
    def renumber(line):
        line = line[:2] + str(twin_norad) + line[7:68]
        return line + str(sum(int(c) if c.isdigit() else c == "-" for c in line) % 10) + "\n"
    return "".join(renumber(line) for line in ORBITS.read_text().splitlines()
                   if line[2:7] == str(norad))


@functools.cache
def message(*options):
    return run("encode", "--country", 201, *options).stdout.strip()


def heard(hex_message, seconds=0, start=START, **members):
    """The line of a burst that was heard directly."""
    time = start + datetime.timedelta(seconds=seconds)
    return json.dumps({"time": time.isoformat(), "hex": hex_message, **members}) + "\n"


def changed(lines, **members):
    return [json.dumps({**json.loads(line), **members}) + "\n" for line in lines]


def send(station, *batches):
    """Posts each batch of lines once the one before is solved, and returns all the alerts."""
    for batch in batches:
        assert not station.post("bursts", "".join(batch))["rejected"]
        station.settle()
    return station.items("alerts")


def set_arrival(station, time):
    """What is sent from now on is stored as if it had come at that time."""
    psql(station.conninfo, f"ALTER TABLE bursts ALTER stored_at SET DEFAULT '{time}'")


def send_live(station, *batches):
    return send(station, *itertools.chain(*batches))


def types(alerts):
    return [alert["type"] for alert in alerts]


def now():
    return datetime.datetime.now(datetime.timezone.utc)


def reported(lines, source, late_s=0):
    """The same bursts as another station dates them."""
    def shifted(record):
        time = datetime.datetime.fromisoformat(record["time"]) + datetime.timedelta(seconds=late_s)
        return json.dumps({**record, "time": time.isoformat(), "source": source}) + "\n"
    return [shifted(json.loads(line)) for line in lines]
