"""Recordings as other programs save them, single-sideband audio, and what `demod` says of a
recording with no burst."""

import io
import json
import os
import struct
import tarfile
import zipfile
import zlib
from datetime import timedelta

import numpy as np
import pytest

import radio
from program import ROOT, json_lines, run, run_json
from seeds import seed
from test_demod_files import (AUXI, BURST, FIRST_CAPTURE, RATE, RAW, SAMPLES, START, assert_placed,
                              only_burst, sigmf, written)

CENTER = 406025000
LATER = START + timedelta(milliseconds=250)


@pytest.fixture(autouse=True)
def east_of_greenwich(monkeypatch):
    monkeypatch.setenv("TZ", "EET-2")


@pytest.mark.parametrize("name, format, start", [
    ("2026-11-27_09-30-05_48000SPS_406025000Hz.s16", "cs16", START),
    ("2026-11-27_09-30-05-250_48000SPS_406025000Hz.cf32", "cf32", LATER),
    ("2026-11-27_09-30-05_48000SPS_406025000Hz.f32", "cf32", START),
    ("2026-11-27_09-30-05_48000SPS_406025000Hz.wav", None, START),
    ("2026-11-27_11-30-05_406025000Hz.wav", None, START),
    ("name-f4.060250e+08-s4.800000e+04-t20261127113005.cfile", "cf32", START),
    ("name-f4.060250e+08-s4.800000e+04-t20261127043005-0500.cfile", "cf32", START),
    ("satnogs_1234567_2026-11-27T09-30-05_406025000Hz.wav", None, START),
    ("20261127T113005_406025000Hz_48k.C8", "cs8", START),
    ("27-Nov-2026 113005.250 406.025MHz.wav", None, LATER),
    ("27-Nov-2026 113005.250 406,025MHz.wav", None, LATER),
    ("2026-11-27_09-30-05.250_48000SPS_406025000Hz(1).cs16", "cs16", LATER),
    ("2026-11-27_09-30-05_48000SPS_406025000Hz-cut.cs16", "cs16", START),
])
def test_names(tmp_path, name, format, start):
    contents = radio.encode(SAMPLES, format) if format else radio.wav(SAMPLES, RATE)
    assert_placed(only_burst(written(tmp_path / name, contents)), start, CENTER)


def recorded_at(tmp_path, clock, written_s=None):
    """By SDR++, in a file that was last written so many seconds after the start."""
    path = written(tmp_path / f"baseband_406025000Hz_{clock}-2026.wav", radio.wav(SAMPLES, RATE))
    if written_s is not None:
        os.utime(path, (0, START.timestamp() + written_s))
    return path


ENDED_S = len(SAMPLES) / RATE + 0.3


@pytest.mark.parametrize("clock, written_s", [
    ("18-30-05_27-11", ENDED_S), ("06-00-05_27-11", ENDED_S), ("11-30-05_27-11", 3600 + 60),
    ("11-30-05_27-11", ENDED_S + 900), ("11-30-05_27-11", ENDED_S + 24 * 3600)])
def test_the_files_own_time_shows_a_zone_only_when_it_fits_one(tmp_path, clock, written_s):
    assert_placed(only_burst(recorded_at(tmp_path, clock, written_s)), START, CENTER)


@pytest.mark.parametrize("clock, written_s, words", [
    ("18-30-05_27-11", 2 * round(ENDED_S / 2) + 1, "suggests UTC+9 h"),
    ("18-30-05_27-11", 1000, "after the file was written"),
    ("03-30-05_25-10", None, "twice"), ("03-30-05_29-03", None, "skips that time")])
def test_a_zone_in_doubt_is_refused(tmp_path, monkeypatch, clock, written_s, words):
    monkeypatch.setenv("TZ", "EET-2EEST,M3.5.0/3,M10.5.0/4")
    refusal = run("demod", recorded_at(tmp_path, clock, written_s), status=2).stderr
    assert words in refusal and "--start" in refusal


def sdriq(bits, stamp, center=CENTER):
    header = struct.pack("<IQQII", RATE, center, stamp, bits, 0)
    data = RAW if bits == 16 else (np.frombuffer(RAW, "<i2").astype("<i4") << 8).tobytes()
    return header + struct.pack("<I", zlib.crc32(header)) + data


