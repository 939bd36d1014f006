"""The jobs that the command and the Python API offer, one a module."""
