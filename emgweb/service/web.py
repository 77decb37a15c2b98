"""The web server of a one-machine installation."""

import signal
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from waitress import create_server
from waitress.channel import HTTPChannel
from waitress.task import ErrorTask

from analysis.errors import InputError
from emgweb.recordings.size_limit import FORM_BYTES, refusal
from emgweb.service.waiting import wait_for_worker
from emgweb.service.workers import running_workers


class _ExplainedError(ErrorTask):
    """waitress takes in a whole body before Django sees it, so it refuses a large one itself: in emgweb's words."""

    def execute(self) -> None:
        request: Any = self.request
        if request.error.code == 413:
            reply = refusal(request.path)
            answer = f"413 {reply.reason_phrase}", list(reply.items()), reply.content
            request.error.to_response = lambda _: answer
        super().execute()


class _ExplainingChannel(HTTPChannel):
    error_task_class = _ExplainedError


@contextmanager
def serving(port: int, *, meanwhile: Callable[[threading.Event], None] = lambda _: None) -> Iterator[None]:
    """Start the workers, run the block, then answer requests until Ctrl-C or SIGTERM.

    `meanwhile` runs beside the requests, and must return soon after its event is set.
    """
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with _reserved(port) as listener, suppress(KeyboardInterrupt), running_workers():
        yield
        application = get_wsgi_application()
        reverse("healthz")  # Imports every view now, and not in the first request.
        wait_for_worker()
        limit = settings.MAX_UPLOAD_BYTES + FORM_BYTES
        server = create_server(
            application,
            sockets=[listener],
            threads=8,
            max_request_body_size=limit,
            ident=None,
            clear_untrusted_proxy_headers=not settings.BEHIND_TLS_PROXY,
        )
        server.channel_class = _ExplainingChannel
        print(f"emgweb is at http://127.0.0.1:{listener.getsockname()[1]}/ with its data in {settings.DATA_DIR}")
        print("Ctrl-C stops it.", flush=True)
        stop = threading.Event()
        chore = threading.Thread(target=meanwhile, args=(stop,))
        chore.start()
        try:
            server.run()
        finally:
            stop.set()
            chore.join()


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
