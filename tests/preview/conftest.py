import signal
import subprocess
import sys
from contextlib import ExitStack

import pytest


@pytest.fixture
def preview(tmp_path):
    """Starts the real command in `tmp_path` and gives its address. Ctrl-C must then end it cleanly."""

    def stop(process):
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(30) == 0
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()

    with ExitStack() as stack:

        def start(*arguments):
            line = [sys.executable, "-m", "mathscape", "preview", "--port", "0", *map(str, arguments)]
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
            process = stack.enter_context(subprocess.Popen(line, cwd=tmp_path, text=True, **pipes))
            stack.callback(stop, process)
            return process.stdout.readline().strip()

        yield start
