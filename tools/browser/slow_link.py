"""A link like Binder's, made on loopback: a proxy that delays bytes and limits their rate."""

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
class Link:
    """Open `url`. The link is quick until `slow` is set, so that JupyterLab itself loads soon."""

    url: str = ""
    slow: bool = False
    _free_at: dict[str, float] = field(default_factory=lambda: {"up": 0.0, "down": 0.0})

    def arrival(self, way: str, size: int) -> float:
        """When bytes sent now arrive. Every connection shares the one wire."""
        if not self.slow:
            return 0
        self._free_at[way] = max(self._free_at[way], monotonic()) + 8 * size / BITS_A_SECOND
        return self._free_at[way] + ROUND_TRIP_S / 2


@contextmanager
def slow_link(url: str) -> Iterator[Link]:
    """A proxy for the server at `url`, which is on loopback."""
    link, port, loop = Link(), urlsplit(url).port, asyncio.new_event_loop()

    async def connect(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(OSError, asyncio.CancelledError):
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
            await asyncio.gather(
                _carry(link, "up", reader, far_writer), _carry(link, "down", far_reader, writer)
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


async def _carry(
    link: Link, way: str, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
) -> None:
    on_the_wire: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

    async def take() -> None:
        with suppress(OSError):
            while data := await reader.read(16_384):
                on_the_wire.put_nowait((link.arrival(way, len(data)), data))
        on_the_wire.put_nowait((0, b""))

    async def deliver() -> None:
        try:
            while (packet := await on_the_wire.get())[1]:
                await asyncio.sleep(packet[0] - monotonic())
                writer.write(packet[1])
                await writer.drain()
        finally:
            writer.close()

    await asyncio.gather(take(), deliver())
