"""`encode` and `decode` against messages put together here, bit by bit, from the specifications.

Nothing here comes from the program's layout tables, so a mistake in one cannot cancel itself.
"""

import shlex

import pytest

from program import LAB, csv_rows, run, run_json

BAUDOT = {
    "A": "111000", "B": "110011", "F": "110110", "G": "101011", "R": "101010", "X": "110111",
    "Z": "110001", " ": "100100", "-": "011000", "0": "001101", "1": "011101", "2": "011001",
    "3": "010000",
}


def number(value, width):
    return f"{value:0{width}b}"


def baudot(text, width=6):
    return "".join(BAUDOT[character][-width:] for character in text)


def protected(bits, generator):
    bits = bits.replace(" ", "")
    remainder = int(bits, 2) << generator.bit_length() - 1
    while remainder.bit_length() >= generator.bit_length():
        remainder ^= generator << remainder.bit_length() - generator.bit_length()
    return bits + number(remainder, generator.bit_length() - 1)


def to_hex(bits):
    return f"{int(bits, 2):0{len(bits) // 4}X}"


def first_generation(flags, first, rest):
    """Bits 25-26, 37-85 and from 107 on, for country 227."""
    rest = protected(rest, 0b1010100111001) if flags[0] == "1" else rest.replace(" ", "")
    return "FFFE2F" + to_hex(protected(flags + number(227, 10) + first, 0x26D9E3) + rest)


def second_generation(vessel, kind, rotating):
    """Bits 91-137, 138-140 and 155-202, for TAC 10001, serial 7, country 227 and no position."""
    spare = "0" if rotating.startswith("1111") else "1"
    return to_hex("00" + protected(
        f"{number(10001, 16)} {number(7, 14)} {number(227, 10)} 000 01111111000001111100000"
        f"011111111111110000011111 {vessel} {kind} {spare * 14} {rotating}", 0x1C7EB85DF3C97))


NO_QUARTERS = "0111111111 01111111111"
STANDARD_REST = "1101 1 0 1000001111 1000001111"
NO_HALVES = "011111111 0111111111"
NO_OFFSETS = "100001111 100001111"
FIELD_0 = "0000 000000 11111111111 1111111111 1111 1111 00 111 00 00"
SECOND = "second-generation --tac 10001 --serial 7"

