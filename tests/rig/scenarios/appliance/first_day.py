"""A technician's first day, with the commands of docs/install.md as they are written there."""
import json
import pwd
import re
import shutil
import subprocess
import time
from pathlib import Path

from board import block_switch, hold_line, is_blocked, passed, run, wait_for
from box import CHIP, CONFIG, DATA, NAME, PINS, daemon, journal, lit, status, switch_on_headset
from terminal import Terminal

WORKSTATION, PASSWORD = "/run/workstation", "rig-password"
SSH_CONFIG = """Host box
HostName 127.0.0.1
User technician
IdentityFile /run/key
BatchMode yes
KexAlgorithms curve25519-sha256
HostKeyAlgorithms ssh-ed25519
UserKnownHostsFile /run/known_hosts
"""


def commands_under(heading: str) -> list[str]:
    section = Path("/rig/install.md").read_text().split(f"\n## {heading}\n")[1]
    return section.split("```sh\n")[1].split("```")[0].splitlines()


def prepare_card() -> None:
    """As Raspberry Pi OS leaves it: one user, whose sudo needs a password. The board is also its own workstation."""
    run("useradd", "--create-home", "--shell=/bin/bash", "--groups=sudo,adm", "technician")
    subprocess.run(["chpasswd", "--crypt-method=SHA256"], input=f"technician:{PASSWORD}\n", text=True, check=True)
    run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", "/run/key")
    run("install", "-D", "--mode=644", "/run/key.pub", "/home/technician/.ssh/authorized_keys")
    Path("/run/known_hosts").write_text("127.0.0.1 " + Path("/etc/ssh/ssh_host_ed25519_key.pub").read_text())
    Path("/etc/ssh/ssh_config.d/box.conf").write_text(SSH_CONFIG)
    run("systemctl", "start", "ssh")

    # The board has no network, and the image holds all that the package depends on.
    for sources in [Path("/etc/apt/sources.list"), *Path("/etc/apt/sources.list.d").glob("*")]:
        sources.unlink(missing_ok=True)
    run("install", "-D", "/rig/first.deb", f"{WORKSTATION}/artifacts/packages/attention-edge_1_arm64.deb")


def install(copy: str, command: str) -> None:
    block_switch(0).write_text("1")
    Terminal(copy, WORKSTATION).succeeds()
    terminal = Terminal(command, WORKSTATION)
    terminal.answers("password for technician", PASSWORD)
    terminal.succeeds()
    run("systemctl", "is-active", NAME)
    run("systemctl", "is-enabled", NAME)
    assert run("ps", "-o", "uid=", str(daemon())).strip() == str(pwd.getpwnam(NAME).pw_uid)
    assert "set outputs.chip" in journal("--priority=warning..warning")
    assert "station board is starting" in journal("--priority=6..6")
    passed("the package installs, starts as its own user under the host's name, and logs with levels")

    assert not is_blocked(0)
    block_switch(0).write_text("1")
    wait_for("the block is lifted again", lambda: not is_blocked(0))
    passed("Bluetooth is unblocked, and so it is when a saved block is put back")


def set_up(command: str, headset: str) -> None:
    terminal = Terminal(command, WORKSTATION)
    terminal.answers(r"name.*\[board\]: ", "field")
    terminal.answers(r"Which make.*: ", "")
    terminal.answers(rf"(?s)1\. Muse-RIG +{headset}.*Which headset.*: ", "")
    terminal.answers(r"flight values.*: ", "")
    terminal.answers(rf"(?s)1\. {CHIP}.*Which GPIO chip.*: ", "1")
    terminal.answers(r"Its lines.*: ", ",".join(map(str, PINS.values())))
    terminal.answers(r"Test the lights.*: ", "y")
    terminal.sees("Light: green")
    for part in "green", "blue", "amber", "red", "buzzer":
        wait_for(f"only {part}", lambda: lit() == {part})
    terminal.sees("Button: press it")
    hold_line(PINS["button"], high=True)
    time.sleep(0.3)
    hold_line(PINS["button"], high=False)
    terminal.answers(r"Did you see.*: ", "y")
    terminal.succeeds()
    assert headset in CONFIG.read_text()
    passed("setup finds the Athena, applies the config, raises each line by itself, and sees the button")


def look_round() -> None:
    """Checks that need no restart, made while the station learns its baseline."""
    rating = re.findall(r"Overall exposure level.*: ([\d.]+)", run("systemd-analyze", "security", NAME))[0]
    assert float(rating) <= 2.5, rating
    passed(f"systemd-analyze security rates the unit {rating}")

    run("ssh", "box", f"! sudo -n true && ! ls {DATA} && {NAME} headset record --packets athena.txt --seconds=3")
    packets = json.loads(run(NAME, "inspect", "--json", "/home/technician/athena.txt"))
    assert packets["format"] == "muse-packets" and packets["samples"] >= 512 and packets["gaps"] == 0, packets
    passed("the technician has no sudo and no records, and can keep the radio's packets, which inspect reads")

    bundle = run("ssh", "box", NAME, "doctor", "--bundle", "-")
    Path("/rig/bundle.txt").write_text(bundle)
    assert re.search(r'(?s)bluez\s.*"loss":0,"unknownBlocks":0.*id = "field".*is starting', bundle), bundle
    passed("the bundle has versions, the config, the journal, and a link that has lost nothing")

    Path("/run/plain.toml").write_text('headset.kind = "simulated"\noutputs.kind = "gpio"\nmqtt.listen = "127.0.0.1:0"')
    outsider = ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"]
    report = subprocess.run([*outsider, NAME, "doctor", "--config=/run/plain.toml"], capture_output=True, text=True)
    assert report.returncode == 1 and "member of the gpio group" in report.stdout, report
    passed("a user who cannot open the chip is told about the gpio group")


def tunnel() -> None:
    """The board stands in for the PC too. Nothing may connect to the port, which would lead back to itself."""
    unit, key = f"{NAME}-cortex@technician@127.0.0.1", Path(f"/var/lib/{NAME}-cortex/key.pub")
    run("systemctl", "enable", "--now", unit)
    with open("/home/technician/.ssh/authorized_keys", "a") as keys:
        keys.write(f'restrict,port-forwarding,permitopen="localhost:6868",command="exit" {key.read_text()}')
    wait_for("the forwarded port", lambda: "127.0.0.1:6868" in run("ss", "-ltn"))
    assert run("systemctl", "is-enabled", unit) == "enabled\n"
    run("systemctl", "stop", unit)
    passed("the Cortex tunnel makes its key, signs in once that is allowed, and is enabled for the next boot")


def first_day(headset: str) -> None:
    copy, installing, setting_up, checking = commands_under("Install")
    prepare_card()
    install(copy, installing)
    switch_on_headset("/rig/attentive.csv")
    set_up(setting_up, headset)
    wait_for("the headset", lambda: status().get("signal", {}).get("link") == "connected")
    assert re.search(r"ok +bluetooth .*\nok +gpio ", Terminal(checking, WORKSTATION).succeeds())
    passed("doctor finds no fault")

    look_round()
    tunnel()
    wait_for("green, and attentive", lambda: lit() == {"green"} and status()["state"] == "attentive", seconds=180)
    assert not status()["faults"], status()
    passed("the manual's commands end in a green light, from an Athena with both quirks")
    run("systemctl", "stop", "muse")
    shutil.rmtree(WORKSTATION)
