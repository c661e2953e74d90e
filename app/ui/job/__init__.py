"""The project's members, and what is done to several at once."""
