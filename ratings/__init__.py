"""The CLC rating method: `formats` reads a vote, `engine` rates it, `report` presents it."""
