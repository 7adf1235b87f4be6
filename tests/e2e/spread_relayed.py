"""Second-generation bursts as a station hears them through Galileo."""

import downlinks
import radio
import relayed
import spread

RATE = 125000


def write_galileo_scene(rng, path, station, places, captures, least_dbhz=28, greatest_dbhz=41):
    """In each capture, 50 s apart, every beacon sends once and they all overlap. The satellites
    and the radio have the errors of `relayed.write_galileo_scene`. Returns the messages, and every
    copy with its time from the first capture."""
    satellites, radio_hz = relayed.galileo(rng), rng.uniform(-1500, 1500)
    beacons = [(place, spread.message(rng), 406.05e6 + rng.uniform(-1200, 1200),
                spread.SHAPES[i % 2], spread.CHIPS + rng.uniform(-0.6, 0.6))
               for i, place in enumerate(places)]
    written, copies = [], []
    for capture in range(captures):
        whole_s = relayed.GALILEO_START_S + 5 + 50 * capture
        bursts = [spread.Burst(text, later_s, hz + radio_hz - downlinks.GALILEO_HZ, 0,
                               rng.uniform(least_dbhz, greatest_dbhz), shape, chip_rate)
                  for place, text, sent_hz, shape, chip_rate in beacons
                  for _, later_s, hz in relayed.copies(satellites, place, station, whole_s,
                                                       rng.uniform(0.45, 0.9), sent_hz)]
        written.append((whole_s, radio.iq(rng, RATE, 1.65, bursts)))
        copies += [(50 * capture + burst.middle_s, burst) for burst in bursts]
    relayed.write_captures(path, RATE, downlinks.GALILEO_HZ, written)
    return [text for _, text, *_ in beacons], copies
