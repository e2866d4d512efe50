"""Rules, axioms and formulas: text that YAML's own signs could cut short or swallow."""

import re
from dataclasses import replace

from mathscape.scene.messages import quoted
from mathscape.scene.nodes import Node
from mathscape.scene.syntax import QUOTE_RULES

_ARROW = re.compile("->|→|⟶|−>|=>")


def code_of(node: Node) -> Node:
    """The node, if YAML has left its text as it was typed."""
    if node.text is None:
        form = "a list" if isinstance(node.value, list) else "a mapping"
        raise node.error(f"YAML takes this for {form}, but text is wanted. {QUOTE_RULES}")
    if node.style:
        return node
    if node.anchor:
        raise node.error(f"YAML takes {quoted('&' + node.anchor)} for an anchor, and drops it. {QUOTE_RULES}")
    if comment := re.match(r"[ \t]+(#[^\s#].*)", node.source.rest_of_line(node.end)):
        text = f"YAML takes {quoted(comment[1])} for a comment (if it is one, put a space after the #). {QUOTE_RULES}"
        raise replace(node, start=node.end + comment.start(1)).error(text)
    return unquoted(node)


def unquoted(node: Node) -> Node:
    """The node without the curly quotes that a word processor puts in place of straight ones."""
    if node.text and not node.style and re.fullmatch("[“„].*[”“]|‘.*’", node.text, re.S):
        return replace(node, value=node.text[1:-1], style='"')
    return node


def rules_of(node: Node) -> Node:
    """Rules as text, one a line, whether they were given as text, as a list or as a mapping."""
    if isinstance(node.value, str):
        if node.style in ("", ">") and node.typed.count("\n") > (node.style == ">") and not node.anchor:
            return _unfolded(node)
        return code_of(node)
    pieces: list[str | Node] = []
    for item in node.as_list:
        if isinstance(item.value, dict):
            for left, right in item.value.items():
                right = code_of(right)
                # YAML also splits `A : x > 1 -> B` and `A -> B : 0.5` at the colon.
                sign = " : " if _ARROW.search(f"{left} {right.value}") else " -> "
                pieces += [replace(item.key(left), value=left), sign, right, "\n"]
        else:
            pieces += [code_of(item), "\n"]
    text, starts = "", []
    for piece in pieces:
        if isinstance(piece, Node):
            starts.append((len(text), piece))
        text += piece if isinstance(piece, str) else str(piece.value)
    return replace(node, value=text, style='"', pieces=tuple(starts))


def _unfolded(node: Node) -> Node:
    """Without a `|`, YAML joins the lines into one."""
    lines = code_of(node).typed.split("\n")[node.style == ">" :]
    return replace(node, value="\n".join(line.strip() for line in lines))
