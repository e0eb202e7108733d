import random

import pytest
from sage.all import set_random_seed


@pytest.fixture
def rng(request):
    """A generator seeded by the test's name."""
    return random.Random(request.node.name)


@pytest.fixture(autouse=True)
def seeded():
    set_random_seed(0)
