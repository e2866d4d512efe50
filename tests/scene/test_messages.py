"""A wrong scene gets its file, line, column, cause and cure."""

import pickle

import pytest

import mathscape

PLANT = "layers:\n  - type: lsystem\n    "
RULES = f"{PLANT}rules:\n      "

WRONG = [
    ("background: #fff", "1:13", 'quotes: "#fff"'),
    ("background: 001100", "1:13", '"#001100"'),
    ("haze: {color: #a0b0c0}", "1:15", 'quotes: "#a0b0c0"'),
    (f"{PLANT}colors: [red,\n      #123456,\n      blue]", "4:7", 'quotes: "#123456"'),
    (f"{PLANT}colors:\n      - #fff\n      - red", "4:9", 'quotes: "#fff"'),
    ("background: [255, 0, 0]", "1:13", "rgb(255 0 0)"),
    ("background: none", "1:13", "`transparent`"),
    ("background: forestgren", "1:13", "'forestgreen'"),
    (f"{PLANT}colors: red, blue", "3:13", "[navy, [0.8, gold], white]"),
    (f"{PLANT}colors: [red 20%, blue]", "3:14", "[navy, [0.8, gold], white]"),
    (f"{PLANT}colors: [[red, 0.2], blue]", "3:14", "stop before it"),
    (f"{PLANT}colors: [[0.8, red], [0.2, blue]]", "3:26", "0.2 follows 0.8"),
    (f"{PLANT}colors: fire.map", "3:13", "no file 'fire.map'"),
    (f"{RULES}X: [+F]", "4:10", "`rules: |`"),
    (f"{RULES}X: [+F]F", "4:14", "`rules: |`"),
    (f"{RULES}X: &F", "4:10", "`rules: |`"),
    (f"{RULES}X: !F", "4:10", "`rules: |`"),
    (f"{RULES}X: {{F-F}}", "4:10", "`rules: |`"),
    (f"{RULES}X: F #F", "4:12", "`rules: |`"),
    (f"{RULES}X: F\n      X: FF", "5:7", "`rules: |`"),
    (f"{PLANT}rules: |\n      F -> FF\n      F(a) : a ≤ 2 → F(a+1", "5:23", "never closed"),
    (f"{RULES}F: FF\n      X: F(1+)", "5:14", "Expected a number"),
    ("seed: 1\ntitle: a\nseed: 2", "3:1", "on lines 1 and 3"),
    (f"{PLANT}color: red\n    colour: blue", "4:5", "on lines 3 and 4"),
    ("layers:\n\t- type: lsystem", "2:1", "tab"),
    (f"{PLANT}height: 0,5", "3:13", "Write 0.5"),
    (f"{PLANT}at: [0,5, 0,2]", "3:9", "0.5, not 0,5"),
    ("sun: {elevation: 12,5}", "1:21", "point"),
    ("seed: 1,000", "1:7", "1_000"),
    (f"{PLANT}angle: .nan", "3:12", "finite"),
    (f"{PLANT}angle: 1e999", "3:12", "out of reach"),
    (f"{PLANT}angle: 1/0", "3:12", "divide by zero"),
    (f"{PLANT}angle: 30°", "3:12", "Write 30, with no unit"),
    (f"{PLANT}angle: 360/7*2", "3:12", "=360/7*2"),
    (f"{PLANT}opacity: 50%", "3:14", "Write 0.5"),
    (f"{PLANT}opacity: 3", "3:14", "from 0 to 1, not 3"),
    (f"{PLANT}at: 0.5, 0.2", "3:9", "[0.5, 0.2]"),
    (f"{PLANT}height:", "3:12", "has no value"),
    ("seed: 1.5", "1:7", "whole number"),
    ("haze: 0.5", "1:7", "{amount: 0.5}"),
    ("size: {width: 8, height: 6}", "1:7", "1920x1080"),
    ("size: A9", "1:7", "A0, A1"),
    ("", "1:1", "empty"),
    ("# only a comment\n", "1:1", "empty"),
    ("seed: 1\n---\nseed: 2", "2:1", "second document"),
    ("- type: lsystem", "1:1", "`layers:`"),
    ("type: lsystem", "1:1", "Layers go in a list"),
    ("layers:\n  type: lsystem", "2:3", "dash"),
    ("layers:\n  - type:lsystem", "2:5", "`type: lsystem`"),
    ("layers:\n  - type: lsystem\n  - height: 1", "3:5", "delete the dash"),
    ("layers:\n  - type: lsystem\n   height: 1", "3:4", "indentation"),
    ("layers: [{type: lsystem}\nseed: 1", "1:9", "not closed"),
    ('title: "Lake\nseed: 1', "1:8", "never closed"),
    ("title: Lake: evening", "1:12", "quotes"),
    ("<<<<<<< HEAD\nseed: 1\n=======\nseed: 2\n>>>>>>> other", "1:1", "merge conflict"),
    ("sun: *noon", "1:6", "&noon"),
    ("mathscape: 2\nnovelty: 1", "1:12", "format 2"),
    ("layer: []", "1:1", "'layers'"),
    ("elevation: 10", "1:1", "sun: {elevation"),
    (f"{PLANT}heigth: 1", "3:5", "'height'"),
    (f"{PLANT}blend: multipy", "3:12", "'multiply'"),
    (f"{PLANT}preset: koch_curv", "3:13", "'koch_curve'"),
    (f"{PLANT}preset: umbel", "3:13", "type: inflorescence"),
    ("layers: [{type: lsistem}]", "1:17", "'lsystem'"),
    ("layers: [{type: tree}]", "1:17", "`type: matrix_tree`"),
    ("layers: [{type: fern}]", "1:17", "`preset: barnsley_fern`"),
    ("layers: [{type: scatter}]", "1:10", "`of` is missing"),
    ("layers: [{type: scatter, of: spruce}]", "1:30", "{type: matrix_tree, preset: spruce}"),
    ("layers: [{type: scatter, of: {type: sky}}]", "1:37", "cannot stand here"),
    ("layers: [{type: image, file: none.png}]", "1:30", "no file 'none.png'"),
    (f"{PLANT}leaves: none", "3:13", "{size: 0}"),
    ("layers:\n- type: formula\n  bailout: |z| > 2", "3:12", "in quotes"),
    ("params: {k: 1}\nlayers: [{type: formula, map: z^2 + k*c}]", "2:37", "constants: {k: =k}"),
    ("layers:\n- type: matrix_tree\n  matrix:\n  - [0, 0]\n  - [0.4, 0.5]", "5:5", "0.9"),
    ("layers:\n- type: ifs\n  maps:\n  - [0.5, 0, 0, 0.5, 0, 0]\n  - [3, 0, 0, 3, 1, 0]", "5:5", "Map 2"),
    (
        "layers:\n- {type: ridges, id: a}\n- {type: group, panel: [0, 0, 1, 1], layers: [{type: ifs, on: a}]}",
        "3:63",
        "panel",
    ),
    ("layers: [{type: koch_curve}]", "1:17", "preset: koch_curve"),
    ("layers: [{type: lsystem, id: fern}, {type: group, mask: frn}]", "1:57", "'fern'"),
    ("layers: [{type: lsystem, id: a}, {type: lsystem, on: a}]", "1:54", "nothing can be on"),
    ("layers: [{type: sun}]", "1:17", "at the top level"),
    ("layers:\n- {type: group, id: a}\n- {type: group, id: a}", "3:21", "scene.yaml:2"),
    ("layers:\n- {type: group, id: a, mask: b}\n- {type: group, id: b, mask: a}", "2:30", "a -> b -> a"),
    ("layers:\n- {type: group, id: a, layers: [{type: group, id: b, mask: a}]}", "2:60", "a -> b -> a"),
    ("params: {a: =b+1, b: =a}\nseed: =a", "1:22", "a -> b -> a"),
    ("params: {high: 3}\nseed: =2*hihg", "2:10", "'high'"),
    ("params: {unused: =1+}", "1:21", "Expected a number"),
    ("presets:\n  unused: {type: lsystem, angel: 3}", "2:27", "'angle'"),
    ("seed: =sqrt(-1)", "1:7", "no value"),
    ("seed: =9**9**9", "1:7", "1e308"),
    ('seed: =__import__("os")', "1:19", "Expected a number"),
    ("title: !!python/object/apply:os.system [ls]", "1:8", "tag"),
]


