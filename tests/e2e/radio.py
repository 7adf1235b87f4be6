"""Makes bursts, an FM receiver's audio and recording files with NumPy. It shares no code with the
program, so the receiver is not only tested against its own modulator."""

import struct
from dataclasses import dataclass

import numpy as np

BCH_1, BCH_2 = 0b1001101101100111100011, 0b1010100111001


def with_parity(data, generator):
    width = generator.bit_length() - 1
    remainder = data << width
    while remainder.bit_length() > width:
        remainder ^= generator << (remainder.bit_length() - width - 1)
    return data << width | remainder


def message(rng, long=True):
    """A standard location message, or a short serial user message, with every free bit random."""
    def bits(count):
        return int(rng.integers(1 << count))

    if long:
        first = with_parity((0b10 << 10 | 201) << 49 | 0b1110 << 45 | bits(45), BCH_1)
        return f"{first << 38 | with_parity(0b1101 << 22 | bits(22), BCH_2):030X}"
    first = with_parity((0b01 << 10 | 201) << 49 | 0b011 << 46 | bits(46), BCH_1)
    return f"{first << 6 | 0b010000:022X}"


@dataclass
class Burst:
    hex: str
    middle_s: float
    offset_hz: float = 0
    sweep_hz_per_s: float = 0
    cn0_dbhz: float = 50
    bit_rate: float = 400
    phase_rad: float = 1.1
    edge_s: float = 150e-6
    self_test: bool = False
    preamble_s: float = 0.16
    fall_delay_s: float = 0

    def bits(self):
        digits = ("FFFED0" if self.self_test else "FFFE2F") + self.hex
        return np.array([int(bit) for bit in f"{int(digits, 16):b}"])

    def add_to(self, samples, rate, rng):
        """In noise of density 1."""
        bits = self.bits()
        length_s = self.preamble_s + len(bits) / self.bit_rate
        start_s = self.middle_s - length_s / 2
        index = np.arange(max(np.ceil(start_s * rate), 0),
                          min(np.ceil((start_s + length_s) * rate), len(samples)), dtype=int)
        t = index / rate - self.middle_s
        halves = np.ravel([2 * bits - 1, 1 - 2 * bits], order="F") * self.phase_rad
        edges_s = self.preamble_s - length_s / 2 + np.arange(len(halves)) / (2 * self.bit_rate)
        edges_s += self.fall_delay_s * (halves < 0)
        keyed = np.interp(
            t, np.ravel([edges_s - self.edge_s / 2, edges_s + self.edge_s / 2], order="F"),
            np.ravel([np.append(0, halves[:-1]), halves], order="F"))
        turns = self.offset_hz * t + self.sweep_hz_per_s * t * t / 2 + rng.random()
        samples[index] += 10 ** (self.cn0_dbhz / 20) * np.exp(1j * (2 * np.pi * turns + keyed))


def noise(rng, rate, length_s):
    """Complex, of density 1."""
    parts = rng.standard_normal(2 * round(rate * length_s), dtype=np.float32)
    return parts.view(np.complex64) * np.float32(np.sqrt(rate / 2))


def iq(rng, rate, length_s, bursts):
    samples = noise(rng, rate, length_s)
    for burst in bursts:
        burst.add_to(samples, rate, rng)
    return samples


def varied_bursts(rng, count, cn0_dbhz, reach_hz, spacing_s=0.8):
    """Long bursts with anything that C/S T.001 and a satellite's motion allow."""
    return [Burst(message(rng), (i + 0.7) * spacing_s + rng.uniform(-0.1, 0.1),
                  rng.uniform(-reach_hz, reach_hz), rng.uniform(-100, 100), cn0_dbhz,
                  rng.uniform(396, 404), rng.uniform(1.0, 1.2), rng.uniform(60e-6, 300e-6))
            for i in range(count)]


