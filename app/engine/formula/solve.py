"""Root finding for the few equations that refer to their own result."""

from collections.abc import Callable

import numpy as np

from app.engine.formula.terms import Value


def largest(holds: Callable[[Value], Value], low: Value, high: Value) -> Value:
    """By bisection, the largest value up to `high` at which a condition still holds; `low` where it never does."""
    top = high
    for _ in range(36):
        middle = (low + high) / 2
        inside = holds(middle)
        low, high = _either(inside, middle, low), _either(inside, high, middle)
    return _either(holds(top), top, low)


def _either(condition: Value, first: Value, second: Value) -> Value:
    if isinstance(condition, np.ndarray):
        return np.where(condition, first, second)
    return first if condition else second


def crossing(excess: Callable[[Value], Value], low: Value, high: Value) -> Value:
    """Where a smooth, rising function passes zero; `low` or `high` where it does not do so between them."""
    over = excess(high)
    if np.all(over <= 0):
        return high
    under = excess(low)
    inside = (under < 0) & (over > 0)
    fixed = np.where(over <= 0, high, low)
    under, over, middle = np.where(inside, under, -1.0), np.where(inside, over, 1.0), fixed
    for _ in range(30 if np.any(inside) else 0):
        # False position, with the Anderson-Björck weight on the end that stays.
        middle = (low * over - high * under) / (over - under)
        value = np.where(inside, excess(middle), 0.0)
        if np.all(np.abs(value) <= 1e-11 * (over - under) + 1e-7):
            break
        rises = value > 0
        weight = np.maximum(1 - value / np.where(rises, over, np.minimum(under, -1e-300)), 0.25)
        low, high = np.where(rises, low, middle), np.where(rises, middle, high)
        under, over = np.where(rises, under * weight, value), np.where(rises, value, over * weight)
    return np.where(inside, middle, fixed)[()]
