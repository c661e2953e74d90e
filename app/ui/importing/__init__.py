"""The dialog that takes an analysis program's forces into the project."""
