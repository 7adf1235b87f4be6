"""Makes second-generation bursts (C/S T.018) with NumPy. It shares no code with the program, and
shapes the chips in the frequency domain, where the program does it in time."""

import functools
from dataclasses import dataclass

import numpy as np

import radio

CHIPS = 38400
BCH = 0b1110001111110101110000101110111110011110010010111
SHAPES = ["half-sine", "root-raised-cosine", "rectangular"]

# Table 2.2: the first 64 chips of I and Q, for the normal and the self-test codes.
FIRST_CHIPS = {False: (0x80000108421284A1, 0x3F8358BAD030F231),
               True: (0x0F934A4D4CF3028D, 0x14973DC716CDE124)}


@functools.cache
def code(self_test, rail):
    chips = [int(bit) for bit in f"{FIRST_CHIPS[self_test][rail]:064b}"]
    while len(chips) < CHIPS:
        chips.append(chips[-23] ^ chips[-5])
    return np.array(chips)


def message(rng, self_test=False):
    """A test-coded beacon with a random serial number, no position and a random rotating field."""
    fields = [(16, 230), (14, rng.integers(1 << 14)), (10, 201), (3, 0b001),
              (23, 0b01111111000001111100000), (24, 0b011111111111110000011111), (47, 0), (3, 0),
              (14, (1 << 14) - 1), (4, 3), (44, rng.integers(1 << 44))]
    data = int("".join(f"{value:0{width}b}" for width, value in fields), 2)
    return f"{self_test << 251 | radio.with_parity(data, BCH):063X}"


def pulse_spectrum(shape, f):
    """Of a pulse of unit energy; f is in chip rates."""
    if shape == "half-sine":
        return (np.sinc(f - 0.5) + np.sinc(f + 0.5)) / np.sqrt(2)
    if shape == "rectangular":
        return np.sinc(f)
    return np.cos(np.pi / 2 * np.clip((abs(f) - 0.1) / 0.8, 0, 1))


@dataclass
class Burst:
    hex: str
    middle_s: float
    offset_hz: float = 0
    sweep_hz_per_s: float = 0
    cn0_dbhz: float = 50
    shape: str = "half-sine"
    chip_rate: float = CHIPS
    phase_rad: object = None  # a function of the time from the middle

    def levels(self, rail):
        bits = [int(bit) for bit in f"{int(self.hex, 16):0252b}"]
        symbols = [0] * 25 + bits[2 + rail::2]
        return 1 - 2 * (code(bool(bits[0]), rail) ^ np.repeat(symbols, 256))

    def envelope(self):
        """16 samples a chip, of which the first is half a chip into a margin of 1,280 chips."""
        size = CHIPS + 2560
        f = np.arange(-2 * size, 2 * size) / size
        i, q = (np.tile(np.fft.fft(np.pad(self.levels(rail), 1280)), 4) for rail in (0, 1))
        spectrum = (i + 1j * q * np.exp(-1j * np.pi * f)) * pulse_spectrum(self.shape, f)
        spectrum *= np.clip((2 - abs(f)) * 5, 0, 1)
        return np.fft.ifft(np.fft.ifftshift(np.pad(spectrum, 6 * size))) * 16 / np.sqrt(2)

    def add_to(self, samples, rate, rng):
        """In noise of density 1."""
        index = np.arange(max(np.ceil((self.middle_s - 0.501) * rate), 0),
                          min((self.middle_s + 0.501) * rate, len(samples)), dtype=int)
        t = index / rate - self.middle_s
        fine = envelope_of(type(self), self.hex, self.shape)
        place = (t * self.chip_rate + CHIPS / 2 + 1280 - 0.5) * 16
        below = place.astype(int)
        values = fine[below] + (place - below) * (fine[below + 1] - fine[below])
        turns = self.offset_hz * t + self.sweep_hz_per_s * t * t / 2 + rng.random()
        phase = 2 * np.pi * turns + (self.phase_rad(t) if self.phase_rad else 0)
        samples[index] += 10 ** (self.cn0_dbhz / 20) * values * np.exp(1j * phase)


@functools.lru_cache(maxsize=8)
def envelope_of(kind, text, shape):
    """The copies of a burst share it."""
    return kind(text, 0, shape=shape).envelope()


def varied_bursts(rng, count, cn0_dbhz, reach_hz=1200, spacing_s=1.1):
    """With either shape that T.018 accepts, its tolerances, and a low orbit's sweep. Every fifth is
    a self-test."""
    return [Burst(message(rng, i % 5 == 4), (i + 0.6) * spacing_s + rng.uniform(-0.04, 0.04),
                  rng.uniform(-reach_hz, reach_hz), rng.uniform(-100, 100), cn0_dbhz,
                  SHAPES[i % 2], CHIPS + rng.uniform(-1.6, 1.6))
            for i in range(count)]