def test_sdrangel(tmp_path):
    seconds = int(START.timestamp())
    old = only_burst(written(tmp_path / "a.sdriq", sdriq(16, seconds)))
    new = only_burst("-", stdin=sdriq(24, 1000 * seconds + 250))
    assert_placed(old, START, CENTER)
    assert_placed(new, LATER, CENTER)
    assert new["signal"]["power_dbfs"] == pytest.approx(old["signal"]["power_dbfs"], abs=0.01)
    assert_placed(only_burst("-", stdin=sdriq(16, 0, 0)), None, None)
    damaged = written(tmp_path / "b.sdriq", b"\1" + sdriq(16, seconds)[1:])
    assert "header is damaged" in run("demod", damaged, status=2).stderr


def test_the_wav_header_of_sdrangel_is_in_local_time(tmp_path):
    path = written(tmp_path / "rec_2026-11-27T04_00_05_249.wav",
                   radio.wav(SAMPLES, RATE, before=AUXI))
    assert_placed(only_burst(path), LATER - timedelta(hours=5.5), CENTER)


@pytest.mark.parametrize("encoding, place", [("utf-16-le", "before"), ("utf-8", "after")])
def test_sdr_console(tmp_path, encoding, place):
    xml = ('<?xml version="1.0"?><SDR-XML-Root><Definition CurrentTimeUTC="27-11-2026 09:30:05" '
           f'Folder="{"é" * 999}" RadioCenterFreq="{CENTER}"></Definition></SDR-XML-Root>\r\n\0')
    contents = radio.wav(SAMPLES, RATE, **{place: radio.chunk(b"auxi", xml.encode(encoding))})
    assert_placed(only_burst(written(tmp_path / "a.wav", contents)), START, CENTER)
    named = written(tmp_path / "27-Nov-2026 013005.250 406.000MHz.wav", contents)
    assert_placed(only_burst(named), LATER, CENTER)


def test_portapack(tmp_path):
    path = written(tmp_path / "BBD_0001.C16", RAW)
    assert "give --rate" in run("demod", path, status=2).stderr
    written(tmp_path / "BBD_0001.TXT", b"center_frequency=406025000\r\nsample_rate=48000\r\nx=1")
    assert_placed(only_burst(path), None, CENTER)
    assert_placed(only_burst(tmp_path / "BBD_0001.TXT"), None, CENTER)
    assert_placed(only_burst(path, "--center=434M"), None, 434e6)
    written(tmp_path / "BBD_0001.TXT", b"\nsample_rate=fast")
    assert "BBD_0001.TXT:2: 'fast'" in run("demod", path, status=2).stderr


def unfinished_zstandard(data):
    """A frame of raw blocks, none of them the last (RFC 8878)."""
    blocks = [data[i:i + 50000] for i in range(0, len(data), 50000)]
    return b"\x28\xB5\x2F\xFD\0\x50" + b"".join(
        (len(block) << 3).to_bytes(3, "little") + block for block in blocks)


@pytest.mark.parametrize("compressed", [False, True])
def test_satdump_ziq(tmp_path, compressed):
    header = b"ZIQ_" + struct.pack("<?BQQ", compressed, 16, RATE, 2) + b"{}"
    path = written(tmp_path / "2026-11-27_09-30-05_48000SPS_406025000Hz.ziq",
                   header + (unfinished_zstandard(RAW) if compressed else RAW))
    assert_placed(only_burst(path), START, CENTER)
    if compressed:
        assert "damaged" in run("demod", written(path, header + RAW), status=2).stderr


@pytest.mark.parametrize("first", [10 ** 6, 0])
def test_sigmf_offset(tmp_path, first):
    captures = [{**FIRST_CAPTURE, "sample_start": first},
                {"sample_start": first + RATE, "frequency": 434e6}]
    records = run_json("demod", sigmf(tmp_path, RAW * 2, captures, offset=10 ** 6))
    assert len(records) == 2
    assert_placed(records[0], START, CENTER)
    assert_placed(records[1], START + timedelta(seconds=1), 434e6)


def test_a_centre_of_zero_is_unknown(tmp_path):
    path = sigmf(tmp_path, RAW * 3, [{"sample_start": i * RATE, "frequency": center}
                                     for i, center in enumerate([0, CENTER, 0])])
    for record, center in zip(run_json("demod", path), [None, CENTER, None], strict=True):
        assert record.get("frequency_hz") == (center and pytest.approx(center + 12345))


def test_captures_that_overlap(tmp_path):
    captures = [{**FIRST_CAPTURE, "sample_start": i * RATE} for i in range(3)]
    done = run("demod", "--json", sigmf(tmp_path, RAW * 3, captures))
    assert [round(record["offset_s"], 3) for record in json_lines(done.stdout)] == [0.5, 1.5, 2.5]
    assert "would overlap" in done.stderr
    captures[1]["datetime"] = "2026-11-27T09:30:05.1Z"
    assert "that overlap" in run("demod", sigmf(tmp_path, RAW * 3, captures)).stderr
    assert "after the end of the data: 2" in run("demod", sigmf(tmp_path, RAW, captures)).stderr


