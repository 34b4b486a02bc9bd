"""Simulate a slow connection, such as to Binder, with a proxy that adds delay and limits rate."""

import asyncio
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from time import monotonic
from urllib.parse import urlsplit

ROUND_TRIP_S = 0.150
BITS_A_SECOND = 5e6


@dataclass
class SlowLink:
    """A proxy at `url`. It adds no delay until `slow` is set, so that JupyterLab loads quickly."""

    url: str = ""
    slow: bool = False
    _free_at: dict[str, float] = field(default_factory=lambda: {"up": 0.0, "down": 0.0})

    def arrival(self, direction: str, size: int) -> float:
        """Return the time at which `size` bytes sent now arrive. All connections share the rate."""
        if not self.slow:
            return 0
        self._free_at[direction] = (
            max(self._free_at[direction], monotonic()) + 8 * size / BITS_A_SECOND
        )
        return self._free_at[direction] + ROUND_TRIP_S / 2


@contextmanager
def slow_link(url: str) -> Iterator[SlowLink]:
    """Start a proxy for the local server at `url`."""
    link, port, loop = SlowLink(), urlsplit(url).port, asyncio.new_event_loop()

    async def connect(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(OSError, asyncio.CancelledError):
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
            await asyncio.gather(
                _forward(link, "up", reader, far_writer), _forward(link, "down", far_reader, writer)
            )

    async def close() -> None:
        proxy.close()
        tasks = asyncio.all_tasks() - {asyncio.current_task()}
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()
    opening = asyncio.start_server(connect, "127.0.0.1", 0)
    proxy = asyncio.run_coroutine_threadsafe(opening, loop).result()
    link.url = url.replace(f":{port}", f":{proxy.sockets[0].getsockname()[1]}", 1)
    try:
        yield link
    finally:
        asyncio.run_coroutine_threadsafe(close(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


async def _forward(
    link: SlowLink, direction: str, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
) -> None:
    in_transit: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

    async def receive() -> None:
        with suppress(OSError):
            while data := await reader.read(16_384):
                in_transit.put_nowait((link.arrival(direction, len(data)), data))
        in_transit.put_nowait((0, b""))

    async def deliver() -> None:
        try:
            while (packet := await in_transit.get())[1]:
                await asyncio.sleep(packet[0] - monotonic())
                writer.write(packet[1])
                await writer.drain()
        finally:
            writer.close()

    await asyncio.gather(receive(), deliver())
