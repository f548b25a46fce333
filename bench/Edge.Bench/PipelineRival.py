"""PipelineRival.py CHANNELS RATE SECONDS: for each line of input, filters a whole recording and takes its band powers.

It is written for speed: single precision, one batched FFT, and the bands as a matrix product.
"""
import sys

import numpy as np
from scipy import fft, signal

EDGES = [2, 4, 8, 13, 20, 30, 43]

channels, rate, seconds = (int(argument) for argument in sys.argv[1:])
recording = np.random.default_rng(1).normal(0, 20, (channels, rate * seconds)).astype(np.float32)
sections = signal.butter(4, [2, 42], "band", fs=128, output="sos").astype(np.float32)
window = signal.get_window("hann", 128).astype(np.float32)
starts = np.arange(6 * (seconds - 1)) * 128 // 6
bands = np.array([[low <= hz < high for low, high in zip(EDGES, EDGES[1:])] for hz in range(EDGES[-1])], np.float32)


def band_powers() -> np.ndarray:
    resampled = recording if rate == 128 else signal.resample_poly(recording, 128, rate, axis=1)
    frames = np.lib.stride_tricks.sliding_window_view(signal.sosfilt(sections, resampled), 128, axis=1)[:, starts]
    spectra = fft.rfft(frames * window, overwrite_x=True)[..., :EDGES[-1]]
    return np.log((spectra.real ** 2 + spectra.imag ** 2) @ bands)


print("ready", flush=True)
for _ in sys.stdin:
    print(band_powers().shape, flush=True)
