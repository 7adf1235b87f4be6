"""Each reader within its limits and past them, under a cap on memory and CPU time."""

import gzip
import lzma
import resource
import subprocess

import pytest

import oversize
from oversize import COSTLY, FILE_LIMITS, MIB, PAST_LIMITS, filled
from program import PROGRAM, ROOT, run, run_json
from test_recorders import BURST, RAW, metadata

IS_SANITIZED = b"__asan_init" in PROGRAM.read_bytes()
CAP_BYTES, CAP_S = 256 * MIB, 30 if IS_SANITIZED else 3


def cap_memory():
    # AddressSanitizer reserves terabytes.
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))


def cap_both():
    cap_memory()
    resource.setrlimit(resource.RLIMIT_CPU, (CAP_S, CAP_S))


def read_capped(reader, path):
    """What the command says. Running out of either ends it by a signal."""
    done = subprocess.run([PROGRAM, *reader.arguments, path], capture_output=True, cwd=ROOT,
                          preexec_fn=cap_both, timeout=120)
    said = done.stderr.decode(errors="replace")
    assert done.returncode in (0, 1, 2), said
    return done.returncode, said


def saved(folder, reader, contents):
    (folder / reader.name).write_bytes(contents)
    return folder / reader.name


def names(cases):
    return [case[0] for case in cases]


@pytest.mark.parametrize("_, reader, make, words", PAST_LIMITS, ids=names(PAST_LIMITS))
def test_past_a_limit_the_refusal_names_it(tmp_path, _, reader, make, words):
    status, said = read_capped(reader, saved(tmp_path, reader, make()))
    assert status != 0 and words in said


@pytest.mark.parametrize("reader, limit_mib", FILE_LIMITS, ids=[r.name for r, _ in FILE_LIMITS])
def test_a_file_that_is_too_large_is_not_read(tmp_path, reader, limit_mib):
    with open(tmp_path / reader.name, "wb") as file:
        file.truncate(limit_mib * MIB + 1)
    assert f"larger than the limit of {limit_mib} MiB" in read_capped(reader, file.name)[1]


@pytest.mark.parametrize("_, reader, make, size", COSTLY, ids=names(COSTLY))
def test_costly_input_is_read_within_the_caps(tmp_path, _, reader, make, size):
    """`make bench` tries the whole size."""
    said = read_capped(reader, saved(tmp_path, reader, make(size // 128)))[1]
    assert "limit" not in said.replace(str(tmp_path), "")


@pytest.mark.slow
@pytest.mark.parametrize("reader, contents", [
    (oversize.ORBITS, lambda: b"<omm>" + b"<a>" * 63 + b"</a>" * 63 + b"</omm>"),
    (oversize.ORBITS, lambda: filled(8 * MIB, b"a", b"<omm><!--", b"--></omm>")),
    (oversize.RECORDS, lambda: b'{"a":' + b"[" * 31 + b"]" * 31 + b"}"),
    (oversize.RECORDS, lambda: oversize.workbook(styles=b"<xf/>" * 65536, sheets=256)),
    (oversize.SOLUTIONS, lambda: oversize.MULTIPART + b"--a\n\n" * 2000),
    (oversize.SOLUTIONS, lambda: oversize.REPORT + b'{"a":""}' + b',""' * 499990 + b"]}"),
    (oversize.TAR, lambda: oversize.sigmf(annotations=filled(6 * MIB, b"{},", end=b"{}"))),
    (oversize.GZ, lambda: gzip.compress(oversize.tar(oversize.recordings(2000, b"ab", True)), 1)),
    (oversize.XZ, lambda: oversize.xz(oversize.sigmf(), 27)),
    (oversize.ZST, lambda: oversize.zstd(oversize.sigmf(), window_bits=27)),
    (oversize.ZIP, lambda: oversize.zipped_by_lzma(oversize.sigmf_pair(), 27)),
    (oversize.recording("a.wav"), lambda: oversize.wav(b"JUNK\0\0\0\0" * 999)),
    (oversize.PLAN, lambda: b"[beacon]\n" + b"note = a\n" * 200),
])
def test_at_a_limit_the_input_is_read(tmp_path, reader, contents):
    said = read_capped(reader, saved(tmp_path, reader, contents()))[1]
    assert "limit of" not in said and "damaged" not in said


@pytest.mark.parametrize("ending, pack, count", [
    ("gz", gzip.compress, 3), ("xz", lambda tar: lzma.compress(tar, preset=0), 12),
    ("zst", oversize.zstd, 12)])
def test_recordings_out_of_order_keep_their_samples(tmp_path, ending, pack, count):
    """Few are reached by reading the archive again, and many through a copy."""
    files = {}
    for minute in reversed(range(count)):
        files[f"{minute}.sigmf-data"] = RAW if minute == 1 else bytes(400)
        files[f"{minute}.sigmf-meta"] = metadata(datetime=f"2026-11-27T09:{minute:02}:00Z")
    path, tar = tmp_path / f"a.sigmf.{ending}", oversize.tar(files)
    path.write_bytes(pack(tar[:999]) + pack(tar[999:]))
    [record] = run_json("demod", path)
    assert record["hex"] == BURST.hex and record["time"].startswith("2026-11-27T09:01:00")
    path.write_bytes(path.read_bytes()[:9999])
    assert "not a whole one" in run("demod", path, status=2).stderr


@pytest.mark.slow
def test_the_daemon_refuses_deep_input_under_the_cap(serve):
    station = serve(preexec_fn=cap_memory)
    answer = station.request("POST", "orbits", filled(30 * MIB, b"<a>", b"<omm>"))
    assert answer.status == 400 and "deeper than the limit of 64" in answer.text
    answer = station.request("POST", "campaigns", b'{"a":' + b"[" * 32 + b"]" * 32 + b"}")
    assert answer.status == 400 and "the limit of 32 levels" in answer.text
    campaign = station.post("campaigns", {"hex_id": "1C7C0000C8FFBFF", "lat": 43.56, "lon": 1.48})
    answer = station.request("PUT", f"campaigns/{campaign['id']}/table",
                             filled(15 * MIB, b"{},", oversize.REPORT))
    assert answer.status == 400 and "500000 values" in answer.text
