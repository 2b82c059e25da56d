"""Backups that any later version can restore, on SQLite or PostgreSQL.

A backup is gzipped lines of JSON: a header with the migrations that its rows follow, then one
`[model, fields]` for each row. Restoring rebuilds that schema in a scratch database and migrates
it, so an old backup needs no code of its own.
"""

import gzip
import json
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby, islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import F, Max, Model, QuerySet
from django.db.utils import load_backend

from clccalc.polls.models import Poll

FORMAT = 1
# Each after those that it refers to.
MODELS = (
    "auth.user",
    "profiles.storedprofile",
    "profiles.revision",
    "profiles.example",
    "profiles.grant",
    "polls.poll",
    "polls.ballot",
)
_SCRATCH = "restoring"


class BackupError(Exception):
    pass


def back_up(path: Path) -> int:
    """Write one consistent moment without holding up writers. Returns the number of rows."""
    executor = MigrationExecutor(connection)
    schema = executor.loader.graph.leaf_nodes()
    if executor.migration_plan(schema):
        raise BackupError("The database is empty or out of date. Run `clccalc migrate` first.")
    # Only its owner may read the file, and it takes its name only when it is whole.
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=path.name)
    rows = 0
    try:
        with open(descriptor, "wb") as file:
            with gzip.open(file, "wt", 6, encoding="utf-8") as out, _one_moment():
                print(json.dumps({"clccalc": FORMAT, "migrations": schema}), file=out)
                for label in MODELS:
                    for row in _rows(label, "default"):
                        print(json.dumps([label, _fields(row)]), file=out)
                        rows += 1
            file.flush()
            os.fsync(descriptor)
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return rows


@contextmanager
def _one_moment() -> Iterator[None]:
    # Not `atomic`, which on SQLite would take the lock for writing.
    with connection.cursor() as cursor:
        cursor.execute(
            "BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ"
        )
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _rows(label: str, database: str) -> Iterator[Model]:
    rows: QuerySet[Model] = apps.get_model(label)._default_manager.using(database).order_by("pk")
    return rows.iterator(5 if label == "profiles.revision" else 1000)  # a revision may be large


def _fields(row: Model) -> dict[str, Any]:
    return {
        field.attname: None if field.value_from_object(row) is None else field.value_to_string(row)
        for field in row._meta.concrete_fields
    }


@contextmanager
def opened(path: Path) -> Iterator[None]:
    """Load and check the whole backup in a scratch database, and bring it up to date."""
    with tempfile.TemporaryDirectory() as folder:
        engine = "django.db.backends.sqlite3"
        config = {
            **connection.settings_dict,
            "ENGINE": engine,
            "NAME": Path(folder) / "db",
            "OPTIONS": {},
        }
        scratch = connections[_SCRATCH] = load_backend(engine).DatabaseWrapper(config, _SCRATCH)
        try:
            try:
                with gzip.open(path, "rt", encoding="utf-8") as lines:
                    _load(map(json.loads, lines))
            except (
                gzip.BadGzipFile,
                EOFError,
                zlib.error,
                ValueError,
                LookupError,
                TypeError,
                StopIteration,
            ):
                raise BackupError(f"{path} is damaged, or is not a clccalc backup.") from None
            executor = MigrationExecutor(scratch)
            executor.migrate(executor.loader.graph.leaf_nodes())
            yield
        finally:
            scratch.close()
            del connections[_SCRATCH]


def _load(records: Iterator[Any]) -> None:
    header, executor = next(records), MigrationExecutor(connections[_SCRATCH])
    schema = [(app, name) for app, name in header["migrations"]]
    if header["clccalc"] > FORMAT or not set(schema) <= executor.loader.graph.nodes.keys():
        raise BackupError("This backup is from a newer clccalc. Upgrade first.")
    then = executor.migrate(schema).apps
    with transaction.atomic(_SCRATCH):
        for label, group in groupby(records, lambda record: record[0]):
            model = then.get_model(label)
            fields = {field.attname: field for field in model._meta.concrete_fields}
            _insert(
                (
                    model(**{k: fields[k].to_python(v) for k, v in values.items()})
                    for _label, values in group
                ),
                _SCRATCH,
            )


def _insert(rows: Iterable[Model], database: str) -> None:
    remaining = iter(rows)
    while batch := list(islice(remaining, 20)):
        type(batch[0])._default_manager.using(database).bulk_create(batch)


@transaction.atomic
def replace_everything() -> None:
    """Put the opened backup in place. A live site sees the old data or the new, never a mix."""
    models = [apps.get_model(label) for label in MODELS]
    newest = Poll.objects.aggregate(newest=Max("version"))["newest"] or 0
    for model in reversed(models):
        model._default_manager.only("pk").delete()
    for label in MODELS:
        _insert(_rows(label, _SCRATCH), "default")
    # Running servers and live pages know the versions of polls, so none may come twice.
    Poll.objects.update(version=F("version") + newest)
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
