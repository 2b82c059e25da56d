"""Readers for each input format: bytes or text in, a Profile out."""

from ratings.errors import InputError, LimitError
from ratings.formats.registry import read
from ratings.limits import Limits

__all__ = ["InputError", "LimitError", "Limits", "read"]
