"""The package beside the command: the JVM, plugin jars and shared folders."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pandas as pd
import pytest

import smradio
import smradio_program
from smradio._jvm import find_java

EXPERIMENT = """\
snr_db: 0
tx: 2
rx: 2
modulation: my-plugin
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 12}
channel: epa
receiver: mmse
stop: {blocks: 32}
"""
MANIFEST = """\
Manifest-Version: 1.0
Bundle-ManifestVersion: 2
Bundle-SymbolicName: org.example.mine
Bundle-ClassPath: .,lib/inner.jar
Import-Package: org.smradio.api,org.smradio.api.signal,org.smradio.api.stage
Service-Component: mine.xml
"""
COMPONENT = """\
<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="mine">
  <service><provide interface="org.smradio.api.stage.ModulationPlugin"/></service>
  <implementation class="myplugin.MyPlugin"/>
</scr:component>
"""


def build_plugin(name: str) -> None:
    """The modulation of `new-plugin`, with its class in a jar within the jar."""
    home = smradio_program.home()
    source = (home / "lib/templates/modulation/MyPlugin.java").read_text()
    lines = source.replace("my-plugin", name).splitlines(keepends=True)
    Path("MyPlugin.java").write_text("".join(x for x in lines if "Component" not in x))
    jdk = os.environ.get("JAVA_HOME")
    javac = f"{jdk}/bin/javac" if jdk else "javac"
    options = ["-J-XX:TieredStopAtLevel=1", "-cp", f"{home}/bundles/smradio-api.jar"]
    subprocess.run([javac, *options, "-d", ".", "MyPlugin.java"], check=True)
    with zipfile.ZipFile("inner.jar", "w") as inner:
        inner.write("myplugin/MyPlugin.class")
    os.makedirs("deploy", exist_ok=True)
    with zipfile.ZipFile("deploy/mine.jar", "w") as jar:
        jar.writestr("META-INF/MANIFEST.MF", MANIFEST)
        jar.writestr("mine.xml", COMPONENT)
        jar.write("inner.jar", "lib/inner.jar")


def command(words: str) -> "subprocess.CompletedProcess[str]":
    """The `smradio` command, as the wheel installs it."""
    return subprocess.run(
        [sys.executable, "-c", "from smradio_program import main; main()"]
        + words.split(),
        env=os.environ
        | {
            "PYTHONPATH": str(Path(smradio_program.__file__).parents[1]),
            "SMRADIO_VECTOR": "off",
            "SMRADIO_JAVA_OPTS": "-XX:TieredStopAtLevel=1",
        },
        capture_output=True,
        text=True,
    )


def test_the_command_and_the_package_resume_each_others_folder(
    capsys: pytest.CaptureFixture[str],
) -> None:
    build_plugin("my-plugin")
    Path("mine.yaml").write_text(EXPERIMENT)

    smradio.run("mine.yaml", deploy="deploy", out="out")
    assert "several times slower" not in capsys.readouterr().err
    done = command("run mine.yaml --deploy deploy --out out --set snr_db=0,3")
    assert done.returncode == 0, done.stderr
    assert "Of 2 points, 1 is stored already." in done.stderr
    commands = pd.read_csv("out/results.csv")
    results = smradio.run("mine.yaml", deploy="deploy", out="out", snr_db=[0, 3, 6])

    assert "Of 3 points, 2 are stored already." in capsys.readouterr().err
    assert list(results.table.bit_errors[:2]) == list(commands.bit_errors)
    assert list(Path("out").glob("*/results.csv")) == []

    build_plugin("rebuilt")
    names = set(smradio.plugins(deploy="deploy").name)
    assert "rebuilt" in names and "my-plugin" not in names
    assert "rebuilt" not in set(smradio.plugins().name)


def test_bad_input_has_the_commands_message() -> None:
    Path("mine.yaml").write_text(EXPERIMENT)

    done = command("run mine.yaml --set modulation=qpsk --set rx=0")
    with pytest.raises(smradio.BadInputError) as error:
        smradio.run("mine.yaml", modulation="qpsk", rx=0)

    assert (done.returncode, done.stderr) == (2, f"{error.value}\n")


def test_a_damaged_jar_is_named() -> None:
    Path("broken.jar").write_text("no jar")

    with pytest.raises(smradio.BadInputError, match="broken.jar is not a whole jar"):
        smradio.plugins(deploy=".")


def test_plugins_lists_each_stage_with_its_parameters() -> None:
    table = smradio.plugins().set_index(["kind", "name"]).sort_index()

    assert ("receiver", "mmse") in table.index and ("radio", "uhd") in table.index
    assert "default: 2" in table.parameters["precoder"]["gsm"]["active"]


def test_a_missing_or_old_java_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(smradio.RunError, match=r"found none\.\nInstall a JDK"):
        find_java()

    monkeypatch.setenv("JAVA_HOME", os.getcwd())
    with pytest.raises(smradio.RunError, match="found none in JAVA_HOME"):
        find_java()

    os.mkdir("bin")
    Path("bin/java").touch(0o755)
    Path("release").write_text('JAVA_VERSION="11.0.2"\n')
    with pytest.raises(smradio.RunError, match="Java 17 or later, and .* is not that"):
        find_java()


def test_a_forked_process_is_refused(monkeypatch: pytest.MonkeyPatch) -> None:
    smradio.plugins()

    with monkeypatch.context() as forked:
        forked.setattr(os, "getpid", lambda: -1)
        with pytest.raises(smradio.RunError, match='"spawn"'):
            smradio.plugins()
