import pkgutil
import subprocess
import sys
from copy import copy
from importlib import import_module
from pathlib import Path

import pytest
from sage.all import dumps, latex, load, loads
from sage.version import version

import sage_skewrs
from sage_skewrs import LinearizedRSCode, SkewCyclicCode, SkewCyclicCodes, SkewRSCode
from tests import zoo
from tests.samples import samples

HERE = Path(__file__).parent


def assert_whole(stored):
    fresh = samples()
    assert stored
    for name, value in stored.items():
        assert value == fresh[name], name
        assert hash(value) == hash(fresh[name]), name
        assert (repr(value), latex(value)) == (repr(fresh[name]), latex(fresh[name]))
        if isinstance(value, SkewCyclicCode):
            assert value.decode_to_code(fresh[name].gen()) == fresh[name].gen()


def test_stored_pickles_load():
    # Neither Sage reads the fields and function field elements that the other one saves.
    paths = list(HERE.glob(f"pickles/{'sage-9.5' if version == '9.5' else 'passagemath'}*.sobj"))
    assert paths
    for path in paths:
        assert_whole(load(str(path)))


@pytest.mark.slow
def test_pickles_from_another_process(tmp_path):
    path = str(tmp_path / "samples.sobj")
    subprocess.run([sys.executable, "-m", "tests.samples", path], cwd=HERE.parent, check=True)
    assert_whole(load(path))


def test_every_public_class_has_a_sample():
    names = (m.name for m in pkgutil.walk_packages(sage_skewrs.__path__, "sage_skewrs."))
    modules = [import_module(name) for name in names if "._" not in name]
    public = {getattr(m, name) for m in modules for name in getattr(m, "__all__", ())}
    sampled = {cls for value in samples().values() for cls in type(value).__mro__}
    # The rows are inside the result of a simulation.
    assert {cls.__name__ for cls in public - sampled if isinstance(cls, type)} == {"Row"}


def test_the_frobenius_map_of_a_tower_keeps_its_power():
    L = zoo.ring("tower").base_ring()
    R = L["x", L.frobenius_endomorphism(2)]
    C = SkewRSCode(R, 3)
    values = [C, C.normal_basis(), C.decoder(), SkewCyclicCode(C.generator_polynomial())]
    for value in [*values, LinearizedRSCode(R, 5, 2), SkewCyclicCodes(R, 3)]:
        assert repr(loads(dumps(value))) == repr(copy(value)) == repr(value)
    for D in (C, values[-1], LinearizedRSCode(R, 5, 2)):
        assert loads(dumps(D)).generator_matrix() == D.generator_matrix()
        assert copy(D) == D


def test_different_samples_are_unequal():
    values = list(samples().values())
    assert all(u != v for i, u in enumerate(values) for v in values[:i])


@pytest.mark.parametrize("name", zoo.RINGS)
def test_a_pickle_holds_no_tables(name, rng):
    C = SkewRSCode(zoo.ring(name), min(3, zoo.RINGS[name][0]))
    y = zoo.codeword(C, rng)
    trace = C.decoder("PGZ").trace(y)
    for value in (C, C.normal_basis(), C.encoder(), C.decoder(), trace):
        data = dumps(value, compress=False)
        assert b"Conjugates" not in data
        assert b"Twisted" not in data
        assert loads(data, compress=False) == value
    assert loads(dumps(C)).decode_to_code(C.polynomial_ring()(y.list())) == y
