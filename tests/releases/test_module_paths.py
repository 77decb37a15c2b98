"""Administrators keep their own copies of 0.1.0's Compose file and settings, which name modules by their paths."""

import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import pytest
from celery.signals import heartbeat_sent
from django.apps import apps
from django.core.management import get_commands

from emgweb.cli import COMMANDS
from tests.releases.release import installation

PATHS = """
    emgweb.cli:main
    emgweb.celery:app
    emgweb.jobs.beat:InPlaceScheduler
    emgweb.jobs.tasks
    emgweb.service.gunicorn:wsgi_app
    emgweb.service.worker
    emgweb.settings
    emgweb.urls:urlpatterns
    emgweb.wsgi:application

    emgweb.s3:BucketStorage
    emgweb.storage:DurableStorage
    emgweb.data_folder:data_folder
    emgweb.data_folder:stored_secret
    emgweb.operations.logs:JsonFormatter
    emgweb.operations.logs:TextFormatter
    emgweb.operations.logs:logging_configuration

    emgweb.api.middleware:shape_api_errors
    emgweb.operations.request_log:log_requests
    emgweb.proxy:use_forwarded_address
    emgweb.recordings.size_limit:refuse_large_requests
    frontend.middleware:CodeRequiredMiddleware
    frontend.middleware:keep_out_of_caches
    frontend.middleware:sign_in_on_whole_page
    frontend.middleware:sign_out_when_idle
    frontend.unavailable:UnavailableMiddleware
    frontend.unavailable:record_access_or_refuse

    frontend.accounts.signing_in:locked_out
    frontend.finders:PlotlyFinder
    frontend.parts.forms:Renderer
    frontend.templatetags.display:register

    emgweb.accounts.authentication:TokenAuthentication
    emgweb.api.errors:handle
    emgweb.api.paging:Paging
    emgweb.api.parsing:JSONParser
    emgweb.api.schema:add_errors
    emgweb.api.settings:REST_FRAMEWORK
    emgweb.api.settings:SPECTACULAR_SETTINGS
    emgweb.api.strictness:KnownFilters
    emgweb.api.throttling:UserThrottle
    emgweb.jobs.models:Status
    emgweb.recordings.models:TASK_CHOICES
"""
APPS = "accounts audit exports imports jobs operations recordings scoring studies"
SUBCOMMANDS = """
    analyze backup createsuperuser demo evaluate import inspect medication migrate reset_link restore serve setup_link
    simulate token train verify
"""
SERVERS = {
    "web": "gunicorn --config python:emgweb.service.gunicorn --bind 127.0.0.1:8000 --workers 2 --check-config",
    "worker and beat": "celery --app emgweb.celery --quiet report",
}
"""The Compose file's commands, each told to load everything and then end."""
SETTINGS = {
    "EMGWEB_ALLOWED_HOSTS": ("emg.example.org", "settings.ALLOWED_HOSTS[0]", "emg.example.org"),
    "EMGWEB_API_REQUESTS_PER_MINUTE": ("5", "settings.REST_FRAMEWORK['REQUESTS_PER_MINUTE']", 5),
    "EMGWEB_BEHIND_TLS_PROXY": ("true", "settings.SECURE_SSL_REDIRECT", True),
    "EMGWEB_DEBUG": ("true", "settings.DEBUG", True),
    "EMGWEB_ENCRYPTION_KEY": ("one", "settings.ENCRYPTION_KEY", "one"),
    "EMGWEB_FILES_DIR": ("/srv/emg", "settings.MEDIA_ROOT.name", "emg"),
    "EMGWEB_IDLE_MINUTES": ("2", "settings.IDLE_TIMEOUT_S", 120.0),
    "EMGWEB_JOB_SILENCE_S": ("7", "settings.JOB_SILENCE_S", 7.0),
    "EMGWEB_LOG_FORMAT": ("text", "settings.LOGGING['handlers']['console']['formatter']", "text"),
    "EMGWEB_LOG_LEVEL": ("error", "settings.LOGGING['root']['level']", "ERROR"),
    "EMGWEB_S3_BUCKET": ("emg", "storages['default'].bucket_name", "emg"),
    "EMGWEB_S3_ENDPOINT_URL": ("http://127.0.0.1:9", "storages['default'].endpoint_url", "http://127.0.0.1:9"),
    "EMGWEB_S3_REGION": ("eu-north-1", "storages['default'].region_name", "eu-north-1"),
    "EMGWEB_SECRET_KEY": ("two", "settings.SECRET_KEY", "two"),
}
"""By variable: a value, where it shows, and as what."""


@pytest.mark.parametrize("path", PATHS.split())
def test_released_path_resolves(path):
    assert resolve_name(path) is not None


def test_released_apps_keep_their_paths_and_labels():
    assert {f"emgweb.{label}": label for label in APPS.split()}.items() <= {
        (each.name, each.label) for each in apps.get_app_configs()
    }


def test_released_commands_exist():
    assert set(SUBCOMMANDS.split()) <= {*COMMANDS, *get_commands()}


def test_health_check_of_the_web_container_answers(client, db):
    assert client.get("/healthz", headers={"Host": "127.0.0.1:8000"}).status_code == 200


def test_health_check_of_a_worker_container_finds_its_file(settings):
    resolve_name("emgweb.jobs.tasks")
    (alive := settings.DATA_DIR / "alive").unlink(missing_ok=True)
    heartbeat_sent.send(None)

    assert alive.exists()


@pytest.mark.parametrize("command", SERVERS.values(), ids=SERVERS)
def test_released_server_command_loads(command, tmp_path):
    program, *arguments = command.split()
    done = subprocess.run(
        [Path(sys.executable).with_name(program), *arguments], env=installation(tmp_path).env, capture_output=True
    )

    assert done.returncode == 0, done.stderr.decode()


def test_released_variables_take_effect(tmp_path):
    service = installation(tmp_path)
    service.env |= {name: value for name, (value, _, _) in SETTINGS.items()}
    imports = "from django.conf import settings; from django.core.files.storage import storages"

    shown = service.python(f"{imports}; print([{', '.join(where for _, where, _ in SETTINGS.values())}])")

    assert shown == str([expected for _, _, expected in SETTINGS.values()])
