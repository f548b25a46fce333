"""muse.py ADAPTER classic|athena RECORDING: a stand-in Muse. Each start plays a muse-lsl CSV once, in real time."""
import asyncio
import json
import sys
from collections.abc import Iterator
from typing import Any

from bluez import Peripheral

RATE_HZ = 256
SERVICE = "0000fe8d-0000-1000-8000-00805f9b34fb"
CONTROL, CLASSIC_EEG, ATHENA_DATA, ATHENA_SPARE = 0x01, (0x03, 0x04, 0x05, 0x06), 0x13, 0x14
REPLIES: dict[str, dict[str, Any]] = {
    "v": {"ap": "headset", "hw": "stand-in", "fw": "0", "rc": 0},
    "s": {"hn": "Muse-RIG", "bp": 80, "rc": 0},
}

# The sample after which it is sent, its characteristic, and its bytes.
Packet = tuple[int, int, bytes]


def classic_packets(rows: list[list[float]]) -> Iterator[Packet]:
    for number, at in enumerate(range(0, len(rows) - 11, 12)):
        # The counter starts near its end, and channels come out of order, as they may from a headset.
        sequence = ((65_500 + number) % 65_536).to_bytes(2, "big")
        for channel in (3, 1, 0, 2):
            digits = "".join(f"{round(row[channel] / 0.48828125) + 2048:03x}" for row in rows[at:at + 12])
            yield at + 12, CLASSIC_EEG[channel], sequence + bytes.fromhex(digits)


def athena_packets(rows: list[list[float]]) -> Iterator[Packet]:
    at, number = 0, 0
    while at + 28 <= len(rows):
        # About once a second, newer firmware puts its battery block ahead of the EEG.
        battery = bytes([0x88]) + bytes(24) if number % 9 == 1 else b""
        end = at + (24 if battery else 28)
        packet = number.to_bytes(2, "little") + bytes(6) + battery
        for first in range(at, end, 4):
            counts = [min(max(round(v * 16383 / 1450) + 8192, 0), 16383) for row in rows[first:first + 4] for v in row]
            packed = sum(count << 14 * i for i, count in enumerate(counts))
            packet += bytes([0x11, first // 4 % 256, 0, 0, 0]) + packed.to_bytes(28, "little")
        yield end, ATHENA_DATA, bytes([1 + len(packet)]) + packet
        at, number = end, number + 1


class Muse:
    def __init__(self, adapter: str, model: str, recording: str) -> None:
        self.athena = model == "athena"
        with open(recording, encoding="ascii") as lines:
            self.rows = [[float(value) for value in line.split(",")[1:5]] for line in list(lines)[1:]]
        self.commands: asyncio.Queue[str] = asyncio.Queue()
        self.radio = Peripheral(adapter, self.on_call)

    def on_call(self, call: Any) -> None:
        if call.member == "WriteValue":
            self.commands.put_nowait(bytes(call.body[0])[1:-1].decode())

    def notify(self, characteristic: int, value: bytes) -> None:
        self.radio.notify(f"/muse/service/c{characteristic}", value)

    async def play(self) -> None:
        clock = asyncio.get_running_loop().time
        began, sent = clock(), 0
        for sample, characteristic, value in (athena_packets if self.athena else classic_packets)(self.rows):
            if sample != sent:
                await asyncio.sleep(began + sample / RATE_HZ - clock())
            sent = sample
            self.notify(characteristic, value)

    async def obey(self) -> None:
        playing, heard = None, []
        while True:
            command = await self.commands.get()
            print(f"command {command}", flush=True)
            heard.append(command)
            reply = json.dumps(REPLIES.get(command[0], {"rc": 0})).encode()
            for text in (reply[at:at + 19] for at in range(0, len(reply), 19)):
                self.notify(CONTROL, (bytes([len(text)]) + text).ljust(20, b"}"))
            if command == "h" and playing:
                playing.cancel()
            if heard[-2:] == ["dc001", "dc001"] if self.athena else command == "d":
                playing = asyncio.create_task(self.play())

    async def run(self) -> None:
        radio = self.radio
        await radio.switch_on("Muse-RIG")
        radio.export("/muse/service", "org.bluez.GattService1", UUID=("s", SERVICE), Primary=("b", True))
        for number in (CONTROL, ATHENA_DATA, ATHENA_SPARE) if self.athena else (CONTROL, *CLASSIC_EEG):
            # On some firmware the spare characteristic is there, but cannot notify.
            flags = {CONTROL: ["notify", "write-without-response"], ATHENA_SPARE: ["read"]}.get(number, ["notify"])
            radio.export(f"/muse/service/c{number}", "org.bluez.GattCharacteristic1", Service=("o", "/muse/service"),
                         UUID=("s", f"273e{number:04x}-4c4d-454d-96be-f03bac821358"), Flags=("as", flags),
                         NotifyAcquired=("b", False))
        await radio.call(radio.adapter, "org.bluez.GattManager1.RegisterApplication", "oa{sv}", "/muse", {})
        await asyncio.gather(radio.advertise("Muse-RIG", ["fe8d"]), self.obey())


async def main() -> None:
    await Muse(*sys.argv[1:]).run()


if __name__ == "__main__":
    asyncio.run(main())
