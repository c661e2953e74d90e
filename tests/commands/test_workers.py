import os
import time
from functools import partial

import pytest

from app.commands import workers


@pytest.fixture(autouse=True)
def eager(monkeypatch):
    for name, value in (("WORTH_SHARING", 1e-9), ("_TRIAL", 0.0), ("_BATCH", 0.0), ("spare_cores", lambda: 1)):
        monkeypatch.setattr(workers, name, value)


def marked(parent, mark, dies, item):
    """The parent waits at its third item until a worker has begun."""
    if os.getpid() != parent:
        mark.touch()
        if dies:
            os._exit(1)
    deadline = time.monotonic() + 60
    while item == 2 and not mark.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    return item, os.getpid()


@pytest.mark.parametrize(("dies", "processes"), [(False, 2), (True, 1)])
def test_answers_come_in_order_even_if_a_worker_dies(tmp_path, dies, processes):
    found = list(workers.mapped(partial(marked, os.getpid(), tmp_path / "mark", dies), range(12)))
    assert [item for item, _ in found] == list(range(12))
    assert len({process for _, process in found}) == processes


def test_a_computer_that_allows_no_worker_does_the_work_alone(monkeypatch):
    def refuse(_):
        raise PermissionError

    monkeypatch.setattr(workers, "_pool", refuse)
    assert list(workers.mapped(abs, range(-9, 0))) == list(range(9, 0, -1))


def test_quick_work_starts_no_worker(monkeypatch):
    monkeypatch.setattr(workers, "WORTH_SHARING", 1e9)
    monkeypatch.setattr(workers, "_pool", None)
    assert list(workers.mapped(abs, [-1, -2, -3, -4])) == [1, 2, 3, 4]
