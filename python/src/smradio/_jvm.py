"""Starts the JVM once, finds its classes, and translates its exceptions."""

import atexit
import os
import re
import shutil
import subprocess
import tempfile
import threading
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import DTypeLike, NDArray

from smradio._errors import BadInputError, RunError
from smradio_program import home as home

FilePath = str | os.PathLike[str]

_OLDEST_JAVA = 17
_INSTALL = "Install a JDK (on Debian: apt install default-jdk), or set JAVA_HOME."

_starting = threading.Lock()
#: The process that has started the JVM.
_owner: int | None = None


def start() -> None:
    """Starts the JVM, unless this package has done so."""
    global _owner
    if _owner is None:
        with _starting:
            if _owner is None:
                _start()
                _owner = os.getpid()
    if _owner != os.getpid():
        raise RunError(
            "smradio cannot run in a forked process, since Java's threads are lost.\n"
            'Use the start method "spawn" of multiprocessing, or no worker processes.'
        )


def _start() -> None:
    if jpype.isJVMStarted():
        raise RunError(
            "Other code has started the JVM, without the jars of smradio.\n"
            "Call smradio.plugins() before that code runs."
        )
    library, release = find_java()
    program = home()
    jpype.startJVM(
        str(library),
        *_options(program, release),
        classpath=_class_path(program),
        convertStrings=False,
        # With -Xrs, this leaves Ctrl-C and all other signals to Python.
        interrupt=True,
    )
    locale = jpype.JClass("java.util.Locale")
    locale.setDefault(locale.ROOT)
    if threading.current_thread() is not threading.main_thread():
        # At exit, the JVM would wait for the thread that started it.
        thread = jpype.JClass("java.lang.Thread")
        thread.detach()
        thread.attachAsDaemon()


def find_java() -> tuple[Path, str]:
    """The library and the `release` file's text of the JDK that the command uses."""
    named = os.environ.get("JAVA_HOME")
    command = shutil.which("java", path=Path(named, "bin") if named else None)
    needs = f"smradio needs Java {_OLDEST_JAVA} or later, and"
    if command is None:
        where = f" in JAVA_HOME ({named})" if named else ""
        raise RunError(f"{needs} found none{where}.\n{_INSTALL}")
    jdk = Path(command).resolve().parents[1]
    if not (jdk / "release").is_file():
        # On macOS and with version managers, the command is only a stub.
        ask = [command, "-XshowSettings:properties", "-version"]
        told = subprocess.run(ask, capture_output=True, text=True).stderr
        if found := re.search(r"java\.home = (.+)", told):
            jdk = Path(found[1])
    release = (jdk / "release").read_text() if (jdk / "release").is_file() else ""
    if _version(release) < _OLDEST_JAVA:
        raise RunError(f"{needs} {command} is not that.\n{_INSTALL}")
    for name in ("lib/server/libjvm.so", "lib/libjli.dylib", "bin/server/jvm.dll"):
        if (jdk / name).is_file():
            return jdk / name, release
    raise RunError(f"The Java in {jdk} has no server JVM.\n{_INSTALL}")


def _version(release: str) -> int:
    found = re.search(r'^JAVA_VERSION="(\d+)', release, re.MULTILINE)
    return int(found[1]) if found else 0


def _options(program: Path, release: str) -> list[str]:
    """Those of the start script `bin/smradio`, which gives the reasons."""
    options = ["-Xrs", "-XX:+UseSerialGC", "-Djava.awt.headless=true"]
    if os.path.isdir(user := os.path.expanduser("~")):
        options.append(f"-Duser.home={user}")
    if _version(release) >= 24:
        options.append("--sun-misc-unsafe-memory-access=allow")
        options.append("--enable-native-access=ALL-UNNAMED")
    pages = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    if os.access(pages, os.R_OK) and "[madvise]" in pages.read_text():
        options.append("-XX:+UseTransparentHugePages")
    if "jdk.incubator.vector" in release and os.environ.get("SMRADIO_VECTOR") != "off":
        options += (program / "lib/vector.options").read_text().split()
    return options + os.environ.get("SMRADIO_JAVA_OPTS", "").split()


def _class_path(program: Path) -> list[str]:
    """The bundles, and the jars within them, which only Felix could read in place."""
    bundles = sorted((program / "bundles").glob("*.jar"))
    paths = list(map(str, bundles))
    unpacked = tempfile.mkdtemp(prefix="smradio-jars-")
    atexit.register(_remove, unpacked, os.getpid())
    for bundle in bundles:
        with zipfile.ZipFile(bundle) as jar:
            inner = [name for name in jar.namelist() if name.endswith(".jar")]
            paths += [jar.extract(name, unpacked) for name in inner]
    # Debian moves JPype's own jar to where JPype does not look for it.
    if jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
        paths.append("/usr/share/java/org.jpype.jar")
    return paths


def _remove(folder: str, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def java(name: str) -> Any:
    """The Java class with this full name. A nested class is `Outer$Inner`."""
    start()
    return jpype.JClass(name)


def java_path(path: FilePath) -> Any:
    """A `java.nio.file.Path`. It is absolute, since Java ignores `os.chdir`."""
    return java("java.io.File")(str(Path(path).expanduser().absolute())).toPath()


def optional_path(path: FilePath | None) -> Any:
    """A `java.util.Optional` of such a path."""
    optional = java("java.util.Optional")
    return optional.empty() if path is None else optional.of(java_path(path))


def java_list(items: Iterable[object]) -> Any:
    """A `java.util.List` of the items."""
    result = java("java.util.ArrayList")()
    for item in items:
        result.add(item)
    return result


def radio_address(option: str, address: str) -> Any:
    """The address of a radio or a recording, with absolute paths."""
    parsed = java("org.smradio.host.link.radio.RadioSpec").parse(option, address)
    return parsed.textIn(java_path("."))


def rows(buffer: Any, dtype: DTypeLike, shape: Iterable[int]) -> NDArray[Any]:
    """A direct buffer as an array with the block first, without a copy."""
    # JPype 1.4 gives the buffer a shape but no valid length, which frombuffer needs.
    flat: NDArray[Any] = np.asarray(memoryview(buffer)).view(dtype)
    return flat.reshape(-1, *map(int, shape))


@contextmanager
def translated() -> Iterator[None]:
    """Turns Java's exceptions into `BadInputError`, `OSError` or `RunError`."""
    start()
    try:
        yield
    except jpype.JException as thrown:
        error = thrown
        if isinstance(error, java("java.util.concurrent.ExecutionException")):
            error = error.getCause()
        message = str(error.getMessage() or error.toString())
        if isinstance(error, java("org.smradio.api.BadInputException")):
            raise BadInputError(message) from None
        if isinstance(error, java("java.io.IOException")):
            raise OSError(message) from None
        raise RunError(message) from error
