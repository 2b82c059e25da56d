from django.apps import AppConfig
from django.utils.translation import gettext, ngettext

from ratings.wording import translate_with


class RatingsConfig(AppConfig):
    name = "ratings"

    def ready(self) -> None:
        translate_with(gettext, ngettext)