# The options after --protocol, the message, and what `decode` must say of its fields.
CASES = [
    ("maritime --mmsi 227001230 --set homing=9 --set emergency=sinking --set beacon_number=A",
     first_generation("01", f"010 {baudot('001230A')} 00 10", "1 0 0110"),
     {"mmsi": "227001230", "homing": "9 GHz SART", "emergency": "sinking", "beacon_number": "A"}),
    ("maritime --call-sign fab1",
     first_generation("01", f"010 {baudot('  FAB10')} 00 00", "000000"), {"call_sign": "FAB1"}),
    ("call-sign --call-sign FABX12 --at -43.5605,1.4808",
     first_generation("11", f"110 {baudot('FABX')} 0001 0010 1010 {baudot('0')} 00 00",
                      "1 1 0101011 1000 0 00000001 0111"),
     {"call_sign": "FABX12", "latitude": "43°32' S", "longitude": "1°28' E"}),
    ("aviation --registration F-GABX --set beacon_number=2 --set 'emergency=fire, disabled'",
     first_generation("01", f"001 {baudot(' F-GABX')} 10 00", "1 0 1010"),
     {"registration": "F-GABX", "emergency": "fire, disabled"}),
    ("serial-float-free --serial 1048575 --tac 105 --set homing=121.5",
     first_generation("01", f"011 010 1 {'1' * 20} {'0' * 10} {number(105, 10)} 01", "010000"),
     {"serial": "1048575", "tac": "105", "activation": "automatic or manual"}),
    ("serial-plb --serial 5 --set national_id=0xABCDE",
     first_generation("01", f"011 110 0 {number(5, 20)} {number(0xABCDE, 20)} 00", "000000"),
     {"serial_type": "PLB", "national_id": "0xABCDE"}),
    ("serial-address --address 3C4B26 --set beacon_number=3",
     first_generation("01", f"011 011 0 {number(0x3C4B26, 24)} 000011 {'0' * 10} 00", "000000"),
     {"address": "3C4B26", "beacon_number": "3"}),
    ("serial-operator --operator AFR --serial 4095",
     first_generation("01", f"011 001 0 {baudot('AFR')} {'1' * 12} {'0' * 10} 00", "000000"),
     {"operator": "AFR", "serial": "4095"}),
    ("national-user --long --set national_id=1 --set national_use=0x3000001",
     first_generation("11", f"100 {number(1, 46)}", number(0x3000001, 26)),
     {"protocol_code": "National user", "national_use": "0x3000001"}),
    ("standard-operator --operator AFR --serial 511",
     first_generation("10", f"0101 {baudot('AFR', 5)} {'1' * 9} {NO_QUARTERS}", STANDARD_REST),
     {"operator": "AFR", "serial": "511"}),
    ("standard-plb --tac 1023 --serial 2",
     first_generation("10", f"0111 {'1' * 10} {number(2, 14)} {NO_QUARTERS}", STANDARD_REST),
     {"tac": "1023", "serial": "2"}),
    ("ship-security --mmsi 001230",
     first_generation("10", f"1100 {number(1230, 20)} 0000 {NO_QUARTERS}", STANDARD_REST),
     {"mmsi": "227001230", "protocol_code": "Standard location, ship security"}),
    ("national-elt --serial 9 --at 43.559,-1.478 --set position_source=external "
     "--set national_use=2A",
     first_generation("10", f"1000 {number(9, 18)} 0 0101011 10001 1 00000001 01110",
                      "110 1 0 0 0 00 0111 1 00 1010 101010"),
     {"latitude": "43°34' N", "latitude_offset": "-0'28\"", "longitude_offset": "+0'40\""}),
    ("rls-epirb --tac 1042 --serial 3 --set homing=121.5 --set rlm_1_received=yes",
     first_generation("10", f"1101 01 0000101010 {number(3, 14)} {NO_HALVES}",
                      f"1 1 10 10 01 {NO_OFFSETS}"),
     {"tac": "1042", "rls_provider": "Galileo", "rlm_1_received": "yes", "rlm_2_accepted": "no"}),
    ("rls-mmsi --mmsi 227001230 --set beacon_type=second --set rls_provider=bds",
     first_generation("10", f"1101 01 1111 {number(1230, 20)} {NO_HALVES}",
                      f"1 0 10 00 11 {NO_OFFSETS}"),
     {"mmsi": "227001230", "beacon_type": "second EPIRB on the vessel"}),
    ("rls-plb --tac 3007 --serial 3 --at 52.21555,-4.41889",
     first_generation("10", f"1101 10 {number(7, 10)} {number(3, 14)} 001101000 1000001001",
                      "1 0 10 00 01 1 1100 1110 0 0100 1101"),
     {"latitude_offset": "+12'56\"", "longitude_offset": "-4'52\""}),
    ("rls-test --mmsi 227001230",
     first_generation("10", f"1101 11 1111 {number(1230, 20)} {NO_HALVES}",
                      f"1 0 10 00 01 {NO_OFFSETS}"), {"protocol_code": "RLS location, test"}),
    ("elt-dt --serial 6 --tac 8 --at 10.25,20.1 --set altitude=2200 --set freshness=current "
     "--set activation=external",
     first_generation("10", f"1001 10 {number(8, 10)} {number(6, 14)} 000010101 0000101000",
                      "10 0100 11 0 1111 0000 1 0110 0000"),
     {"altitude": "1600 to 2200 m", "freshness": "current (up to 2 s)", "latitude": "10°30' N"}),
    ("elt-dt --address 3C4B26 --set rotating_operator=ZGA --set altitude=10001",
     first_generation("10", f"1001 00 {number(0x3C4B26, 24)} {NO_HALVES}",
                      "00 1110 00 000 10001 01011 11000"),
     {"rotating_operator": "ZGA", "altitude": "above 10000 m"}),
    ("elt-dt --operator AFR --serial 2 --cancel",
     first_generation("10", f"1001 01 {baudot('AFR', 5)} {number(2, 9)} 111111010 1111111010",
                      "00111100 011110000 011110000"), {"cancellation": "yes", "operator": "AFR"}),
    ("spare-location", first_generation("10", "0" * 49, "0" * 26),
     {"protocol_code": "Spare location code"}),
    (f"{SECOND} --mmsi 227001230 --set ais_id=974011234 --set beacon_type=epirb",
     second_generation(f"001 {number(227001230, 30)} {number(1234, 14)}", "001", FIELD_0),
     {"mmsi": "227001230", "ais_id": "974xx1234", "altitude": "not available"}),
    (f"{SECOND} --call-sign FAB1 --set rlm_1_received=yes --set rlm_copy=ABCDE",
     second_generation(f"010 {baudot('FAB1   ')} 00", "000",
                       f"0010 00 10 0000 001 10 {number(0xABCDE, 20)} {'0' * 11}"),
     {"call_sign": "FAB1", "rotating_field": "2, RLS acknowledgement", "rlm_copy": "0xABCDE"}),
    (f"{SECOND} --operator AFR --address 3C4B26 --set 'beacon_type=ELT(DT)' --set altitude=0 "
     "--set activation=G-switch --set battery=50 --set position_time=23:59:59",
     second_generation(f"100 {number(0x3C4B26, 24)} {baudot('AFR', 5)} 00000", "011",
                       f"0001 {number(86399, 17)} 0000011001 0100 00 01 {'0' * 9}"),
     {"position_time": "23:59:59", "altitude": "0 m", "battery": "33 to 66 %", "operator": "AFR"}),
    (f"{SECOND} --operator AFR --set operator_serial=9 --set question_b=5 --set answer_c=2",
     second_generation(f"101 {baudot('AFR', 5)} {number(9, 12)} {'1' * 17}", "000",
                       f"0100 001 00000 0 00 {'0' * 11} 0000101 0000 0000000 0010"),
     {"operator_serial": "9", "question_b": "5", "answer_c": "2"}),
    (f"{SECOND} --registration F-GABX --cancel",
     second_generation(f"011 {baudot(' F-GABX')} 00", "000", f"1111 {'1' * 42} 10"),
     {"registration": "F-GABX", "cancellation": "yes", "deactivation": "manual"}),
]


