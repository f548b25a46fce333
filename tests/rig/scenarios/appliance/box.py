"""The installed station, as the appliance scenario looks at it."""
import json
import subprocess
from pathlib import Path
from typing import Any

from board import high_lines, run, start

NAME = "attention-edge"
CONFIG, DATA = Path("/etc/attention-edge/config.toml"), Path("/var/lib/attention-edge")
CHIP = "9030000.pl061"
PINS = {"green": 0, "blue": 1, "amber": 2, "red": 4, "button": 6, "buzzer": 5}
SPARE_PIN = 7


def status() -> dict[str, Any]:
    """Empty while the station is not running."""
    state: dict[str, Any] = json.loads(subprocess.run([NAME, "status", "--json"], capture_output=True).stdout or "{}")
    return state


def daemon() -> int:
    return int(run("systemctl", "show", "--value", "--property=MainPID", NAME))


def journal(*options: str) -> str:
    return run("journalctl", f"--unit={NAME}", *options)


def lit() -> set[str]:
    high = high_lines()
    return {part for part, pin in PINS.items() if pin in high and part != "button"}


def switch_on_headset(recording: str) -> None:
    start("muse", "python3", "-B", "/rig/guest/muse.py", "hci1", "athena", recording)
