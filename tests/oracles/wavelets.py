"""Band amplitudes from PyWavelets' packet tree."""
import numpy as np
import pywt


def microvolts(x):
    nodes = pywt.WaveletPacket(np.array(x), "db4", "periodization", maxlevel=6).get_level(6, "freq")
    energies = [np.sum(node.data ** 2) for node in nodes]
    return [np.sqrt(sum(energies[low:high]) / len(x)) for low, high in [(2, 4), (4, 8), (8, 13), (13, 31)]]
