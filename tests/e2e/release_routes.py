"""The cases that pin the routes, in the order in which they are requested."""

from release_files import (BEACON, COPIES, DIRECT_BEACON, DOA_BEACON, DOA_END, DOA_START, END,
                           GALILEO, LAB_BEACON, ORBITS, SITE, START, TABLE)

PLACE = "lat=43.559&lon=1.478&height_m=190"
SPAN = f"from={START}&to={END}"
BENCH = f"beacons/{DIRECT_BEACON}/measurements"
PASSES = f"passes?at={SITE}&{SPAN}"
WAIVED = {"satellite": "S13", "tca": "2026-11-27T09:08:03Z"}
MESSAGE = "FFFE2F8C92F423F03340210CC8F786A4D7C0"
BAD_ROW = f"time,hex\n10:00:00,{MESSAGE}\nnoon,FFFE2F\n"
ONE_PASS = "tca,cta_deg,hex_id,lat,lon\n14:12,10.8,1C7C4527C0FFBFF,43.568,1.47\n"

# A case is a request, or a request and its body.
CAMPAIGNS = [
    ("POST campaigns", {"hex_id": BEACON, "lat": 43.559, "lon": 1.478, "height_m": 0,
                        "from": START, "to": END, "model": "PLB", "configuration": "7",
                        "min_passes": 3}),
    ("POST campaigns/1/waivers", {**WAIVED, "reason": "The station was down"}),
    "GET campaigns/1/summary?format=json",
    "DELETE campaigns/1/waivers?satellite={satellite}&tca={tca}".format(**WAIVED),
    ("PATCH campaigns/1", {"model": "PLB 1", "satellites": ["S13"], "min_passes": 1}),
    "POST campaigns/1/close", "GET campaigns/1", "DELETE campaigns/1",
    *(f"GET campaigns/1/summary?format={name}" for name in ("text", "csv", "html")),
    ("POST campaigns", {"hex_id": LAB_BEACON, "lat": 43.559, "lon": 1.48,
                        "from": "2007-05-01T00:00:00Z", "to": "2007-06-15T00:00:00Z"}),
    ("PUT campaigns/2/table", TABLE),
    ("PUT campaigns/2/table?date=2007-05-09&date-order=dmy&satellite=S8", ONE_PASS),
    "GET campaigns/2/summary", "DELETE campaigns/2/table",
    ("POST campaigns", {"hex_id": BEACON, "lat": 0, "lon": 0, "from": START, "to": END}),
    "DELETE campaigns/3", "GET campaigns/3", ("POST campaigns", {"lat": 91}),
]

ALERTS = [
    "GET alerts/1", "GET alerts/1?format=sit185", "GET alerts/1/sit185", "GET alerts/999",
    ("POST incidents/1/acknowledge", {"note": "Ours"}), ("POST incidents/3/close", {"note": "Off"}),
    "GET incidents/2",
]

READINGS = [
    "GET bursts?limit=2", "GET satellites", "GET solutions", "GET solutions?points=true&limit=1",
    "GET beacons", "GET campaigns", "GET alerts", "GET incidents", "GET deliveries?limit=3",
    f"GET {PASSES}&limit=2", f"GET passes?{PLACE}&{SPAN}&satellite=S13",
    f"GET passes?at=-30,100&{SPAN}&limit=1", f"GET passes?lat=-30&lon=100&{SPAN}&limit=1",
    f"GET plan?at=-30,100&{SPAN}&satellite=S13&min_passes=1",
    f"GET plan?lat=-30&lon=100&height_m=190&{SPAN}&satellite=S13",
    *(f"GET {name}?format=csv" for name in ("bursts", "satellites", "solutions", "beacons",
                                            "campaigns", "alerts", "incidents", "deliveries")),
    *(f"GET {name}?format=geojson&limit=1"
      for name in ("solutions", "beacons", "alerts", "incidents")),
    f"GET {PASSES}&format=csv",
    *(f"GET beacons/{BEACON}?format={name}" for name in ("json", "csv", "geojson")),
    f"GET {BENCH}?at={SITE}&activated=2026-11-27T11:39:10Z&moved=2026-11-27T11:45:00Z"
    "&last-fix=2026-11-27T11:50:00Z",
    f"GET {BENCH}?{PLACE}&from=2026-11-27T11:45:00Z&to=2026-11-27T11:50:00Z&channel=406.025",
    f"GET {BENCH}?format=text", f"GET {BENCH}?format=html",
    f"GET decode/{MESSAGE}", "GET decode/nonsense", "GET bursts?limit=0", "GET no-such-route",
    "DELETE bursts", "GET tiles", "GET /healthz", "GET /readyz", "GET /metrics", "GET /",
    "GET /report?of=campaigns/1/summary", "GET /web/main.js", "GET /web/icon.svg",
]

