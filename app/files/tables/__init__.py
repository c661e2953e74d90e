"""Text and workbooks as grids, their headers and units, and tables written out."""
