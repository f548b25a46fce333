"""Second opinions on the signal processing and learning code."""
from math import gcd

import numpy as np
from scipy import linalg, signal, stats
from sklearn.decomposition import PCA
from sklearn.linear_model import LogisticRegression
from sklearn.svm import SVC


def band_pass(x):
    return signal.sosfilt(signal.butter(4, [2, 42], "band", fs=128, output="sos"), x)


def resample(x, rate):
    up, down = 128 // gcd(rate, 128), rate // gcd(rate, 128)
    length = int(np.ceil(12 * max(1, down / up)))
    taps = signal.firwin(up * length, 1 / max(up, down), window=("kaiser", 6)).reshape(length, up)
    return signal.upfirdn((taps / taps.sum(axis=0)).ravel(), x, up)[down - 1:len(x) * up:down]


def power(x):
    return signal.periodogram(x, 128, "hann", detrend=False)[1]


def last_log_bands(x):
    spectrum = power(band_pass(np.array(x) - x[0])[-128:])
    edges = [(2, 4), (4, 8), (8, 13), (13, 20), (20, 30), (30, 43), (13, 31)]
    return [np.log(spectrum[low:high].sum() + 1e-3) for low, high in edges]


def pca_scores(rows, components):
    return PCA(components, svd_solver="full").fit_transform(rows)


def svm_decisions(rows, labels, probes, gamma):
    return SVC(C=1, gamma=gamma, class_weight="balanced", tol=1e-5).fit(rows, labels).decision_function(probes)


def logistic_weights(rows, labels, penalty):
    fit = LogisticRegression(C=1 / (penalty * len(rows)), class_weight="balanced", tol=1e-9).fit(rows, labels)
    return np.append(fit.coef_[0], fit.intercept_)


def tangent_vector(reference, covariance):
    whitener = linalg.inv(linalg.sqrtm(reference))
    log = linalg.logm(whitener @ covariance @ whitener)
    rows, columns = np.triu_indices(len(log))
    return log[rows, columns] * np.where(rows == columns, 1, np.sqrt(2))


def fisher(table):
    return stats.fisher_exact(table, alternative="greater")[1]


def gaussian_log_densities(rows, ridge):
    covariance = np.cov(np.transpose(rows), bias=True) + ridge * np.eye(len(rows[0]))
    return stats.multivariate_normal(np.mean(rows, axis=0), covariance).logpdf(rows)
