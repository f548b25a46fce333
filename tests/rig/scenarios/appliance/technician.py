"""The appliance scenario, as it runs on the board. The box has hci0, and a stand-in Muse has hci1."""
import json
import os
import pwd
import re
import signal
import subprocess
from pathlib import Path
from typing import Any

from board import add_radios, high_lines, passed, run, scenario, start, wait_for

NAME, OPERATOR = "attention-edge", "a-1to2"
CONFIG, DATA = Path("/etc/attention-edge/config.toml"), Path("/var/lib/attention-edge")
PINS = {"green": 0, "blue": 1, "amber": 2, "red": 4, "buzzer": 5, "button": 6}
SPARE_PIN = 7
SSH = ("ssh", "-i", "/run/key", "-oBatchMode=yes", "-oKexAlgorithms=curve25519-sha256",
       "-oHostKeyAlgorithms=ssh-ed25519", "-oUserKnownHostsFile=/run/known_hosts", "technician@127.0.0.1", "sudo", NAME)


def config(station: str, headset: str, **pins: int) -> str:
    wiring = "".join(f"{part}_pin = {pin}\n" for part, pin in (PINS | pins).items())
    return (f'[station]\nid = "{station}"\n[outputs]\nchip = "9030000.pl061"\n{wiring}'
            f'[alerts]\ncaution_after_s = 1\nwarning_after_s = 2\n[headset]\naddress = "{headset}"\n')


def push(text: str, expected_status: int) -> str:
    done = subprocess.run([*SSH, "config", "apply", "-"], input=text, capture_output=True, text=True, timeout=120)
    assert done.returncode == expected_status, done
    return done.stdout + done.stderr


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
    return {part for part, pin in PINS.items() if pin in high}


def runs_on(text: str, station: str) -> None:
    state = wait_for(f"station {station}", lambda: (now := status()).get("station") == station and now or None)
    assert not [fault for fault in state["faults"] if fault["part"] != "headset"], state
    assert CONFIG.read_text() == text
    assert run("stat", "--format=%U:%G %a", str(CONFIG)) == f"root:{NAME} 640\n"


def install() -> None:
    run("dpkg", "--install", "/rig/first.deb")
    run("systemctl", "is-active", NAME)
    run("systemctl", "is-enabled", NAME)
    assert run("ps", "-o", "uid=", str(daemon())).strip() == str(pwd.getpwnam(NAME).pw_uid)
    assert "set outputs.chip" in journal("--priority=warning..warning") and "is starting" in journal("--priority=6..6")
    passed("the package installs, starts as its own user, and logs with levels")

    rating = re.findall(r"Overall exposure level.*: ([\d.]+)", run("systemd-analyze", "security", NAME))[0]
    assert float(rating) <= 2.5, rating
    passed(f"systemd-analyze security rates the unit {rating}")


def let_the_technician_in() -> None:
    run("useradd", "--create-home", "--password=*", "technician")
    run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", "/run/key")
    run("install", "-D", "--mode=644", "/run/key.pub", "/home/technician/.ssh/authorized_keys")
    Path("/etc/sudoers.d/technician").write_text("technician ALL=NOPASSWD: ALL\n")
    Path("/run/known_hosts").write_text("127.0.0.1 " + Path("/etc/ssh/ssh_host_ed25519_key.pub").read_text())
    run("systemctl", "start", "ssh")


def begin_afresh_with_sudo() -> None:
    run("systemctl", "stop", NAME)
    for file in [*DATA.iterdir(), Path("/run/attention-edge/outputs.toml")]:
        file.unlink()
    run(NAME, "operator", "add", OPERATOR)
    run(NAME, "operator", "use", OPERATOR)
    run(NAME, "calibrate", "--model=/rig/model.json")
    assert {file.owner() for file in DATA.iterdir()} == {NAME}
    passed("a store that root creates belongs to the service")

    run("systemctl", "start", "--no-block", NAME)
    wait_for("the lamp test", lambda: lit() >= {"green", "blue", "amber", "red"})
    passed("the first start after a boot tests the lamps")


