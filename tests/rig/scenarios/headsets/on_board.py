"""The headset scenario, as it runs on the board. The box has hci0, and each stand-in a radio of its own."""
import json
import shutil
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from board import add_radios, high_lines, passed, run, scenario, start, wait_for

APP = "/opt/app/attention-edge"
STATES = Path("/run/states.jsonl")
GREEN, BLUE, AMBER, RED, BUZZER, BUTTON = 0, 1, 2, 4, 5, 6
OUTPUTS = f"""
[station]
data_dir = "/var/lib/edge"

[outputs]
kind = "gpio"
chip = "9030000.pl061"
green_pin = {GREEN}
blue_pin = {BLUE}
amber_pin = {AMBER}
red_pin = {RED}
buzzer_pin = {BUZZER}
button_pin = {BUTTON}
"""
STAND_INS = {
    "muse": ("muse.py", "hci1", "classic", "/rig/muse.csv"),
    "athena": ("muse.py", "hci2", "athena", "/rig/muse.csv"),
    "mindwave": ("thinkgear.py", "hci3", "/rig/thinkgear.bin"),
}


def switch_on(name: str) -> None:
    script, *arguments = STAND_INS[name]
    start(name, "--property=PartOf=bluetooth.service", "--property=After=bluetooth.service",
          "python3", "-B", f"/rig/guest/{script}", *arguments)


def config(name: str, text: str) -> str:
    Path(f"/run/{name}.toml").write_text(text)
    return f"--config=/run/{name}.toml"


def paired(name: str, address: str, more: str = "") -> str:
    return config(name, run(APP, "headset", "pair", address) + more)


class Daemon:
    def __init__(self, config_option: str) -> None:
        run("useradd", "--system", "--groups=bluetooth", "edge")
        run("chown", "edge", "/dev/gpiochip0")
        properties = ("User=edge", "ProtectSystem=strict", "StateDirectory=edge",
                      f"StandardOutput=file:{STATES}", "StandardError=journal", "Type=exec")
        start("edge", *(f"--property={p}" for p in properties),
              APP, "run", config_option, "--model=/opt/app/model.json", "--json")
        self.output = STATES.open("rb")
        self.unread = b""
        self.latest: dict[str, Any] = {}

    def until(self, what: str, holds: Callable[[dict[str, Any]], Any]) -> dict[str, Any]:
        """Reads on from the last state that was looked at."""
        def look() -> bool:
            self.unread += self.output.read()
            while b"\n" in self.unread:
                line, self.unread = self.unread.split(b"\n", 1)
                self.latest = json.loads(line)
                if holds(self.latest):
                    return True
            return False
        wait_for(what, look)
        return self.latest

    def loses_the_headset(self) -> None:
        self.until("no-headset", lambda s: s["reason"] == "no-headset" and s["signal"]["link"] != "connected")

    def streams_again(self) -> None:
        self.until("signal", lambda s: s["reason"] == "warming-up" and s["signal"]["link"] == "connected")


def a_shift(config_option: str) -> None:
    run("systemctl", "stop", "muse")
    daemon = Daemon(config_option)
    daemon.loses_the_headset()
    switch_on("muse")
    state = daemon.until("attentive", lambda s: s["state"] == "attentive")
    assert state["signal"]["battery"] == 80 and not state["faults"], state
    wait_for("only the green line is high", lambda: high_lines() == {GREEN})
    passed("the daemon waits for its Muse, finds it, scores it, and lights green")

    fit = json.loads(run(APP, "headset", "monitor", config_option, "--json", "--seconds=10").splitlines()[-1])
    assert [electrode["name"] for electrode in fit["electrodes"]] == ["TP9", "AF7", "AF8", "TP10"], fit
    assert fit["link"] == "connected" and abs(fit["trueRateHz"] - 256) < 10, fit
    passed("headset monitor listens in while the daemon runs")

    daemon.until("a warning", lambda s: s["alert"] == "warning")
    wait_for("only the red and buzzer lines are high", lambda: high_lines() == {RED, BUZZER})
    passed("a lapse raises the red and buzzer lines")

    daemon.loses_the_headset()
    daemon.streams_again()
    passed("a headset that goes quiet while connected is reconnected")

    run("systemctl", "stop", "muse")
    run("hciconfig", "hci1", "down")
    daemon.loses_the_headset()
    time.sleep(5)
    switch_on("muse")
    daemon.streams_again()
    assert "command" not in run("journalctl", "--unit=athena")
    passed("a headset that drops out is found again, and its neighbour is left alone")

    run("systemctl", "stop", "athena")
    run("systemctl", "restart", "bluetooth")
    daemon.loses_the_headset()
    daemon.streams_again()
    daemon.until("a verdict", lambda s: s["state"] != "unknown")
    passed("verdicts come back after bluetoothd is restarted")

    run("systemctl", "stop", "edge", "muse")
    assert "edge.service: Deactivated successfully" in run("journalctl", "--unit=edge")
    assert not high_lines()
    passed("the daemon stops cleanly")


def a_killed_serial_recording() -> None:
    cable = subprocess.Popen(["socat", "-u", "-", "pty,rawer,link=/run/ttyHeadset"], stdin=subprocess.PIPE, bufsize=0)
    wait_for("the pty", Path("/run/ttyHeadset").exists)
    serial = config("serial", '[headset]\nkind = "thinkgear"\ndevice = "/run/ttyHeadset"\n')
    edf, dump = Path("/run/killed.edf"), Path("/rig/thinkgear.bin").read_bytes()
    with cable, subprocess.Popen([APP, "headset", "record", serial, edf], stderr=subprocess.DEVNULL) as recorder:
        assert cable.stdin
        for at in range(0, 60_000, 413):
            cable.stdin.write(dump[at:at + 413])
            time.sleep(0.1)
            if edf.exists() and edf.stat().st_size > 4000:
                break
        recorder.kill()
    shutil.copy(edf, "/rig")


def main() -> None:
    shutil.copytree("/rig/app", "/opt/app", ignore=shutil.ignore_patterns("*.dbg", "*.pdb", "*.xml"))
    run("install", "--mode=644", "/rig/model.json", "/opt/app")
    _, muse, athena, mindwave = add_radios(4)
    for name in STAND_INS:
        switch_on(name)

    found = json.loads(run(APP, "headset", "scan", "--json"))["headsets"]
    assert {h["address"]: h["kind"] for h in found} == {muse: "muse", athena: "muse", mindwave: "thinkgear"}, found
    passed("headset scan lists the three stand-ins")

    run(APP, "headset", "record", paired("mindwave", mindwave), "/rig/rfcomm.edf", "--seconds=4")
    run("systemctl", "stop", "mindwave")
    passed("a MindWave is paired, and recorded over RFCOMM")
    try:
        a_shift(paired("muse", muse, OUTPUTS))
    finally:
        if STATES.exists():
            shutil.copy(STATES, "/rig")

    switch_on("athena")
    a_killed_serial_recording()
    run(APP, "headset", "record", paired("athena", athena), "/rig/athena.edf", "--seconds=3")
    passed("an Athena is recorded in packets of 240 bytes")


if __name__ == "__main__":
    scenario(main)
