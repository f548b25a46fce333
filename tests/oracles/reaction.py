"""Second opinions on the reaction-time features and regressors."""
import numpy as np
from scipy import signal, stats
from sklearn.feature_selection import SelectKBest, f_regression
from sklearn.kernel_ridge import KernelRidge
from sklearn.linear_model import Lasso, LassoLars
from sklearn.pipeline import make_pipeline
from sklearn.svm import SVR

BANDS = [(1, 4), (4, 8), (8, 12), (12, 16), (16, 20), (20, 24), (24, 28), (32, 36), (36, 40), (8, 30)]


def last_features(x: list[float]) -> list[float]:
    window = signal.sosfilt(signal.butter(4, [1, 43], "band", fs=128, output="sos"), np.array(x) - x[0])[-64:]
    spectrum, hz = np.fft.rfft(window - window.mean(), 256), np.fft.rfftfreq(256, 1 / 128)
    return [np.log(np.fft.irfft(spectrum * ((hz >= low) & (hz < high)))[:64].var() + 1e-4) for low, high in BANDS]


def predictions(rows: list[list[float]], targets: list[float], probes: list[list[float]]) -> list[np.ndarray]:
    models = [
        Lasso(0.05, tol=1e-10, max_iter=100000),
        LassoLars(0.05),
        KernelRidge(alpha=0.5, kernel="rbf", gamma=0.02),
        make_pipeline(SelectKBest(f_regression, k=5), SVR(C=2, epsilon=0.1, gamma=0.1, tol=1e-5)),
    ]
    return [model.fit(np.array(rows), targets).predict(np.array(probes)) for model in models]


def block_chance(errors: list[float], rivals: list[float]) -> float:
    blocks = [np.reshape(values, (-1, 4)).mean(axis=1) for values in (errors, rivals)]
    return stats.ttest_rel(*blocks, alternative="less").pvalue
