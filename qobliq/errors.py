"""The errors that qobliq raises. Each message names the cause and the remedy."""


class QobliqError(Exception):
    """The base of every error that qobliq raises."""


class InputError(QobliqError, ValueError):
    """An argument or a file is malformed."""


class SpectrumError(QobliqError, ValueError):
    """The problem has no answer, such as when an eigenvalue lies on the region's boundary."""


class PrecisionError(QobliqError):
    """The accuracy asked for cannot be guaranteed."""


class LimitError(QobliqError):
    """The work would pass one of the limits in `qobliq.limits`."""


class JobError(QobliqError):
    """A hardware job was refused, failed or cannot be found."""
