"""Beam tables: a member to a row."""
