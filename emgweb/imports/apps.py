from django.apps import AppConfig


class ImportsConfig(AppConfig):
    name = "emgweb.imports"

    def ready(self) -> None:
        from emgweb.audit.signals import subject_withdrawing
        from emgweb.imports.staging import discard_abandoned, discard_for_withdrawal
        from emgweb.jobs.signals import tidying

        subject_withdrawing.connect(discard_for_withdrawal)
        tidying.connect(discard_abandoned)
