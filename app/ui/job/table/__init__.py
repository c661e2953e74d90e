"""The job view: every member on a row, sorted, filtered and edited as in a spreadsheet."""
