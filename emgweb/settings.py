"""Settings. What differs between installations comes from the environment; docs/deployment.md lists it."""

import os
from datetime import timedelta
from pathlib import Path

import environ
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

from emgweb.api.settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401
from emgweb.data_folder import data_folder, stored_secret
from emgweb.operations.logs import logging_configuration

env = environ.Env()


def _key(variable: str, *, file: str) -> str:
    if given := os.environ.get(variable):  # `env` would read a key that starts with $ as another variable's name.
        return given
    if env.bool("EMGWEB_GENERATE_KEYS", default=True):
        return stored_secret(file)
    raise ImproperlyConfigured(f"{variable} is not set. Give every emgweb process the same long random value.")


DATA_DIR = data_folder()
DEBUG = env.bool("EMGWEB_DEBUG", default=False)
SECRET_KEY = _key("EMGWEB_SECRET_KEY", file="secret-key")
ENCRYPTION_KEY = _key("EMGWEB_ENCRYPTION_KEY", file="encryption-key")
ALLOWED_HOSTS = [*env.list("EMGWEB_ALLOWED_HOSTS", default=["localhost"]), "127.0.0.1"]  # For health checks.

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "django_htmx",
    "django_otp",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "knox",
    "rest_framework",
    "emgweb.studies",
    "emgweb.jobs",
    "emgweb.recordings",
    "emgweb.scoring",
    "emgweb.evaluations",
    "emgweb.accounts",
    "emgweb.audit",
    "emgweb.imports",
    "emgweb.exports",
    "emgweb.operations",
    "frontend",
]
MIDDLEWARE = [
    "emgweb.api.middleware.shape_api_errors",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "emgweb.operations.request_log.log_requests",
    "csp.middleware.CSPMiddleware",
    "frontend.middleware.keep_out_of_caches",
    "emgweb.recordings.size_limit.refuse_large_requests",
    "frontend.middleware.sign_in_on_whole_page",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "frontend.middleware.sign_out_when_idle",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "frontend.middleware.CodeRequiredMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "frontend.unavailable.record_access_or_refuse",
    "axes.middleware.AxesMiddleware",
    "frontend.unavailable.UnavailableMiddleware",
]
ROOT_URLCONF = "emgweb.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.static", "frontend.templatetags.display"],
        },
    }
]
FORM_RENDERER = "frontend.parts.forms.Renderer"
TIME_ZONE = "UTC"
USE_I18N = False

# Database, broker and files

if env.str("DATABASE_URL", default=""):
    DATABASES = {"default": env.db_url("DATABASE_URL") | {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "emgweb.sqlite3"}}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # With SQLite's defaults, uploads that arrive together fail with "database is locked".
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = env.str("REDIS_URL", default="")
JOB_SILENCE_S = env.float("EMGWEB_JOB_SILENCE_S", default=60)

MEDIA_ROOT = Path(env.str("EMGWEB_FILES_DIR", default="") or DATA_DIR / "files").resolve()
STORAGES = {
    "default": {"BACKEND": "emgweb.storage.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if AWS_STORAGE_BUCKET_NAME := env.str("EMGWEB_S3_BUCKET", default=""):
    STORAGES["default"] = {"BACKEND": "emgweb.s3.BucketStorage"}
    AWS_S3_ENDPOINT_URL = env.str("EMGWEB_S3_ENDPOINT_URL", default="") or None
    AWS_S3_REGION_NAME = env.str("EMGWEB_S3_REGION", default="") or None
MAX_UPLOAD_BYTES = 2 * 1024**3
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.TemporaryFileUploadHandler"]
DATA_UPLOAD_MAX_NUMBER_FIELDS = 2000  # The mapping page has seven for each of up to 256 channels.
DATA_UPLOAD_MAX_NUMBER_FILES = 2000  # A folder that is imported arrives file by file.

# Static files are served straight from the installed packages, so there is no step that collects them.
STATIC_URL = "static/"
STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.AppDirectoriesFinder", "frontend.finders.PlotlyFinder"]
WHITENOISE_USE_FINDERS = True

# Sign-in and browser security

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "login"
IDLE_TIMEOUT_S = 60 * env.float("EMGWEB_IDLE_MINUTES", default=30)
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# By both together: a clinic shares one address, and by name alone anyone could lock a colleague out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_LOCKOUT_CALLABLE = "frontend.accounts.signing_in.locked_out"
AXES_SENSITIVE_PARAMETERS = ["username", "new_password", "repeated", "next"]  # `next` may be a one-time link.
AXES_DISABLE_ACCESS_LOG = True  # The audit trail has the sign-ins.
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
]
_EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='"  # Plotly adds an empty <style> element
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "style-src": [SELF, _EMPTY_STYLE],
        "img-src": [SELF, "data:", "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

BEHIND_TLS_PROXY = env.bool("EMGWEB_BEHIND_TLS_PROXY", default=False)
if BEHIND_TLS_PROXY:
    MIDDLEWARE.insert(0, "emgweb.proxy.use_forwarded_address")
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

REST_KNOX = {"TOKEN_TTL": None}

LOGGING = logging_configuration()