def metadata(rate=RATE, **capture):
    return json.dumps({"global": {"core:datatype": "ci16_le", "core:sample_rate": rate},
                       "captures": [{f"core:{key}": capture[key] for key in capture}]}).encode()


def archive(path, files, mode="w", format=tarfile.PAX_FORMAT):
    with tarfile.open(path, mode, format=format) as tar:
        for name, contents in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(contents)
            tar.addfile(entry, io.BytesIO(contents))
    return path


def test_archives_with_long_names_and_compression(tmp_path):
    name = "é" * 60 + "/" + "n" * 120
    files = {"._a.sigmf-meta": b"\0\5", f"{name}.sigmf-meta": metadata(**FIRST_CAPTURE),
             f"{name}.sigmf-data": RAW}
    with zipfile.ZipFile(tmp_path / "d.sigmf.zip", "w") as packed:
        for member, contents in files.items():
            packed.writestr(member.replace("é", "e"), contents)
    for path in (archive(tmp_path / "a.sigmf", files), tmp_path / "d.sigmf.zip",
                 archive(tmp_path / "b.sigmf", files, format=tarfile.GNU_FORMAT),
                 archive(tmp_path / "c.sigmf.gz", files, "w:gz")):
        assert_placed(only_burst(path), START, CENTER)
    cut = written(tmp_path / "cut.sigmf", (tmp_path / "a.sigmf").read_bytes()[:99999])
    assert "not a whole one" in run("demod", cut, status=2).stderr


def test_each_recording_of_an_archive_has_its_own_samples(tmp_path):
    other = radio.Burst(BURST.hex, 0.5, -7000)
    rng = np.random.default_rng(seed(1))
    files = {"late.sigmf-data": radio.encode(radio.iq(rng, RATE, 1, [other]),
                                             "cs16"),
             "early.sigmf-meta": metadata(**FIRST_CAPTURE),
             "late.sigmf-meta": metadata(frequency=434e6, datetime="2026-11-27T09:31:05Z"),
             "early.sigmf-data": RAW}
    path = archive(tmp_path / "a.sigmf", files)
    early, late = run_json("demod", path)
    assert_placed(early, START, CENTER)
    assert (late["offset_s"], late["frequency_hz"]) == pytest.approx((60.5, 433993000), abs=0.1)
    assert "--start can date only one" in run("demod", "--start=2026-01-01", path, status=2).stderr
    archive(path, {**files, "late.sigmf-meta": metadata(rate=96000)})
    assert "differ in rate or format" in run("demod", path, status=2).stderr
    assert_placed(only_burst(path / "early"), START, CENTER)
    del files["early.sigmf-data"]
    assert "no early.sigmf-data" in run("demod", archive(path, files), status=2).stderr


def sideband_audio(offset_hz, sweep_hz_per_s=0):
    """Through a filter from 300 to 2,700 Hz. A negative offset is on the lower sideband."""
    burst = radio.Burst(BURST.hex, 0.5, offset_hz, sweep_hz_per_s, 42)
    spectrum = np.fft.fft(radio.iq(np.random.default_rng(seed(2)), 12000, 1, [burst]))
    hz = np.fft.fftfreq(12000, 1 / 12000) * np.sign(offset_hz)
    return np.fft.ifft(spectrum * (abs(hz - 1500) < 1200)).real


@pytest.mark.parametrize("offset_hz, sweep, channels", [
    (1500, 0, 1), (-1500, 60, 1), (800, 0, 1), (2200, -60, 1), (1500, 0, 1 + 1j), (-1200, 0, 1j)])
def test_single_sideband_audio(offset_hz, sweep, channels):
    done = run("demod", "--json", "--center=406.0355M", "-",
               stdin=radio.wav(sideband_audio(offset_hz, sweep) * channels, 12000))
    [record] = json_lines(done.stdout)
    assert record["hex"] == BURST.hex and record["signal"]["phase_positive_rad"] is None
    assert record["frequency_hz"] == pytest.approx(406035500 + offset_hz, abs=1)
    assert "single-sideband" in done.stderr and "swapped" not in done.stderr


