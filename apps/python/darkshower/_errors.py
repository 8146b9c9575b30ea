"""What the package raises, and warns with."""


class InputError(ValueError):
    """Input that you must correct. The message is the command's: a flag in it, such as --force, is a keyword here."""


class ImpossiblePhysics(InputError):
    """Well-formed settings that no shower can satisfy. A scan lists such a point, and carries on."""


class RunWarning(UserWarning):
    """What the command prints as a warning."""
