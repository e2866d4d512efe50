"""A user's text inside XML."""

import re
from html import escape

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str, quote: bool = True) -> str:
    """Text that stays text in an element or, with `quote`, in an attribute."""
    return escape(_FORBIDDEN.sub("\ufffd", text), quote)
