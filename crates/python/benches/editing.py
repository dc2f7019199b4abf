"""Times `Series` and `Timeline` beside a list, numpy and `SortedList`, on synthetic data."""

import argparse
import datetime as dt
import gc
import math
import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from sortedcontainers import SortedList

from rankfold import Series, Timeline

ROUNDS = 7
RANGE = 1000
START = dt.datetime(2024, 1, 1)

random = np.random.default_rng(1)

# It gets the number of the round.
Job = Callable[[int], Any]


class Contest(NamedTuple):
    call: str
    reference: str
    target: float
    # How many calls or items one round has.
    calls: int
    ours: Job
    theirs: Job
    agree: Callable[[Any, Any], bool] = lambda ours, theirs: bool(ours == theirs)


def series_contests(rows: int) -> Iterator[Contest]:
    array = random.standard_normal(rows)
    values, series = array.tolist(), Series(array)
    starts = random.integers(rows - RANGE, size=(ROUNDS, 5000)).tolist()

    # Two copies of the loop, since the interpreter fits a call to the type that it meets there.
    def fill_series(_: int) -> Series:
        filled = Series()
        for value in values:
            filled.append(value)
        return filled

    def fill_list(_: int) -> list[float]:
        filled = []
        for value in values:
            filled.append(value)  # noqa: PERF402
        return filled

    def walk(items: Any) -> Any:
        for item in items:  # noqa: B007
            pass
        return item

    yield Contest(
        "`Series.append`", "`list.append`", 2, rows, fill_series, fill_list, np.array_equal
    )
    yield Contest(
        f"`Series.stats(i, i + {RANGE}).mean`",
        "numpy's mean",
        0.3,
        len(starts[0]),
        lambda turn: [series.stats(i, i + RANGE).mean for i in starts[turn]],
        lambda turn: [array[i : i + RANGE].mean() for i in starts[turn]],
        np.allclose,
    )
    wanted = [math.pi, *random.choice(array, 3).tolist()]
    yield Contest(
        "`x in series`",
        "`x in list`",
        1,
        len(wanted),
        lambda _: [x in series for x in wanted],
        lambda _: [x in values for x in wanted],
    )
    yield Contest(
        "`for x in series`", "a list", 10, rows, lambda _: walk(series), lambda _: walk(values)
    )


def add_contests(rows: int, name: str, as_time: Callable[[int], Any]) -> Iterator[Contest]:
    """Each shape adds to the same two collections, which start with `rows` readings."""
    times, timeline, count = list(map(as_time, range(rows))), Timeline(), rows // 100
    values = random.standard_normal(rows).tolist()
    timeline.extend(times, values)
    pairs = SortedList(zip(times, values, strict=True))

    def contest(shape: str, ticks: Any) -> Contest:
        batches = [
            list(zip(map(as_time, batch), values, strict=False))
            for batch in ticks.reshape(ROUNDS, count).tolist()
        ]

        def ours(turn: int) -> int:
            for t, value in batches[turn]:
                timeline.add(t, value)
            return len(timeline)

        def theirs(turn: int) -> int:
            for t, value in batches[turn]:
                pairs.add((t, value))
            return len(pairs)

        return Contest(
            f"`Timeline.add`, {name} {shape}", "`SortedList.add`", 0.5, count, ours, theirs
        )

    total = ROUNDS * count
    later = rows + np.arange(total)
    yield contest("in order", later)
    yield contest("up to 1,000 late", later + total - random.integers(1000, size=total))
    yield contest("anywhere", random.integers(rows, size=total))
    assert [t for t, _ in timeline.items()] == [t for t, _ in pairs]


def extend_contest(rows: int) -> Contest:
    times, values = np.arange(rows), random.standard_normal(rows)
    started = [Timeline() for _ in range(ROUNDS)]
    for timeline in started:
        timeline.extend(times - rows, values)

    def extend(timeline: Timeline) -> Timeline:
        timeline.extend(times, values)
        return timeline

    return Contest(
        "`Timeline.extend` of later times",
        "into an empty one",
        1.5,
        rows,
        lambda turn: extend(started[turn]),
        lambda _: extend(Timeline()),
        lambda ours, theirs: np.array_equal(ours.to_numpy(0), theirs.to_numpy()),
    )


def contests(rows: int) -> Iterator[Contest]:
    yield from series_contests(rows)
    yield from add_contests(rows, "integers", int)
    yield from add_contests(rows, "datetimes", lambda tick: START + dt.timedelta(seconds=tick))
    yield extend_contest(rows)


def timed(job: Job, turn: int) -> tuple[float, Any]:
    start = time.thread_time()
    result = job(turn)
    return time.thread_time() - start, result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10**6)
    rows = parser.parse_args().rows
    if rows <= RANGE:
        parser.error(f"--rows must be more than {RANGE}")
    # A collection would charge `SortedList` for every tuple in the process.
    gc.disable()

    print("| Call | Ours, ns | Reference | Its ns | Ratio | Target |")
    print("|---|---|---|---|---|---|")
    for call, reference, target, calls, ours, theirs, agree in contests(rows):
        rounds = []
        for turn in range(ROUNDS):
            (our_time, answer), (their_time, truth) = timed(ours, turn), timed(theirs, turn)
            assert agree(answer, truth), call
            rounds.append((our_time, their_time))
        our_time, their_time = (
            statistics.median(side) * 1e9 / calls for side in zip(*rounds, strict=True)
        )
        ratio = our_time / their_time
        print(
            f"| {call} | {our_time:,.0f} | {reference} | {their_time:,.0f} | {ratio:.2f}"
            f" | {target}, {'met' if ratio <= target else 'missed'} |"
        )


if __name__ == "__main__":
    main()
