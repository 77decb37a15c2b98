from importlib import import_module

from django.apps import AppConfig


class OperationsConfig(AppConfig):
    name = "emgweb.operations"

    def ready(self) -> None:
        import_module("emgweb.operations.heartbeats")  # It listens for the sweeper.
        import_module("emgweb.operations.worker_signals")
