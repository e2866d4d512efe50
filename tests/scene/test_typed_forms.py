"""An ordinary file means what a clean one does."""

import json
from decimal import Decimal

import pytest
import yaml

import mathscape

CLEAN = """\
title: Été à Åre
size: [320, 200]
seed: 7
layers:
  - type: lsystem
    color: red
    view: {center: [0, 1], width: 4}
    rules: |
      F -> F[+F]F
      X -> F
    axiom: X
"""

SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big end, unmarked": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "UTF-8 with a stray byte": CLEAN.encode().replace("Å".encode(), b"\xc5"),
    "Markdown fences": f"```yaml\n{CLEAN}```\n".encode(),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "no final newline": CLEAN.rstrip().encode(),
    "end-of-file mark": (CLEAN + "\x1a").encode(),
    "no-break spaces": CLEAN.replace("  ", "\xa0\xa0").replace(": ", ":\xa0").encode(),
    "tabs as blanks": CLEAN.replace("seed: 7", "seed:\t7\t# lucky\n\t").encode(),
    "document marks": f"%YAML 1.2\n---\n{CLEAN}...\n".encode(),
    "JSON": json.dumps(yaml.safe_load(CLEAN), indent="\t").encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_however_it_is_saved(read, form):
    scene = read(SAVED[form])
    assert (scene.spec, scene.warnings) == (read(CLEAN).spec, ())


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("type: lsystem", "type: LSystem"),
        ("type: lsystem", "Type: l-system"),
        ("type: lsystem", "type: ｌｓｙｓｔｅｍ"),
        ("seed: 7", "seed: ７"),
        ("color:", "colour:"),
        ("center:", "centre:"),
        ("[320, 200]", "320x200"),
        ("[320, 200]", "320 × 200"),
        ("[320, 200]", "[3.2e2, 400/2]"),
        ("seed: 7", 'seed: "7"'),
        ("seed: 7", "seed: 7.0"),
        ("seed: 7", "seed: 007"),
        ("color: red", "color: “red”"),
        ("axiom: X", "axiom: “X”"),
    ],
)
def test_however_it_is_spelled(read, clean, typed):
    assert read(CLEAN.replace(clean, typed)).spec == read(CLEAN).spec


def test_types_in_other_spellings(read):
    assert read("layers: [{type: Mountains}, {type: matrix-tree}]").resolved["layers"] == [
        {"type": "mountains"},
        {"type": "matrix_tree"},
    ]


def test_accents_and_spaces_in_paths(tmp_path):
    folder = tmp_path / "mes scènes"
    folder.mkdir()
    (folder / "été 1.yaml").write_text("include: côté b.yaml", encoding="utf-8")
    (folder / "côté b.yaml").write_text("seed: 4")
    assert mathscape.load(folder / "été 1.yaml").spec.seed == 4


@pytest.mark.parametrize("text", ["1e6", "1.0e6", "1_000_000", "1E+6", "2e6/2", "0xF4240", "=10^6"])
def test_whole_numbers_serve_as_integers(read, text):
    seed = read(f"seed: {text}").spec.seed
    assert (seed, type(seed)) == (1_000_000, int)


@pytest.mark.parametrize(("text", "number"), [("1/3", 1 / 3), ("-1/4", -0.25), (".5", 0.5), ("−5", -5), ("010", 10)])
def test_numbers(read, text, number):
    assert read(f"sun: {{elevation: {text}}}").spec.sun.elevation == number


@pytest.mark.parametrize("title", ["no", "2024-05-01", "1.10", "12:30", "007", "true"])
def test_text_stays_as_typed(read, title):
    assert read(f"title: {title}").spec.title == title


def test_on_is_a_key(read):
    scene = read("layers: [{type: ridges, id: ridge}, {type: lsystem, on: ridge}]")
    assert scene.spec.layers[1].on == "ridge"


def test_a_centre_keeps_every_digit(read):
    digits = "-0." + "7436438870" * 11
    view = read(f"layers: [{{type: lsystem, view: {{center: [{digits}, 1e-120]}}}}]").spec.layers[0].view
    assert tuple(map(Decimal, view.center)) == (Decimal(digits), Decimal("1e-120"))


def test_commas_within_parentheses_do_not_end_a_value(read):
    scene = read("""
        sun: {azimuth: =min(10, max(3, 4)), elevation: 5}
        layers: [{type: lsystem, axiom: F(1,2), colors: [rgb(1, 2, 3), [0.5, hsl(0, 0%, 0%)]]}]
    """)
    assert (scene.spec.sun.azimuth, scene.spec.sun.elevation) == (4, 5)
    assert scene.spec.layers[0].axiom == "F(1,2)"
    assert scene.spec.layers[0].colors == ("rgb(1, 2, 3)", (0.5, "hsl(0, 0%, 0%)"))


@pytest.mark.parametrize(
    "rules",
    [
        "\n      - X -> F[+X]\n      - F -> FF",
        "\n      X: F[+X]\n      F: FF",
        "\n      X -> F[+X]\n      F -> FF",
        " >\n      X -> F[+X]\n      F -> FF",
        ' {X: "F[+X]", F: FF}',
    ],
)
def test_rules_in_any_form(read, rules):
    layer = read(f"layers:\n  - type: lsystem\n    rules:{rules}\n").spec.layers[0]
    assert layer.rules.strip().split("\n") == ["X -> F[+X]", "F -> FF"]


def test_rules_pasted_from_a_book_grow_the_same_word(read):
    def word(rules):
        layer = read(f"layers:\n- type: lsystem\n  axiom: A(0)\n  rules: |\n{rules}").spec.layers[0]
        return layer.facts(layer.build(0))["word"]

    typed = word("    A(t) : t <= 1 -> F-'BA(t+1)\n    B ->\n")
    assert word("    A(t)\xa0: t ≤ 1\xa0→ F−’BA(t+1)\n    B → ε\n") == typed == "F-'F-'A(2)"


@pytest.mark.parametrize(
    ("text", "size", "dpi"),
    [
        ("size: A4", (2480, 3508), 300),
        ("size: a1-landscape\ndpi: 150", (4967, 3508), 150),
        ("size: 60x40cm\ndpi: 254", (6000, 4000), 254),
        ("size: 24 x 36 in\ndpi: 10", (240, 360), 10),
        ("size: 600x400", (600, 400), None),
    ],
)
def test_sizes_of_paper(read, text, size, dpi):
    spec = read(text).spec
    assert (spec.size, spec.dpi) == (size, dpi)


def test_a_ramp_may_be_one_colour_or_a_map_file(read):
    scene = read(
        "layers: [{type: lsystem, colors: dark green}, {type: lsystem, colors: maps/FIRE.MAP}]",
        {"maps/FIRE.MAP": b"0 0 0  black\r\n255 128 0\r\n"},
    )
    assert [layer.colors for layer in scene.spec.layers] == [("darkgreen",), ("#000000", "#ff8000")]
    assert [path.name for path in scene.files] == ["scene.yaml", "FIRE.MAP"]


def test_a_mapping_from_python_may_hold_arrays_and_fractions(read):
    from fractions import Fraction

    import numpy as np

    layer = {"type": "lsystem", "at": np.array([0.5, 0.25]), "height": Fraction(1, 4), "visible": np.True_}
    scene = mathscape.load({"size": (np.int64(30), 20), "layers": [layer]})
    assert scene.spec == read("size: 30x20\nlayers: [{type: lsystem, at: [0.5, 0.25], height: 0.25}]").spec
