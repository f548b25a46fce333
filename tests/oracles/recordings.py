"""EDF and BDF files as MNE reads them."""
from typing import Any

import mne


def read(paths: list[str], labels: list[list[str] | None]) -> list[dict[str, Any]]:
    """For each file, the rate and each channel's samples in microvolts. Its `labels` narrow the channels."""
    raws = [mne.io.read_raw(path, include=include, verbose="error") for path, include in zip(paths, labels)]
    return [{"rateHz": raw.info["sfreq"], "microvolts": raw.get_data() * 1e6} for raw in raws]


def convert(path: str) -> str:
    """The remedy that the product gives for a format that only MNE reads."""
    mne.io.read_raw(path, verbose="error").to_data_frame().to_csv(f"{path}.csv", index=False)
    return f"{path}.csv"
