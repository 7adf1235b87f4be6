"""The satellite test from what an MCC sends, and from the test's own reports."""

import json
import mailbox
from datetime import datetime, timedelta
from email.message import EmailMessage

import pytest

from medium_orbits import GALILEO, copies
from program import run, run_json
from qualitative import (BEACON, DAY, NEIGHBOUR, ORBITS, judge, judge_bursts, qualifying, qualtest,
                         simulated_day, without_pass)

SITE = {"hex_id": "1C7C0000C8FFBFF", "lat": 43.56, "lon": 1.48}
MESSAGE = "8E3E0000642B803754103680200679"  # of that ID, with a coarse position
ELT_DT = {**SITE, "hex_id": "1C720000003FDFF"}
START = datetime(2026, 11, 27, 9, 5)
NEAR, FAR, PARIS = "43 33.7N 001 28.9E", "43 39.0N 001 28.9E", "48 51.00N 002 21.37E"


def sit185(time, by="MEOSAR", hex_id=SITE["hex_id"], **positions):
    lines = "".join(f"  {title.replace('_', ' ')} - {text}\n" for title, text in positions.items())
    return (f"1. DISTRESS COSPAS-SARSAT POSITION UPDATE ALERT\n2. MSG NO. 00001 FMCC REF 00002\n"
            f"3. BEACON MESSAGE INFORMATION\n  HEX ID {hex_id}\n4. ALERT POSITION INFORMATION\n"
            f"  DETECTED AT {time:%d %b %y %H%M} UTC BY {by}\n{lines}5. OTHER INFORMATION\n"
            "  GNSS POSITION UNCERTAINTY: PLUS-MINUS 10 METRES\n6. REMARKS\n  NIL\n"
            "END OF MESSAGE\n").upper()


def old_sit185(time, by, hex_id):
    return (f"/00001 00000/2270/26 331 0930\n/185/2271\n/\n"
            f"1. DISTRESS COSPAS-SARSAT POSITION CONFIRMED ALERT\n2. MSG NO. 00001\n"
            f"3. DETECTED AT: {time:%d %b %y %H%M} UTC BY {by}\n8. POSITIONS:\n"
            f"  CONFIRMED - {FAR}\n  DOPPLER A - 43 33.7 N 001 28.9 E PROBABILITY 90 PERCENT\n"
            f"  DOPPLER B - NIL\n10. NEXT PASS TIMES:\n  DOPPLER A - 28 NOV 26 0409 UTC\n"
            f"11. HEX ID: {hex_id} HOMING SIGNAL 121.5\n16. REMARKS: NIL\nEND OF MESSAGE\n"
            "QQQQ\n/LASSIT\n/ENDMSG\n")


def doa_alerts(count=5, **options):
    """Half an hour apart, so that two windows in three have none."""
    return [sit185(START + timedelta(minutes=30 * i), DOA=NEAR, **options) for i in range(count)]


def judge_text(text, *options, campaign=SITE):
    return judge(campaign, *options, "-", stdin=text)


def judge_doa(text, *options, campaign=SITE):
    return judge_text(text, "--method", "doa", *options, campaign=campaign)


@pytest.fixture(scope="module")
def day():
    return judge_bursts(DAY, simulated_day())


def test_doppler_alerts_get_their_cta_from_the_orbits_and_may_have_gaps(day):
    passes = qualifying(day)[::2]
    alerts = ""
    for number, row in enumerate(passes):
        time = datetime.fromisoformat(row["tca"]) + timedelta(minutes=6)
        by = {"S": "SARSAT ", "C": "COSPAS "}[row["satellite"][0]] + row["satellite"][1:]
        alerts += sit185(time, by, BEACON, DOPPLER_A=FAR, DOPPLER_B=PARIS)
        alerts += (old_sit185(time, by, BEACON) if number % 2
                   else sit185(time, by, BEACON, MCC_REFERENCE=FAR, DOPPLER_B=NEAR))
        alerts += sit185(time, by, BEACON) + sit185(time, by, NEIGHBOUR, DOPPLER_A=PARIS)
    summary = judge_text(alerts, "--orbits", ORBITS, campaign=DAY)
    assert (summary["verdict"], summary["within_5km"]) == ("PASS", len(passes))
    assert [row["cta_deg"] for row in summary["passes"]] == pytest.approx(
        [row["cta_deg"] for row in passes], abs=0.01)
    assert not any("omits" in warning for warning in summary["warnings"])
    assert "no orbit to give it" in judge_text(alerts, campaign=DAY)["reasons"][0]


