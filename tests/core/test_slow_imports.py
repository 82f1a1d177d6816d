"""Each test starts a process, since what is imported belongs to the whole of one."""

import subprocess
import sys
from importlib.metadata import version

import pytest

from bathtub.pipeline.checksums import library_version

OWN_PROCESS = "from bathtub.core.process import prepare_to_compute; prepare_to_compute()"
IMPORTS = """
import sys
import numpy as np
from bathtub.inference.samplers.ensemble import emcee
from bathtub.inference.summaries.arviz import array_stats
from bathtub.inference.summaries.diagnostics import diagnose

x = np.random.default_rng(1).standard_normal((1, 4, 200))
print(diagnose(x).ess, array_stats().hdi(x.ravel(), 0.9))
"""
# These need the functions that stand-ins gave, and a module that one stands in for.
USES = """
print(array_stats().kde(x.ravel())[1].max(), array_stats().ess(x[0]))
print(emcee.moves.KDEMove().get_proposal(x[0].T, [x[0].T], np.random)[0].shape)
np.testing.assert_equal(1, 1)
"""


def run(*parts):
    done = subprocess.run([sys.executable, "-c", "\n".join(parts)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_our_own_process_imports_less_and_gets_the_same_answers():
    unused = "{'scipy.stats', 'scipy.signal', 'scipy.optimize', 'numpy.f2py'}"
    none_loaded = f"assert not {unused} & set(sys.modules)"
    untouched = "assert emcee.moves.kde.gaussian_kde is sys.modules['scipy.stats'].gaussian_kde"
    assert run(OWN_PROCESS, IMPORTS, none_loaded, USES) == run(IMPORTS, untouched, USES)


def test_any_other_import_gets_the_real_thing():
    code = """
import builtins
from bathtub.core.slow_imports import unused_scipy_deferred
usual = builtins.__import__
with unused_scipy_deferred():
    from scipy.sparse import coo_matrix
    __name__ = "emcee.some_later_module"
    from scipy.sparse import csr_matrix
    from scipy.sparse.linalg import LinearOperator
print(*(isinstance(x, type) for x in (coo_matrix, csr_matrix, LinearOperator)))
print(builtins.__import__ is usual)
"""
    assert run(OWN_PROCESS, code).split() == ["True"] * 4


@pytest.mark.parametrize("name", ["numpy", "scipy", "emcee", "arviz_stats", "matplotlib", "PyYAML"])
def test_a_librarys_version_is_the_installers(name):
    assert library_version(name) == version(name)
