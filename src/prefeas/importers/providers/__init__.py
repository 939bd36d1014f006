"""One module a file format. Each has a `NAME`, `recognises(table)` and `read(source)`."""