def test_doa_alerts_are_judged_by_their_windows():
    alerts = doa_alerts()
    assert judge_doa("".join(alerts))["qualifying"] == 5
    assert judge_doa("".join(alerts))["verdict"] == "PASS"
    assert judge_doa("".join(alerts).replace(NEAR, FAR, 2))["verdict"] == "FAIL"
    assert "need the method doa" in judge_text("".join(alerts))["reasons"][0]
    assert judge_doa("".join(doa_alerts(hex_id=NEIGHBOUR)))["id_criterion"] is False


@pytest.mark.parametrize("encoded, result, verdict", [
    ("43 33.60N 001 28.80E", "pass", "INCOMPLETE"), (PARIS, "fail", "FAIL"),
    ("43 30.00N 001 30.00E", "not_measured", "INCOMPLETE")])
def test_alerts_show_an_elt_dts_position_but_not_its_schedule(encoded, result, verdict):
    summary = judge_doa("".join(doa_alerts(hex_id=ELT_DT["hex_id"], GNSS=encoded)), campaign=ELT_DT)
    assert (summary["checks"][0]["result"], summary["verdict"]) == (result, verdict)
    assert any("burst records" in reason for reason in summary["reasons"]) == (verdict != "FAIL")


def test_an_elt_dt_passes_on_alerts_once_its_bursts_are_given(tmp_path):
    message = run("encode", "--protocol", "elt-dt-test", "--country", 227, "--at", "43.56,1.48")
    records = "".join(copies(beacon=message.stdout.strip()))
    [decoded] = run_json("decode", message.stdout.strip())
    (tmp_path / "alerts.txt").write_text("".join(
        sit185(datetime(2023, 8, 17, 9, minute), hex_id=decoded["hex_id"], DOA=NEAR,
               GNSS="43 33.60N 001 28.80E") for minute in range(5, 60, 10)))
    summary = judge_doa(records, "--orbits", GALILEO, tmp_path / "alerts.txt",
                        campaign={**SITE, "hex_id": decoded["hex_id"]})
    assert (summary["source"], summary["verdict"]) == ("table", "PASS")


@pytest.mark.parametrize("encoding", ["7bit", "base64", "quoted-printable"])
def test_a_saved_mailbox(tmp_path, encoding):
    box = mailbox.mbox(tmp_path / "alerts.mbox")
    alerts = doa_alerts()
    quoted = "".join(f"> {line}\n" for line in alerts[0].splitlines())
    for text in [*alerts, "Thanks.\n" + quoted, "See you on Monday.\n"]:
        mail = EmailMessage()
        mail["From"], mail["Subject"] = "mcc@example.org", "Alert"
        mail.set_content(text.replace("\n", " \n"), cte=encoding)
        mail.add_alternative("<p>Alert</p>", subtype="html")
        box.add(mail)
    box.close()
    summary = judge(SITE, "--method", "doa", tmp_path / "alerts.mbox")
    assert summary["passes"] == judge_doa("".join(alerts))["passes"]


def between_mccs(head, body):
    return f"/00001 00000/2270/26 331 0941\n{head}\n{body}\n/LASSIT\n/ENDMSG\n"


PASS = f"/2271/-4/+02968.7 000.5 -00.08/26 331 0930 35.33/0\n/9/03.989/0000/12\n/{MESSAGE}\n"
SIDE = "/{}227/{}/068 000.9 000.5/50/00 000 0000/2/002.5\n000.8\n"
HERE, NEXT_DOOR, IMAGE = "+43.562/+001.484", "+43.570/+001.484", "+45.881/-008.719"
SARMASTER = f"/06346/02/00/ /000.421/0000/0000/{SITE['hex_id']}/FRANCE\n/{SITE['hex_id']}\n"
DOA = (f"/2271/+99999.9 999.9 +99.99/26 331 0921 05.08\n/26 331 0930 15.08/01/FFFE2F{MESSAGE}\n"
       f"/+227/{HERE}/003/002.10\n/41.00/00/05/00.500000/00/05/090 01.2 00.6\n/402 403 419 000")


