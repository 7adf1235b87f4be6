"""A simulated qualitative test, and the `qualtest` command, for the tests of both interfaces."""

import functools
import json
from datetime import datetime

from program import EXAMPLES, LAB, csv_rows, run

ORBITS = EXAMPLES / "orbits-2026-11.tle"
BEACON, NEIGHBOUR = "193DC8D552FFBFF", "1C7C000002FFBFF"
DAY = {"hex_id": BEACON, "lat": 43.559, "lon": 1.478,
       "from": "2026-11-27T00:00:00Z", "to": "2026-11-28T00:00:00Z"}
LAB_TESTS = {row["table"]: row for row in csv_rows(LAB / "campaigns.csv")}
HOSTILE = '=1+1,"<script>alert(1)</script>\nVerdict: forged'


@functools.cache
def simulated_day(beacon=BEACON, neighbour=NEIGHBOUR):
    """Burst records of the beacon and, unless that is None, of a neighbour 280 m away."""
    beside = ["--reference", f"{neighbour},43.5605,1.4808"] if neighbour else []
    return run("simulate", "--orbits", ORBITS, "--at", "43.559,1.478", "--beacon", beacon,
               "--from", DAY["from"], "--to", DAY["to"], *beside).stdout


def on_pass(line, row):
    burst = json.loads(line)
    return (burst["satellite"] == row["satellite"] and datetime.fromisoformat(row["rise"])
            <= datetime.fromisoformat(burst["time"]) <= datetime.fromisoformat(row["set"]))


def only(records, keep):
    return "".join(line for line in records.splitlines(keepends=True) if keep(line))


def without_pass(records, row):
    """Drops the beacon's bursts on the pass of this row of a summary. The neighbour's stay."""
    return only(records, lambda line: not (on_pass(line, row) and BEACON in line))


def lab_campaign(table):
    test = LAB_TESTS[table]
    return {"hex_id": test["hex_id"], "lat": float(test["lat"]), "lon": float(test["lon"])}


def qualtest(campaign, *arguments, **options):
    """Runs the command for a campaign given in the API's form."""
    named = [part for key in ("from", "to", "model", "configuration", "min_passes")
             if campaign.get(key) for part in (f"--{key.replace('_', '-')}", campaign[key])]
    for satellite in campaign.get("satellites") or []:
        named += ["--satellite", satellite]
    named += ["--campaign", campaign.get("id", 1)] + ["--closed"] * campaign.get("closed", False)
    return run("qualtest", "--beacon", campaign["hex_id"],
               "--at", f"{campaign['lat']},{campaign['lon']}", *named, *arguments, **options)


def judge(campaign, *arguments, **options):
    """The summary, whose verdict must agree with the exit status."""
    done = qualtest(campaign, "--json", *arguments, status=None, **options)
    assert done.stdout, done.stderr
    summary = json.loads(done.stdout)
    assert done.returncode == (summary["verdict"] != "PASS"), done.stderr
    return summary


def judge_bursts(campaign, records, *arguments):
    return judge(campaign, "--orbits", ORBITS, *arguments, "-", stdin=records)


def qualifying(summary):
    return [row for row in summary["passes"] if row["qualifies"]]