def bad_configs(good: str, headset: str) -> None:
    pid = daemon()
    said = push('[station]\nidd = "broken"\n[alerts]\nshadow = 3\n', 2)
    assert "line 2" in said and "line 4" in said, said
    runs_on(good, "tower")
    passed("a broken config is refused with all its lines")

    start("squatter", "--property=Type=exec", "gpioset", "--mode=signal", "gpiochip0", f"{SPARE_PIN}=1")
    wait_for("the spare line is taken", lambda: SPARE_PIN in high_lines())
    said = push(config("unwired", headset, buzzer=SPARE_PIN), 1)
    assert f"the buzzer on GPIO {SPARE_PIN}" in said, said
    runs_on(good, "tower")
    passed("a config whose buzzer line is busy is tried, and the station goes back to the old one")

    with subprocess.Popen([*SSH, "config", "apply", "-"], stdin=subprocess.PIPE, bufsize=0) as session:
        assert session.stdin
        session.stdin.write(config("half", headset).split("[headset]")[0].encode())
        wait_for("the remote command", lambda: f"\n{NAME} config" in run("ps", "-e", "-o", "args"))
        session.kill()
    wait_for("the half config is given up", lambda: "The new one was not saved" in journal())
    runs_on(good, "tower")
    assert daemon() == pid
    passed("half a config from a dropped session, though valid and healthy, is not kept")


def upkeep() -> None:
    report = subprocess.run([NAME, "doctor"], capture_output=True, text=True)
    assert report.returncode == 0 and re.search(r"ok +bluetooth .*\nok +gpio ", report.stdout), report
    with subprocess.Popen([NAME, "selftest", "--force", "--button-wait=0"], stdout=subprocess.PIPE) as test:
        assert test.stdout and test.stdout.readline().startswith(b"Light: green")
        for part in "green", "blue", "amber", "red", "buzzer":
            wait_for(f"only {part}", lambda: lit() == {part})
        assert test.wait() == 0
    wait_for("the station", status)
    passed("doctor finds no fault, and selftest raises each line by itself")


def deaths() -> None:
    for how, result in (signal.SIGSTOP, "watchdog"), (signal.SIGKILL, "signal"):
        pid = daemon()
        wait_for("the buzzer", lambda: "buzzer" in lit())
        os.kill(pid, how)
        wait_for("the fault lights, and no buzzer", lambda: lit() == {"red", "amber"})
        wait_for("a new daemon", lambda: daemon() not in (0, pid) and status())
        assert f"Failed with result '{result}'" in journal()
        passed(f"after {how.name} the buzzer stops, the fault is shown, and systemd restarts it ({result})")


def upgrade_and_remove(good: str) -> None:
    pid = daemon()
    run("dpkg", "--install", "/rig/second.deb")
    runs_on(good, "tower")
    assert daemon() != pid and status()["operator"] == OPERATOR
    passed("an upgrade keeps the config and the operator")

    run("dpkg", "--remove", NAME)
    assert daemon() == 0 and CONFIG.read_text() == good
    run("dpkg", "--purge", NAME)
    assert not CONFIG.parent.exists()
    Path("/run/kept.toml").write_text(f'station.data_dir = "{DATA}"')
    run("/rig/app/attention-edge", "operator", "model", OPERATOR, "--config=/run/kept.toml")
    assert json.loads(run("/rig/app/attention-edge", "shifts", "--json", "--config=/run/kept.toml"))["shifts"]
    passed("removal and a purge keep the operator's model and shifts")


def main() -> None:
    _, headset = add_radios(2)
    install()
    let_the_technician_in()
    good = config("tower", headset)
    assert 'station.id: "gcs-1" -> "tower"' in push(good, 0)
    runs_on(good, "tower")
    passed("a good config pushed over SSH takes effect")

    begin_afresh_with_sudo()
    start("muse", "python3", "-B", "/rig/guest/muse.py", "hci1", "classic", "/rig/lapsed.csv")
    wait_for("only the red and buzzer lines are high", lambda: lit() == {"red", "buzzer"})
    assert status()["signal"]["link"] == "connected"
    passed("inside its sandbox the service reads a Muse over Bluetooth, and alerts on GPIO")

    push(config("annex", headset), 0)
    run(*SSH, "config", "rollback")
    runs_on(good, "tower")
    wait_for("the headset again", lambda: status()["signal"]["link"] == "connected")
    assert status()["alert"] == "warning"
    passed("through a change and its rollback the warning stands, and the headset is found again")

    # With the headset off the warning stands, and each restart must take it up again.
    run("systemctl", "stop", "muse")
    bad_configs(good, headset)
    upkeep()
    deaths()
    upgrade_and_remove(good)


if __name__ == "__main__":
    scenario(main)