@pytest.mark.parametrize(("text", "place", "words"), WRONG)
def test_place_and_cure(faults, text, place, words):
    [message] = faults(text)
    assert message.startswith(f"scene.yaml:{place}: ") and words in message


def test_a_cycle_of_on_is_spelled_out(faults):
    found = faults("layers: [{type: water, id: a, on: b}, {type: water, id: b, on: a}]")
    assert any("a -> b -> a" in message for message in found)


def test_all_faults_come_in_one_run_from_the_top_down(faults):
    found = faults("""
        sead: 3
        sun: {elevation: 400}
        layers:
          - {type: lsistem, id: weed}
          - {type: group, mask: weed, opacity: x}
          - type: group
            mask: wede
            layers:
              - {type: lsystem, rules: F -> F(, heigth: 2}
              - {type: lsystem, preset: fyr}
    """)
    assert [message.split(":")[1] for message in found] == ["1", "2", "4", "5", "7", "9", "9", "10"]


def test_the_line_is_shown_with_a_caret(read):
    with pytest.raises(mathscape.SceneError) as caught:
        read("sun:\n  elevaton: 3  # low")
    assert str(caught.value).split("\n") == [
        "scene.yaml:2:3: Unknown key 'elevaton' in `sun`. Did you mean 'elevation'?",
        "      elevaton: 3  # low",
        "      ^",
    ]
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_message_cannot_steer_the_terminal(read):
    with pytest.raises(mathscape.SceneError) as caught:
        read('"\\e[2J\\u202e": 1')
    assert "\x1b" not in str(caught.value) and "\u202e" not in str(caught.value)


