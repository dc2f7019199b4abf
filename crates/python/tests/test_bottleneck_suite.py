"""The tests of moving functions that bottleneck ships, run on ours."""

import bottleneck
import pytest
from bottleneck.tests import input_modification_test, list_input_test, move_test

import rankfold

NAMES = bottleneck.get_functions("move", as_string=True)
TESTS = {name: test for name, test in vars(move_test).items() if name.startswith("test_")}
OF_ANY_FUNCTION = [
    *(TESTS.pop(name) for name in ["test_move", "test_arg_parsing", "test_arg_parse_raises"]),
    input_modification_test.test_modification,
    list_input_test.test_list_input,
]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("test", OF_ANY_FUNCTION)
def test_each_function_passes(test, name, monkeypatch):
    if name not in ("move_rank", "move_argmin", "move_argmax"):
        # The reference takes seconds for each function, and these have other tests in plenty.
        sample = list(move_test.arrays(name))[::7]
        monkeypatch.setattr(move_test, "arrays", lambda _: sample)
    test(getattr(rankfold, name))


@pytest.mark.parametrize("test", TESTS.values())
def test_the_tests_of_single_functions_pass(test, monkeypatch):
    for name in NAMES:
        monkeypatch.setattr(bottleneck, name, getattr(rankfold, name))
    test()
