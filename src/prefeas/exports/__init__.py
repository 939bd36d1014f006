"""Results as files to hand over: CSV, and workbooks of plain values."""