def encode(options, status=0):
    return run("encode", *shlex.split(options), status=status)


@pytest.mark.parametrize("options, message, meanings", CASES, ids=[case[0] for case in CASES])
def test_both_ways(options, message, meanings):
    assert encode(f"--operational --country 227 --protocol {options}").stdout == message + "\n"
    answer, = run_json("decode", message)
    assert meanings.items() <= {(field["key"], field["meaning"]) for field in answer["fields"]}
    assert answer["cancellation"] == ("--cancel" in options)
    assert not answer["impossible_position"]


def test_the_worked_examples():
    assert encode("--id ADCD00800440401 --operational").stdout == "FFFE2F56E6804002202009655250\n"
    assert encode(
        "--protocol second-generation --country 201 --tac 230 --serial 573 --set homing=active "
        "--at 48.793153539336956,69.00875866413116 --set elapsed=1.45 --set position_age=6.4 "
        "--set altitude=430.24 --set hdop=0.9 --set vdop=1.9 --set battery=80 --set gnss_status=3D "
        "--operational"
    ).stdout == "0039823D32618658622811F0000000000003FFF004030680258492A4FC57A49\n"


def test_the_reports_positions_encode_to_their_ids_and_back():
    rows = {row["hex_id"]: row for row in csv_rows(LAB / "messages.csv") if row["lat"]}
    for row in rows.values():
        answer, = run_json("encode", "--id", row["hex_id"], f"--at={row['lat']},{row['lon']}",
                           "--self-test")
        assert answer["hex_id"] == row["hex_id"] and answer["frame"] == "FFFED0" + answer["hex"]
        assert answer["position"] == pytest.approx(
            {"lat": float(row["lat"]), "lon": float(row["lon"])}, abs=1e-6)


