"""Compares what came out of the board with what went in. It runs on the host, in the scenario's folder."""
import json
import re
from datetime import datetime
from pathlib import Path
from typing import Any

import mne
import numpy as np


def messages(path: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in Path(path).read_text().splitlines()]


def microvolts(path: str) -> Any:
    raw = mne.io.read_raw_edf(path, verbose="error")
    assert not raw.annotations, f"{path} has lost samples"
    return raw.get_data().T * 1e6


def compare_vectors() -> None:
    board, host = (json.loads(Path(f"{side}-headroom.json").read_text()) for side in ("board", "host"))
    assert board["vectors"] == "neon", board
    assert all(board[count] == host[count] > 0 for count in ("inattentiveSeconds", "warningSeconds")), (board, host)
    print("ok  the board takes the NEON path, and its own training gives this machine's verdicts")


def compare_verdicts() -> None:
    scored = messages("scored.jsonl")
    states = [state for state in messages("states.jsonl") if state["t"] > 0]
    live, after = states[:len(scored)], states[len(scored)]
    assert {"attentive", "inattentive"} <= {state["state"] for state in scored}
    for ours, theirs in zip(live, scored, strict=True):
        assert all(ours[key] == theirs[key] for key in ("t", "state", "reason", "alert")), (ours, theirs)
        assert ours["signal"]["badChannels"] == theirs["signal"]["badChannels"], (ours, theirs)
    # The two processors round differently, and a message has three decimals.
    worst = max(abs(a["probability"] - b["probability"]) for a, b in zip(live, scored) if a["state"] != "unknown")
    assert worst < 0.0015, worst
    print(f"ok  all {len(scored)} live verdicts match score; probabilities differ by at most {worst:.3f}")

    silence = (datetime.fromisoformat(after["time"]) - datetime.fromisoformat(live[-1]["time"])).total_seconds()
    assert after["reason"] == "no-headset" and silence <= 3, (after, silence)
    print(f"ok  no-headset came {silence:.1f} s after the last sample, by the board's clock")


def compare_recordings() -> None:
    sent = np.loadtxt("muse.csv", delimiter=",", skiprows=1)[:3 * 256, 1:]
    np.testing.assert_allclose(microvolts("athena.edf"), sent.clip(-725, 725), atol=0.07)

    packets = re.findall(rb"\xaa\xaa\x04\x80\x02(..).", Path("thinkgear.bin").read_bytes(), re.DOTALL)
    sent = np.frombuffer(b"".join(packets), ">i2") * 1.8e6 / 4096 / 2000
    np.testing.assert_allclose(microvolts("rfcomm.edf")[:, 0], sent[:4 * 512], atol=0.11)

    # The cable was live before the recorder opened it.
    killed = microvolts("killed.edf")[:, 0]
    stretches = np.lib.stride_tricks.sliding_window_view(sent, len(killed))
    assert len(killed) >= 2 * 512 and any(np.allclose(killed, stretch, atol=0.11) for stretch in stretches)
    print("ok  MNE reads back what was sent: Athena, RFCOMM, and a serial recording that was killed")


if __name__ == "__main__":
    compare_vectors()
    compare_verdicts()
    compare_recordings()
