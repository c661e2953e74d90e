"""The contractor's drawings: views and tables, gathered in panels and packed onto sheets."""
