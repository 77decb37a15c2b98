"""Secrets that must be read back are stored encrypted, so that a copy of the database alone gives none away."""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.crypto import salted_hmac


def encrypt(secret: bytes) -> str:
    return _cipher().encrypt(secret).decode()


def decrypt(stored: str) -> bytes:
    try:
        return _cipher().decrypt(stored)
    except InvalidToken:
        raise ValidationError(
            "The server's encryption key has changed, so your codes cannot be checked. "
            "Ask the administrator to restore the key or to reset your second factor."
        ) from None


def _cipher() -> Fernet:
    key = salted_hmac("emgweb.encryption", "key", secret=settings.ENCRYPTION_KEY, algorithm="sha256").digest()
    return Fernet(urlsafe_b64encode(key))
