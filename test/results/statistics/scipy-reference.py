"""Writes the reference values of the statistics tests, with SciPy alone.

usage: python3 scipy-reference.py > scipy-reference.json && npx prettier --write scipy-reference.json

A table is indexed [instance][seed][solver]. A cost is a small number, so that ties abound; "F" is a failed run
and "X" an excluded one.
"""
import itertools
import json

import numpy as np
import scipy
from scipy import stats


def make_table(seed, instances, seeds, solvers, excluded):
    random = np.random.default_rng(seed)
    skill = random.integers(0, 3, (instances, 1, solvers)) + np.arange(solvers) * 0.7
    costs = (skill + random.integers(0, 3, (instances, seeds, solvers))).astype(int).astype(object)
    costs[random.random(costs.shape) < 0.05] = "F"
    for instance, solver in excluded:
        costs[instance, :, solver] = "X"
    return costs.tolist()


def rank_case(case):
    present = [at for at, cost in enumerate(case) if cost != "X"]
    ranks = np.full(len(case), np.nan)
    ranks[present] = stats.rankdata([np.inf if case[at] == "F" else case[at] for at in present])
    return ranks


def signed_rank(margins):
    margins = margins[margins != 0]
    if len(margins) > 50:
        return stats.wilcoxon(margins, method="approx", correction=False).pvalue
    if len(set(np.abs(margins))) == 1:
        return stats.binomtest(int(np.sum(margins > 0)), len(margins)).pvalue
    # wilcoxon's own exact method does not allow for ties, so every assignment of signs is enumerated.
    return stats.permutation_test(
        (np.sign(margins) * stats.rankdata(np.abs(margins)),),
        lambda signed, axis: np.sum(signed, axis=axis),
        permutation_type="samples",
        vectorized=True,
        n_resamples=np.inf,
    ).pvalue


def compare(ranks, first, second):
    signs = np.sign(ranks[:, :, second] - ranks[:, :, first])
    signs = signs[~np.isnan(signs).any(axis=1)]
    wins, ties, losses = (int(np.sum(signs == sign)) for sign in (1, 0, -1))
    pair = {"solver": f"s{first}", "opponent": f"s{second}", "wins": wins, "ties": ties, "losses": losses}
    return {**pair, "instances": len(signs), "pValue": signed_rank(signs.mean(axis=1))}


def estimate(ranks):
    means = ranks.mean(axis=1)
    result = stats.bootstrap(
        (np.arange(len(means)),),
        lambda drawn, axis: np.moveaxis(np.nanmean(means[drawn], axis=-2), -1, 0),
        vectorized=True,
        method="percentile",
        n_resamples=100_000,
        random_state=np.random.default_rng(1),
    )
    averages = result.bootstrap_distribution.round(9)
    first = averages == np.nanmin(averages, axis=0)
    chances = (first / first.sum(axis=0)).mean(axis=1)
    return [{"low": low, "high": high, "chanceOfFirst": p} for low, high, p in zip(*result.confidence_interval, chances)]


def analyse(name, table):
    ranks = np.array([[rank_case(case) for case in instance] for instance in table])
    blocks = ranks.sum(axis=1)
    blocks = blocks[~np.isnan(blocks).any(axis=1)]
    friedman = stats.friedmanchisquare(*blocks.T)
    averages = np.nanmean(ranks, axis=(0, 1))
    order = np.argsort(averages, kind="stable")
    pairs = [compare(ranks, first, second) for first, second in itertools.combinations(order, 2)]
    raw = np.array([pair["pValue"] for pair in pairs])
    ascending = np.argsort(raw)
    for at, adjusted in zip(ascending, np.maximum.accumulate(raw[ascending] * np.arange(len(raw), 0, -1))):
        pairs[at]["holmPValue"] = min(1, adjusted)
    return {
        "name": name,
        "table": [" | ".join(" ".join(map(str, case)) for case in instance) for instance in table],
        "friedman": {"instances": len(blocks), "statistic": friedman.statistic, "pValue": friedman.pvalue},
        "pairs": pairs,
        "estimates": estimate(ranks),
    }


TAILS = [(0.001, 1), (3.84, 1), (200, 1), (2, 2), (4, 2), (7.81, 3), (20, 49), (51, 49), (900, 49), (1100, 999)]
print(
    json.dumps(
        {
            "scipy": scipy.__version__,
            "chiSquare": [[statistic, freedom, stats.chi2.sf(statistic, freedom)] for statistic, freedom in TAILS],
            "tables": [
                analyse("ties", make_table(1, 12, 3, 4, [])),
                analyse("ties and exclusions", make_table(2, 16, 4, 4, [(0, 0), (1, 0), (1, 2), (5, 3)])),
                analyse("one seed", make_table(3, 30, 1, 3, [(4, 1)])),
                analyse("many instances", make_table(4, 80, 5, 3, [(7, 2)])),
            ],
        }
    )
)
