"""Writes tests/data/released/VERSION.sql: a small station with something in every table, as this
release stores it. Run it with Debian's Python, after `make`."""

from medium_orbits import GALILEO, HOUR, copies, precise_orbits, through
from program import EXAMPLES, ROOT
from samples import BEACON, ORBITS, simulated
from station import Station, psql, scratch_directory
from test_daemon_cluster import dump

# Nothing listens on port 1, so the outbox keeps its deliveries.
CONFIG = """[webhook rcc]
url = http://127.0.0.1:1/alerts
secret = 0123456789abcdef
replays = yes
"""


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
    station.post("campaigns", simulated_test)
    station.post("campaigns", {"hex_id": "1C7C4527C0FFBFF", "lat": 43.559, "lon": 1.48,
                               "from": "2007-05-01T00:00:00Z", "to": "2007-06-15T00:00:00Z"})
    station.call("PUT", "campaigns/3/table", EXAMPLES / "lab-table-2007.csv")
    fill_medium_orbits(station)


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


if __name__ == "__main__":
    with scratch_directory() as directory, Station(directory, config=CONFIG) as running:
        fill(running)
        version, = psql(running.conninfo, "SELECT max(version) FROM schema_migrations")
        path = ROOT / "tests" / "data" / "released" / f"{int(version):03}.sql"
        path.parent.mkdir(exist_ok=True)
        with open(path, "x") as file:
            file.writelines(line for line in dump(running.conninfo).splitlines(keepends=True)
                            if not line.startswith(("\\restrict", "\\unrestrict")))
