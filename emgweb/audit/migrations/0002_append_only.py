"""The database itself refuses to alter the audit trail. It allows one change: emptying a withdrawn subject's events.

SQLite drops a table's triggers whenever a migration rebuilds it, so such a migration must create them again.
"""

from typing import Any

from django.db import migrations

_REFUSAL = "'The audit trail is append-only.'"
_KEPT = "id created_at updated_at study_id site_id subject_id actor token action kind record_id".split()  # noqa: SIM905


def _is_erasure(same: str) -> str:
    return f"""(
        {" AND ".join(f"NEW.{column} {same} OLD.{column}" for column in _KEPT)}
        AND NEW.erased AND NEW.changes = '{{}}' AND NEW.details = '{{}}' AND OLD.action <> 'withdrew'
        AND EXISTS (SELECT 1 FROM audit_event WHERE subject_id = OLD.subject_id AND action = 'withdrew')
    )"""


_CREATE = {
    "sqlite": [
        f"CREATE TRIGGER audit_no_delete BEFORE DELETE ON audit_event BEGIN SELECT RAISE(ABORT, {_REFUSAL}); END",
        f"""CREATE TRIGGER audit_no_update BEFORE UPDATE ON audit_event WHEN NOT {_is_erasure("IS")}
            BEGIN SELECT RAISE(ABORT, {_REFUSAL}); END""",
        # INSERT OR REPLACE would delete a row without firing the first trigger.
        """CREATE TRIGGER audit_no_replace BEFORE INSERT ON audit_event
            WHEN EXISTS (SELECT 1 FROM audit_event WHERE id = NEW.id) BEGIN SELECT RAISE(IGNORE); END""",
    ],
    "postgresql": [
        f"""CREATE FUNCTION audit_append_only() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
            IF TG_OP = 'UPDATE' THEN
                IF {_is_erasure("IS NOT DISTINCT FROM")} THEN RETURN NEW; END IF;
            END IF;
            RAISE integrity_constraint_violation USING MESSAGE = {_REFUSAL};
        END $$""",
        """CREATE TRIGGER audit_no_change BEFORE UPDATE OR DELETE ON audit_event
            FOR EACH ROW EXECUTE FUNCTION audit_append_only()""",
        "CREATE TRIGGER audit_no_truncate BEFORE TRUNCATE ON audit_event EXECUTE FUNCTION audit_append_only()",
    ],
}
_DROP = {
    "sqlite": [f"DROP TRIGGER audit_no_{verb}" for verb in ("delete", "update", "replace")],
    "postgresql": ["DROP FUNCTION audit_append_only CASCADE"],
}


def _running(statements: dict[str, list[str]]) -> Any:
    def run(_: Any, editor: Any) -> None:
        for statement in statements[editor.connection.vendor]:
            editor.execute(statement, params=None)

    return run


class Migration(migrations.Migration):
    dependencies = [("audit", "0001_initial")]
    operations = [migrations.RunPython(_running(_CREATE), _running(_DROP))]
