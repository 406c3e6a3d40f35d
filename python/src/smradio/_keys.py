"""Turns keyword arguments into the engine's overrides."""

import json
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from smradio._errors import BadInputError
from smradio._jvm import java, java_list


class Keys:
    """Keyword arguments as the engine takes them.

    A value with a method `_smradio_plugin()`, which returns a name and a Java plugin,
    is replaced by that name, and its plugin is added to the catalogue.
    """

    def __init__(self, keys: Mapping[str, object]) -> None:
        #: The Java plugins by their names.
        self.plugins: dict[str, Any] = {}
        #: The objects that gave those plugins, by the same names.
        self.stages: dict[str, object] = {}
        #: Each as for `--set`.
        self.overrides = [f"{key}={self._yaml(value)}" for key, value in keys.items()]

    def java_overrides(self) -> Any:
        """The overrides as a `java.util.List`."""
        return java_list(self.overrides)

    def catalog(self) -> Any:
        """A `ClassPathCatalog` of the installed plugins and those among the values."""
        catalog = java("org.smradio.host.phy.plugin.ClassPathCatalog")()
        for plugin in self.plugins.values():
            catalog = catalog.with_(plugin)
        return catalog

    def _yaml(self, value: object) -> str:
        if hasattr(value, "_smradio_plugin"):
            name, plugin = value._smradio_plugin()
            self.plugins[name] = plugin
            self.stages[name] = value
            return json.dumps(name)
        if isinstance(value, (np.ndarray, np.generic)):
            return self._yaml(value.tolist())
        if isinstance(value, os.PathLike):
            return json.dumps(os.fspath(value))
        if isinstance(value, Mapping):
            pairs = (f"{self._yaml(k)}: {self._yaml(v)}" for k, v in value.items())
            return "{" + ", ".join(pairs) + "}"
        if isinstance(value, (list, tuple, range)):
            return "[" + ", ".join(map(self._yaml, value)) + "]"
        if value is None or isinstance(value, (str, int, float)):
            return json.dumps(value)
        raise BadInputError(f"A key cannot have a {type(value).__name__} as its value.")
