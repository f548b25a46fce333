"""What the stand-in headsets share: calls to the real bluetoothd, and objects for it to call back."""
import asyncio
import contextlib
import socket
from collections.abc import Callable
from typing import Any

from dbus_next import BusType, Message, MessageFlag, MessageType, Variant
from dbus_next.aio import MessageBus

PROPERTIES = "org.freedesktop.DBus.Properties"


class Peripheral:
    """One virtual adapter, playing a headset."""

    def __init__(self, adapter: str, on_call: Callable[[Any], None]) -> None:
        self.adapter = f"/org/bluez/{adapter}"
        self.objects: dict[str, dict[str, dict[str, Any]]] = {}
        self.subscribers: dict[str, tuple[socket.socket, socket.socket]] = {}
        self.on_call = on_call
        self.bus = MessageBus(bus_type=BusType.SYSTEM, negotiate_unix_fd=True)

    async def switch_on(self, name: str) -> None:
        await self.bus.connect()
        self.bus.add_message_handler(self.answer)
        await self.set("Powered", "b", True)
        await self.set("Alias", "s", name)

    async def call(self, path: str, method: str, signature: str = "", *body: Any) -> None:
        interface, member = method.rsplit(".", 1)
        reply = await self.bus.call(Message("org.bluez", path, interface, member, signature=signature, body=list(body)))
        if reply.message_type == MessageType.ERROR:
            raise RuntimeError(f"{method}: {reply.error_name} {reply.body}")

    async def set(self, name: str, signature: str, value: Any) -> None:
        await self.call(self.adapter, f"{PROPERTIES}.Set", "ssv", "org.bluez.Adapter1", name, Variant(signature, value))

    async def advertise(self, name: str, services: list[str]) -> None:
        # The emulator reports an advertisement only as it begins, so it has to keep beginning.
        manager = "org.bluez.LEAdvertisingManager1"
        self.export("/advert", "org.bluez.LEAdvertisement1", Type=("s", "peripheral"), LocalName=("s", name),
                    ServiceUUIDs=("as", services), Discoverable=("b", True))
        while True:
            await self.call(self.adapter, f"{manager}.RegisterAdvertisement", "oa{sv}", "/advert", {})
            await asyncio.sleep(2)
            await self.call(self.adapter, f"{manager}.UnregisterAdvertisement", "o", "/advert")

    def export(self, path: str, interface: str, **values: tuple[str, Any]) -> None:
        self.objects[path] = {interface: variants(**values)}

    def notify(self, path: str, value: bytes) -> None:
        """Does nothing unless a connected client has subscribed."""
        with contextlib.suppress(KeyError, BlockingIOError):
            self.subscribers[path][0].send(value)

    def answer(self, call: Any) -> Any:
        if call.message_type != MessageType.METHOD_CALL:
            return None
        if call.member == "GetManagedObjects":
            below = {path: found for path, found in self.objects.items() if path.startswith(call.path)}
            return Message.new_method_return(call, "a{oa{sa{sv}}}", [below])
        if call.member == "GetAll":
            return Message.new_method_return(call, "a{sv}", [self.objects[call.path][call.body[0]]])
        if call.member == "AcquireNotify":
            ours, theirs = self.subscribers[call.path] = socket.socketpair(type=socket.SOCK_SEQPACKET)
            ours.setblocking(False)
            return Message.new_method_return(call, "hq", [0, call.body[0]["mtu"].value], [theirs.fileno()])
        self.on_call(call)
        return True if call.flags & MessageFlag.NO_REPLY_EXPECTED else Message.new_method_return(call)


def variants(**values: tuple[str, Any]) -> dict[str, Any]:
    return {name: Variant(*value) for name, value in values.items()}
