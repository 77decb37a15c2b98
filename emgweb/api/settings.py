"""The settings of Django REST framework and of its schema."""

import environ

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["emgweb.accounts.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["emgweb.api.strictness.KnownFilters"],
    "DEFAULT_PAGINATION_CLASS": "emgweb.api.paging.Paging",
    "DEFAULT_THROTTLE_CLASSES": ["emgweb.api.throttling.UserThrottle"],
    "REQUESTS_PER_MINUTE": environ.Env().int("EMGWEB_API_REQUESTS_PER_MINUTE", default=12_000),
    "DEFAULT_PARSER_CLASSES": [
        "emgweb.api.parsing.JSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "emgweb.api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "emgweb",
    "DESCRIPTION": "Surface EMG analysis for multi-site studies. Research software, not a diagnostic device.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": ["drf_spectacular.hooks.postprocess_schema_enums", "emgweb.api.schema.add_errors"],
    "ENUM_NAME_OVERRIDES": {
        "Task": "emgweb.studies.models.TASK_CHOICES",
        "ModelState": "emgweb.scoring.standing.State",
        "Status": "emgweb.jobs.models.Status",
    },
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"validatorUrl": None},
}
