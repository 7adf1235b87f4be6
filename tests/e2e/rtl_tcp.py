"""A mock rtl_tcp server on loopback."""

import contextlib
import socket
import struct

GREETING = b"RTL0" + struct.pack(">II", 5, 29)


class RtlTcp:
    """As rtl_tcp: one client at a time, a greeting, commands of five bytes, and cu8 in blocks."""

    def __init__(self):
        self.socket = socket.socket()
        self.socket.bind(("127.0.0.1", 0))
        self.socket.settimeout(30)
        self.address = f"127.0.0.1:{self.socket.getsockname()[1]}"

    @contextlib.contextmanager
    def client(self, greeting=GREETING):
        self.socket.listen(1)
        with self.socket.accept()[0] as connection:
            connection.settimeout(30)
            connection.sendall(greeting)
            yield connection


def commands(connection, count):
    with connection.makefile("rb") as stream:
        return dict(struct.iter_unpack(">Bi", stream.read(5 * count)))
