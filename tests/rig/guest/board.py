"""The emulated board, as a scenario running on it sees it: programs, units, radios and pins."""
import os
import re
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

# Where QEMU puts the registers of the GPIO chip.
PL061 = 0x0903_0000


def scenario(story: Callable[[], None]) -> None:
    """Runs a scenario, leaves the journal in the shared folder, and a file named `passed` if all went well."""
    try:
        story()
        Path("/rig/passed").touch()
    finally:
        Path("/rig/journal.txt").write_text(run("journalctl", "--output=short-monotonic"))


def run(*command: str) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{' '.join(command)} exited with {done.returncode}: {done.stdout}{done.stderr}")
    return done.stdout


def start(unit: str, *command: str) -> None:
    """Runs a command as a systemd service. Properties such as --property=User=x may come first."""
    run("systemd-run", "--quiet", "--collect", f"--unit={unit}", *command)


def wait_for(what: str, look: Callable[[], T | None], seconds: float = 60) -> T:
    """Waits, by the guest's clock, until `look` gives something true."""
    deadline = time.monotonic() + seconds
    while True:
        began = time.monotonic()
        if found := look():
            return found
        if began > deadline:
            raise AssertionError(f"not within {seconds} s: {what}")
        # A busy board is slow to emulate, so a look that starts a program is followed by a longer rest.
        time.sleep(min(max(0.1, 10 * (time.monotonic() - began)), 1))


def passed(what: str) -> None:
    print(f"ok {time.monotonic():5.0f} s  {what}", flush=True)


def add_radios(count: int) -> list[str]:
    """Creates hci0, hci1 and so on, all in range of each other, starts bluetoothd, and returns their addresses."""
    run("modprobe", "-a", "hci_uart", "rfcomm")
    start("btvirt", "btvirt", "-s")
    wait_for("btvirt's socket", lambda: os.path.exists("/tmp/bt-server-bredrle"))
    for number in range(count):
        port = f"/run/radio{number}"
        start(f"wire{number}", "socat", f"pty,rawer,link={port}", "unix-connect:/tmp/bt-server-bredrle")
        wait_for(port, lambda: os.path.exists(port))
        start(f"radio{number}", "btattach", "-B", port, "-P", "h4")
        wait_for(f"hci{number}", lambda: os.path.exists(f"/sys/class/bluetooth/hci{number}"))
    run("systemctl", "start", "bluetooth")
    return [wait_for(f"the address of hci{number}", lambda: radio_address(number)) for number in range(count)]


def radio_address(number: int) -> str | None:
    found = re.search(r"BD Address: (\S+).*\n\s*UP", run("hciconfig", f"hci{number}"))
    return found[1] if found else None


def block_switch(number: int) -> Path:
    return next(Path(f"/sys/class/bluetooth/hci{number}").glob("rfkill*")) / "soft"


def is_blocked(number: int) -> bool:
    return block_switch(number).read_text() == "1\n"


def hold_line(line: int, high: bool) -> None:
    """Drives an input behind the kernel's back. Left alone, or opened again, it reads low."""
    direction, data = f"{PL061 + 0x400:#x}", f"{PL061 + (4 << line):#x}"
    outputs = int(run("busybox", "devmem", direction, "8"), 16)
    run("busybox", "devmem", direction, "8", str(outputs | 1 << line))
    run("busybox", "devmem", data, "8", str(high << line))


def high_lines() -> set[int]:
    """The output lines of the board's GPIO chip that the kernel says are high."""
    text = Path("/sys/kernel/debug/gpio").read_text()
    base = int(re.findall(r"gpiochip0: GPIOs (\d+)", text)[0])
    return {int(line) - base for line in re.findall(r"gpio-(\d+) .*\) out +hi", text)}
