from django.apps import AppConfig


class ImportsConfig(AppConfig):
    name = "emgweb.imports"

    def ready(self) -> None:
        from emgweb.audit.signals import subject_withdrawing
        from emgweb.imports.staging import discard_for_withdrawal

        subject_withdrawing.connect(discard_for_withdrawal)
