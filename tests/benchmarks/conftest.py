import pytest
from scenarios import background


@pytest.fixture
def paper():
    return background("paper")
