"""Inputs that cost each reader most for their size, and inputs just past each limit."""

import gzip
import io
import json
import lzma
import struct
import tarfile
import zipfile
import zlib
from collections import namedtuple

from program import EXAMPLES, ROOT

KIB, MIB = 1 << 10, 1 << 20
SEEDS = ROOT / "tests" / "fuzz" / "seeds"

# A command, to which the file's path is added, and the name of that file.
Reader = namedtuple("Reader", "arguments name")
ORBITS = Reader(["passes", "--at=43,1", "--from=2026-11-27T00:00Z", "--to=2026-11-27T00:10Z",
                 "--orbits"], "orbits")
RECORDS = Reader(["locate", "--orbits", EXAMPLES / "orbits-2026-11.tle"], "records")
SOLUTIONS = Reader(["qualtest", "--beacon=1C7C0000C8FFBFF", "--at=43.56,1.48"], "solutions")
RUN = Reader(["measure"], "run.csv")
WORKSHEET = Reader(["worksheet", "antenna", "--power=37", "--eol-power=36"], "antenna.csv")
PLAN = Reader(["dossier"], "dossier.ini")
CONFIG = Reader(["serve", "--check", "--config"], "lut406.conf")
KEYING = Reader(["simulate", "--from=2026-11-27T00:00Z", "--iq=/nonexistent/a", "--keying"], "log")


def recording(name):
    return Reader(["demod"], name)


def seed_file(name):
    return (SEEDS / name).read_bytes()


def filled(size, unit, start=b"", end=b""):
    return start + unit * (size // len(unit)) + end


def numbered(size, unit, start=b"", end=b""):
    """With each unit's number in its %x or %d, counting down."""
    count = size // len(unit % 99999)
    return start + b"".join(unit % number for number in range(count, 0, -1)) + end


def tar_entry(name, contents=b"", size=None):
    entry = tarfile.TarInfo(name)
    entry.size = len(contents) if size is None else size
    return entry.tobuf(tarfile.GNU_FORMAT) + contents + bytes(-len(contents) % 512)


def tar(files):
    return b"".join(tar_entry(*file) for file in files.items()) + bytes(1024)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method, compresslevel=1) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return packed.getvalue()


def zipped_by_lzma(files, dictionary_bits):
    """The last entry's header is rewritten."""
    packed = zipped(files, zipfile.ZIP_LZMA)
    before, header, after = packed.rpartition(b"\5\0\x5D" + struct.pack("<I", 8 * MIB))
    return before + header[:3] + struct.pack("<I", 1 << dictionary_bits) + after


