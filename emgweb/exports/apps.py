from importlib import import_module

from django.apps import AppConfig


class ExportsConfig(AppConfig):
    name = "emgweb.exports"

    def ready(self) -> None:
        import_module("emgweb.exports.expiry")  # It listens for removals, withdrawals and the sweeper.
