import json
import re

import jsonschema
import numpy as np
import pytest
import yaml

import mathscape
from mathscape.keeping.starting import template_names


def schema_of(scene):
    modeline = re.match(r"# yaml-language-server: \$schema=(.*)", scene.read_text(encoding="utf-8"))
    return scene.parent / modeline[1]


@pytest.mark.parametrize("template", template_names())
def test_each_template_paints_without_a_warning_and_suits_its_schema(cli, tmp_path, template):
    cli("new", "first try.yaml", "--template", template)
    path = tmp_path / "first try.yaml"
    scene = mathscape.load(path, size=(96, 72))
    assert scene.spec.title == "First try" and not scene.warnings
    assert np.ptp(mathscape.render(scene).array()[..., 1]) > 40
    # PyYAML alone would read the key `on` as true.
    typed = yaml.safe_load(path.read_text().replace(" on:", ' "on":'))
    jsonschema.Draft202012Validator(json.loads(schema_of(path).read_text())).validate(typed)


def test_a_project_is_ready_for_git_and_its_later_scenes_share_its_schema(command, cli, git, tmp_path):
    assert command("new", "fjörd", "--template", "lsystem").stdout.splitlines()[0] == "fjörd/fjörd.yaml"
    cli("new", "fjörd/more/2024.yml", "--template", "lsystem")
    assert schema_of(tmp_path / "fjörd/more/2024.yml").samefile(schema_of(tmp_path / "fjörd/fjörd.yaml"))
    assert not mathscape.load("fjörd/fjörd.yaml").warnings
    cli("render", "fjörd/fjörd.yaml", "--size", "40x40", "-o", "fjörd/a.png", "--set", "background==paper")
    git("add", ".")
    kept = git("-c", "core.quotepath=off", "ls-files").replace("fjörd/", "").split()
    assert kept == [".gitignore", ".mathscape/scene.schema.json", "fjörd.yaml", "more/2024.yml", "shared.yaml"]


def test_nothing_is_written_over(cli, tmp_path):
    for name in ("a.yaml", ".gitignore", "shared.yaml"):
        (tmp_path / name).write_text("mine")
    assert "never written over" in cli("new", "a.yaml", status=2).stderr
    assert "is a file" in cli("new", "a.yaml/b.yaml", status=2).stderr
    assert "Did you mean 'tree'" in cli("new", "b.yaml", "--template", "tre", status=2).stderr
    cli("new", ".", "--template", "lsystem")
    assert {(tmp_path / name).read_text() for name in ("a.yaml", ".gitignore", "shared.yaml")} == {"mine"}
    assert mathscape.load(f"{tmp_path.name}.yaml").spec.layers
