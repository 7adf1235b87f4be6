import json
import random

import numpy as np
import pytest

from doppler_truth import Score, error_km, locate_measured_curves, locate_with_truth, seconds
from program import EXAMPLES, LAB, csv_rows, json_lines, reference, run, run_json
from seeds import seed

ORBITS = EXAMPLES / "orbits-2026-11.tle"
PLACE = {"lat": -17.2, "lon": 179.999}
REFERENCE = "1C7C000002FFBFF,-17.0,-179.6"


def simulate(*options):
    return run("simulate", "--orbits", ORBITS, "--at=-17.2,179.999", *options).stdout


def locate(bursts, *options, **settings):
    return run_json("locate", "--orbits", ORBITS, *options, "-", stdin=bursts, **settings)


def nominal(solutions, hex_id):
    return [s for s in solutions if s["quality"] == "nominal" and s["hex_id"] == hex_id]


def as_lines(records):
    return "".join(json.dumps(record) + "\n" for record in records)


@pytest.fixture(scope="module")
def day():
    return simulate()


@pytest.fixture(scope="module")
def one_pass(day):
    best = max(locate(day), key=lambda solution: solution["bursts"])
    return [record for record in json_lines(day) if record["satellite"] == best["satellite"]
            and best["first_burst"] <= record["time"] <= best["last_burst"]]


@pytest.mark.parametrize("name, right", [("clean", 0.99), ("rough", 0.99), ("warming", 0.98)])
def test_the_reference_sets_are_solved_at_the_statistical_limit(name, right):
    pairs = locate_with_truth(reference(f"simulated/{name}.jsonl").parents[1], name)
    score = Score(pairs)
    ideal_km = [float(truth["ideal_error_km"]) for _, truth in pairs]
    assert score.percentile_km(50) <= 1.10 * np.percentile(ideal_km, 50)
    assert score.percentile_km(90) <= 1.15 * np.percentile(ideal_km, 90)
    assert score.right >= right
    assert 0.40 <= score.held <= 0.62
    assert all(solution["bursts"] == int(truth["bursts"]) for solution, truth in pairs)


def test_the_reference_field_day_is_calibrated():
    solutions = run_json("locate", "--orbits", reference("public/orbits/tle-2009-07.txt"),
                         "--reference", "1C7C000002FFBFF,43.5605,1.4808",
                         reference("simulated/field.jsonl"))
    passes = nominal(solutions, "193DC8D552FFBFF")
    truth = csv_rows(reference("simulated/field-truth.csv"))[0]
    errors_km = [error_km(solution["a"], truth) for solution in passes]
    assert len(passes) > 20 and all(solution["calibrated"] for solution in passes)
    assert np.median(errors_km) <= 0.25 and np.percentile(errors_km, 95) <= 0.8


def test_every_measured_curve_is_solved():
    pairs = locate_measured_curves(reference("public/doppler"))
    assert len(pairs) == 19 and all(solution["a"] for solution, _ in pairs)
    assert Score([p for p in pairs if p[1]["file"].startswith("Delfi-C3")]).percentile_km(50) <= 6
    assert 0.40 <= Score(pairs).held <= 0.65


@pytest.mark.slow
def test_curves_whose_drift_bends_claim_no_more_than_they_earn():
    pairs = locate_measured_curves(reference("public/doppler-more"))
    assert len(pairs) == 43 and Score(pairs).confident_mistakes == 0
    assert 0.40 <= Score(pairs).held <= 0.65


def test_a_cubic_drift_leaves_the_side_in_doubt():
    site = {"lat": 51.9989, "lon": 4.3734}
    [solution] = run_json("locate", "--orbits", ORBITS, "--satellite", "S13",
                          LAB.parent / "curved-drift.csv")
    score = Score([(solution, site)])
    assert solution["a"]["probability"] < 0.9 and score.held and score.errors_km[0] < 3


def test_a_log_without_frequencies_gets_no_position():
    solutions = run_json("locate", "--orbits", ORBITS, LAB / "toulouse-2000-06-16.txt", status=None)
    assert sum(solution["bursts"] for solution in solutions) == 112
    assert {(s["quality"], s["reason"], s["a"], s["tca"]) for s in solutions} == {
        ("none", "no_frequencies", None, None)}


