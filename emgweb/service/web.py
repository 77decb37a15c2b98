"""The web server of a one-machine installation."""

import signal
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from waitress import create_server

from analysis.errors import InputError
from emgweb.service.workers import running_workers


@contextmanager
def serving(port: int) -> Iterator[None]:
    """Run the block once the workers are up, then answer requests until Ctrl-C or SIGTERM."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with _reserved(port) as listener, suppress(KeyboardInterrupt), running_workers():
        yield
        application = get_wsgi_application()
        reverse("healthz")  # Imports every view now, and not in the first request.
        # The limit leaves room for the form around the largest file, so that emgweb and not waitress explains it.
        limit = settings.MAX_UPLOAD_BYTES + 2**20
        server = create_server(application, sockets=[listener], threads=8, max_request_body_size=limit, ident=None)
        print(f"emgweb is at http://127.0.0.1:{listener.getsockname()[1]}/ with its data in {settings.DATA_DIR}")
        print("Ctrl-C stops it.", flush=True)
        server.run()


def _reserved(port: int) -> socket.socket:
    """Bound at once, so that a taken port is known before any work; but it refuses connections until all is ready."""
    listener = socket.socket()
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind(("127.0.0.1", port))
    except OSError as error:
        listener.close()
        raise InputError(f"Port {port} cannot be used: {error.strerror}. Choose another with --port.") from error
    return listener
