"""The package as installed, and the examples in its documents."""

import doctest
import importlib.metadata
import inspect
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import rankfold

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "docs/python-collections.md", "crates/python/README.md"]
)
def test_the_examples_on_a_page_run(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert examples
    exec("\n".join(examples), {})  # noqa: S102


@pytest.mark.parametrize("name", rankfold.__all__)
def test_everything_public_has_a_docstring_whose_examples_run(name):
    item = getattr(rankfold, name)
    members = [member for key, member in vars(item).items() if not key.startswith("_")]
    assert all(map(inspect.getdoc, [item, *members]))
    examples = doctest.DocTestParser().get_doctest(
        item.__doc__, dict(vars(rankfold)), name, None, 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_the_wheel_is_typed_abi3_and_needs_only_numpy():
    wheel = importlib.metadata.distribution("rankfold")
    assert {"py.typed", "_native.pyi"} <= {file.name for file in wheel.files}
    assert "Tag: cp311-abi3-" in wheel.read_text("WHEEL")
    assert [need[:5] for need in wheel.requires if "extra" not in need] == ["numpy"]


def test_the_version_is_the_workspaces():
    workspace = tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]
    assert rankfold.__version__ == workspace["package"]["version"]


def test_dask_is_imported_only_when_asked_for_and_its_absence_is_explained():
    script = """
import sys, rankfold
assert not {"dask", "pandas", "polars"} & set(sys.modules)
sys.modules["dask"] = None
rankfold.dask
"""
    result = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert "pip install 'rankfold[dask]'" in result.stderr.splitlines()[-1]
