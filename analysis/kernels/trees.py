"""A decision tree, a random forest and AdaBoost, for the tens of thousands of tiny fits that a nested search makes.

They follow scikit-learn's (CART with Gini impurity; SAMME on stumps), whose overhead for each tree would make one
training last hours. Each gives one array with a row for each node: its feature (−1 in a leaf), its threshold, the
row of its lower child (the upper one follows that), its value, and 1 in a root. A score is the sum over the trees.
"""

import numpy as np
from numba import njit

from analysis.signals import Floats, Indices

MAX_DEPTH = 6
FOREST_TREES = 50
BOOSTING_ROUNDS = 50

_FEATURE, _THRESHOLD, _CHILD, _VALUE, _ROOT = range(5)
_MOST_NODES = 2 ** (MAX_DEPTH + 1) - 1
_TIE = 1e-12


@njit(cache=True, nogil=True)
def tree_scores(nodes: Floats, rows: Floats) -> Floats:
    """From −1 to 1."""
    scores = np.zeros(len(rows))
    for root in range(len(nodes)):
        if nodes[root, _ROOT]:
            for row in range(len(rows)):
                node = root
                while nodes[node, _FEATURE] >= 0:
                    upper = rows[row, int(nodes[node, _FEATURE])] > nodes[node, _THRESHOLD]
                    node = int(nodes[node, _CHILD]) + upper
                scores[row] += nodes[node, _VALUE]
    return scores


def fit_tree(rows: Floats, votes: Floats) -> Floats:
    """`votes` are the rows' weights, with the sign of their group."""
    return _forest(*_sorted(rows), votes[None, :].copy(), rows.shape[1], 0)


def fit_forest(rows: Floats, votes: Floats, subjects: Indices, seed: int) -> Floats:
    """Each tree draws subjects with replacement, not recordings, and tries the root of the features at each split."""
    rng = np.random.default_rng(seed)
    names, numbers = np.unique(subjects, return_inverse=True)
    draws = rng.multinomial(len(names), np.full(len(names), 1 / len(names)), size=FOREST_TREES)
    drawn = np.ascontiguousarray(draws[:, numbers] * votes)
    return _forest(*_sorted(rows), drawn, int(np.sqrt(rows.shape[1])), int(rng.integers(2**32)))


def fit_boosted(rows: Floats, votes: Floats) -> Floats:
    return _boost(*_sorted(rows), votes / np.abs(votes).sum())


def _sorted(rows: Floats) -> tuple[Floats, Indices]:
    """The columns, and the order of each."""
    columns = np.ascontiguousarray(rows.T)
    return columns, columns.argsort(axis=1, kind="stable")


@njit(cache=True, nogil=True)
def _forest(columns: Floats, orders: Indices, votes: Floats, tried: int, seed: int) -> Floats:
    """A tree for each row of `votes`. Nodes are split in the order in which they were made."""
    np.random.seed(seed)  # noqa: NPY002 - numba's own generator, one for each thread
    width, count = columns.shape
    nodes, depths = np.zeros((len(votes) * _MOST_NODES, 5)), np.zeros(len(votes) * _MOST_NODES)
    features, inside, places = np.arange(width), np.empty(count), np.empty(count, dtype=np.intp)
    node = made = 0
    for tree in range(len(votes)):
        nodes[made, _ROOT], places[:], made = 1, made, made + 1
        while node < made:
            for row in range(count):
                inside[row] = votes[tree, row] if places[row] == node else 0.0
            balance, total = _sums(inside)
            feature, threshold = -1, 0.0
            if depths[node] < MAX_DEPTH and abs(balance) < total:
                for index in range(tried if tried < width else 0):
                    other = np.random.randint(index, width)  # noqa: NPY002
                    features[index], features[other] = features[other], features[index]
                feature, threshold = _best_split(columns, orders, inside, features[:tried])
            nodes[node, _FEATURE], nodes[node, _THRESHOLD], nodes[node, _CHILD] = feature, threshold, made
            nodes[node, _VALUE] = balance / total / len(votes)
            if feature >= 0:
                for row in range(count):
                    if places[row] == node:
                        places[row] = made + (columns[feature, row] > threshold)
                depths[made] = depths[made + 1] = depths[node] + 1
                made += 2
            node += 1
    return nodes[:made].copy()


@njit(cache=True, nogil=True)
def _boost(columns: Floats, orders: Indices, votes: Floats) -> Floats:
    nodes, features = np.zeros((3 * BOOSTING_ROUNDS, 5)), np.arange(len(columns))
    made, all_say = 0, 0.0
    while made < len(nodes):
        feature, threshold = _best_split(columns, orders, votes, features)
        if feature < 0:
            break
        lower = upper = error = 0.0
        for row in range(len(votes)):
            above = columns[feature, row] > threshold
            lower, upper = lower + votes[row] * (not above), upper + votes[row] * above
        lower, upper = (1.0 if lower > 0 else -1.0), (1.0 if upper > 0 else -1.0)
        wrong = np.empty(len(votes), dtype=np.bool_)
        for row in range(len(votes)):
            wrong[row] = votes[row] * (upper if columns[feature, row] > threshold else lower) < 0
            error += abs(votes[row]) * wrong[row]
        if error >= 0.5 - _TIE:
            break
        say = np.log((1 - error) / error) if error else 1.0
        nodes[made, _FEATURE], nodes[made, _THRESHOLD] = feature, threshold
        nodes[made, _CHILD], nodes[made, _ROOT] = made + 1, 1
        nodes[made + 1, _FEATURE] = nodes[made + 2, _FEATURE] = -1
        nodes[made + 1, _VALUE], nodes[made + 2, _VALUE] = say * lower, say * upper
        made, all_say = made + 3, all_say + say
        if not error:
            break
        for row in range(len(votes)):
            votes[row] /= 2 * (error if wrong[row] else 1 - error)
    for node in range(made):
        nodes[node, _VALUE] /= all_say
    return nodes[:made].copy()


@njit(cache=True, nogil=True, error_model="numpy")
def _best_split(columns: Floats, orders: Indices, votes: Floats, features: Indices) -> tuple[int, float]:
    """The feature and threshold of least Gini impurity among the rows with a vote; −1 if no feature varies.

    Of two groups, that is the split with the most of Σ balance² / weight over its two sides.
    """
    balance, total = _sums(votes)
    best, best_feature, best_threshold = -1.0, -1, 0.0
    for feature in features:
        lower_balance = lower = previous = 0.0
        for position in range(len(votes)):
            row = orders[feature, position]
            if votes[row] == 0:
                continue
            value, upper = columns[feature, row], total - lower
            gain = lower_balance**2 * upper + (balance - lower_balance) ** 2 * lower
            if gain > (best + _TIE) * lower * upper and value > previous + _TIE and min(lower, upper) > _TIE:
                best, best_feature, best_threshold = gain / (lower * upper), feature, (previous + value) / 2
            lower_balance, lower, previous = lower_balance + votes[row], lower + abs(votes[row]), value
    return best_feature, best_threshold


@njit(inline="always")
def _sums(votes: Floats) -> tuple[float, float]:
    balance = total = 0.0
    for row in range(len(votes)):
        balance, total = balance + votes[row], total + abs(votes[row])
    return balance, total
