"""What MNE makes of a file that `headset record` wrote."""
from typing import Any

import mne


def read(path: str) -> dict[str, Any]:
    raw = mne.io.read_raw_edf(path, verbose="error")
    return {
        "channels": raw.ch_names,
        "rate": raw.info["sfreq"],
        "microvolts": raw.get_data() * 1e6,
        "skipped": [[a["onset"], a["duration"]] for a in raw.annotations if a["description"] == "BAD_ACQ_SKIP"],
    }
