"""process.py EXECUTABLE [SECONDS]: whole-process figures of a Native AOT build, on simulated signal. Linux only."""
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import signal

CHANNELS = "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4".split()
RATE = 128
CONFIG = "headset.kind = 'simulated'\nflight.kind = 'simulated'\n" \
    "mqtt.listen = '127.0.0.1:0'\ndisplay.listen = '127.0.0.1:0'\n"


def write_edf(path: Path, seconds: int, alpha_microvolts: float) -> None:
    """Red noise and an alpha rhythm; five minutes of it, repeated."""
    def field(value: object, width: int, count: int = 1) -> bytes:
        return str(value).ljust(width).encode() * count

    n = len(CHANNELS)
    noise = signal.lfilter([4], [1, -0.9], np.random.default_rng(seconds).normal(size=(n, 300 * RATE)))
    piece = 10 * (noise + alpha_microvolts * np.sin(2 * np.pi * 10 * np.arange(300 * RATE) / RATE))
    records = piece.astype("<i2").reshape(n, 300, RATE).transpose(1, 0, 2).tobytes()
    with path.open("wb") as file:
        file.write(field(0, 8) + field("simulated", 160) + b"01.01.2600.00.00" + field(256 * (n + 1), 52))
        file.write(field(seconds, 8) + field(1, 8) + field(n, 4) + b"".join(field(name, 16) for name in CHANNELS))
        for value, width in [("", 80), ("uV", 8), (-3276.8, 8), (3276.7, 8), (-32768, 8), (32767, 8), ("", 80)]:
            file.write(field(value, width, n))
        file.write(field(RATE, 8, n) + field("", 32, n))
        for _ in range(seconds // 300):
            file.write(records)


def measure(command: list[str], folder: Path) -> tuple[float, float]:
    """The processor seconds and peak resident megabytes of one command."""
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    peak = 0.0
    while (ended := os.wait4(process.pid, os.WNOHANG))[0] == 0:
        # The kernel's own figure for a child starts from this script's size, so it is read while the child runs.
        peak = max(peak, proc_value(process.pid, "status", "VmHWM") / 1000)
        time.sleep(0.005)
    assert ended[1] == 0, f"{command} failed"
    return ended[2].ru_utime + ended[2].ru_stime, peak


def proc_value(pid: int, file: str, name: str) -> float:
    found = re.search(rf"^{name}:\s+(\d+)", Path(f"/proc/{pid}/{file}").read_text(), re.MULTILINE)
    return float(found[1]) if found else 0


def cpu_seconds(pid: int) -> float:
    return sum(int((task / "schedstat").read_text().split()[0]) for task in Path(f"/proc/{pid}/task").iterdir()) / 1e9


def batch(executable: str, folder: Path) -> None:
    for name, seconds, alpha in [("a", 900, 0), ("b", 900, 12), ("1h", 3600, 0), ("10h", 36000, 0)]:
        write_edf(folder / f"{name}.edf", seconds, alpha)
    (folder / "m.csv").write_text("operator,split,label,file\nsim,train,attentive,a.edf\nsim,train,inattentive,b.edf\n")
    cpu, peak = measure([executable, "train", "m.csv", "--operator", "sim", "--out", "m"], folder)
    print(f"train on 30 min of 14 channels: {cpu:.2f} s of processor, {peak:.0f} MB")
    short, long = (measure([executable, "score", f"{name}.edf", "--model", "m"], folder) for name in ["1h", "10h"])
    print(f"score 1 h: {short[0]:.2f} s, {short[1]:.0f} MB; 10 h: {long[0] / short[0]:.1f} times the time, "
          f"{long[1] / short[1]:.2f} times the memory")


def daemon(executable: str, folder: Path, seconds: int) -> None:
    (folder / "c.toml").write_text(CONFIG)
    started = time.monotonic()
    command = [executable, "run", "--config", "c.toml", "--model", "m"]
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr is not None
        ports: list[str] = []
        while len(ports) < 2:
            ports += re.findall(r"listening on \w+://127.0.0.1:(\d+)", line := process.stderr.readline())
            assert line, "the daemon ended"
        for port in ports:
            socket.create_connection(("127.0.0.1", int(port))).close()
        print(f"daemon ready, with broker, display and store: {time.monotonic() - started:.2f} s")

        time.sleep(20)
        cpu, written = cpu_seconds(process.pid), proc_value(process.pid, "io", "write_bytes")
        time.sleep(seconds)
        cpu, written = cpu_seconds(process.pid) - cpu, proc_value(process.pid, "io", "write_bytes") - written
        print(f"over {seconds} s: {100 * cpu / seconds:.2f}% of a core, "
              f"{written / seconds * 3600 / 1e6:.0f} MB written an hour, "
              f"{proc_value(process.pid, 'status', 'VmHWM') / 1000:.0f} MB resident at most")
        process.terminate()


with tempfile.TemporaryDirectory(dir="/var/tmp") as scratch:
    batch(os.path.abspath(sys.argv[1]), Path(scratch))
    daemon(os.path.abspath(sys.argv[1]), Path(scratch), int(sys.argv[2]) if len(sys.argv) > 2 else 300)
