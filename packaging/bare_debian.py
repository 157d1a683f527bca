"""A minimal Debian in a folder, and a screen for its windows."""

import shutil
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from PIL import ImageGrab
from project import PackagingError, output_of, require

HOME = "/home/trainee"
_USER = "1000:1000"
_PATIENCE_S = 900
_Found = TypeVar("_Found")


def wait_for(what: str, find: Callable[[], _Found | None]) -> _Found:
    deadline = time.monotonic() + _PATIENCE_S
    while not (found := find()):
        require(time.monotonic() < deadline, f"Gave up waiting for {what}.")
        time.sleep(0.5)
    return found


def debian_source() -> tuple[str, str]:
    """The release and the mirror that this machine's apt uses."""
    listing = output_of("apt-get", "indextargets", "--format", "$(CODENAME) $(REPO_URI)", "Label: Debian")
    sources = [line.split() for line in listing.splitlines() if "-" not in line.split()[0]]
    require(sources, "apt knows no Debian mirror. Use a Debian machine, after `apt-get update`.")
    return sources[0][0], sources[0][1]


@dataclass(frozen=True)
class Root:
    folder: Path

    def __truediv__(self, inner: str) -> Path:
        return self.folder / inner.lstrip("/")

    def create(self) -> None:
        release, mirror = debian_source()
        output_of("debootstrap", "--variant=minbase", release, self.folder, mirror)
        # Workers share their locks through it.
        (self / "dev/shm").mkdir(exist_ok=True)
        (self / "dev/shm").chmod(0o1777)
        self.as_root("useradd", "--create-home", "--uid", "1000", Path(HOME).name)

    def command(self, *words: str, user: str = _USER) -> list[str]:
        """Its /proc and its processes end with it, so nothing is left mounted or running."""
        home = HOME if user == _USER else "/root"
        apart = "unshare", "--pid", "--fork", "--kill-child", f"--mount-proc={self / 'proc'}"
        within = "chroot", f"--userspec={user}", str(self.folder), "env", "-i", f"--chdir={home}"
        return [*apart, *within, f"HOME={home}", "PATH=/usr/bin:/usr/sbin", "LANG=C.UTF-8", *words]

    def as_user(self, *words: str) -> str:
        return output_of(*self.command(*words))

    def as_root(self, *words: str) -> str:
        return output_of(*self.command("DEBIAN_FRONTEND=noninteractive", *words, user="0:0"))

    def install(self, *packages: str | Path) -> None:
        for package in packages:
            if isinstance(package, Path):
                shutil.copy(package, self / "tmp")
        names = (f"/tmp/{each.name}" if isinstance(each, Path) else each for each in packages)
        self.as_root("apt-get", "install", "--yes", "--no-install-recommends", *names)

    def command_lines(self) -> list[str]:
        lines = []
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                if (process / "root").readlink() == self.folder:
                    lines.append((process / "cmdline").read_text(encoding="utf-8"))
        return lines


@dataclass(frozen=True)
class Screen:
    display: str

    def xdotool(self, *words: str) -> str:
        return output_of("env", f"DISPLAY={self.display}", "xdotool", *words)

    def window(self, title: str) -> str | None:
        with suppress(PackagingError):
            return self.xdotool("search", "--onlyvisible", "--name", title).split()[0]
        return None

    def capture(self, picture: Path) -> Path:
        ImageGrab.grab(xdisplay=self.display).save(picture)
        return picture


@contextmanager
def running(command: list[str], log: Path) -> Iterator[subprocess.Popen[bytes]]:
    with log.open("ab") as file, subprocess.Popen(command, stdout=file, stderr=file) as process:
        try:
            yield process
        finally:
            # Xvfb tidies up if it is asked to end; unshare has to be made to.
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(3)
            process.kill()


@contextmanager
def virtual_screen(display: str, log: Path) -> Iterator[Screen]:
    """It runs outside the root, where its own libraries cannot make up for one that the package forgot."""
    socket = Path("/tmp/.X11-unix", f"X{display.lstrip(':')}")
    require(not socket.exists(), f"Display {display} is in use. Choose another with --display.")
    with ExitStack() as stack:
        stack.enter_context(running(["Xvfb", display, "-screen", "0", "1366x768x24", "-noreset"], log))
        wait_for("Xvfb", socket.exists)
        stack.enter_context(running(["env", f"DISPLAY={display}", "openbox"], log))
        yield Screen(display)
