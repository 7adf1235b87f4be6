"""Time from the last burst of a pass to its alert, on the event stream and at a webhook.

Each beacon has had one pass. Its second is posted whole, as a LUT has it when the satellite sets,
and the clock runs from the start of that request to the confirmation.
"""

import statistics
import sys
import time

from activations import changed, message, passes
from daemon_perf import fresh_station, report
from receiver import Receiver

BEACONS = 100
TARGET_MS = 1000


def measure(config: str, receiver: Receiver) -> tuple[list[float], list[float]]:
    """Milliseconds to the stream and to the receiver, for each beacon."""
    first, second = passes()[:2]
    to_stream, to_webhook = [], []
    with fresh_station(config) as station:
        confirmations = (data for kind, data in station.events()
                         if kind == "alert" and data["type"] == "confirmation")
        for serial in range(BEACONS):
            beacon = message("--serial", serial)
            station.post("bursts", "".join(changed(first, hex=beacon)))
            receiver.accepted(2 * serial + 1)
            lines = "".join(changed(second, hex=beacon))

            start = time.perf_counter()
            station.post("bursts", lines)
            alert = next(confirmations)
            to_stream.append(1000 * (time.perf_counter() - start))
            delivered = receiver.accepted(2 * serial + 2)[-1]
            assert delivered.json() == alert
            to_webhook.append(1000 * (delivered.arrived - start))
    return to_stream, to_webhook


def row(what: str, times_ms: list[float]) -> tuple[str, str, str, bool]:
    return (what, f"{statistics.median(times_ms):.0f} / {max(times_ms):.0f} ms",
            f"worst under {TARGET_MS} ms", max(times_ms) < TARGET_MS)


def main() -> int:
    print(f"From the last burst of a pass to its alert: median / worst of {BEACONS}")
    with Receiver().start() as sound:
        to_stream, to_webhook = measure(sound.section("sound"), sound)
    with Receiver().start() as sound, Receiver() as dead, \
            Receiver(lambda _: None).start() as hanging:
        _, beside_faults = measure(
            sound.section("sound") + dead.section("dead") + hanging.section("hanging"), sound)
    return report([row("on the event stream", to_stream), row("at a webhook", to_webhook),
                   row("the same, beside a dead and a hanging one", beside_faults)])


if __name__ == "__main__":
    sys.exit(main())
