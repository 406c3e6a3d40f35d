"""Builds the Java program with Maven, and puts it into the wheel or the sdist."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FILES = "smradio_program/files"


class ProgramHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install runs the clone's program, and an sdist brings its own.
        if version == "editable" or Path(self.root, "src", FILES).is_dir():
            return
        clone = Path(self.root).parent
        maven = shutil.which("mvn")
        if maven is None:
            sys.exit(
                "Building smradio needs Maven 3.8 or later and a JDK 17 or later.\n"
                "Install them (on Debian: apt install maven default-jdk), "
                "or install a wheel that is built already."
            )
        # The profile "archives" collects the licences of the libraries.
        options = "-B -ntp -q -Dquick -Parchives -pl launcher -am package"
        if subprocess.run([maven, *options.split()], cwd=clone).returncode != 0:
            sys.exit("Maven could not build smradio, and has printed the reason.")

        target = f"src/{FILES}" if self.target_name == "sdist" else FILES
        included = build_data["force_include"]
        for folder in ("bin", "bundles", "lib", "experiments", "licenses"):
            source = clone / "launcher/target/smradio" / folder
            included[str(source)] = f"{target}/{folder}"
        included[str(clone / "LICENSE")] = f"{target}/LICENSE"
