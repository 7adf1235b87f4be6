"""The stored progress of campaigns, and the news of tests and of the station."""

import functools
import json
import subprocess
import time
from datetime import datetime, timedelta, timezone

import pytest

from medium_orbits import GALILEO, HOUR, copies
from program import EXAMPLES, run
from qualitative import DAY, ORBITS, judge_bursts, only, qualifying, simulated_day, without_pass
from receiver import KEY, Receiver
from station import psql, wait_until
from test_beacon_checks import PARIS, coded, id_of
from test_bench_tests import SIGNAL, activation, send, start
from test_check import GALILEO_ORBITS, lines, simulated

QUICK = "[news]\nsettle_s = 1\n"
ALL_NEWS = "events = can_close, cannot_pass, not_ready ready"
COUNTS = ["qualifying", "with_right_id", "within_5km", "unproven", "failed_checks"]
JUDGEMENTS = "lut406_campaign_judgements_total"


@functools.cache
def passes():
    return qualifying(judge_bursts(DAY, simulated_day()))


def feed(station, records):
    station.post("bursts", records)
    station.settle()


def rows(station, query):
    return [json.loads(line) for line in
            psql(station.conninfo, f"SELECT row_to_json(v) FROM ({query}) AS v")]


def news(station):
    return [(row["type"], row["verdict"]) for row in rows(station, "TABLE v_news ORDER BY id")]


def at_rest(station):
    """Waits until no campaign is due, or being judged."""
    wait_until(lambda: psql(station.conninfo, """
        SELECT EXISTS (TABLE evidence_changes) OR EXISTS (
            SELECT FROM campaign_progress JOIN campaigns ON id = campaign_id
            WHERE closed_at IS NULL AND (changed OR due_at < now() + '2 s'))""") == ["f"], "rest")


def progress(station, number=1):
    """The list's figures, once they are the summary's."""
    summary = station.get(f"campaigns/{number}/summary")
    expected = {name: summary[name] for name in COUNTS}
    expected["awaited"] = sum(row["status"] == "awaited" for row in summary["passes"])

    def caught_up():
        listed = station.items("campaigns")[number - 1]
        assert listed["verdict"] is None
        return (listed["running_verdict"] == summary["verdict"]
                and expected.items() <= listed["progress"].items()
                and {"verdict": summary["verdict"], **listed["progress"]})
    return wait_until(caught_up, f"the progress to be {expected}")


@pytest.mark.slow
def test_the_progress_follows_every_change_with_two_daemons(serve):
    one = serve()
    other = serve(database=one.database)
    one.post("campaigns", DAY)
    assert progress(other)["awaited"] == 0
    one.post("orbits", ORBITS)
    assert progress(other)["awaited"] == len(passes())

    silent = passes()[3]
    feed(one, without_pass(simulated_day(), silent))
    assert progress(other)["verdict"] == "FAIL"
    one.post("campaigns/1/waivers",
             {"satellite": silent["satellite"], "tca": silent["tca"], "reason": "a storm"})
    assert progress(other)["verdict"] == "PASS"
    assert [(row["satellite"], row["status"], row["error_km"], row["waiver"]) for row in
            rows(one, "TABLE v_campaign_passes ORDER BY time")] == [
        (row["satellite"], row["status"], row["error_km"], row["waiver"])
        for row in one.get("campaigns/1/summary")["passes"]]

    fetched = other.get("campaigns/1")
    assert one.call("PATCH", "campaigns/1", {"min_passes": 100})["running_verdict"] == "INCOMPLETE"
    one.call("PATCH", "campaigns/1", {**fetched, "was": {"progress": fetched["progress"]}})
    before = progress(other)
    one.post("bursts/withdraw", source="simulation", from_=passes()[-2]["rise"], to=DAY["to"])
    one.settle()
    assert progress(other)["qualifying"] < before["qualifying"]

    one.stop()
    psql(other.conninfo, "UPDATE campaign_progress SET summary = NULL")
    last = progress(other.restart())
    other.post("campaigns/1/close")
    closed, = rows(other, "TABLE v_campaigns")
    assert (closed["running_verdict"], closed["can_close"], closed["awaited"]) == (None, None, 0)
    assert closed["qualifying"] == last["qualifying"] + last["awaited"]
    assert "lut406_campaign_passes" not in other.request("GET", "/metrics").text


def test_a_table_is_followed_and_reading_judges_nothing(station):
    station.post("campaigns", {"hex_id": "1C7C4527C0FFBFF", "lat": 43.559, "lon": 1.48})
    assert progress(station)["qualifying"] == 0
    station.call("PUT", "campaigns/1/table", EXAMPLES / "lab-table-2007.csv")
    counted = progress(station)["qualifying"]
    at_rest(station)
    judged = station.metric(JUDGEMENTS)
    for _ in range(20):
        assert station.items("campaigns")[0]["running_verdict"] == "PASS"
        assert station.metric('lut406_campaign_passes{campaign="1",count="qualifying"}') == counted
    assert station.metric('lut406_campaign_running_verdict{campaign="1",verdict="PASS"}') == 1
    feed(station, simulated_day().splitlines()[0])  # of another year
    at_rest(station)
    assert station.metric(JUDGEMENTS) == judged > 0