def test_a_reference_across_the_180th_meridian_calibrates():
    bursts = simulate("--reference", REFERENCE, "--orbit-error", 2, "--clock-error", 0.3,
                      "--ionosphere", 40, "--beacon", "193DC8D552FFBFF")
    plain, calibrated = (
        Score([(s, PLACE) for s in nominal(locate(bursts, *options), "193DC8D552FFBFF")])
        for options in ([], ["--reference", REFERENCE]))
    assert plain.percentile_km(50) > 1 and calibrated.percentile_km(50) < 0.25

    wrong = run("locate", "--orbits", ORBITS, "--json", "--reference", "1C7C000002FFBFF,-18,-179.6",
                "-", stdin=bursts)
    assert "1C7C000002FFBFF disagrees grossly" in wrong.stderr
    assert not any(solution["calibrated"] for solution in json_lines(wrong.stdout))


def test_order_and_repeats_change_nothing(day):
    lines = day.splitlines() * 2
    random.Random(seed(1)).shuffle(lines)
    assert locate("\n".join(lines)) == locate(day)


def test_a_dropped_point_is_named_and_every_point_has_its_fit(one_pass):
    records = [dict(record) for record in one_pass]
    records[4]["frequency_hz"] += 60
    [solution] = locate(as_lines(records), "--points")
    assert [point["time"] for point in solution["dropped"]] == [records[4]["time"]]
    assert solution["bursts_used"] == solution["bursts"] - 1 == len(records) - 1
    for point, original in zip(solution["points"], one_pass, strict=True):
        assert point["fitted_hz"] == pytest.approx(original["frequency_hz"], abs=1.5)
    text = run("locate", "--orbits", ORBITS, "-", stdin=as_lines(records)).stdout
    assert f"dropped {records[4]['time'][:19]}" in text
    assert float(text.split("\n  A")[1].split()[0]) == pytest.approx(solution["a"]["lat"], abs=1e-5)


def test_a_bare_curve_needs_only_times_and_frequencies(one_pass):
    table = "time,frequency_hz\n" + "".join(
        f"{record['time']},{record['frequency_hz'] / 2.8}\n" for record in one_pass)
    [solution] = locate(table, "--satellite", one_pass[0]["satellite"])
    assert solution["hex_id"] is None and error_km(solution["a"], PLACE) < 2
    assert seconds(one_pass[0]["time"]) < seconds(solution["tca"]) < seconds(one_pass[-1]["time"])


def test_an_inverted_spectrum_is_reported(one_pass):
    inverted = as_lines({**r, "frequency_hz": 812.1e6 - r["frequency_hz"]} for r in one_pass)
    [solution] = locate(inverted)
    assert (solution["quality"], solution["reason"]) == ("none", "inverted_spectrum")
    assert "inverted spectrum" in run("locate", "--orbits", ORBITS, "-", stdin=inverted).stdout


def test_a_bad_row_is_reported_and_the_rest_solved(one_pass):
    [solution] = locate(as_lines(one_pass) + '{"time": "soon"}\n', status=1)
    assert solution["bursts"] == len(one_pass)


def test_missing_elements_and_an_unheard_reference_draw_warnings(one_pass):
    done = run("locate", "--orbits", ORBITS, "--json", "--reference", REFERENCE, "-",
               stdin=as_lines({**record, "satellite": "S9"} for record in one_pass))
    assert json.loads(done.stdout)["reason"] == "no_orbit"
    assert "no usable elements of S9" in done.stderr
    assert "no satellite heard reference beacon 1C7C000002FFBFF" in done.stderr


@pytest.mark.parametrize("arguments, message", [
    ((), "needs a FILE"),
    (("--ut1-utc", 300, "-"), "UT1 - UTC of 300 s"),
    (("--height", 1e7, "-"), "height"),
    (("no-such-file",), "no-such-file"),
])
def test_unusable_requests(arguments, message):
    assert message in run("locate", "--orbits", ORBITS, *arguments, status=2).stderr


def test_four_bursts_are_marginal_when_the_others_cannot_check_a_wild_one():
    """The last is wild. The four fit a place 140 km from the beacon within 0.2 Hz."""
    rows = [("07:28.590484", 406045836.601), ("08:19.298855", 406045627.023),
            ("09:09.895745", 406045254.876), ("13:21.875453", 406033572.742)]
    bursts = "".join(json.dumps({"time": f"2026-11-27T00:{time}Z", "frequency_hz": hz,
                                 "satellite": "C15", "hex": "8C9E000A557FDFFFB3D53683E0F00E"})
                     + "\n" for time, hz in rows)
    [solution] = run_json("locate", "--orbits", ORBITS, "-", stdin=bursts)
    assert (solution["quality"], solution["reason"]) == ("marginal", "unchecked")
