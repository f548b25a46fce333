"""The appliance scenario, as it runs on the board. The box has hci0, and a stand-in Athena has hci1."""
import json
import os
import signal
import subprocess
import time
from pathlib import Path

from board import add_radios, high_lines, hold_line, passed, run, scenario, start, wait_for
from box import CHIP, CONFIG, DATA, NAME, PINS, SPARE_PIN, daemon, journal, lit, status, switch_on_headset
from first_day import commands_under, first_day

OPERATOR = "a-1to2"
SSH = ("ssh", "box", NAME)


def config(station: str, headset: str, **pins: int) -> str:
    wiring = "".join(f"{part}_pin = {pin}\n" for part, pin in (PINS | pins).items())
    return (f'[station]\nid = "{station}"\n[outputs]\nchip = "{CHIP}"\n{wiring}'
            f'[alerts]\ncaution_after_s = 3\nwarning_after_s = 6\n[headset]\naddress = "{headset}"\n')


def push(text: str, expected_status: int) -> str:
    Path("/run/station.toml").write_text(text)
    command = commands_under("Change the config")[-1]
    done = subprocess.run(["bash", "-c", command], cwd="/run", capture_output=True, text=True, timeout=120)
    assert done.returncode == expected_status, done
    return done.stdout + done.stderr


def runs_on(text: str, station: str) -> None:
    state = wait_for(f"station {station}", lambda: (now := status()).get("station") == station and now or None)
    assert not [fault for fault in state["faults"] if fault["part"] != "headset"], state
    assert CONFIG.read_text() == text
    assert run("stat", "--format=%G %a", str(CONFIG)) == f"{NAME} 640\n"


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

    holding = "--chip" if "(libgpiod) v2" in run("gpioset", "--version") else "--mode=signal"
    start("squatter", "--property=Type=exec", "gpioset", holding, "gpiochip0", f"{SPARE_PIN}=1")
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


def nobody_answers() -> None:
    """The button has been held down since before the station started."""
    switch_on_headset("/rig/lapsed.csv")
    wait_for("the advisory light, in silence", lambda: lit() == {"blue"} and status().get("alert") == "advisory")
    wait_for("the amber light", lambda: "amber" in lit())
    wait_for("only the red and buzzer lines are high", lambda: lit() == {"red", "buzzer"})
    state = status()
    assert state["signal"]["link"] == "connected" and not state["escalated"], state
    passed("inside its sandbox the service reads a lapse over Bluetooth, and climbs from a light to the buzzer")


def stuck_button() -> None:
    state = wait_for("the escalation", lambda: (now := status()).get("escalated") and now or None)
    assert not state["answered"] and not state["acknowledged"], state
    wait_for("the buzzer still sounds", lambda: lit() == {"red", "buzzer"})
    passed("a stuck button answers nothing, and the warning is escalated")


def fresh_press() -> None:
    assert status()["escalated"]
    hold_line(PINS["button"], high=True)
    time.sleep(0.3)
    hold_line(PINS["button"], high=False)
    wait_for("the answer", lambda: status().get("escalated") is False, seconds=20)
    assert status()["alert"] != "warning"
    passed("the same button, let go and pressed again, ends the escalation")


def self_test() -> None:
    run(*SSH, "selftest", "--force", "--button-wait=0")
    wait_for("the station", status)
    passed("a self-test pauses the station during a warning, and it comes back")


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
    first_day(headset)
    good = config("tower", headset)
    assert 'station.id: "field" -> "tower"' in push(good, 0)
    runs_on(good, "tower")
    passed("a good config pushed over SSH, without sudo, takes effect")

    begin_afresh_with_sudo()
    nobody_answers()

    push(config("annex", headset), 0)
    run(*SSH, "config", "rollback")
    runs_on(good, "tower")
    wait_for("the headset again", lambda: status().get("signal", {}).get("link") == "connected")
    assert status()["alert"] == "warning"
    passed("through a change and its rollback the warning stands, and the headset is found again")

    # With the headset off the warning stands, and each restart must take it up again.
    run("systemctl", "stop", "muse")
    bad_configs(good, headset)
    stuck_button()
    self_test()
    deaths()
    fresh_press()
    upgrade_and_remove(good)


if __name__ == "__main__":
    scenario(main)