def zipped_as_xz(size):
    """One entry that says so, and that it has this size."""
    entry, packed = zipfile.ZipInfo("a.sigmf-data"), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(entry, bytes(size // 1000))
        entry.compress_type, entry.file_size = 95, size
        packed.seek(0)
        packed.write(entry.FileHeader())
    return packed.getvalue()


def zstd(plain, zeros=0, window_bits=20):
    """A frame of RFC 8878: the bytes as they are, and then runs of zeros."""
    def block(kind, size):
        return (size << 3 | kind << 1).to_bytes(3, "little")
    most = 128 * KIB
    pieces = (plain[at:at + most] for at in range(0, len(plain), most))
    return (b"\x28\xB5\x2F\xFD\0" + bytes([window_bits - 10 << 3])
            + b"".join(block(0, len(piece)) + piece for piece in pieces)
            + (block(1, most) + b"\0") * (zeros // most) + b"\1\0\0")


def xz(plain, dictionary_bits):
    """Its block's header is rewritten, as packing with such a dictionary takes gigabytes."""
    packed = bytearray(lzma.compress(plain, preset=0))
    packed[16] = 2 * (dictionary_bits - 12)
    packed[20:24] = struct.pack("<I", zlib.crc32(packed[12:20]))
    return bytes(packed)


def metadata(captures=b"", annotations=b""):
    return (b'{"global":{"core:datatype":"ci8","core:sample_rate":48000},"captures":[%s],'
            b'"annotations":[%s]}' % (captures, annotations))


def sigmf_pair(**lists):
    return {"a.sigmf-meta": metadata(**lists), "a.sigmf-data": bytes(200)}


def sigmf(**lists):
    return tar(sigmf_pair(**lists))


def recordings(count, samples=bytes(512), backwards=False):
    files = {}
    for number in range(count, 0, -1) if backwards else range(count):
        time = f"2026-11-27T{number // 3600:02}:{number // 60 % 60:02}:{number % 60:02}Z"
        files[f"{number}.sigmf-meta"] = metadata(json.dumps({"core:datetime": time}).encode())
        files[f"{number}.sigmf-data"] = samples
    return files


def workbook(cells=b"", strings=b"", styles=b"", sheets=1):
    numbers = range(sheets)
    return zipped({
        "xl/workbook.xml":
            b"<w>%s</w>" % b"".join(b'<sheet name="%d" id="%d"/>' % (n, n) for n in numbers),
        "xl/_rels/workbook.xml.rels":
            b"<r>%s</r>" % b"".join(b'<r Id="%d" Target="%d.xml"/>' % (n, n) for n in numbers),
        "xl/sharedStrings.xml": b"<sst>%s</sst>" % strings,
        "xl/styles.xml": b"<cellXfs>%s</cellXfs>" % styles,
        **{f"xl/{number}.xml": b"<s>%s</s>" % cells for number in numbers}})


def wav(chunks):
    return (b"RIFF\0\0\0\0WAVE" + chunks + b"fmt "
            + struct.pack("<IHHIIHH", 16, 1, 1, 48000, 0, 2, 16) + b"data\2\0\0\0\0\0")


def ziq(frame):
    return b"ZIQ_" + struct.pack("<BBQQ", 1, 8, 48000, 0) + frame


MAIL = b"From a\nMessage-ID: <a@example.org>\nContent-Transfer-Encoding: base64\n"
MULTIPART = MAIL + b"Content-Type: multipart/mixed; boundary=a\n\n"
REPORT = b'{"id_criterion":{},"passes":['
BURST = b"2026-11-27T00:00:01Z,S12,406025000.5,8C9E22399F7FDFFA9C357783E0F66C\n"
HEADER = b"time,satellite,frequency_hz,hex\n"
OMM = b"NORAD_CAT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER," \
      b"MEAN_ANOMALY,BSTAR\n"
RUN_HEADER = b"elapsed_s,frequency_hz,power_dbm\n"
GZ, XZ, ZST = (recording(f"a.sigmf.{ending}") for ending in ("gz", "xz", "zst"))
TAR, ZIP = recording("a.sigmf"), recording("a.sigmf.zip")

# Within the limits. A name, the reader, the file for a size, and the greatest size to try.
COSTLY = [
    ("XML, a comment", ORBITS, lambda n: filled(n, b"a", b"<omm><!--", b"--></omm>"), 60 * MIB),
    ("XML, an attribute", ORBITS, lambda n: filled(n, b"a", b'<omm a="', b'"/>'), 4 * MIB),
    ("XML, names", ORBITS, lambda n: numbered(n, b"<a%x/>", b"<omm>", b"</omm>"), MIB),
    ("XML, depth", ORBITS,
     lambda n: filled(n, b"<a>" * 63 + b"</a>" * 63, b"<omm>", b"</omm>"), 8 * MIB),
    ("XML, documents", ORBITS, lambda n: filled(n, b"<omm/>"), 512 * KIB),
    ("XML, keywords", ORBITS, lambda n: filled(n, b"<EPOCH/>", b"<omm>", b"</omm>"), 2 * MIB),
    ("OMM, JSON", ORBITS, lambda n: filled(n, b"{},", b"[", b"{}]"), MIB),
    ("OMM, KVN", ORBITS, lambda n: filled(n, b"EPOCH = 1\n", b"CCSDS_OMM_VERS = 2\n"), 2 * MIB),
    ("OMM, CSV", ORBITS, lambda n: numbered(n, b"%d,2026-11-26,14,0,98,1,1,1,0\n", OMM), 2 * MIB),
    ("TLE", ORBITS, lambda n: filled(n, seed_file("orbits/tle")), 4 * MIB),
    ("TLE, first lines", ORBITS, lambda n: filled(n, b"1 57166U \n"), 2 * MIB),
    ("SP3", ORBITS, lambda n: filled(n, seed_file("orbits/sp3")), 8 * MIB),
    ("RINEX", ORBITS, lambda n: filled(n, seed_file("orbits/rinex-3")), 4 * MIB),
    ("gzip, members", ORBITS, lambda n: filled(n, gzip.compress(b"\n")), 8 * MIB),
    ("JSON Lines", RECORDS, lambda n: filled(n, b"{}\n"), MIB),
    ("JSON, long lines", RECORDS, lambda n: filled(n, filled(65000, b"{},", b'{"a":[', b"1]}\n")),
     2 * MIB),
    ("table, rows", RECORDS, lambda n: filled(n, BURST, HEADER), 4 * MIB),
    ("table, headers", RECORDS, lambda n: filled(n, HEADER), MIB),
    ("table, other headers", RECORDS,
     lambda n: filled(n, b"Time,Message,Note\nHex,Remark,Time\n"), MIB),
    ("table, quotes", RECORDS, lambda n: filled(n, b'"a\n', HEADER), MIB),
    ("table, titles", RECORDS,
     lambda n: filled(n, filled(60000, b"time UTC+2 ", end=b"\n"), end=HEADER + BURST), 2 * MIB),
    ("table, aligned", RECORDS,
     lambda n: filled(n, b"a  " * 500 + b"\n", HEADER.replace(b",", b"  ")), 2 * MIB),
    ("lab's run", RUN, lambda n: RUN_HEADER + b"".join(
        b"%d,406037000,37\n" % (50 * row) for row in range(n // 20)), 780 * KIB),
    ("printout", RUN, lambda n: filled(n, b"Bit rate 400.1\nRise time 150\nFall time 150\n"),
     255 * KIB),
    ("printed table", WORKSHEET, lambda n: filled(n, b"10\t20\t30\t40\t50\n"), 255 * KIB),
    ("worksheet", WORKSHEET,
     lambda n: numbered(n, b"0.%d,10,41.5\n", b"azimuth_deg,elevation_deg,eirp_dbm\n"), MIB),
    ("workbook, texts", RECORDS, lambda n: workbook(strings=filled(n, b"<si/>")), 9 * MIB),
    ("workbook, one text often", RECORDS, lambda n: workbook(
        filled(n // 2, b'<row><c t="s"><v>0</v></c></row>'),
        filled(n // 2, b"_x000D_", b"<si><t>", b"</t></si>")), 8 * MIB),
    ("workbook, sheets", RUN,
     lambda n: workbook(filled(n // 256, b"<row><c><v>1</v></c></row>"), sheets=256), 8 * MIB),
    ("report", SOLUTIONS, lambda n: filled(n, b"{},", REPORT, b"{}]}"), 700 * KIB),
    ("alerts", SOLUTIONS, lambda n: filled(n, seed_file("alerts/sit185")), 2 * MIB),
    ("mail, many", SOLUTIONS, lambda n: filled(n, MAIL + b"\nYQ==\n\n"), MIB),
    ("mail, addresses", SOLUTIONS, lambda n: filled(n, b"To: a@b\n", MAIL), 750 * KIB),
    ("mail, groups", SOLUTIONS, lambda n: filled(n, b"a:", MAIL + b"To: "), 3 * MIB),
    ("mail, fields", SOLUTIONS, lambda n: filled(n, b"Subject: a\n", MAIL), MIB),
    ("mail, content fields", SOLUTIONS, lambda n: filled(n, b"Content-Type: a/b\n", MAIL), MIB),
    ("mail, words", SOLUTIONS, lambda n: filled(n, b"=?a?q?b?= ", MAIL + b"Subject: "), 3 * MIB),
    ("mail, parameters", SOLUTIONS,
     lambda n: numbered(n, b";a%x=b", MAIL + b"Content-Type: a/b"), 800 * KIB),
    ("mail, depth", SOLUTIONS, lambda n: numbered(
        n, b"--a\nContent-Type: multipart/mixed; boundary=a; a=%d\n\n", MULTIPART), 100 * KIB),
    ("SigMF, annotations", TAR,
     lambda n: sigmf(annotations=filled(n, b"{},", end=b"{}")), 60 * MIB),
    ("SigMF, captures", TAR, lambda n: sigmf(captures=filled(n, b"{},", end=b"{}")), 700 * KIB),
    ("SigMF, recordings", GZ, lambda n: gzip.compress(tar(recordings(n // 2048)), 1), 9 * MIB),
    ("SigMF, recordings backwards", GZ,
     lambda n: gzip.compress(tar(recordings(n // 2048, backwards=True)), 1), 9 * MIB),
    ("SigMF, a ZIP backwards", ZIP,
     lambda n: zipped(recordings(n // 2048, backwards=True)), 9 * MIB),
    ("plan, papers", PLAN, lambda n: numbered(
        n, b"[unit %d]\n" + b"serial = 1\n", seed_file("plan/entries")), 22 * KIB),
    ("configuration", CONFIG, lambda n: numbered(n, b"satellite = X%d,9\n", b"[station]\n"),
     1000 * KIB),
    ("keying log", KEYING, lambda n: filled(n, b"1 off\n"), 8 * MIB),
]

# A name, the reader, the file, and what the refusal says.
PAST_LIMITS = [
    ("XML, depth", ORBITS, lambda: filled(60 * MIB, b"<a>", b"<omm>"),
     "deeper than the limit of 64"),
    ("XML, names", ORBITS, lambda: numbered(4 * MIB, b"<a%x/>", b"<omm>"), "the limit of 16 MiB"),
    ("XML, attributes", ORBITS,
     lambda: numbered(4 * MIB, b' a%x=""', b"<omm", b"/>"), "the limit of 16 MiB"),
    ("XML, entities", ORBITS, lambda: b'<?xml version="1.0"?><!DOCTYPE a [<!ENTITY a "b">]><omm/>',
     "declares a DTD"),
    ("XML, documents", ORBITS, lambda: b"<a/>" * 100000 + b"<omm/>", "100000 XML documents"),
    ("gzip", ORBITS, lambda: gzip.compress(bytes(MIB)) * 9999, "64 MiB, once unpacked"),
    ("JSON, depth", RECORDS, lambda: b'{"a":' + b"[" * 32, "the limit of 32 levels"),
    ("JSON, a line", RECORDS, lambda: filled(MIB, b"{},", b'{"a":['), "the limit of 64 KiB"),
    ("JSON, an array", RECORDS, lambda: filled(MIB, b"[", b"[{"), "the limit of 64 KiB"),
    ("table, a line", RECORDS, lambda: filled(MIB, b", ", HEADER), "the limit of 64 KiB"),
    ("table, cells", RECORDS, lambda: HEADER + b"1," * 513, "the limit of 512 cells"),
    ("lab's run, rows", RUN, lambda: RUN_HEADER + b"1,,1\n" * 40001, "40000 rows"),
    ("workbook, sheets", RECORDS, lambda: workbook(sheets=257), "the limit of 256 sheets"),
    ("workbook, texts", RECORDS, lambda: workbook(strings=b"<si/>" * 2000001), "2000000 different"),
    ("workbook, styles", RECORDS, lambda: workbook(styles=b"<xf/>" * 65537), "65536 styles"),
    ("workbook, text in cells", RECORDS, lambda: workbook(
        b'<row><c t="s"><v>0</v></c></row>' * 9999, filled(MIB, b"a", b"<si><t>", b"</t></si>")),
     "the limit is 64 MiB"),
    ("report, values", SOLUTIONS, lambda: filled(15 * MIB, b"{},", REPORT), "500000 values"),
    ("report, depth", SOLUTIONS, lambda: filled(MIB, b"[", REPORT), "the limit of 32 levels"),
    ("mail, parts", SOLUTIONS, lambda: filled(8 * MIB, b"--a\n\n", MULTIPART), "2000 parts"),
    ("mail, depth", SOLUTIONS,
     lambda: filled(MIB, b"Content-Type: message/rfc822\n\n", MAIL), "2000 parts"),
    ("mail, fields", SOLUTIONS, lambda: filled(8 * MIB, b"a:\n", MAIL), "mail's headers pass"),
    ("SigMF, values", TAR, lambda: sigmf(captures=filled(6 * MIB, b"{},")), "500000 values"),
    ("SigMF, depth", TAR, lambda: sigmf(captures=b"[" * 31 + b"[]" + b"]" * 31), "32 levels"),
    ("SigMF, metadata", ZST,
     lambda: zstd(tar_entry("a.sigmf-meta", size=65 * MIB) + bytes(64 * KIB), 66 * MIB),
     "the limit of 64 MiB"),
    ("archive, files", TAR, lambda: tar_entry("a") * 10001, "the limit of 10000 files"),
    ("archive, a name", TAR, lambda: tar({"a" * 1025: b""}), "the limit of 1024 bytes"),
    ("archive, ratio", ZST,
     lambda: zstd(tar_entry("a.sigmf-data", size=4096 * MIB), 4097 * MIB), "1,000 times its size"),
    ("archive, shared samples", ZST, lambda: zstd(b"".join(
        tar_entry(f"{n}.sigmf-meta", metadata().replace(b'{"core', b'{"core:dataset":"a","core'))
        for n in range(9)) + tar_entry("a", size=8 * MIB), 9 * MIB), "1,000 times its size"),
    ("archive, packed twice", ZST, lambda: zstd(zstd(sigmf())), "not a tar archive"),
    ("zstd, dictionary", ZST, lambda: zstd(sigmf(), window_bits=28), "the limit of 128 MiB"),
    ("xz, dictionary", XZ, lambda: xz(sigmf(), 28), "the limit of 128 MiB"),
    ("ZIP, LZMA's dictionary", ZIP, lambda: zipped_by_lzma(sigmf_pair(), 28), "limit of 128 MiB"),
    ("workbook, LZMA's dictionary", RECORDS,
     lambda: zipped_by_lzma({"a": b"", "xl/workbook.xml": b"<w/>"}, 31), "the limit of 128 MiB"),
    ("ZIP, an entry of xz", ZIP, lambda: zipped_as_xz(129 * MIB), "the limit of 128 MiB"),
    ("ZIQ, ratio", recording("a.ziq"), lambda: ziq(zstd(b"", 32 * MIB)), "1,000 times its size"),
    ("ZIQ, dictionary", recording("a.ziq"),
     lambda: ziq(zstd(b"ab", window_bits=28)), "the limit of 128 MiB"),
    ("WAV, chunks", recording("a.wav"), lambda: wav(b"JUNK\0\0\0\0" * 1000), "1000 chunks"),
    ("plan, sections", PLAN, lambda: numbered(20 * KIB, b"[unit %d]\n"), "1000 sections"),
    ("plan, keys", PLAN, lambda: b"[beacon]\n" + b"note = a\n" * 201, "200 keys"),
    ("plan, a line", PLAN, lambda: filled(65 * KIB, b"a", b"[beacon]\nnote = "), "64 KiB"),
]

# The reader, and the MiB that its file may have.
FILE_LIMITS = [(ORBITS, 64), (RECORDS, 1024), (RUN, 1024), (WORKSHEET, 32), (PLAN, 1), (CONFIG, 1),
               (KEYING, 256), (recording("a.sigmf-meta"), 64)]