@pytest.mark.parametrize("head, body, expected", [
    ("/125/2270/013/01", PASS + SIDE.format("+", HERE) + SIDE.format("+", IMAGE),
     {"satellite": "S13", "cta_deg": 3.989, "brackets_tca": True, "lat": 43.562}),
    ("/127/2270/114/01", PASS + SIDE.format("-", IMAGE) + SIDE.format("+", HERE),
     {"satellite": "C14", "tca": "2026-11-27T09:30:35.330Z", "lat": 43.562}),
    ("/177/2270/013/01", PASS + SARMASTER + SIDE.format("+", NEXT_DOOR) + SIDE.format("-", HERE),
     {"lat": 43.562, "lon": 1.484}),
    ("/122/2270/013/01", f"/2271/+02968.7 000.5 -00.08/26 331 0930 35.33/02\n/{MESSAGE}",
     {"satellite": "S13", "hex_id": SITE["hex_id"], "lat": None}),
    ("/145/2270/01", DOA, {"tca": "2026-11-27T09:30:00.000Z", "satellites_used": 3, "lat": 43.562}),
    ("/175/2270/300/01", PASS + SARMASTER + SIDE.format("+", HERE)
     + SIDE.format("+", "+00.000/+000.000"), {"satellite": "DOA", "lat": 43.562}),
])
def test_messages_between_mccs(head, body, expected):
    doa = head.startswith(("/145", "/175"))
    summary = (judge_doa if doa else judge_text)(between_mccs(head, body))
    (row,) = summary["passes"]
    assert {key: row[key] for key in expected} == expected
    assert [check["quantity"] for check in summary["checks"]] == ["position_error"]


def test_one_message_may_hold_several_alerts():
    text = between_mccs("/145/2270/02", DOA + "\n" + DOA.replace("0930", "0940"))
    assert judge_doa(text)["within_5km"] == 2


@pytest.mark.parametrize("bad, cause", [
    (sit185(START, DOA=NEAR)[:-20], "cut short"),
    ("END OF MESSAGE", "its start is not found"),
    (sit185(START, DOA="43 73.7N 001 28.9E"), "cannot read the alert's line 'DOA - 43 73.7N"),
    (sit185(START, hex_id="1C7C0000C8"), "cannot read the alert's line 'HEX ID"),
    (between_mccs("/145/2270/01", DOA.replace("+43.562", "+43.56")), "SIT 145: cannot read"),
    (between_mccs("/175/366S", "**** 406 BEACON ****"), "in no layout that is read"),
])
def test_a_damaged_alert_is_named_and_holds_the_verdict_back(bad, cause):
    done = qualtest(SITE, "--method", "doa", "--json", "-", status=1,
                    stdin="\n" + bad + "\n" + "".join(doa_alerts()))
    assert "standard input:2: " in done.stderr and cause in done.stderr
    assert json.loads(done.stdout)["verdict"] == "INCOMPLETE"


def positions(minutes, hex_id=SITE["hex_id"], lat=43.561):
    return "".join(f"{START + timedelta(minutes=minute)},{hex_id},{lat},1.481,6\n"
                   for minute in minutes)


HEADER = "Time,15 Hex ID,DOA latitude,DOA longitude,Satellites\n"


def test_a_gap_in_a_meoluts_table_counts_only_if_it_had_other_beacons():
    table = HEADER + positions([-2], lat=44) + positions([0, 10, 20, 40, 50])
    summary = judge_doa(table)
    assert (summary["verdict"], summary["within_5km"], summary["unproven"]) == ("INCOMPLETE", 5, 1)
    assert judge_doa(table + positions([30]))["verdict"] == "PASS"
    assert judge_doa(table, "--waive", "DOA,2026-11-27T09:30,down")["verdict"] == "PASS"
    assert judge_doa(table + positions([30], NEIGHBOUR, 50))["verdict"] == "FAIL"


