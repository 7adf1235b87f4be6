"""A table in a code page that is not Windows-1252 gives the same, or names its encoding."""

import json

import pytest

from program import run

CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp850", "mac_roman", "shift_jis", "gbk"]

# What each one's users type for a character that it lacks.
STAND_INS = {"µ": "μ", "–": "−—-", "≤": "≦<", "℉": ["°F"], "é": "e", "ü": "u"}
NAME = "Müller Dvořák Иванов Παππάς 山田"

QUALTEST = ["qualtest", "--beacon=1C7C4527C0FFBFF", "--at=43.559,-1.48"]
SOLUTIONS = "NAME\nsatellite;tca;cta{};hex_id;lat;lon\nS8;2007-05-09 14:12;{};1C7C4527C0FFBFF;{}\n"
RUN = "NAME\nelapsed;period;{}\n50;50;{}\n"
PRINTOUT = "NAME\nParameter;Limit;Measured\nBit rate;400 ±4;400.1\nSymmetry, %;≤5;0.4\n{}\n"
PLAIN = "NAME\nBit rate 400.1\nRise time, us 150\n{}\n"

TABLES = [
    (QUALTEST, SOLUTIONS.format(" (°)", "10.8", "43.568;–1.47")),
    (QUALTEST, SOLUTIONS.format("", "10.8°", "43°34'N;1°28'W")),
    (["measure"], RUN.format("Rise (µs)", "150")),
    (["measure"], RUN.format("Power µW", "5000000")),
    (["measure"], RUN.format("Phase positive (°)", "63")),
    (["measure"], RUN.format("Temperature (℉)", "–4")),
    (["measure"], RUN.format("Preamble", "160000 µs")),
    (["measure"], PRINTOUT.format("Rise time (µs);50 to 250;150")),
    (["measure"], PRINTOUT.format("Positive phase, °;63 ±6;64")),
    (["measure"], PRINTOUT.format("Slope;±1E-9;–2E-9")),
    (["measure"], PLAIN.format("Preamble 160000 µs\nNota: más de lo que é")),
    (["measure"], PLAIN.format("Power before the burst, dBm ≤ –10 –20")),
    (["measure"], PLAIN.format("Symmetry, % ≤ 5 0.4")),
    (["worksheet", "antenna", "--power=37", "--eol-power=36", "--factor=20"],
     "NAME\nazimuth (°);elevation (°);Vv (dBµV);Vh (dBµV)\n0;10;110;80\n30;10;111;80\n"),
    (["worksheet", "battery"],
     "NAME\nBattery capacity;4920 mAh\nSelf Discharge / 7 Years;4,4%\n"
     "Battery Replacement Interval;7 years\nSelf-Test Interval;12 test per year\n"
     "Operating Mean current;69 mA\nStandby Mean current;10 µA\n"
     "Self-test Mean current ( measurement interval: 21 s );75 mA\n"),
]


def typed(text, code_page):
    """As it would be typed there: what the code page has no character for is left out."""
    def choose(character):
        choices = [character, *STAND_INS.get(character, "")]
        return next((one for one in choices if one.encode(code_page, "ignore")), "")
    return "".join(map(choose, text.replace("NAME", NAME)))


def outcome(command, contents):
    done = run(*command, "--json", "-", stdin=contents, status=None)
    report = json.loads(done.stdout) if done.stdout else {}
    report.pop("warnings", None)
    return report, done


@pytest.mark.parametrize("code_page", [
    pytest.param(one, marks=[] if one == "cp850" else pytest.mark.slow) for one in CODE_PAGES])
def test_no_code_page_gives_another_number(code_page):
    for command, table in TABLES:
        text = typed(table, code_page)
        clean, said = outcome(command, text.encode())
        assert clean, said.stderr
        report, done = outcome(command, text.encode(code_page))
        is_refused = not report or ":3:" in done.stderr
        assert report == clean or (
            code_page != "cp1252" and is_refused and "another encoding" in done.stderr), text
