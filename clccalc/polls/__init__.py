"""Class polls: a teacher opens one, and phones vote in it."""
