"""Starts the JVM once, finds its classes, and translates its exceptions."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype

from smradio._errors import BadInputError, RunError

_starting = threading.Lock()


def home() -> Path:
    """The folder of the Java program, which holds `bundles` and `lib`."""
    return Path(os.environ["SMRADIO_HOME"])


def start() -> None:
    """Starts the JVM, unless it is running."""
    with _starting:
        if jpype.isJVMStarted():
            return
        program = home()
        jpype.startJVM(
            "-Xrs",
            "-XX:+UseSerialGC",
            "-Djava.awt.headless=true",
            *(program / "lib/vector.options").read_text().split(),
            classpath=[
                *sorted(map(str, program.glob("bundles/*.jar"))),
                "/usr/share/java/org.jpype.jar",
            ],
            convertStrings=False,
            interrupt=True,
        )


def java(name: str) -> Any:
    """The Java class with this full name. A nested class is `Outer$Inner`."""
    start()
    return jpype.JClass(name)


def java_path(path: str | os.PathLike[str]) -> Any:
    """A `java.nio.file.Path`. It is absolute, since Java ignores `os.chdir`."""
    return java("java.io.File")(str(Path(path).expanduser().absolute())).toPath()


def java_list(items: Any) -> Any:
    """A `java.util.List` of the items of an iterable."""
    result = java("java.util.ArrayList")()
    for item in items:
        result.add(item)
    return result


@contextmanager
def translated() -> Iterator[None]:
    """Turns Java's exceptions into `BadInputError`, `OSError` or `RunError`."""
    start()
    try:
        yield
    except jpype.JException as error:
        message = str(error.getMessage())
        if isinstance(error, java("org.smradio.api.BadInputException")):
            raise BadInputError(message) from None
        if isinstance(error, java("java.io.IOException")):
            raise OSError(message) from None
        raise RunError(message) from error
