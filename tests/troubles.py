"""Tasks for worker processes, which import this module by name."""

import os
import tempfile
import time
from pathlib import Path


def behave(how):
    if how == "crash":
        os._exit(9)
    if how == "raise":
        raise RuntimeError("a fault of ours")
    time.sleep({"hang": 3600, "slow": 0.3}.get(how, 0))
    return how


def whereabouts(seconds):
    time.sleep(seconds)
    return os.getpid(), Path(tempfile.gettempdir())
