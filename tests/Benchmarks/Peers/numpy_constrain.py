"""The constrained calibration in NumPy, vectorised over the draws. Prints: set-up, best seconds, median ECS, median r0."""
import csv
import sys
import time
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
YEARS = np.arange(1750, 2025)
CUTS = np.array([0.01, 0.05, 0.17, 0.33, 0.5, 0.67, 0.83, 0.95, 0.99])
AGENTS = {
    "Methane": (0.8, 1.2), "NitrousOxide": (0.86, 1.14), "Halogens": (0.79, 1.21), "Ozone": (0.5, 1.5),
    "StratosphericWater": (0, 2), "Contrails": (0.33, 1.72), "LandUse": (0.3, 1.56), "BlackCarbonOnSnow": (0, 2.25),
    "Solar": (0.5, 1.5), "Volcanic": (0.75, 1.25), "AerosolRadiation": (0, 2), "AerosolCloud": (0.3, 1.7),
}
TARGETS = [(0.92, 1.07, 1.18), (367, 476, 585), (-2, -1.3, -0.6), (2, 3, 5), (1.2, 1.8, 2.4)]
SHARES = np.array([0.2173, 0.2240, 0.2824, 0.2763])[:, None]
LIFETIMES = np.array([1e6, 394.4, 36.54, 4.304])[:, None]
PPM_PER_GTC = 0.47


def rows(name: str) -> list[list[str]]:
    with open(f"{sys.argv[1]}/{name}", encoding="utf-8") as file:
        return list(csv.reader(file))[2:]


def series(name: str) -> Array:
    return np.array([row[1:] for row in rows("observed-history.csv") if row[0] == name], float).T


def two_piece(z: Array, low: Array | float, median: float, high: Array | float) -> Array:
    return median + z * np.where(z < 0, median - low, high - median) / 1.645


LOGS = np.log(np.array([row[2:] for row in rows("cmip6-fits.csv") if row[0] == "three-layer"], float))
OBSERVED = series("warming")[1]
EMISSIONS = np.repeat(series("emissions")[1], 5)
PPM = np.interp(YEARS, *series("co2"))
FORCING = np.column_stack(
    [np.log2(PPM / 278.38)] + [np.repeat(series(name)[1], 5) * (0.6 if name == "Volcanic" else 1) for name in AGENTS])


def simulate(count: int, random: np.random.Generator) -> tuple[Array, Array, NDArray[np.bool_]]:
    """Each draw's warming by year, its five quantities, and whether it passes the screen."""
    z = random.standard_normal((21, count))
    _, feedback, top, middle, deep, gamma, gamma_deep, efficacy = np.exp(
        LOGS.mean(0)[:, None] + 1.25 * np.linalg.cholesky(np.cov(LOGS.T)) @ z[:8])
    f2x = 3.93 * (1 + 0.12 * z[0] / 1.645)
    low, high = np.array(list(AGENTS.values())).T[:, :, None]
    scales = np.vstack([f2x, two_piece(z[8:20], low, 1, high)])

    # The layers' matrix is similar to a symmetric one, whose modes step exactly and apart.
    root = np.sqrt([top, middle, efficacy * deep])
    lower = efficacy * gamma_deep
    matrix = np.zeros((count, 3, 3))
    matrix[:, 0, 0], matrix[:, 1, 1], matrix[:, 2, 2] = (feedback + gamma) / top, (gamma + lower) / middle, gamma_deep / deep
    matrix[:, 1, 0], matrix[:, 2, 1] = -gamma / (root[0] * root[1]), -lower / (root[1] * root[2])
    rates, vectors = np.linalg.eigh(matrix)
    rates, vectors = np.ascontiguousarray(rates.T), vectors.transpose(1, 2, 0)
    amplitude, decay = vectors[0] ** 2 / top / rates, np.exp(-rates)
    gain = amplitude * (1 - decay)
    heat = 16.1 * np.einsum("ln,lmn->mn", np.array([top, middle, deep]) / root, vectors) * root[0] / vectors[0]

    warming = FORCING @ scales
    state, before, energy = np.zeros((3, count)), np.zeros(count), np.zeros(count)
    for row, year in zip(warming, YEARS):
        weight = 0.5 * (year == 2020) - 0.5 * (year == 1971)
        if weight:
            energy += weight * (heat * (state * (1 + decay) + gain * row)).sum(0)
        state *= decay
        state += gain * row
        after = state.sum(0)
        np.add(before, after, out=row)
        before = after
    warming *= 0.5

    blocks = warming[100:].reshape(-1, 5, count).mean(1) - warming[100:151].mean(0)
    passes = (((blocks - OBSERVED[:, None]) ** 2).mean(0) < 0.15 ** 2) & (top + middle + deep <= 350)
    tcr = f2x * (amplitude * (1 + np.expm1(-69.66 * rates) / (69.66 * rates))).sum(0)
    aerosol = FORCING[255:265, -2:].mean(0) @ scales[-2:]
    return warming, np.array([blocks[-4:].mean(0) + 0.065 * z[20], energy, aerosol, f2x / feedback, tcr]), passes


