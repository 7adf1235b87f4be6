"""Writes tests/data/released/VERSION.sql: a small station with something in every table, as this
release stores it. Run it with Debian's Python, after `make`."""

from activations import set_arrival
from medium_orbits import GALILEO, HOUR, copies, precise_orbits, through
from program import EXAMPLES, ROOT
from projects import Project, zipped
from release_files import BROADCAST, DIRECT, DIRECT_BEACON, DOSSIER, END, IQ_BEACON, START
from release_lab import gated_receiver, keep_samples
from release_lab_routes import CHAMBER
from release_routes import MESSAGE
from samples import BEACON, ORBITS, simulated
from station import Station, psql, scratch_directory
from test_daemon_cluster import dump
from test_progress import at_rest

# Nothing listens on port 1, so the outbox keeps its deliveries.
CONFIG = """[webhook rcc]
url = http://127.0.0.1:1/alerts
secret = 0123456789abcdef
replays = yes
events = alert, can_close
[news]
settle_s = 1
"""
TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
# A station at rest has emptied these.
QUEUES = {"pending", "evidence_changes"}


def fill(station):
    station.post("orbits", ORBITS)
    station.post("bursts", "".join(simulated()))
    station.settle()
    simulated_test = {"hex_id": BEACON, "lat": 43.559, "lon": 1.478, "min_passes": 3,
                      "from": "2026-11-27T00:00:00Z", "to": "2026-11-27T12:00:00Z"}
    station.post("campaigns", simulated_test)
    first = next(row for row in station.get("campaigns/1/summary")["passes"] if row["qualifies"])
    station.post("campaigns/1/waivers", {"satellite": first["satellite"], "tca": first["tca"],
                                         "reason": "The station was down"})
    station.post("campaigns/1/close")
    station.request("POST", "campaigns", simulated_test, {"Idempotency-Key": "second"})
    station.post("campaigns", {"hex_id": "1C7C4527C0FFBFF", "lat": 43.559, "lon": 1.48,
                               "from": "2007-05-01T00:00:00Z", "to": "2007-06-15T00:00:00Z"})
    station.call("PUT", "campaigns/3/table", EXAMPLES / "lab-table-2007.csv")
    fill_medium_orbits(station)
    fill_corrections(station)
    fill_lab(station)
    fill_clock_ahead(station)


def fill_medium_orbits(station):
    satellites, beacon = ("409", "430", "434", "436"), "193C000004FFBFF"
    station.post("orbits", GALILEO)
    station.post("orbits", precise_orbits(satellites))
    station.post("bursts", "".join(through(copies(minutes=30, beacon=beacon), *satellites)))
    station.post("bursts/withdraw", source="simulation", from_="2023-08-17T09:25:00Z",
                 to=HOUR["to"])
    station.post("orbits/withdraw", satellite="402",
                 epoch=station.items("orbits", satellite="402")[0]["epoch"])
    station.settle()
    station.post("campaigns", {**HOUR, "hex_id": beacon, "to": "2023-08-17T09:30:00Z",
                               "min_passes": 3})
    station.post("incidents/1/notes", {"note": "Ours"})


def fill_corrections(station):
    station.post("orbits", BROADCAST)
    station.post("orbits/withdraw", kind="broadcast", satellite="419", epoch="2023-08-12T12:00:00Z")
    station.post("bursts", {"time": START, "hex": MESSAGE, "source": "mistake"})
    station.settle()
    station.post("bursts/withdraw", source="mistake", from_=START, to=END)
    station.settle()
    assert station.items("alerts", type="correction")
    assert station.items("beacons", search="Albania")  # a search fills beacon_words


def fill_lab(station):
    """A project with an issue, a stopped bench test, and a running one that has kept samples."""
    project = Project(station, station.post("projects/import", zipped(DOSSIER))["id"])
    project.add("satellite 7", campaign=1)
    station.call("PUT", "calibrations", {"source": "roof", "full_scale_dbm": 50})
    station.post("bursts", DIRECT)
    station.post("bench-tests", {"hex_id": DIRECT_BEACON, "run": "shock", "source": "bench",
                                 "from": "2026-11-27T11:39:00Z", "to": END,
                                 "settings": {"channel": "406.037"}})
    station.call("PUT", "bench-tests/1/temperatures", CHAMBER)
    assert project.issue(reason="First issue").status == 201
    station.post("bench-tests", {"hex_id": IQ_BEACON, "run": "ambient", "source": "roof",
                                 "from": START, "settings": {"channel": "406.037"}})
    keep_samples(station, station.directory / "gate", 1)
    project.get("progress")


def fill_clock_ahead(station):
    set_arrival(station, "2026-11-26T20:00:00Z")
    station.post("bursts", {"time": "2026-11-26T22:00:00Z", "hex": MESSAGE, "source": "hasty"})
    psql(station.conninfo, "ALTER TABLE bursts ALTER stored_at SET DEFAULT now()")
    station.settle()


def empty_tables(station):
    return [table for table in psql(station.conninfo, TABLES)
            if table not in QUEUES and not psql(station.conninfo, f"SELECT 1 FROM {table} LIMIT 1")]


if __name__ == "__main__":
    with (scratch_directory() as directory,
          Station(directory, config=CONFIG + gated_receiver(directory / "gate", 1)) as running):
        fill(running)
        at_rest(running)
        assert not empty_tables(running), empty_tables(running)
        version, = psql(running.conninfo, "SELECT max(version) FROM schema_migrations")
        path = ROOT / "tests" / "data" / "released" / f"{int(version):03}.sql"
        path.parent.mkdir(exist_ok=True)
        # An issue's reports are stored as bytes, which would be twice as long in hexadecimal.
        text = dump(f"{running.conninfo} options='-c bytea_output=escape'")
        with open(path, "x") as file:
            file.writelines(line for line in text.splitlines(keepends=True)
                            if not line.startswith(("\\restrict", "\\unrestrict")))
