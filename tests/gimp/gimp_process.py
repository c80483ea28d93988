# SPDX-License-Identifier: LGPL-3.0-or-later
"""A real GIMP in a private profile, kept running and driven by Script-Fu."""
import contextlib
import os
import select
import shutil
import signal
import subprocess
import time
from pathlib import Path

from script_fu import form, from_scheme

SOURCE_DIR = Path(__file__).resolve().parents[2]
# Only there to stop a hang.
TIMEOUT = 300


def run_library(commands: str, *arguments, env=None) -> str:
    """The output of shell commands that use scripts/lib."""
    return subprocess.run(
        ["bash", "-c", f'. "$0"; find_gimp; {commands}',
         SOURCE_DIR / "scripts/lib/common.sh", *arguments],
        check=True, stdout=subprocess.PIPE, text=True, env=env).stdout


GIMP_VERSION = tuple(map(int, run_library('echo "$gimp_version"').split(".")))
GIMP_MAJOR = GIMP_VERSION[0]
BUILD_DIR = Path(run_library('printf %s "$build_dir"'))
# What GIMP learnt of its plug-ins.  It spares a new profile ten seconds; GIMP
# still queries any plug-in that has changed.
PLUG_IN_CACHE = BUILD_DIR / "tests/gimp/pluginrc"


def run_command(folder: Path, *arguments) -> subprocess.CompletedProcess:
    """scripts/run.  Always in one locale, or GIMP 3 would query its plug-ins again."""
    env = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    return subprocess.run([SOURCE_DIR / "scripts/run", *arguments], cwd=folder, text=True,
                          env={"HF_HUB_OFFLINE": "1"} | env | {"LC_ALL": "C"}, capture_output=True, timeout=600)


def spare_the_first_start(profile: Path, locale: str) -> None:
    """GIMP 3 queries every plug-in again unless it last ran in the same language."""
    if not PLUG_IN_CACHE.exists():
        return
    shutil.copy(PLUG_IN_CACHE, profile)
    if GIMP_MAJOR == 3:
        with open(profile / "gimprc", "a") as gimprc:
            gimprc.write(f'(prev-language "{locale}")\n')


def private_environment(folder: Path) -> dict[str, str]:
    """Installs the build and the pixel probe in a profile within the folder."""
    listing = run_library('use_private_profile "$1"; env -0', folder)
    env = dict(entry.split("=", 1) for entry in listing.split("\0") if entry)
    probe = folder / "gimp/plug-ins/pixel-probe"
    probe.mkdir(exist_ok=True)
    shutil.copy2(BUILD_DIR / "tests/gimp/pixel-probe", probe)
    spare_the_first_start(folder / "gimp", "C.UTF-8")
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "LANGUAGE", "LENS_BLUR_MODELS", "LENS_BLUR_DATA"):
        env.pop(name, None)
    return env | {"LC_ALL": "C.UTF-8", "HF_HUB_OFFLINE": "1"}


def batch_command(script: str, gui: bool = False, fonts: bool = False) -> list[str]:
    """Runs Script-Fu, then quits."""
    program = ["gimp", "-n", "-s", "-c"] if gui else ["gimp-console"]
    return [*program, "-d", *["-f"] * (not fonts), "--batch-interpreter=plug-in-script-fu-eval",
            "-b", script, "-b", "(gimp-quit 1)"]


@contextlib.contextmanager
def virtual_display(size: str = "1366x768"):
    """Yields the DISPLAY of a new Xvfb."""
    with subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
             "-screen", "0", size + "x24"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


def wait_for(condition, what: str):
    """Returns the first true result of condition()."""
    deadline = time.monotonic() + TIMEOUT
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return result


class GimpError(Exception):
    """A procedure failed; the text has its message."""


class GimpProcess:
    """With a display it is the full program, else gimp-console.

    `env` adds to the environment.  `gimprc` adds to the preferences.
    """

    def __init__(self, folder: Path, display=None, env=None, gimprc: str = "", fonts: bool = False):
        self.folder = folder
        self.env = private_environment(folder) | (env or {})
        if display:
            self.env["DISPLAY"] = display
        (folder / "extra-gimprc").write_text((folder / "gimp/gimprc").read_text() + gimprc)
        self._requests = self._make_pipe("requests")
        self._replies = self._make_pipe("replies")
        script = form("begin", form("load", Path(__file__).with_name("serve.scm")),
                      form("serve", folder / "requests", folder / "replies"))
        with open(folder / "log", "w") as log:
            self.process = subprocess.Popen(
                [*batch_command(script, bool(display), fonts), "-g", str(folder / "extra-gimprc")],
                env=self.env, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                start_new_session=True)
        try:
            self.eval("(gimp-version)")
        except BaseException:
            self.close()
            raise
        if not PLUG_IN_CACHE.exists() and not env:
            # Other workers may be reading it.
            os.replace(shutil.copy(folder / "gimp/pluginrc", f"{PLUG_IN_CACHE}.{os.getpid()}"), PLUG_IN_CACHE)

    def _make_pipe(self, name: str) -> int:
        (self.folder / name).unlink(missing_ok=True)
        os.mkfifo(self.folder / name)
        return os.open(self.folder / name, os.O_RDWR)

    @property
    def log(self) -> str:
        """All that GIMP and its plug-ins have printed."""
        return (self.folder / "log").read_text(errors="replace")

    def send(self, expression: str) -> None:
        """Starts an expression, such as one that opens a dialog."""
        os.write(self._requests, f"(begin {expression})\n".encode())

    def receive(self):
        """The value of what was sent."""
        reply = b""
        deadline = time.monotonic() + TIMEOUT
        while not reply.endswith(b"\n;end\n"):
            if select.select([self._replies], [], [], 0.5)[0]:
                reply += os.read(self._replies, 1 << 16)
            elif self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"GIMP does not answer:\n{self.log[-2000:]}")
        status, *values = from_scheme(reply.decode(errors="replace"))
        if status == "error":
            raise GimpError(" ".join(map(str, values)))
        return values[0]

    def eval(self, expression: str):
        self.send(expression)
        return self.receive()

    def call(self, name: str, *arguments, **named):
        """A procedure's one result, or a list of several."""
        results = self.eval(form(name, *arguments, **named))
        return results[0] if isinstance(results, list) and len(results) == 1 else results

    def plug_in_pid(self):
        """The process of our plug-in, if it is running."""
        for task in Path(f"/proc/{self.process.pid}/task").iterdir():
            with contextlib.suppress(OSError):
                for child in (task / "children").read_text().split():
                    if Path(f"/proc/{child}/comm").read_text() == "lens-blur-disc\n":
                        return int(child)
        return None

    def close(self) -> None:
        # The group is GIMP and its plug-ins.
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        os.close(self._requests)
        os.close(self._replies)

    def __enter__(self):
        return self

    def __exit__(self, *exception) -> None:
        self.close()
