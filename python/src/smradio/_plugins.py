"""The installed plugins."""

import atexit
import functools
from collections.abc import Iterable
from typing import Any

import pandas as pd

from smradio._jvm import FilePath, java, java_list, optional_path, translated


@functools.cache
def plugin_jars() -> Any:
    """The process's `PluginJars`."""
    jars = java("org.smradio.host.embed.PluginJars")()
    atexit.register(jars.close)
    return jars


def catalog(objects: Iterable[object], deploy: FilePath | None) -> Any:
    """A `ClassPathCatalog` of Java objects, a folder of jars and all built-in ones."""
    return plugin_jars().catalog(java_list(objects), optional_path(deploy))


def plugins(*, deploy: FilePath | None = None) -> pd.DataFrame:
    """Lists the stages, radios and switches, as `smradio plugins` does.

    Args:
        deploy: A folder of your own plugin jars, to list those too.

    Returns:
        A table with the columns `kind`, `name`, `summary`, `parameters` and `bundle`.
        `parameters` maps each name to its meaning, its values and its default.
    """
    with translated():
        index = java("org.smradio.host.experiment.keys.PluginIndex")(
            catalog([], deploy)
        )
        return pd.DataFrame(
            _row(kind, installed)
            for kind in java("org.smradio.host.phy.plugin.Kind").ALL
            for name in index.names(kind)
            for installed in index.named(kind, name)
        )


def _row(kind: Any, installed: Any) -> dict[str, object]:
    values = java("org.smradio.host.experiment.binding.Expected").of
    default = java("org.smradio.host.experiment.help.PluginHelp").absence
    description = installed.plugin().describe()
    return {
        "kind": str(kind.key()),
        "name": str(description.name()),
        "summary": str(description.summary()),
        "parameters": {
            str(each.name()): f"{each.help()} ({values(each)}; {default(each)})".strip()
            for each in description.params()
        },
        "bundle": str(installed.origin().name()),
    }
