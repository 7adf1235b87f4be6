"""The cases that pin a lab's routes, on a station of their own, in the order of their requests.
SEEN stands for the `version` in the latest answer that had one."""

import json
from urllib.parse import quote

from projects import FORMATS, zipped
from release_files import (BEACON, BROADCAST, DIRECT, DIRECT_BEACON, DOSSIER, END, GALILEO,
                           IQ_BEACON, LAB_BEACON, ORBITS, RELAYED, SITE, START, WORKBOOK)
from release_routes import BENCH, BY_TIME, SPAN, WAIVED

WAS = "was=" + quote(json.dumps({"height_m": 0.0}))
PASS = "satellite={satellite}&tca={tca}".format(**WAIVED)
MISTAKE = f"source=mistake&{SPAN}"
CHAMBER = "time,temperature\n2026-11-27 11:00,20\n2026-11-27 12:00,21\n"
CAMPAIGN = {"hex_id": BEACON, "lat": 43.559, "lon": 1.478, "from": START, "to": END,
            "min_passes": 3}

CAMPAIGNS = [
    "GET campaigns/1", f"GET campaigns/1/solution?{PASS}",
    (f"POST campaigns/1/waivers?{WAS}", {**WAIVED, "reason": "The station was down"}),
    f"DELETE campaigns/1/waivers?{PASS}&{WAS}", f"POST campaigns/1/close?{WAS}",
    ("POST campaigns", {**CAMPAIGN, "hex_id": LAB_BEACON, "from": "2007-05-09T14:00:00Z",
                        "to": "2007-05-09T23:00:00Z"}),
    (f"PUT campaigns/2/table?sheet=Passes&{WAS}", WORKBOOK), f"DELETE campaigns/2/table?{WAS}",
    (f"PATCH campaigns/2?{WAS}", {"height_m": 190, "keep_samples": False}),
    f"DELETE campaigns/2?{WAS}", "DELETE campaigns/2?was=" + quote(json.dumps({"height_m": 190.0})),
]

CORRECTIONS = [
    ("POST bursts?sheet=Bursts&source=mistake", WORKBOOK), f"GET bursts/count?{MISTAKE}",
    f"GET bursts/count?unnamed=true&{SPAN}", f"POST bursts/withdraw?{MISTAKE}",
    "GET alerts?type=correction",
    ("POST orbits", BROADCAST), "GET orbits?kind=broadcast",
    "POST orbits/withdraw?kind=broadcast&satellite=419&epoch=2023-08-12T12:00:00Z",
]

BENCH_TESTS = [
    "GET bench-form",
    ("PUT calibrations", {"source": "roof", "full_scale_dbm": 50, "loss_db": 1, "ppm": 0.1,
                          "date": "2026-11-20", "note": "Meter 7"}),
    ("PUT calibrations", {"source": "spare", "full_scale_dbm": 40, "date": "2026-11-20"}),
    "DELETE calibrations?source=spare&version=SEEN", "GET calibrations",
    ("POST bench-tests", {"hex_id": DIRECT_BEACON, "run": "ambient", "temperature": "ambient",
                          "source": "bench", "unit": "A", "note": "On the bench",
                          "from": "2026-11-27T11:39:00Z", "settings": {"channel": "406.037"}}),
    ("POST bursts", DIRECT), "GET bench-tests/1",
    ("POST bench-tests/1/stop?version=SEEN", {"to": END}),
    ("PATCH bench-tests/1?version=SEEN", {"run": "shock"}),
    ("PUT bench-tests/1/temperatures?version=SEEN", CHAMBER),
    *(f"GET bench-tests/1/report?format={name}" for name in FORMATS),
    "DELETE bench-tests/1/temperatures?version=SEEN", ("PATCH bench-tests/1", {"unit": "B"}),
    "GET bench-tests/1/bursts?limit=1",
    f"GET {BENCH}?run=lifetime&hours=24&extension=30&homer-power=14,20",
    f"GET {BENCH}?run=gradient&one-ramp=true",
]

PROJECTS = [
    "GET project-forms",
    ("POST projects", {"model": "PLB 1", "maker": "A maker", "class": 2, "channel": "406.037"}),
    ("POST projects/1/sections", {"part": "unit", "label": "A", "keys": {"id": IQ_BEACON}}),
    ("PATCH projects/1/sections/2?version=SEEN", {"keys": {"serial": "1"}}),
    ("PATCH projects/1/sections/2", {"version": 1, "keys": {"serial": "2"}}),
    ("POST projects/1/sections", {"part": "satellite", "label": "7", "campaign": 1}),
    ("POST projects/1/sections", {"part": "unit", "label": "B"}), "GET projects/1/sections/4",
    "DELETE projects/1/sections/4?version=SEEN",
    ("PUT projects/1/files/note.txt", "First"), ("PUT projects/1/files/note.txt?version=SEEN", "2"),
    "GET projects/1/files/note.txt", "DELETE projects/1/files/note.txt?version=SEEN",
    "GET projects/1/progress",
    ("POST projects/import?plan=dossier.ini", zipped(DOSSIER)),
    ("POST projects/2/issues", {"version": "SEEN", "reason": "First issue"}),
    "GET projects/2/issues", "GET projects/2/issues/2?format=csv", "GET projects/2/issues/2/export",
    "GET projects/2/report?format=html", "GET projects/2/export",
    ("POST projects", {"model": "PLB 2", "class": 1}), "DELETE projects/3?version=SEEN",
]

UNTIL_NEWS = [
    *CORRECTIONS, ("POST orbits", ORBITS), ("POST campaigns", CAMPAIGN), ("POST bursts", RELAYED),
]

UNTIL_SAMPLES = [
    *CAMPAIGNS, *BENCH_TESTS, *PROJECTS,
    ("POST bench-tests", {"hex_id": IQ_BEACON, "run": "ambient", "temperature": "ambient",
                          "source": "roof", "project": 1, "unit": "A", "from": START}),
    ("POST campaigns", {**CAMPAIGN, "hex_id": IQ_BEACON}),
]

READINGS = [
    "GET samples?bench_test=2", "GET samples/1?bench_test=2", "GET samples/1/plots",
    "GET sample-usage?bench_test=2", "GET sample-usage?campaign=3", "GET bench-tests",
    "GET projects/1",
    *(f"GET {name}?format=csv" for name in ("samples", "bench-tests", "projects")),
    "GET beacons?sort=last_heard&limit=1", "GET check",
    ("POST sites/north", {"receivers": {}}), ("POST orbits", GALILEO),
    f"GET plan?method=doa&at={SITE}&from=2023-08-17T09:00:00Z&to=2023-08-17T09:30:00Z&min_passes=2",
]

FILTERS = {
    "bench-tests?": [*BY_TIME, "project=1", "running=false"],
    "projects?": BY_TIME,
    "samples?": [*BY_TIME, "bench_test=1", "campaign=1"],
}

# These come after the filters, whose rows they would change.
LAST = [
    "DELETE samples?campaign=3", "DELETE samples?bench_test=1", "GET bench-tests/1",
    "DELETE bench-tests/1?version=SEEN", "GET bench-tests/2?bursts=1",
]
