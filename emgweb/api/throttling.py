"""A limit on each user's requests, shared by all web processes that share the data folder.

The count is a locked file. In the database it would make every read a write, and in Redis it would be lost just
when uploads must still be taken in.
"""

import fcntl
import logging
import os
import struct
import time
import zlib
from pathlib import Path
from typing import Any

from django.conf import settings
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

logger = logging.getLogger(__name__)

_BUCKET = struct.Struct("dd")  # The requests left, and when that was.


class UserThrottle(BaseThrottle):
    wait_s = 0.0

    def allow_request(self, request: Request, view: Any) -> bool:
        if (per_minute := settings.REST_FRAMEWORK["REQUESTS_PER_MINUTE"]) > 0:
            try:
                self.wait_s = take_turn(settings.DATA_DIR / "throttle" / _caller(request), per_minute=per_minute)
            except OSError as error:
                logger.warning("A request was let through uncounted: %s", error.strerror)
        return not self.wait_s

    def wait(self) -> float:
        return self.wait_s


def take_turn(bucket: Path, *, per_minute: int) -> float:
    """0, or the seconds until a request is allowed. The bucket holds a minute's requests and refills evenly."""
    bucket.parent.mkdir(exist_ok=True)
    with os.fdopen(os.open(bucket, os.O_RDWR | os.O_CREAT, 0o600), "r+b", buffering=0) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        now, stored = time.time(), file.read(_BUCKET.size)
        left, then = _BUCKET.unpack(stored) if len(stored) == _BUCKET.size else (per_minute, now)
        left = min(per_minute, left + max(0, now - then) * per_minute / 60)
        os.pwrite(file.fileno(), _BUCKET.pack(left - 1 if left >= 1 else left, now), 0)
        return max(0, 1 - left) * 60 / per_minute


def _caller(request: Request) -> str:
    if request.user.is_authenticated:
        return f"user-{request.user.pk}"
    # Addresses share 256 buckets, so that strangers cannot fill the folder.
    return f"address-{zlib.crc32(request.META.get('REMOTE_ADDR', '').encode()) % 256}"
