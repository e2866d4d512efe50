"""Entries of .l files, written for these tests."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mathscape.core.faults import Fault
from mathscape.formats.fractint_entries import entries
from mathscape.formats.fractint_lsystem import layer_keys
from mathscape.layers.lsystem import LSystem


def read(body):
    (entry,) = entries(f"Sample {{\n{body}\n}}".encode())
    return layer_keys(entry)


def test_an_entry_becomes_a_readable_layer():
    keys, warnings = read("axiom=fx ; start\nANGLE 8\nx = [+fx]\nf ff\nX=@q2[-fx]\ny=")
    assert (keys["axiom"], keys["angle"], keys["rules"]) == ("FX", 45, "X=[+FX]@Q2[-FX]\nF=FF\n")
    assert warnings == [(7, "Nothing writes 'Y', so its rule is left out.")]


def test_an_awkward_angle_stays_a_fraction():
    assert read("Angle 7\nAxiom F")[0]["angle"] == "360/7"


@pytest.mark.parametrize(
    ("rule", "lowest", "highest"), [("F+F-F-F+F", 4, 6), ("+F--F+", 9, 16), ("F+F-F-FF+F+F-F", 3, 5)]
)
def test_the_order_suits_the_growth(rule, lowest, highest):
    angle = 8 if "--" in rule else 4
    assert lowest <= read(f"Angle {angle}\nAxiom F\nF={rule}")[0]["steps"] <= highest


@pytest.mark.parametrize(
    ("body", "axiom", "line", "words"),
    [
        ("Angle 4\nAxiom\nf+f", "F+F", 4, "joined on"),
        ("Angle 4\nAxiom f+f\n+f+f", "F+F+F+F", 4, "joined on"),
        ("Angle 4\nAxiom f[+f", "F[+F]", 3, "never closed"),
        ("Angle 4\nAxiom f]+f", "F", 3, "closes no branch"),
        ("Angle 4\nAxiom f\n<=", "F", 4, "cannot have a rule"),
        ("Angle 4.5\nAxiom f", "F", 2, "taken as 4"),
    ],
)
def test_damage_is_mended_with_a_warning(body, axiom, line, words):
    keys, [(where, warning)] = read(body)
    assert (keys["axiom"], where) == (axiom, line)
    assert words in warning


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("Axiom f", 1, "no Angle"),
        ("Angle six\nAxiom f", 2, "whole number"),
        ("Angle 6\nf=ff", 1, "no Axiom"),
        ("Angle 6\nAxiom g\ng=gg", 1, "draws no line"),
        ("Angle 6\nhello there\nAxiom f", 3, "neither"),
    ],
)
def test_a_broken_entry_names_its_line(body, line, words):
    with pytest.raises(Fault, match=words) as caught:
        read(body)
    assert caught.value.path == (line,)


strings = st.lists(
    st.sampled_from([*"ffdgmx+-|![]=/\\@c<>iq.09 ε−", "@0", "@99999"]) | st.characters(), max_size=7
).map("".join)
statements = st.tuples(st.sampled_from(["", "f=", "x=", "Angle ", "Axiom "]), strings).map("".join)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(statements, max_size=3))
def test_any_entry_gives_a_layer_that_builds_or_a_located_fault(lines):
    content = "\n".join(["A {", "Angle 6", "Axiom fx", *lines, "}"]).encode("utf-8", "replace")
    for entry in entries(content):
        try:
            keys, _ = layer_keys(entry)
        except Fault as fault:
            assert 1 <= fault.path[0] <= content.count(b"\n") + content.count(b"\r") + 1
            continue
        angle = keys["angle"] if not isinstance(keys["angle"], str) else 360 / int(keys["angle"][4:])
        layer = LSystem(
            notation="fractint", axiom=keys["axiom"], rules=keys.get("rules"), steps=keys["steps"], angle=angle
        )
        assert not list(layer.check())
        assert len(layer.build(0).skeleton.segments.start)
