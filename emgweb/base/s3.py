"""Stored files in an S3 bucket, which behaves as a disk does: the same errors, folders, and reads from any offset."""

import errno
import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage
from urllib3.exceptions import HTTPError

from emgweb.base.stored_file import StoredFile

_SMALLEST_FETCH = 2**17
_LARGEST_FETCH = 2**24


@contextmanager
def _disk_errors() -> Iterator[None]:
    """On an OSError jobs are tried again and requests are answered with 503."""
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError, HTTPError) as error:  # boto lets a TLS error in a body through.
        if isinstance(error, ClientError) and error.response.get("Error", {}).get("Code") == "NoSuchKey":
            raise FileNotFoundError(errno.ENOENT, "The file is no longer in the bucket") from error
        raise OSError(errno.EIO, f"The bucket could not be used: {error}") from error


class BucketStorage(S3Storage):
    def get_default_settings(self) -> dict[str, Any]:
        return super().get_default_settings() | {
            "file_overwrite": False,
            "object_parameters": {"ContentType": "application/octet-stream"},
            # boto's own patience would hold an upload for five minutes.
            "client_config": Config(connect_timeout=5, read_timeout=30, retries={"mode": "standard"}),
        }

    def _open(self, name: str, mode: str = "rb") -> File:
        if mode != "rb":
            raise ValueError("A stored file can only be opened with the mode 'rb'.")
        size = self.size(name)
        file = StoredFile(lambda: io.BufferedReader(_Ranges(self, name, size)), name)
        file.size = size
        return file

    @_disk_errors()
    def _save(self, name: str, content: File) -> str:
        return super()._save(name, content)

    @_disk_errors()
    def delete(self, name: str) -> None:
        super().delete(name)

    @_disk_errors()
    def exists(self, name: str) -> bool:
        """Also true of a folder, which a bucket knows only as the start of its files' names."""
        if not name:
            return True
        return super().exists(name) or any(self.bucket.objects.filter(Prefix=f"{name.rstrip('/')}/", MaxKeys=1))

    @_disk_errors()
    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        return super().listdir(name)

    @_disk_errors()
    def size(self, name: str) -> int:
        try:
            return super().size(name)
        except FileNotFoundError:
            # S3 answers the same when the whole bucket is away, and then the file must not pass for lost.
            self.connection.meta.client.head_bucket(Bucket=self.bucket_name)
            raise

    @_disk_errors()
    def get_modified_time(self, name: str) -> datetime:
        self.size(name)  # Raises what a disk would, if the file is missing.
        return super().get_modified_time(name)

    @_disk_errors()
    def fetch(self, name: str, start: int, stop: int) -> bytes:
        client = self.connection.meta.client
        return client.get_object(Bucket=self.bucket_name, Key=name, Range=f"bytes={start}-{stop - 1}")["Body"].read()


class _Ranges(io.RawIOBase):
    """Fetches only around what is read, so that a plot costs little; and ever more at once while reading goes on."""

    def __init__(self, storage: BucketStorage, name: str, size: int) -> None:
        self._storage, self.name, self._size = storage, name, size
        self._position, self._block_start, self._block = 0, 0, b""

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self._size}[whence]
        if position < 0:
            raise OSError(errno.EINVAL, "That is before the start of the file")
        self._position = position
        return position

    def readinto(self, buffer: Any) -> int:
        if self._position >= self._size:
            return 0
        if not 0 <= self._position - self._block_start < len(self._block):
            self._fetch_block()
        offset = self._position - self._block_start
        part = self._block[offset : offset + len(buffer)]
        buffer[: len(part)] = part
        self._position += len(part)
        return len(part)

    def _fetch_block(self) -> None:
        start = self._position - self._position % _SMALLEST_FETCH
        goes_on = start == self._block_start + len(self._block)
        length = min(max(2 * len(self._block) if goes_on else 0, _SMALLEST_FETCH), _LARGEST_FETCH)
        self._block_start, self._block = start, self._storage.fetch(self.name, start, min(start + length, self._size))
