"""Input past a limit is refused, with the limit."""

import pytest

import mathscape
from mathscape.scene.messages import MAX_FAULTS


def laughs(first, line):
    return "params:\n" + first + "".join(line.format(new=level, old=level - 1) for level in range(1, 10))


ALIASES = laughs("  a0: &a0 [x]\n", "  a{new}: &a{new} [" + "*a{old}, " * 10 + "]\n")
GROUPS = laughs("  a0: {type: group}\n", "  a{new}: {{type: group, layers: [" + "=a{old}, " * 10 + "]}}\n")
CHAIN = "params:\n" + "".join(f"  a{n}: =a{n + 1} + 1\n" for n in range(500)) + "  a500: 0\nseed: =a0"
MASKS = "layers:\n" + "".join(f"- {{type: group, id: a{n}, mask: a{n + 1}}}\n" for n in range(60))

TOO_MUCH = {
    "aliases": (ALIASES, "100,000 values"),
    "repeated text": (
        "title: &a " + "F" * 50_000 + "\nlayers: [{type: lsystem, rules: [" + "*a," * 999 + "]}]",
        "100,000",
    ),
    "params": ("params:\n" + "".join(f"  a{n}: 1\n" for n in range(1001)), "1000 params"),
    "a chain of presets": (
        "presets:\n" + "".join(f"  a{n}: {{type: group, preset: a{n + 1}}}\n" for n in range(40)),
        "30 deep",
    ),
    "groups by params": (GROUPS + "layers: [=a9]", "1000 layers"),
    "nested groups": ("layers: " + "[{type: group, layers: " * 10_000 + "[]" + "}]" * 10_000, "64 deep"),
    "a chain of params": (CHAIN, "30 deep"),
    "a chain of masks": (MASKS + "- {type: group, id: a60}", "48 deep"),
    "parentheses": ("seed: =" + "(" * 100 + "1" + ")" * 100, "50 deep"),
    "a long sum": ("seed: =" + "1+" * 10_000 + "1", "400 parts"),
    "digits": ("seed: " + "1" * 5000, "1000 digits"),
    "sides": ("size: [1e6, 1e6]", "from 1 to 100_000"),
    "pixels": ("size: [1e5, 5e4]", "63245x31622 fits"),
    "segments": ("layers: [{type: lsystem, rules: F -> FFFFFFFF, steps: 20}]", "that fits is 7"),
    "text": ("#" * 1_000_001, "1 MB"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_too_much_is_refused(faults, case):
    text, limit = TOO_MUCH[case]
    assert any(limit in message for message in faults(text))


def test_includes_nest_20_deep(faults):
    assert "20 deep" in faults("include: 0.yaml", {f"{n}.yaml": f"include: {n + 1}.yaml" for n in range(30)})[0]


def test_a_mapping_that_holds_itself_is_refused():
    group = {"type": "group", "layers": []}
    group["layers"].append(group)
    with pytest.raises(mathscape.SceneError, match="64 deep"):
        mathscape.load({"layers": [group]})


@pytest.mark.parametrize("line", ["key{}: 1\n", "seed: {}\n"])
def test_reading_gives_up_on_a_file_of_faults(faults, line):
    assert len(faults("".join(map(line.format, range(2000))))) == MAX_FAULTS + 1


def test_thirty_groups_may_nest(read):
    assert read("layers: " + "[{type: group, layers: " * 30 + "[]" + "}]" * 30).warnings == ()