def encode(samples, format):
    """Complex samples as pairs, real ones singly; scaled to fill most of the format's range."""
    values = samples.astype(np.complex64).view(np.float32) if np.iscomplexobj(samples) else samples
    values = values * (0.9 / np.abs(values).max())
    kind, scale, middle = {"cf32": ("<f4", 1, 0), "cs16": ("<i2", 32767, 0),
                           "cs8": ("i1", 127, 0), "cu8": ("u1", 127, 127.5)}[format]
    values = values * scale + middle
    return (values if format == "cf32" else np.rint(values)).astype(kind).tobytes()


def chunk(name, body, size=None):
    return name + struct.pack("<I", len(body) if size is None else size) + body + \
        bytes(len(body) % 2)


def wav(samples, rate, format="cs16", before=b"", after=b"", size=None, magic=b"RIFF"):
    """Complex samples make two channels. `before` and `after` are chunks around the data."""
    channels = 2 if np.iscomplexobj(samples) else 1
    width = {"cu8": 1, "cs16": 2, "cf32": 4}[format]
    layout = struct.pack("<HHIIHH", 3 if format == "cf32" else 1, channels, rate,
                         rate * channels * width, channels * width, 8 * width)
    body = chunk(b"fmt ", layout) + before + chunk(b"data", encode(samples, format), size) + after
    return chunk(magic, b"WAVE" + body, size)


def high_pass(hz, order=1):
    return lambda f: 1 / butterworth(hz / (1j * f + 1e-9), order)


def low_pass(hz, order=1):
    return lambda f: 1 / butterworth(1j * f / hz, order)


def butterworth(s, order):
    poles = np.exp(1j * np.pi * (2 * np.arange(order) + order + 1) / (2 * order))
    return np.prod([s - pole for pole in poles], axis=0)


def echoes(*delays_and_gains):
    return lambda f: 1 + sum(gain * np.exp(-2j * np.pi * f * s) for s, gain in delays_and_gains)


# What follows the discriminator, and the share of a burst's peak at which the audio clips.
AUDIO_PATHS = {
    "discriminator": ([high_pass(5)], None),
    "small coupling capacitor": ([high_pass(500)], None),
    "de-emphasis": ([low_pass(212), high_pass(30)], None),
    "voice filter": ([low_pass(212), high_pass(300, 4), low_pass(3000, 4)], None),
    "flat voice filter": ([high_pass(300, 6), low_pass(2700, 4)], None),
    "clipped discriminator": ([high_pass(20)], 0.2),
    "clipped voice filter": ([low_pass(212), high_pass(300, 2), low_pass(3000, 2)], 0.25),
    "small loudspeaker": ([low_pass(212), high_pass(300, 2), high_pass(900, 4),
                           low_pass(3000, 2)], None),
    "loudspeaker in a room": ([low_pass(212), high_pass(300, 4), low_pass(3000, 2),
                               echoes((1.1e-3, 0.4), (2.9e-3, -0.3), (7e-3, 0.15))], None),
}


def fm_audio(rng, rate, length_s, bursts, path, squelch=False):
    """What a receiver with a 12 kHz filter gives. It roars between the bursts, or is silent."""
    inner_rate = 48000
    spectrum = np.fft.fft(iq(rng, inner_rate, length_s, bursts))
    spectrum *= low_pass(6000, 4)(np.fft.fftfreq(len(spectrum), 1 / inner_rate))
    limited = np.fft.ifft(spectrum)
    audio = np.append(0, np.angle(limited[1:] * limited[:-1].conj()))
    if squelch:
        times = np.arange(len(audio)) / inner_rate
        audio *= np.any([abs(times - b.middle_s - 0.06) < 0.24 for b in bursts], axis=0)

    filters, clip = AUDIO_PATHS[path]
    spectrum = np.fft.rfft(audio)
    for response in filters:
        spectrum *= response(np.fft.rfftfreq(len(audio), 1 / inner_rate))
    audio = np.fft.irfft(spectrum, round(length_s * rate))
    if clip:
        middle = round(bursts[0].middle_s * rate)
        limit = clip * np.abs(audio[middle:middle + rate // 10]).max()
        audio = audio.clip(-limit, limit)
    return audio
