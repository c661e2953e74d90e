"""Shearwright. Scripts import `app.api`; every other module is internal."""

__version__ = "1.1.0"
