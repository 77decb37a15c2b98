from django.apps import AppConfig


class ImportsConfig(AppConfig):
    name = "emgweb.imports"

    def ready(self) -> None:
        from emgweb.base.events import subject_withdrawing, tidying
        from emgweb.imports.staging import discard_abandoned, discard_for_withdrawal

        subject_withdrawing.connect(discard_for_withdrawal)
        tidying.connect(discard_abandoned)