def rake(quantities: Array) -> Array:
    scores, wanted = np.array([NormalDist().inv_cdf(cut) for cut in CUTS]), np.diff(CUTS, prepend=0, append=1)
    bins = [np.searchsorted(two_piece(scores, *target), values) for target, values in zip(TARGETS, quantities)]
    weights, gap = np.full(quantities.shape[1], 1 / quantities.shape[1]), 1.0
    for _ in range(500):
        gap = 0.0
        for index in bins:
            sums = np.bincount(index, weights, len(wanted))
            shares = np.where(sums > 0, wanted, 0) / wanted[sums > 0].sum()
            gap = max(gap, np.abs(sums - shares).max())
            weights *= (shares / np.maximum(sums, 1e-300))[index]
        if gap < 1e-4:
            break
    return weights


def final_ppm(r0: Array, rc: Array, rt: Array, warming: Array) -> Array:
    pools, log_alpha, emitted, before = np.zeros((4, len(r0))), np.full(len(r0), -2.0), 0.0, np.zeros(len(r0))
    for year, emissions in enumerate(EMISSIONS):
        before = pools.sum(0)
        integral = np.minimum(97, r0 + rc * (emitted - before) + rt * (warming[year - 1] if year else 0))

        # Newton's method from last year's α, which one step keeps up with.
        for _ in range(1 if year else 6):
            times = np.exp(log_alpha) * LIFETIMES
            lost = np.expm1(-100 / times)
            years = -(SHARES * times * lost).sum(0)
            log_alpha += np.clip((integral - years) / (years - 100 * (SHARES * (1 + lost)).sum(0)), -1, 1)
        times = np.exp(log_alpha) * LIFETIMES
        lost = np.expm1(-1 / times)
        pools += lost * (pools - SHARES * emissions * times)
        emitted += emissions
    return 278.38 + PPM_PER_GTC * (before + pools.sum(0)) / 2


def constrain(draws: int, chunk: int) -> tuple[float, float]:
    random = np.random.default_rng(1)
    kept = [(warming[:, passes], quantities[:, passes])
            for warming, quantities, passes in (simulate(chunk, random) for _ in range(draws // chunk))]
    warming, quantities = (np.hstack(part) for part in zip(*kept))
    chosen = np.searchsorted(np.cumsum(rake(quantities)), (np.arange(2000) + random.random()) / 2000)
    warming = warming[:, chosen]

    def positive(mean: float, deviation: float) -> Array:
        values = random.normal(mean, deviation, 4000)
        return values[values >= 0][:2000]

    # The secant method, as in Calibrate.
    rc, rt = positive(0.019, 0.008), positive(2.5, 1.6)
    r0, slope = 38 - 260 * rc - 0.75 * rt, np.full(2000, 2.5)
    excess = final_ppm(r0, rc, rt, warming) - PPM[-1]
    while np.abs(excess).max() > 0.1:
        moved = -excess / slope
        r0, last = r0 + moved, excess
        excess = final_ppm(r0, rc, rt, warming) - PPM[-1]
        slope = ((excess - last) * moved + 1e-12 * slope) / (moved ** 2 + 1e-12)
    return float(np.median(quantities[3, chosen])), float(np.median(r0))


for size in (5000, int(sys.argv[2])):
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        found = constrain(int(sys.argv[2]), size)
        seconds.append(time.perf_counter() - start)
    print(f"chunks-of-{size}", min(seconds), *found)
