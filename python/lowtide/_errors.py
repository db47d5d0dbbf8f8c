"""What the package raises, and warns of."""


class LowtideError(RuntimeError):
    """Lowtide could not start, or has ended."""


class InputError(LowtideError):
    """A config, a setting or a file is at fault. The message names the place and the cause."""


class ActionError(ValueError):
    """Lowtide refused a request. The episode goes on as it was."""


class LowtideWarning(UserWarning):
    """Something that the simulator assumed, or doubts."""
