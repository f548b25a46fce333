"""thinkgear.py ADAPTER DUMP: a stand-in MindWave Mobile 2. It sends a byte dump over RFCOMM to whoever connects."""
import asyncio
import os
import sys
from pathlib import Path
from typing import Any

from bluez import Peripheral, variants

BYTES_PER_SECOND = 512 * 8 + 36
WRITE_BYTES = 251
START_UP = bytes.fromhex("aaaa02ba0045 aaaa02bc0043") * 50

# Not channel 1, so that the box has to look it up. Both ends share one bluetoothd, which lets only one program
# register a UUID, so the serial port's own appears only in the record.
CHANNEL = 5
PROFILE = "6e0d1c3a-5f0b-4f0e-9d55-0a1b2c3d4e5f"
RECORD = f"""<record>
<attribute id="0x0001"><sequence><uuid value="0x1101"/></sequence></attribute>
<attribute id="0x0004"><sequence><sequence><uuid value="0x0100"/></sequence>
<sequence><uuid value="0x0003"/><uint8 value="{CHANNEL}"/></sequence></sequence></attribute>
<attribute id="0x0005"><sequence><uuid value="0x1002"/></sequence></attribute>
</record>"""


async def send(descriptor: int, dump: bytes) -> None:
    clock = asyncio.get_running_loop().time
    began = clock()
    try:
        for at in range(0, len(dump), WRITE_BYTES):
            await asyncio.sleep(began + at / BYTES_PER_SECOND - clock())
            os.write(descriptor, dump[at:at + WRITE_BYTES])
    except OSError as error:
        print(f"the box hung up: {error}", flush=True)
    finally:
        os.close(descriptor)


async def main(adapter: str, dump: str) -> None:
    connections: asyncio.Queue[int] = asyncio.Queue()

    def on_call(call: Any) -> None:
        if call.member == "NewConnection":
            connections.put_nowait(call.unix_fds[0])

    radio = Peripheral(adapter, on_call)
    await radio.switch_on("MindWave Mobile")
    await radio.call("/org/bluez", "org.bluez.AgentManager1.RegisterAgent", "os", "/agent", "NoInputNoOutput")
    await radio.call("/org/bluez", "org.bluez.ProfileManager1.RegisterProfile", "osa{sv}", "/serial", PROFILE, variants(
        Role=("s", "server"), Channel=("q", CHANNEL), ServiceRecord=("s", RECORD), RequireAuthorization=("b", False)))
    await radio.set("Discoverable", "b", True)

    async def serve() -> None:
        while True:
            await send(await connections.get(), START_UP + Path(dump).read_bytes())

    # It is heard over Low Energy too, where a pairing would not open the serial port.
    await asyncio.gather(radio.advertise("MindWave Mobile", []), serve())


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
