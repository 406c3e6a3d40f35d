"""The Java program, and the `smradio` command that starts it.

This is a package of its own, so that the command does not wait for pandas to load.
"""

import functools
import os
import subprocess
import sys
from pathlib import Path


@functools.cache
def home() -> Path:
    """The folder that holds the program's `bin`, `bundles` and `lib`.

    It is `SMRADIO_HOME` if that is set. A clone is built if a source has changed.
    """
    here = Path(__file__).resolve().parent
    if named := os.environ.get("SMRADIO_HOME"):
        if not Path(named, "bundles").is_dir():
            raise FileNotFoundError(
                f"SMRADIO_HOME is {named}, which has no folder bundles.\n"
                "Unset it, or name an unpacked archive of smradio."
            )
        return Path(named).resolve()
    if (here / "files").is_dir():
        return here / "files"
    clone = here.parents[2]
    if not (clone / "pom.xml").is_file():
        raise FileNotFoundError(
            f"The jars of smradio are missing from {here}.\nInstall smradio again."
        )
    build = ["sh", str(clone / "smradio"), "--version"]
    if subprocess.run(build, stdout=subprocess.DEVNULL).returncode != 0:
        raise OSError(f"{clone / 'smradio'} failed, and has printed the reason.")
    return clone / "launcher/target/smradio"


def main() -> None:
    """Runs the program's start script in place of this process."""
    try:
        script = home() / "bin/smradio"
    except OSError as error:
        sys.exit(str(error))
    if sys.platform == "win32":
        sys.exit(subprocess.call([f"{script}.cmd", *sys.argv[1:]]))
    os.execv("/bin/sh", ["sh", str(script), *sys.argv[1:]])
