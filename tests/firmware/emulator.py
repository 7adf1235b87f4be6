"""Runs the beacon's ARM image in QEMU on accelerated time, and watches its pins.

QEMU counts instructions instead of following the host's clock, and writes every access to a
peripheral into a pipe. The pins, the console and the emulated time are all read from that trace.
The pipe is short, so the image never runs far ahead of the GNSS receiver that is played here.

As a program, it prints the keying log of a run:  emulator.py IMAGE SECONDS [LAT,LON]
"""

import contextlib
import fcntl
import functools
import operator
import os
import re
import socket
import subprocess
import sys
import time
from pathlib import Path

GPIOC_BSRR, TIM2_CNT, CONSOLE_DR, GNSS_DR = b"40020818", b"40000024", b"40011004", b"40004404"
SYSTICK_RVR = b"e000e014"
ACCESS = re.compile(
    rb"_(read|write) cpu \S+ mr \S+ addr 0x(%b|%b|%b|%b|%b) value 0x(\w+)"
    % (GPIOC_BSRR, TIM2_CNT, CONSOLE_DR, GNSS_DR, SYSTICK_RVR))

KEY_PINS, TRANSMITTER_SUPPLY, GNSS_SUPPLY = 0b111, 1 << 3, 1 << 4
STATES = {0b000: "off", 0b001: "carrier", 0b011: "positive", 0b101: "negative"}
CHIP_STATES = {0b000: "off", 0b001: "++", 0b011: "-+", 0b101: "+-", 0b111: "--"}

# 128 ns an instruction: a twentieth of the real chip's speed, so its timing has room to spare.
# The second generation has an interrupt every 13 us, and gets 32 ns.
INSTRUCTION_SHIFTS = {1: 7, 2: 5}
PIPE_BYTES = 65536  # about six emulated seconds


def gga(place):
    """The sentence of a receiver at (lat, lon), or of one without a fix."""
    body = "GPGGA,,,,,,0,00,,,,,,,"
    if place:
        lat, lon = (int(abs(angle)) * 100 + abs(angle) % 1 * 60 for angle in place)
        body = (f"GPGGA,,{lat:09.4f},{'NS'[place[0] < 0]},{lon:010.4f},{'EW'[place[1] < 0]},"
                "1,08,0.9,0,M,,M,,")
    return f"${body}*{functools.reduce(operator.xor, body.encode()):02X}\r\n".encode()


class Board:
    """The emulated board. QEMU reads every input pin as 0, which is the switch at ON."""

    def __init__(self, trace, console, gnss, generation):
        self._states = STATES if generation == 1 else CHIP_STATES
        self.place = None  # what the GNSS receiver reports
        self.now_s = 0.0
        self.keying = []  # (seconds, state)
        self.periods = []  # that the image gave its timer, in counts of 21 MHz
        self.console = ""
        self._accesses = self._read(trace)
        self._console, self._gnss = console, gnss
        self._pins = 0
        self._now_ns = 0
        self._state = "off"
        self._next_sentence_s = 0.0
        self._unread = 0

    def type(self, word):
        self._console.sendall(word.encode() + b"\r")

    def run_until(self, seconds=float("inf"), text=None):
        """Runs to an emulated time, or until the console prints `text`."""
        printed = len(self.console)
        for direction, address, value in self._accesses:
            self._follow(direction == b"write", address, int(value, 16))
            if self.now_s >= seconds or (text and self.console.endswith(text, printed)):
                return
        raise RuntimeError(f"QEMU stopped at {self.now_s} s; the console says: {self.console}")

    def keying_log(self):
        return "".join(f"{seconds:.9f} {state}\n" for seconds, state in self.keying)

    def _read(self, pipe):
        """QEMU writes a line at a time, and a pause between reads saves a wake-up for each. Its
        serial ports take characters on the host's time, so it is held back while any wait."""
        rest = b""
        while data := os.read(pipe.fileno(),
                              4096 if self._unread and self._powers_gnss() else PIPE_BYTES):
            lines, _, rest = (rest + data).rpartition(b"\n")
            yield from ACCESS.findall(lines)
            time.sleep(0.0005)

    def _powers_gnss(self):
        return self._pins & GNSS_SUPPLY

    def _follow(self, written, address, value):
        if address == GPIOC_BSRR:
            self._pins = self._pins & ~(value >> 16) | value & 0xFFFF
        elif address == TIM2_CNT:
            self._tick(value)
        elif address == CONSOLE_DR and written:
            self.console += chr(value)
        elif address == SYSTICK_RVR:
            self.periods.append(value + 1)
        elif address == GNSS_DR:
            self._unread = max(self._unread - 1, 0)

    def _tick(self, count_ns):
        """The image reads this counter just after each write to the key and phase pins."""
        self._now_ns += (count_ns - self._now_ns) % 2**32
        self.now_s = self._now_ns / 1e9
        state = self._states[self._pins & KEY_PINS] if self._pins & TRANSMITTER_SUPPLY else "off"
        if state != self._state:
            self._state = state
            self.keying.append((self.now_s, state))
        if self._powers_gnss() and not self._unread and self.now_s >= self._next_sentence_s:
            self._unread = self._gnss.send(gga(self.place))
            self._next_sentence_s = self.now_s + 1


def generation_of(image):
    """The build leaves its settings beside the image."""
    return 2 if "TEST_PROTOCOL_SECOND" in Path(image).with_name("settings").read_text() else 1


@contextlib.contextmanager
def emulate(image):
    generation = generation_of(image)
    console, gnss = socket.socketpair(), socket.socketpair()
    ports = [console[1].fileno(), gnss[1].fileno()]
    command = ["qemu-system-arm", "-M", "netduinoplus2", "-nodefaults", "-display", "none",
               "-no-reboot", "-icount", f"shift={INSTRUCTION_SHIFTS[generation]},sleep=off",
               "-trace", "memory_region_ops_*", "-kernel", image]
    for port in ports:
        command += ["-chardev", f"socket,id=port{port},fd={port}", "-serial", f"chardev:port{port}"]
    # What the console prints is taken from the trace; unread, it would fill the socket.
    console[0].shutdown(socket.SHUT_RD)
    with console[0], console[1], gnss[0], gnss[1], \
            subprocess.Popen(command, stderr=subprocess.PIPE, pass_fds=ports) as qemu:
        try:
            fcntl.fcntl(qemu.stderr, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
            yield Board(qemu.stderr, console[0], gnss[0], generation)
        finally:
            qemu.kill()


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    with emulate(sys.argv[1]) as board:
        if len(sys.argv) == 4:
            board.place = tuple(map(float, sys.argv[3].split(",")))
        board.run_until(float(sys.argv[2]))
    sys.stderr.write(board.console)
    sys.stdout.write(board.keying_log())