def test_a_judgement_that_waits_for_an_edit_does_not_block_it(station):
    station.post("campaigns", DAY)
    at_rest(station)
    with subprocess.Popen(["psql", "-XAtq", station.conninfo], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as edit:
        print("BEGIN; SELECT id FROM campaigns FOR UPDATE;", file=edit.stdin, flush=True)
        edit.stdout.readline()
        station.post("orbits", ORBITS)
        wait_until(lambda: psql(station.conninfo, """
            SELECT pid FROM pg_stat_activity
            WHERE datname = current_database() AND wait_event_type = 'Lock'"""), "the judgement")
        locked, _ = edit.communicate("SELECT campaign_id FROM campaign_progress FOR UPDATE NOWAIT;")
    assert locked == "1\n"
    assert progress(station)["awaited"] == len(passes())


def test_the_view_has_the_windows_of_a_doa_test(station):
    station.post("orbits", GALILEO)
    station.post("campaigns", HOUR)
    feed(station, "".join(copies(minutes=10)))
    assert progress(station)["within_5km"] == 1
    at_rest(station)
    columns = "satellite, status, in_view, satellites_used, error_km"
    assert rows(station, f"SELECT {columns} FROM v_campaign_passes ORDER BY time") == [
        {name: window[name] for name in columns.split(", ")}
        for window in station.get("campaigns/1/summary")["passes"]]


@pytest.mark.slow
def test_time_alone_ends_a_test_which_could_be_closed_before(serve):
    station = serve()
    station.post("orbits", ORBITS)
    station.post("campaigns", {"hex_id": "1C7C4527C0FFBFF", "lat": 43.559, "lon": 1.48})
    now = datetime.now(timezone.utc)
    table = "satellite,tca,cta,hex id,lat,lon\n" + "".join(
        f"S{number},{now - timedelta(hours=number):%FT%TZ},10,1C7C4527C0FFBFF,43.56,1.48\n"
        for number in range(1, 6))
    station.call("PUT", "campaigns/1/table", table)
    station.call("PATCH", "campaigns/1", {"to": f"{now + timedelta(days=1):%FT%TZ}"})
    wait_until(lambda: progress(station)["can_close"], "enough passes")
    assert progress(station)["verdict"] == "INCOMPLETE"
    end = datetime.now(timezone.utc) + timedelta(seconds=2)
    station.call("PATCH", "campaigns/1", {"to": end.isoformat()})
    wait_until(lambda: station.get("campaigns/1")["running_verdict"] == "PASS", "the end")
    assert news(station) == [("can_close", "PASS")]


@pytest.mark.slow
def test_news_is_told_once_and_only_to_webhooks_that_ask(serve):
    with Receiver() as lab, Receiver().start() as duty:
        config = QUICK + lab.section("lab", ALL_NEWS) + duty.section("duty")
        one = serve(config)
        other = serve(config, one.database)
        events = (data for kind, data in other.events() if kind == "news")
        one.post("orbits", ORBITS)
        silent = passes()[3]
        feed(one, without_pass(simulated_day(), silent))
        one.post("campaigns", DAY)
        told = [next(events), next(events)]
        assert f"the pass of {silent['satellite']} at" in told[0]["text"]
        assert not progress(one)["can_pass"]

        one.restart()
        other.restart()
        at_rest(one)
        assert news(one) == [("cannot_pass", None), ("can_close", "FAIL")]
        lab.start()
        assert [message.json() for message in lab.accepted(2)] == told
        assert all(message.is_signed_with(KEY) for message in lab.messages)

        feed(other, simulated_day())
        assert lab.accepted(3)[2].json()["verdict"] == "PASS"
        assert progress(one)["can_pass"]
        assert [item["alert"] for item in one.items("deliveries", webhook="lab")] == [None] * 3
        assert {item["news"] for item in one.items("deliveries", webhook="duty")} == {None}


@pytest.mark.slow
def test_a_satellite_whose_records_come_late_loses_no_test(serve):
    station = serve(QUICK)
    station.post("orbits", ORBITS)
    late = passes()[0]["satellite"]
    feed(station, only(simulated_day(), lambda line: json.loads(line)["satellite"] != late))
    station.post("campaigns", {**DAY, "to": passes()[-2]["rise"]})
    assert progress(station)["verdict"] == "FAIL"
    time.sleep(1)
    at_rest(station)
    assert news(station) == []

    psql(station.conninfo, "UPDATE news_topics SET since = since - interval '6 hours'")
    station.restart()
    wait_until(lambda: ("cannot_pass", None) in news(station), "the end of the wait")


@pytest.mark.slow
def test_misses_lose_a_test_only_when_the_rest_cannot_make_up_for_them(serve):
    station = serve(QUICK)
    station.post("orbits", ORBITS)
    station.post("campaigns", {**DAY, "lat": DAY["lat"] + 0.2})
    bearable = len(passes()) // 5
    feed(station, only(simulated_day(),
                       lambda line: json.loads(line)["time"] < passes()[bearable]["rise"]))
    so_far = progress(station)
    assert (so_far["qualifying"], so_far["within_5km"]) == (bearable, 0)
    at_rest(station)
    assert news(station) == []

    feed(station, only(simulated_day(),
                       lambda line: json.loads(line)["time"] < passes()[-3]["rise"]))
    wait_until(lambda: not progress(station)["can_pass"], "the loss")
    assert progress(station)["verdict"] == "INCOMPLETE"
    assert "Criterion (b)" in rows(station, "TABLE v_news ORDER BY id")[0]["text"]


@pytest.mark.slow
def test_a_wrong_encoded_position_loses_a_doa_test_before_its_end(serve):
    station = serve(QUICK)
    wrong = coded("standard-test", "--at", PARIS)
    station.post("orbits", GALILEO)
    feed(station, "".join(copies(minutes=10, beacon=wrong)))
    station.post("campaigns", {**HOUR, "hex_id": id_of(wrong)})
    wait_until(lambda: not progress(station)["can_pass"], "the loss")
    lost, = rows(station, "SELECT text FROM v_news WHERE type = 'cannot_pass'")
    assert "Encoded" in lost["text"]


@pytest.mark.slow
def test_a_test_that_ended_with_too_few_passes_is_lost_after_the_wait_for_late_records(serve):
    station = serve(QUICK)
    station.post("orbits", ORBITS)
    feed(station, simulated_day())
    station.post("campaigns", {**DAY, "min_passes": 100})
    assert progress(station)["verdict"] == "INCOMPLETE"
    at_rest(station)
    assert news(station) == []

    psql(station.conninfo, "UPDATE news_topics SET since = since - interval '6 hours'")
    station.restart()
    wait_until(lambda: news(station) == [("cannot_pass", None)], "the end of the wait")
    assert f"at most {len(passes())} of the 100" in rows(station, "TABLE v_news")[0]["text"]


@pytest.mark.slow
def test_the_station_tells_when_it_stops_being_ready_and_is_again(serve):
    with Receiver().start() as lab:
        config = QUICK + lab.section("lab", ALL_NEWS + "\nformat = sit185")
        one = serve(config)
        serve(config, one.database)
        records = [{**record, "source": "meolut"} for record in simulated()
                   if record["time"] < "2023-08-17T09:02"]
        one.post("orbits", GALILEO_ORBITS)
        feed(one, lines(records))
        wait_until(lambda: psql(one.conninfo, "SELECT told FROM news_topics") == ["ready"], "ready")
        assert news(one) == []

        one.post("bursts/withdraw", source="meolut", from_="2023-08-17", to="2023-08-17")
        assert lab.accepted(1)[0].body.startswith(b"The station is no longer ready. No record")
        feed(one.restart(), lines(records))
        assert lab.accepted(2)[1].body == b"The station is ready again.\n"
        assert news(one) == [("not_ready", None), ("ready", None)]


@pytest.mark.slow
def test_a_bench_test_can_be_stopped_until_a_burst_fails_it(serve):
    station = serve(QUICK)
    *good, last = activation()
    start(station)
    send(station, good)
    wait_until(lambda: news(station), "the news")
    send(station, [{**last, "signal": {**SIGNAL, "bit_rate": 410.0}}])
    wait_until(lambda: len(news(station)) == 3, "the loss")
    assert news(station) == [("can_close", "PASS"), ("cannot_pass", None), ("can_close", "FAIL")]
    lost, = rows(station, "SELECT * FROM v_news WHERE type = 'cannot_pass'")
    assert (lost["bench_test"], lost["campaign"]) == (1, None) and "Bit rate" in lost["text"]


def test_the_page_lists_progress_and_waiting_news_and_judges_nothing(serve, page):
    with Receiver() as lab:
        station = serve(lab.section("lab", ALL_NEWS))
        station.post("campaigns", {"hex_id": "1C7C4527C0FFBFF", "lat": 43.559, "lon": 1.48})
        station.call("PUT", "campaigns/1/table", EXAMPLES / "lab-table-2007.csv")
        at_rest(station)
        judged, counts = station.metric(JUDGEMENTS), station.get("campaigns/1")["progress"]
        page.open(station, "campaigns")
        page.see("can be closed")
        page.see(f"{counts['qualifying']} ({counts['within_5km']} within 5 km)")
        assert station.metric(JUDGEMENTS) == judged
        page.open(station, "alerts")
        page.see("News 1")


def test_an_unknown_event_is_refused(tmp_path):
    path = tmp_path / "lut406.conf"
    with Receiver() as lab:
        path.write_text(lab.section("lab", "events = alert, closed"))
    refusal = run("serve", "--config", path, "--check", status=None)
    assert refusal.returncode != 0 and "'closed' is not alert, can_close" in refusal.stderr
