"""The exceptions of the package."""


class BadInputError(ValueError):
    """The input is invalid. The message gives the place, the cause and a fix."""


class RunError(RuntimeError):
    """The input is valid, but a plugin, a device or the Java runtime failed."""
