"""What to say when a value has the wrong form, or a key or a type is unknown."""

import re
from dataclasses import replace

from mathscape.core.faults import KeyPath, suggestion
from mathscape.layers import TYPES
from mathscape.layers.shared.keys import Keys
from mathscape.layers.shared.layer import Layer
from mathscape.scene.document import WRITING_KEYS
from mathscape.scene.messages import Message, SceneError, quoted
from mathscape.scene.nodes import Node
from mathscape.scene.presets import preset_names
from mathscape.scene.scalars import number_advice
from mathscape.scene.shapes import Shape, described, fields
from mathscape.scene.spec import SceneSpec
from mathscape.scene.spelling import spelled, unknown
from mathscape.scene.syntax import BARE_COLOR, quote_color


def subject(path: KeyPath) -> str:
    """How a message names a value: "`height`" or "item 2 of `at`"."""
    if path and isinstance(path[-1], int):
        return f"item {path[-1] + 1} of {subject(path[:-1])}"
    if len(path) == 2 and path[0] == "params":
        return f"the param `{path[1]}`, which an expression reads,"
    return f"`{str(path[-1])[:60]}`" if path else "the scene"


def sentence(text: str) -> str:
    return text[0].upper() + text[1:]


def wrong_form(node: Node, shape: Shape, path: KeyPath) -> str:
    cure = ""
    if isinstance(node.value, list):
        found = f"a list of {len(node.value)}"
        if re.search("[0-9],[0-9]", node.typed) and "." not in node.typed:
            cure = " Decimals take a point: 0.5, not 0,5."
    elif isinstance(node.value, dict):
        found = "a mapping"
        cure = " Start each with `- `." if shape.each else " Put text with a colon in quotes." if shape.text else ""
    else:
        found = quoted(node.value)
        words = [str(choice) for choice in shape.choices]
        if (nearest := suggestion(node.value[:100], words)).startswith("Did"):
            cure = f" {nearest}"
        elif shape.is_layer:
            cure = f" Write {{type: {spelled(node.value, TYPES) or 'NAME'}}}."
        elif path == ("size",):
            cure = " Write [1920, 1080] or 1920x1080."
        elif shape.number or shape.text == "digits":
            cure = number_advice(node.value)
        elif shape.is_list:
            cure = " A list goes in square brackets."
    return f"{sentence(subject(path))} must be {described(shape)}, not {found}.{cure}"


def missing_value(node: Node, shape: Shape, path: KeyPath) -> SceneError:
    if color := re.match(r"\s*(#[0-9a-fA-F]{3,8})\b", node.source.text[node.end : node.end + 200]):
        return replace(node, start=node.end + color.start(1)).error(quote_color(color[1]))
    return node.error(f"{sentence(subject(path))} has no value. Give it {described(shape)}, or delete it.")


def refuse_lost_colors(ramp: Node) -> None:
    """In a list over several lines, an unquoted colour would vanish as a comment."""
    assert isinstance(ramp.value, list)
    if ramp.typed.startswith("["):
        for color in BARE_COLOR.finditer(ramp.source.text, ramp.start, ramp.end):
            if not any(item.start <= color.start() < item.end for item in ramp.value):
                raise replace(ramp, start=color.start()).error(quote_color(color[0]))


def unknown_key(mapping: Node, name: str, keys: type[Keys], owner: str) -> Message:
    key, is_layer = mapping.key(name), issubclass(keys, Layer)
    if mapping.entries[name].is_empty and mapping.typed.startswith("{"):
        if re.search("[0-9],$", key.source.text[key.start - 2 : key.start]):
            return key.message("A comma ends a value. Decimals take a point, as in 0.5; thousands take _, as in 1_000.")
        if ":" in name:
            return key.message(f"Put a space after the colon: {quoted(name.replace(':', ': ', 1))}.")
    known = [*fields(keys), *(("type", "preset") if is_layer else WRITING_KEYS[:-1] if keys is SceneSpec else ())]
    cure = suggestion(name[:100], known)
    if is_layer and spelled(name, [*fields(SceneSpec), *WRITING_KEYS]):
        cure = f"It is a key of the whole scene, at the left margin. {cure if cure.startswith('Did') else ''}"
    elif keys is SceneSpec and (spelled(name, ["type", "preset", *TYPES, *fields(Layer)])):
        cure = "Layers go in a list: `layers: [{type: ...}]`."
    elif not cure.startswith("Did"):
        for outer, field in fields(keys).items():
            if field.shape.keys and not field.shape.is_layer and spelled(name, fields(field.shape.keys)):
                cure = f"Did you mean `{outer}: {{{name}: ...}}`?"
                break
    return key.message(f"Unknown key {quoted(name)} in {owner}. {cure}".rstrip())


def missing_type(layer: Node) -> SceneError:
    for name in layer.entries:
        if suggestion(name[:100], ["type"]).startswith("Did") and spelled(layer.entries[name].text or "", TYPES):
            return layer.key(name).error(unknown("key", name, ["type"]))
        if match := re.fullmatch(r"type:(\w+)", name):
            return layer.key(name).error(f"Put a space after the colon: 'type: {match[1]}'.")
    word = (layer.entries.get("preset") or layer).text or next(iter(layer.entries), "")
    guess = spelled(word, TYPES) or _owner_of_preset(word) or "mountains"
    return layer.error(f"This layer has no type. Add one, such as `type: {guess}`.")


def unknown_type(word: str) -> str:
    if owner := _owner_of_preset(word):
        return f"{quoted(word)} is a preset, not a type. Write `type: {owner}` and `preset: {word}`."
    return unknown("layer type", word, TYPES)


def _owner_of_preset(word: str) -> str | None:
    return next((name for name in TYPES if spelled(word, preset_names(name))), None)
