import io
import json
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ratings.engine import Rating, rate
from ratings.engine.profile import UNLISTED_RULES
from ratings.formats import InputError, read
from ratings.formats.registry import CHOICES, FORMATS
from ratings.formats.tables import LAYOUTS
from ratings.limits import DEFAULT_LIMITS
from ratings.report.document import result_document
from ratings.report.spreadsheet import csv_report
from ratings.report.text import text_report


class Command(BaseCommand):
    help = "Rate the vote in a file by the CLC method."
    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--version", "--verbosity", "--settings", "--pythonpath",
        "--traceback", "--no-color", "--force-color",
    }  # fmt: skip

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the vote, or - for standard input")
        parser.add_argument("--output", choices=["text", "json", "csv"], default="text")
        parser.add_argument("--detailed", action="store_true", help="add every step")
        parser.add_argument(
            "--unlisted", choices=UNLISTED_RULES, help="what a ballot says of options it leaves out"
        )
        parser.add_argument("--format", choices=FORMATS, help="if not the one detected")
        parser.add_argument("--layout", choices=LAYOUTS, help="of a table, if not the one detected")
        parser.add_argument("--question", type=int, metavar="N", help="of a table, from 1")
        parser.add_argument("--sheet", type=int, metavar="N", help="of a workbook, from 1")

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        try:
            choices = {key: options[key] for key in CHOICES}
            rating = rate(read(_content(path), filename=path, **choices))
        except InputError as error:
            raise CommandError(str(error)) from None
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")  # whatever the console's code page
        self.stdout.write(_report(rating, options))


def _content(path: str) -> bytes:
    enough = DEFAULT_LIMITS.input_bytes + 1
    if path == "-":
        return sys.stdin.buffer.read(enough)
    try:
        with open(path, "rb") as file:
            return file.read(enough)
    except OSError as error:
        raise CommandError(f"Cannot read {path}: {error.strerror}.") from None


def _report(rating: Rating, options: dict[str, Any]) -> str:
    detailed = options["detailed"]
    if options["output"] == "json":
        return json.dumps(result_document(rating, detailed), ensure_ascii=False)
    if options["output"] == "csv":
        return csv_report(rating, detailed)
    return text_report(rating, detailed)
