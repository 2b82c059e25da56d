from typing import Any

from django.core.management.base import BaseCommand

from clccalc.profiles.examples import load_examples


class Command(BaseCommand):
    help = "Add or update the examples that ship with the site. Users' profiles are not touched."

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        changed = load_examples()
        if verbosity:
            self.stdout.write(f"Examples added or updated: {changed}")