@pytest.mark.parametrize("options", [
    "--country 227 --protocol standard-plb", "--id 1925E847E0FFBFF",
    "--country 227 --protocol second-generation", "--country 227 --protocol orbitography",
])
def test_a_real_alert_needs_its_flag(options):
    refused = encode(options, status=2)
    assert refused.stdout == "" and "--operational" in refused.stderr
    assert run_json("decode", stdin=encode(f"{options} --self-test").stdout)[0]["self_test"]


def test_test_protocols_need_none():
    listed = [line.split()[0] for line in encode("--list").stdout.splitlines()]
    names = [name for name in listed if "test" in name]
    assert len(names) == 7
    for name in names:
        assert run_json("encode", "--country", 227, "--protocol", name)[0]["use"] == "test"


@pytest.mark.parametrize("options, reason", [
    ("", "--country or --id"),
    ("--country 1000", "three digits"),
    ("--country 227 --id 1925E847E0FFBFF", "already holds"),
    ("--id 9934039823D0000", "all 23 digits"),
    ("--country 227 --protocol epirb", "no protocol 'epirb'"),
    ("--country 227 --serial 16777216", "0 to 16777215"),
    ("--country 227 --serial -1", "0 to 16777215"),
    ("--country 227 --mmsi 227001230", "has no 'mmsi'; it has serial, position_source, homing"),
    ("--country 227 --set homing", "KEY=VALUE"),
    ("--country 227 --set homing=243", "none or other; 121.5 MHz"),
    ("--country 227 --at 91,0", "--at"),
    ("--country 227 --protocol maritime --mmsi 228001230", "country code, 227"),
    ("--country 227 --protocol maritime --mmsi 227001230 --call-sign FAB1", "conflicts"),
    ("--country 227 --protocol maritime --call-sign 123456", "cannot be coded"),
    ("--country 227 --protocol maritime --at 1,2 --set emergency=sinking", "cannot be coded"),
    ("--country 227 --protocol maritime --at 1,2 --short", "no place for a position"),
    ("--country 227 --protocol maritime --set position_source=internal --short", "no place"),
    ("--country 227 --protocol call-sign --call-sign FABXA", "only digits"),
    ("--country 227 --protocol aviation --registration F_GABX", "only letters"),
    ("--country 227 --protocol rls-plb --tac 1042", "3000 to 3959"),
    ("--country 227 --protocol national-user --at 1,2", "no place for a position"),
    ("--country 227 --protocol elt-dt-test --cancel --at 1,2", "no place for a position"),
    ("--country 227 --protocol elt-dt-test --cancel --set altitude=5", "cannot be coded"),
    ("--country 227 --protocol elt-dt --address 3C4B26 --tac 5", "conflicts"),
])
def test_mistakes_are_named(options, reason):
    refused = encode(f"{options} --self-test", status=2)
    assert reason in refused.stderr and refused.stdout == ""


@pytest.mark.parametrize("options, words", [
    ("standard-test --short", "no short message"),
    ("rls-test --set rlm_1_accepted=no", "RLS bits 109-110 are 00"),
    ("rls-test --set rls_provider=0b00", "bits 113-114"),
    ("ship-security --set homing=121.5", "homer"),
    ("elt-dt-test --set freshness=current", "call it fresh"),
    ("serial-float-free --set activation=manual", "bit 108"),
    ("second-generation --set identity_type=system", "needs the test flag"),
    ("second-generation-test --set rlm_1_accepted=no", "RLS bits 161-162 are 00"),
])
def test_a_forbidden_message_is_refused_and_draws_a_warning(options, words):
    options = f"--operational --country 227 --protocol {options}"
    assert words in encode(options, status=2).stderr
    answer, = run_json("decode", encode(options + " --forbidden").stdout.strip())
    assert answer["forbidden"] and words in " ".join(answer["warnings"])


@pytest.mark.parametrize("message, words", [
    (first_generation("10", f"1110 {'0' * 24} 0111111111 01111111111",
                      "1101 1 0 1000010001 1000001111"), "its offsets are not"),
    ("FFFED08E390000001FEFF860554F", "self-test as a long message"),
])
def test_forbidden_messages_that_encode_cannot_build(message, words):
    answer, = run_json("decode", message)
    assert answer["forbidden"] and words in " ".join(answer["warnings"])