def test_what_is_not_a_scene_is_named(faults, tmp_path):
    assert "a picture" in faults(b"\x89PNG\r\n\x1a\n" + bytes(2_000_000))[0]
    assert "not a text file" in faults(b"PK\x03\x04\0\0\0")[0]
    with pytest.raises(mathscape.SceneError, match="is a folder"):
        mathscape.load(tmp_path)
    with pytest.raises(mathscape.SceneError, match=r"no file 'scene\.yml'\. Did you mean 'scene\.yaml'"):
        mathscape.load("scene.yml")


def test_a_fault_in_a_mapping_is_placed_by_its_path():
    with pytest.raises(mathscape.SceneError, match=r"^scene\.layers\[1\]\.opacity: "):
        mathscape.load({"layers": [{"type": "group"}, {"type": "group", "opacity": 2}]})


def test_a_fault_in_a_built_in_preset_is_shown_at_the_layer(faults):
    [message] = faults("layers:\n  - {type: lsystem, preset: koch_curve, rules: F -> %s}" % ("F" * 500))
    assert message.startswith("scene.yaml:2:") and "preset lsystem/koch_curve" in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("title: Opus #3\nlayers: [{type: group}]", "'#3' for a comment"),
        ("seed: =10*time\nlayers: [{type: group}]", "not a film"),
        ("seed: 1", "no layers"),
        (f"{PLANT}color: red\n    colors: [red, blue]", "`color` does nothing beside `colors`"),
        (f"{PLANT}at: [0, 0]\n    view: {{width: 1}}", "`at` does nothing beside `view`"),
        ("title: Озеро\nlayers: [{type: group}]".encode("cp1251"), "save it as UTF-8"),
    ],
)
def test_nothing_is_dropped_in_silence(read, text, words):
    [warning] = read(text).warnings
    assert warning.warning and words in warning.text
