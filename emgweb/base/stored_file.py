"""A stored file that is open for reading, the same from a disk and from a bucket."""

from collections.abc import Callable
from typing import IO, Any, Self

from django.core.files import File


class StoredFile(File):
    """A read that failed fails the closing too.

    zipfile, and with it NumPy, calls an archive damaged when it could not read it. That would end a job for good and
    blame the file, where an OSError has it tried again.
    """

    def __init__(self, opener: Callable[[], IO[bytes]], name: str) -> None:
        super().__init__(opener(), name)
        self._opener = opener
        self._failure: OSError | None = None

    def read(self, size: int | None = -1) -> bytes:
        assert self.file
        try:
            return self.file.read(-1 if size is None else size)
        except OSError as error:
            self._failure = error
            raise

    def close(self) -> None:
        super().close()
        failure, self._failure = self._failure, None
        if failure:
            raise failure

    def open(self, mode: str | None = None, *args: Any, **kwargs: Any) -> Self:
        """Django would look for a closed file on the local disk, and raise a ValueError if it is not there."""
        if self.closed:
            self.file = self._opener()
        self.seek(0)
        return self
