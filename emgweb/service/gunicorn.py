"""The web server of a container: `gunicorn --config python:emgweb.service.gunicorn`."""

from emgweb.operations.logs import logging_configuration

wsgi_app = "emgweb.wsgi"
preload_app = True
# With threads, the timeout watches the process and not the request, so an upload may take hours.
worker_class = "gthread"
threads = 8
worker_tmp_dir = "/dev/shm"  # On a disk that is busy with uploads, a process's sign of life could come too late.
limit_request_line = 8190
control_socket_disable = True

# gunicorn's own lines quote paths, which may hold a subject's code or a one-time link.
logconfig_dict = logging_configuration()
logconfig_dict["loggers"] |= {
    "gunicorn.error": {"level": "WARNING", "propagate": True},
    "gunicorn.access": {"level": "CRITICAL", "propagate": False},
}
