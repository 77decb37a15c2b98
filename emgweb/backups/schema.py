"""The database's migration state, and the models as they were in it. A migration is named `app.0001_initial`."""

from collections.abc import Collection

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model


def applied_migrations() -> list[str]:
    return sorted(map(".".join, MigrationRecorder(connection).applied_migrations()))


def unknown_among(migrations: Collection[str]) -> set[str]:
    loader = MigrationLoader(None)
    squashed = (key for migration in loader.replacements.values() for key in migration.replaces)
    return set(migrations) - set(map(".".join, (*loader.disk_migrations, *squashed)))


def models_at(migrations: Collection[str]) -> dict[str, type[Model]]:
    """By label, one for each table, many-to-many tables included. They have no methods and send no signals."""
    loader = MigrationLoader(None)
    nodes = [key for key in loader.graph.nodes if ".".join(key) in migrations]
    models = loader.graph.make_state(nodes).apps.get_models(include_auto_created=True)
    return {each._meta.label_lower: each for each in models if each._meta.managed and not each._meta.proxy}


def migrate_to(migrations: Collection[str]) -> None:
    """Apply exactly these, undoing any others."""
    executor = MigrationExecutor(connection)
    whole = [step for step, _ in executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)]
    applied = applied_migrations()
    undo = [(step, True) for step in reversed(whole) if str(step) in applied and str(step) not in migrations]
    apply = [(step, False) for step in whole if str(step) in migrations and str(step) not in applied]
    for plan in filter(None, (undo, apply)):
        MigrationExecutor(connection).migrate([], plan)
