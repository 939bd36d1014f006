"""Opening a workbook that a user brings back: where its cells went, what was changed, and what to calculate."""
