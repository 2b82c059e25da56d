from django.db import models


class Usage(models.Model):
    """How much of one rate limit an address has used. The key is a hash that names neither."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key[:8]
