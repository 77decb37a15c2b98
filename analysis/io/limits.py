"""How large a recording may be. A reader checks a header's claim here before it allocates anything."""

from analysis.errors import InputError

MAX_BYTES = 2 * 1024**3
MAX_CHANNELS = 256
MAX_SAMPLES = 500_000_000
"""Over all channels together."""


def check_bytes(n_bytes: int, *, name: str, unpacked: bool = False) -> None:
    if n_bytes > MAX_BYTES:
        verb = "unpacks to more" if unpacked else "is larger"
        raise InputError(f"{name} {verb} than the limit of {MAX_BYTES / 1024**3:g} GiB. Export a shorter part of it.")


def check_claim(*, name: str, channels: int = 0, samples: float = 0) -> None:
    """`samples` counts all channels together, and the gaps in them."""
    if channels > MAX_CHANNELS:
        raise InputError(
            f"{name} has {channels:,} channels, more than the limit of {MAX_CHANNELS}. "
            "Export only the EMG and accelerometer channels."
        )
    if samples > MAX_SAMPLES:
        raise InputError(
            f"{name} declares {samples:,.0f} samples, more than the limit of {MAX_SAMPLES / 1e6:g} million. "
            "Export a shorter part of it, or fewer channels."
        )


def out_of_memory(name: str) -> InputError:
    return InputError(f"{name} needs more memory than is available. Export a shorter part of it, or fewer channels.")
