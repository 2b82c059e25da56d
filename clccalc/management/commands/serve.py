from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError
from waitress import create_server


class Command(BaseCommand):
    help = "Prepare the database, load the examples and serve the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 picks a free one")

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        if not 0 <= port < 2**16:
            raise CommandError("The port must be from 0 to 65535.")
        try:
            call_command("migrate", verbosity=0)
            call_command("load_examples", verbosity=0)
        except DatabaseError as error:
            raise CommandError(f"Cannot prepare the database: {error}") from None
        try:
            server = create_server(
                get_wsgi_application(),
                host="127.0.0.1",
                port=port,
                threads=8,
                max_request_body_size=5 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
            )
        except OSError as error:
            message = f"Cannot listen on port {port}: {error.strerror}. Try another with --port."
            raise CommandError(message) from None
        self.stdout.write(
            f"clccalc is at http://127.0.0.1:{server.effective_port}/ (Ctrl+C stops it)"
        )
        self.stdout.flush()
        server.run()
