"""EDF and BDF files as MNE reads them."""
from typing import Any

import mne


def read(paths: list[str], labels: list[list[str] | None]) -> list[dict[str, Any]]:
    """For each file, the rate and each channel's samples in microvolts. Its `labels` narrow the channels."""
    raws = [mne.io.read_raw(path, include=include, verbose="error") for path, include in zip(paths, labels)]
    return [{"rateHz": raw.info["sfreq"], "microvolts": raw.get_data() * 1e6} for raw in raws]
