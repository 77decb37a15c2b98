"""What holds for every operation is written into the schema here, so that no view can leave it out."""

from typing import Any

from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme

from emgweb.api.errors import CODES

_ERROR = {
    "type": "object",
    "required": ["code", "detail", "fields"],
    "properties": {
        "code": {"type": "string", "description": "Stable. Each response lists its own; more may be added."},
        "detail": {"type": "string", "description": "For people. Its wording may change."},
        "fields": {
            "type": "object",
            "additionalProperties": {"type": "array", "items": {"type": "string"}},
            "description": "What is wrong with each field. Empty unless the input is at fault.",
        },
    },
}
_RETRY_AFTER = {"Retry-After": {"description": "Seconds to wait.", "required": True, "schema": {"type": "integer"}}}


class TokenScheme(KnoxTokenScheme):
    target_class = "emgweb.accounts.authentication.TokenAuthentication"
    name = "token"


def add_errors(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    result["components"]["schemas"]["Error"] = _ERROR
    result["components"]["responses"] = {f"Error{status}": _response(status) for status in CODES}
    for operations in result["paths"].values():
        for operation in operations.values():
            operation["responses"] |= {str(each): {"$ref": f"#/components/responses/Error{each}"} for each in CODES}
    return result


def _response(status: int) -> dict[str, Any]:
    return {
        "description": "\n".join(f"- `{code}`: {meaning}" for code, meaning in CODES[status].items()),
        "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}},
        **({"headers": _RETRY_AFTER} if status in (429, 503) else {}),
    }