@pytest.mark.parametrize("form", ["json", "csv"])
def test_a_report_gives_its_verdict_again(day, form):
    lost = qualifying(day)[1]
    waiver = ["--waive", f"{lost['satellite']},{lost['tca']},the station was down, for an hour"]
    gappy = HEADER + positions([0, 10, 30])
    for campaign, evidence, options, verdict in [
            (DAY, without_pass(simulated_day(), lost), ["--orbits", ORBITS, *waiver], "PASS"),
            (DAY, without_pass(simulated_day(), lost), ["--orbits", ORBITS], "FAIL"),
            (SITE, gappy, ["--method=doa"], "INCOMPLETE"),
            (SITE, gappy, ["--method=doa", "--min-passes=3", "--waive=DOA,2026-11-27T09:20,down"],
             "PASS"),
            (ELT_DT, "".join(doa_alerts(hex_id=ELT_DT["hex_id"], GNSS=PARIS)), ["--method=doa"],
             "FAIL")]:
        first = judge_text(evidence, *options, campaign=campaign)
        report = qualtest(campaign, *options, "--format", form, "-", stdin=evidence, status=None)
        again = judge_text(report.stdout, campaign=campaign)
        assert first["verdict"] == again["verdict"] == verdict
        assert first["failed_checks"] == again["failed_checks"]
        assert ([(row["status"], row["waiver"]) for row in again["passes"]]
                == [(row["status"], row["waiver"]) for row in first["passes"]])


def test_a_campaign_reads_the_stations_own_alerts_and_shows_both(station, tmp_path, day):
    station.post("orbits", ORBITS)
    station.post("bursts", simulated_day())
    station.settle()
    texts = "".join(station.request("GET", f"alerts/{alert['id']}/sit185").text
                    for alert in station.items("alerts"))
    path = f"campaigns/{station.post('campaigns', {**DAY, 'min_passes': 1})['id']}"
    assert station.call("PUT", f"{path}/table", texts)["rejected_total"] == 0
    summary = station.get(f"{path}/summary")
    assert summary["own"]["verdict"] == day["verdict"]
    apart = [row["apart_km"] for row in summary["own"]["passes"] if row["apart_km"] is not None]
    assert apart and max(apart) < 0.2
    assert "Beside this station" in station.request("GET", f"{path}/summary", format="text").text

    (tmp_path / "alerts.txt").write_text(texts)
    (tmp_path / "bursts.jsonl").write_text(simulated_day())
    files = [tmp_path / "alerts.txt", tmp_path / "bursts.jsonl"]
    command = judge({**DAY, "min_passes": 1}, "--orbits", ORBITS, *files)
    assert (command["passes"], command["own"]) == (summary["passes"], summary["own"])
    (tmp_path / "dossier.ini").write_text(
        f"[beacon]\nmodel = A\nclass = 2\nid = {BEACON}\n[satellite 7]\nfile = alerts.txt\n"
        f"bursts = bursts.jsonl\norbits = {ORBITS}\nat = 43.559,1.478\n")
    assert "Beside this station" in run("dossier", tmp_path / "dossier.ini", status=1).stdout


def test_a_doa_campaign_takes_positions_and_its_own_closed_report(station):
    def upload(text):
        path = f"campaigns/{station.post('campaigns', {**SITE, 'method': 'doa'})['id']}"
        station.call("PUT", f"{path}/table", text)
        return path
    path = upload(HEADER + positions([0, 10, 20, 40, 50]))
    station.post(f"{path}/waivers", {"satellite": "DOA", "tca": "2026-11-27T09:30Z", "reason": "x"})
    assert station.post(f"{path}/close")["verdict"] == "PASS"
    for form in "json", "csv":
        again = upload(station.request("GET", f"{path}/summary", format=form).text)
        assert station.post(f"{again}/close")["verdict"] == "PASS"