@pytest.mark.parametrize("dial, tone_hz", [("406037000", 1200), ("406038500", -700)])
def test_a_dial_that_may_be_offset_by_a_pitch_gives_no_verdict_on_the_carrier(
        tmp_path, dial, tone_hz):
    """In CW mode, the first beacon is sound and would fail. The second is the other way round."""
    path = tmp_path / f"audio_{dial}Hz_11-30-05_27-11-2026.wav"
    path.write_bytes(radio.wav(sideband_audio(tone_hz), 12000))
    [record] = run_json("demod", path)
    assert abs(record["frequency_hz"] - int(dial)) < record["frequency_doubt_hz"]
    records = tmp_path / "records.jsonl"
    records.write_text(json.dumps(record))
    for given in path, records:
        [report] = run_json("measure", "--channel=406.037", given, status=None)
        [row] = [row for row in report["checks"] if row["quantity"] == "carrier"]
        assert row["result"] == "not_measured" and "dial" in row["remark"]


def test_i_equal_to_q():
    only_burst("-", stdin=radio.wav(SAMPLES.real * (1 + 1j), RATE))


def keyed(signal, length_s, total_s=2):
    samples = radio.noise(np.random.default_rng(seed(3)), RATE, total_s)
    first = RATE // 2 if length_s < total_s else 0
    samples[first:first + round(length_s * RATE)] += 500 * signal[:round(length_s * RATE)]
    return radio.encode(samples, "cs16")


TONE = np.exp(2j * np.pi * 9000 * np.arange(2 * RATE) / RATE)
CHIPS = 2 * np.exp(2j * np.pi * np.random.default_rng(seed(4)).random(RATE))


@pytest.mark.parametrize("samples, options, words", [
    (keyed(TONE, 0.5), [], ["lasted 0.50 s from 0.50 s, near +9.0 kHz", "as long as a burst"]),
    (keyed(TONE, 0.5), ["--center=121.5M"], ["near 121.509 MHz", "tuned to 121.500 MHz"]),
    (keyed(TONE, 2), [], ["a steady signal is near +9.0 kHz"]),
    (keyed(CHIPS, 1), ["--generation=1"], ["--generation 2"]),
    (keyed(CHIPS, 1), [], ["like a second-generation burst", "samples were lost"]),
    (keyed(TONE, 0.5, 1), [], ["ends before it does"]),
    (RAW, ["--rate=24k"], ["the true rate is near", " 48000 samples/s"]),
    (radio.encode(SAMPLES, "cf32")[::-1], ["--format=cs8"], ["check --format"]),
    (bytes(RATE), [], ["every sample is the same"]),
    (radio.encode(np.arange(RATE) % 7 * (1 + 1j), "cs16"), [], ["I equals Q"]),
], ids=lambda value: value[0] if isinstance(value, list) and value else "")
def test_no_burst_says_what_was_seen(samples, options, words):
    done = run("demod", "--format=cs16", "--rate=48k", *options, "-", stdin=samples)
    assert not done.stdout
    for word in ["no burst in", *words]:
        assert word in done.stderr


def test_noise_is_not_called_a_signal():
    done = run("demod", "--format=cs16", "--rate=48k", "--center=406.05M", "-",
               stdin=keyed(0 * TONE, 1, 20))
    assert "no burst in 20.0 s" in done.stderr
    assert not any(word in done.stderr for word in ("signal", "--format", "gain"))


def test_measure_too_says_what_was_seen():
    done = run("measure", "--format=cs16", "--rate=24k", "-", stdin=RAW, status=2)
    assert "the true rate is near" in done.stderr


def test_a_burst_that_the_recording_cuts_off_is_not_judged():
    options = ["measure", "--format=cs16", "--rate=48k", "-"]
    cut = RAW[:4 * round(0.72 * RATE)]
    assert "ends inside its burst" in run(*options, stdin=cut, status=2).stderr
    report = run(*options, stdin=RAW + cut, status=None).stdout
    assert "ends inside them: 1" in report
    assert [line.split()[-1] for line in report.splitlines()
            if line.lstrip().startswith("Messages with wrong bits")] == ["pass"]


def test_a_small_norad_number_counts_when_its_elements_are_given(tmp_path):
    kvn = (ROOT / "tests/fuzz/seeds/orbits/omm-kvn").read_text()
    for number in (5, 11):
        first = run_json("passes", "--at=43.56,1.48", "--from=2026-11-27", "--satellite", number,
                         "--orbits", "-", stdin=kvn.replace("38771", str(number)))[0]
        assert (first["norad"], first["tca"]) == (number, "2026-11-27T07:27:04.630Z")


def test_a_defined_satellite():
    record = only_burst("-", "--define-satellite=S99,99999", "--satellite=S99",
                        stdin=radio.wav(SAMPLES, RATE))
    assert record["satellite"] == "S99"
