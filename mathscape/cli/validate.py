"""`mathscape validate`."""

from mathscape.cli import options
from mathscape.cli.console import say, show
from mathscape.scene.messages import SceneError

_FRAMES_CHECKED = 25


def command(
    scenes: options.ScenePaths,
    size: options.Size = None,
    seed: options.Seed = None,
    settings: options.Set = None,
    frame: options.Frame = None,
) -> None:
    """Check scenes and report all their faults, without painting."""
    wrong = False
    for path in scenes:
        try:
            scene = options.open_scene(path, size, seed, settings, frame)
            if frame is None:
                last = scene.frame_count - 1
                for sample in sorted({round(last * step / (_FRAMES_CHECKED - 1)) for step in range(_FRAMES_CHECKED)}):
                    scene.at_frame(sample)
            show(f"{path}: valid")
        except SceneError as error:
            say(error)
            wrong = True
    if wrong:
        raise SystemExit(2)
