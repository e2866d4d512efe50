import logging

import pytest


@pytest.fixture
def notices():
    """What the renderer has told the user so far."""
    said = []
    handler = logging.Handler()
    handler.emit = lambda record: said.append(record.getMessage())
    logging.getLogger("mathscape").addHandler(handler)
    yield said
    logging.getLogger("mathscape").removeHandler(handler)