LAST = [
    "POST deliveries/DEAD_DELIVERY/abandon", ("POST orbits", ORBITS), ("POST orbits", "nonsense"),
    ("POST bursts?date=2026-11-26&date-order=dmy&satellite=S13&source=desk", BAD_ROW),
    "GET bursts?limit=1", "GET solutions?limit=1",
]

CASES = CAMPAIGNS + ALERTS + READINGS + LAST

# These come after the filters, whose rows they would change.
ADDED_IN_0_2 = [
    ("POST orbits?upload=first&max_rejected=5", GALILEO),
    "GET uploads/first", "POST uploads/first/stop", "GET access",
    ("POST bursts?upload=second&max_rejected=5", COPIES),
    "GET bursts?source=simulation&limit=1", "GET solutions?method=doa",
    "GET solutions?method=all&quality=nominal&source=simulation&limit=1",
    "GET solutions?method=doa&format=csv", "GET alerts?source=simulation&limit=1",
    "GET beacons?search=000004", "GET orbits?format=csv",
    f"GET sky?at={SITE}&time={DOA_START}", f"GET sky?{PLACE}&time={DOA_START}",
    f"GET downlinks?source=roof&to={END}", f"GET beacons/{DIRECT_BEACON}/activations?limit=1",
    f"GET {BENCH}?run=ambient&trigger=manual&navigation=internal&edition=2024&allowance=true"
    "&in-service=true&class=2&hours=24&soak=2&ppm=0&full-scale=40&loss=1",
    ("POST campaigns", {"hex_id": DOA_BEACON, "lat": 43.559, "lon": 1.478, "method": "doa",
                        "from": DOA_START, "to": DOA_END, "min_passes": 2, "antenna": "Whip",
                        "battery": "Lithium", "station": "Roof"}),
    "GET campaigns/4/summary?closing=true", "POST campaigns/4/close?verdict=PASS",
    ("PUT campaigns/2/table?upload=third&max_rejected=5", TABLE),
    ("POST incidents/1/notes", {"note": "Still ours"}),
    f"POST bursts/withdraw?source=simulation&from=2023-08-17T09:10:00Z&to={DOA_END}",
    f"POST bursts/withdraw?unnamed=true&from={DOA_START}&to={DOA_END}",
    "POST orbits/withdraw?satellite=402&epoch=2023-08-17T01:26:28Z", "POST orbits/resume",
]

# An unknown parameter is ignored, so each filter has a value that changes which rows come.
BY_TIME = ["from=2100-01-01T00:00:00Z", "to=2000-01-01T00:00:00Z", "hex_id=1C7E00003F81FE0"]
HEARD = [*BY_TIME, f"hex_id={DIRECT_BEACON}", "satellite=S13"]
FILTERS = {
    "bursts?": [*HEARD, "satellite=none"],
    "solutions?": HEARD,
    "beacons?": HEARD,
    "campaigns?": [*BY_TIME, "satellite=S13", "satellite=S12"],
    "alerts?": [*HEARD, "type=cancellation", "test=false", "incident=2"],
    "incidents?": [*BY_TIME, "status=open", "status=closed", "test=false", "acknowledged=true"],
    "deliveries?": [*BY_TIME, "state=pending", "state=delivered", "state=abandoned",
                    "webhook=telex", "alert=1"],
    f"{PASSES}&": ["satellite=S13"],
    "satellites?": ["satellite=S13"],
    "orbits?": [*BY_TIME[:2], "satellite=S13"],
}
