"""PyYAML's parser, brought nearer to YAML 1.2 and to what people mean."""

import re
from typing import Any

import yaml

#: A colour that YAML takes for a comment.
BARE_COLOR = re.compile(r"#(?:[0-9a-fA-F]{8}|[0-9a-fA-F]{6}|[0-9a-fA-F]{3,4})(?= *(?:[,\]}#]|$))", re.M)
#: The `problem` of the error that is raised for one.
LOST_COLOR = "a colour is taken for a comment"

_COMMENT = re.compile("#.*")
_FLOW_TEXT = re.compile(r"[^\[\]{}:#\n]{1,2000}")


class Events(yaml.reader.Reader, yaml.scanner.Scanner, yaml.parser.Parser):
    """Takes a tab for a blank wherever it does not indent, and keeps `rgb(0, 0, 255)` whole within [] and {}."""

    def __init__(self, text: str) -> None:
        yaml.reader.Reader.__init__(self, text)
        yaml.scanner.Scanner.__init__(self)
        yaml.parser.Parser.__init__(self)
        self._text = text

    def scan_to_next_token(self) -> None:
        start = self.index
        super().scan_to_next_token()
        while self.peek() == "\t" and (self.flow_level or not self._is_indenting()):
            while self.peek() in " \t":
                self.forward()
            super().scan_to_next_token()
        for comment in _COMMENT.finditer(self._text, start, self.index) if self.flow_level else ():
            if BARE_COLOR.match(comment[0]):
                mark = yaml.error.Mark("", comment.start(), 0, 0, None, 0)
                raise yaml.scanner.ScannerError(None, None, LOST_COLOR, mark)

    def scan_plain(self) -> Any:
        if not self.flow_level or not (text := self._with_inner_commas()):
            return super().scan_plain()
        start = self.get_mark()
        self.forward(len(text))
        return yaml.ScalarToken(text, True, start, self.get_mark())

    def fetch_more_tokens(self) -> None:
        try:
            super().fetch_more_tokens()
        except (ValueError, OverflowError):
            raise yaml.scanner.ScannerError(None, None, "an escape is out of range", self.get_mark()) from None

    def _with_inner_commas(self) -> str:
        """The text from here, if it has commas within closed parentheses; YAML would end it at the first."""
        found = _FLOW_TEXT.match(self._text, self.index)
        text, depth = found[0] if found else "", 0
        for index, character in enumerate(text):
            depth += (character == "(") - (character == ")")
            if (character == "," and depth <= 0) or depth > 20:
                text = text[:index]
                break
        return text.rstrip() if depth == 0 and "," in text else ""

    def _is_indenting(self) -> bool:
        """Whether the tab that comes next leads a line that has more than a comment."""
        length = 0
        while self.peek(length) in " \t":
            length += 1
        return self.peek(length) not in "#\n\0" and not self._text[self.index - self.column : self.index].strip()
