"""Turns keyword arguments into an experiment's text, or into overrides of a file."""

import atexit
import hashlib
import io
import numbers
import os
import weakref
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from smradio._errors import BadInputError, RunError
from smradio._jvm import FilePath, java, java_list, java_path, translated
from smradio._plugins import catalog
from smradio.stages import Stage, as_numpy

#: The plugin that reads an array which is given in place of a whole stage.
_ARRAY_STAGES = {"channel": "measured", "precoder": "codebook"}
_SNRS = ("snr_db", "ebn0_db")
_MAX_DEPTH = 20


class Keys:
    """Keyword arguments as the engine takes them.

    A Python stage is replaced by its name, and its plugin is added to the catalogue.
    An array that stands for a data file is saved as one. The file lasts until `close`,
    or as long as this object.

    With `short_names`, the values name such files without their folder, which
    only `experiment` can read.
    """

    def __init__(
        self,
        keys: Mapping[str, object],
        deploy: FilePath | None = None,
        *,
        short_names: bool = False,
    ) -> None:
        self._deploy = deploy
        self._short_names = short_names
        self._folder: Path | None = None
        self._remove: Callable[[], object] = lambda: None
        self._arrays: dict[str, Any] = {}
        #: The Java plugins by their names.
        self.plugins: dict[str, Any] = {}
        #: The objects that gave those plugins, by the same names.
        self.stages: dict[str, Stage[Any, Any]] = {}
        self._keys = _merged(keys)
        self._texts = {key: self._value(key, self._keys[key]) for key in self._keys}

    @property
    def has_files(self) -> bool:
        """Whether an array has been saved."""
        return self._folder is not None

    def overrides(self) -> Any:
        """A `java.util.List` of each key as for `--set`.

        There the later of two overrides wins, but the order of keywords must not
        matter. So dotted keys follow their whole stage, and sweeps come last.
        """
        curves = self._keys.get("curves")
        for curve in curves if isinstance(curves, (list, tuple)) else ():
            for own in curve if isinstance(curve, Mapping) else ():
                if any(_overlap(key, str(own)) for key in self._keys):
                    raise BadInputError(
                        f"{own} of a curve would be overridden by a keyword.\n"
                        "Move that keyword into the curves that need it."
                    )
        if all(key in self._keys for key in _SNRS):
            raise BadInputError(
                "Both snr_db and ebn0_db are given.\nKeep one of the two."
            )
        order = sorted(self._keys, key=lambda k: (k.startswith("sweep"), "." in k))
        return java_list(f"{key}={self._texts[key]}" for key in order)

    def catalog(self) -> Any:
        """A `ClassPathCatalog` of the installed plugins and those among the values."""
        return catalog(self.plugins.values(), self._deploy)

    def source(self, file: FilePath | None) -> tuple[Any, Any, Any]:
        """The text, the Java path and the overrides of an experiment.

        Without a file the keys are its text, so a curve's own keys win over them.
        """
        if file is None:
            lines = (f"{_text(key)}: {text}\n" for key, text in self._texts.items())
            return "".join(lines) or "{}", java_path("experiment"), java_list(())
        if not isinstance(file, (str, os.PathLike)):
            raise BadInputError(
                f"The experiment file is a {type(file).__name__}, not a path.\n"
                "Give a path, or give the keys as keyword arguments, as in **keys."
            )
        path = java_path(file)
        files = java("org.smradio.host.experiment.binding.InputFiles")
        return files.readExperiment(path), path, self.overrides()

    def experiment(self, file: FilePath | None) -> Any:
        """The Java `Experiment` of a file with these keys laid over it."""
        return java("org.smradio.host.experiment.ExperimentReader").parse(
            *self.source(file),
            self.catalog(),
            java_list(self._arrays.values()),
        )

    def close(self) -> None:
        """Deletes the files of the arrays."""
        self._remove()

    @contextmanager
    def translated(self) -> Iterator[None]:
        """Also raises a Python stage's own exception, which Java knows only as text."""
        try:
            with translated():
                yield
            return
        except (RunError, BadInputError, OSError) as error:
            own = (stage._smradio_failure() for stage in self.stages.values())
            failure = next((each for each in own if each is not None), error)
        raise failure from failure.__cause__

    def _value(self, key: str, value: object) -> str:
        if "=" in key:
            raise BadInputError(f'There is no key {key!r}.\nA key holds no "=".')
        return self._yaml(key.removeprefix("sweep."), value, 0)

    def _yaml(self, key: str, value: object, depth: int) -> str:
        """A value as YAML on one line. The key is the innermost one above it."""
        if depth > _MAX_DEPTH:
            raise BadInputError(
                f"{key} is nested more than {_MAX_DEPTH} levels deep.\n"
                "Check that no list or dict holds itself."
            )
        if isinstance(value, Stage):
            return _text(self._add_stage(value))
        if value is None:
            return "null"
        if isinstance(value, (bool, np.bool_)):
            return str(value).lower()
        if isinstance(value, (str, numbers.Real)):
            # NumPy writes the shortest digits, so float32(0.1) stays 0.1.
            return _text(str(value))
        if isinstance(value, os.PathLike):
            return _text(str(java_path(value)))
        if isinstance(value, Mapping):
            pairs = (
                f"{_text(str(name))}: {self._yaml(str(name), item, depth + 1)}"
                for name, item in value.items()
            )
            return "{" + ", ".join(pairs) + "}"
        if isinstance(value, (list, tuple, range)):
            items = (self._yaml(key, item, depth + 1) for item in value)
            return "[" + ", ".join(items) + "]"
        if hasattr(value, "__array__") and not isinstance(value, np.generic):
            return self._array(key, as_numpy(value), depth)
        raise BadInputError(
            f"{key} cannot be a value of the type {type(value).__name__}.\n"
            + (
                "Decorate the function with @smradio.detector or @smradio.estimator."
                if callable(value)
                else "Give a real number, text, a path, an array, a list or a dict."
            )
        )

    def _add_stage(self, stage: Stage[Any, Any]) -> str:
        name, plugin = stage._smradio_plugin()
        if self.stages.setdefault(name, stage) is not stage:
            raise BadInputError(
                f"Two different Python stages have the name {name}.\n"
                "Give each a name of its own."
            )
        self.plugins.setdefault(name, plugin)
        return str(name)

    def _array(self, key: str, array: NDArray[Any], depth: int) -> str:
        if array.ndim == 0:
            return self._yaml(key, array[()], depth + 1)
        if array.dtype.kind in "biufc":
            if key in _ARRAY_STAGES:
                stage = {"type": _ARRAY_STAGES[key], "file": array}
                return self._yaml(key, stage, depth)
            if key.rpartition(".")[2] == "file" or array.dtype.kind == "c":
                return _text(self._save(array))
        return self._yaml(key, list(array), depth)

    def _save(self, array: NDArray[Any]) -> str:
        if self._folder is None:
            folder = java("org.smradio.host.output.TemporaryFolder").create()
            self._folder = Path(str(folder.path()))
            self._remove = weakref.finalize(self, folder.close)
            # The exit handler of weakref may come only after the JVM has ended.
            atexit.register(self._remove)
        content = io.BytesIO()
        np.save(content, array.astype(np.result_type(array, np.float32), order="C"))
        digest = hashlib.sha256(content.getbuffer()).hexdigest()
        # The hash keeps the name apart from those in the copy of an earlier experiment.
        name = f"array-{len(self._arrays) + 1}-{digest[:8]}.npy"
        path = self._folder / name
        path.write_bytes(content.getbuffer())
        pinned = java("org.smradio.host.experiment.binding.InputFiles$Pinned")
        self._arrays[name] = pinned(name, str(path), digest)
        return name if self._short_names else str(path)


def _merged(keys: Mapping[str, object]) -> dict[str, object]:
    """A dotted key goes into the dict of its stage, and so wins over that."""
    merged = dict(keys)
    for key in keys:
        stage, _, parameter = key.partition(".")
        if parameter and isinstance(whole := merged.get(stage), Mapping):
            merged[stage] = {**whole, parameter: merged.pop(key)}
    return merged


def _overlap(keyword: str, own: str) -> bool:
    """Whether a keyword replaces what a curve's own key sets."""
    return f"{own}.".startswith(f"{keyword}.") or {keyword, own} == set(_SNRS)


def _text(text: str) -> str:
    """As a YAML scalar, which is in quotes if need be."""
    return str(java("org.smradio.host.phy.config.FlowYaml").of(text))
