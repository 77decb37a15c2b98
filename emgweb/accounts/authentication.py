from typing import Any

import knox.auth
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from emgweb.accounts.tokens import READ_ONLY, is_read_only


class TokenAuthentication(knox.auth.TokenAuthentication):
    """Read-only is enforced here, and not by a permission class, which a view could replace."""

    def authenticate(self, request: Request) -> Any:
        found = super().authenticate(request)
        if found and request.method not in SAFE_METHODS and is_read_only(found[1]):
            raise PermissionDenied(READ_ONLY)
        return found

    def authenticate_credentials(self, token: bytes) -> Any:
        if not token.isalnum():  # knox would fail on bytes that are no text.
            raise AuthenticationFailed("Invalid token.")
        return super().authenticate_credentials(token)
