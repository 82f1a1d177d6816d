"""How a process that computes is set up: jobs, `bathtub fit` and the benchmark alike."""

import atexit
import ctypes
import gc
import os
import threading
import time
from contextlib import suppress

from bathtub.core.slow_imports import defer_unused_imports

# The environment variable in which Snakemake tells its jobs its process ID.
SNAKEMAKE_PID = "BATHTUB_SNAKEMAKE_PID"
_SECONDS_BETWEEN_LOOKS = 0.25
_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
# The options' numbers are from glibc's malloc.h. Left alone, it hands each block of arrays back to
# the system and then asks for it again. The sizes, in bytes, lie above those of our blocks.
_M_TRIM_THRESHOLD = -1
_M_MMAP_THRESHOLD = -3
_ALLOCATOR = {_M_TRIM_THRESHOLD: 64_000_000, _M_MMAP_THRESHOLD: 8_000_000}
# Imports make many objects and no garbage. Python's own threshold is 700 to 2,000.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def collect_garbage_rarely() -> None:
    """Saves a quarter of the time that it takes to start and to exit."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def prepare_to_compute() -> None:
    """One thread, freed memory kept, and fewer imports. Call this before numpy is imported."""
    collect_garbage_rarely()
    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    mallopt = getattr(ctypes.CDLL(None), "mallopt", None) if os.name == "posix" else None
    if mallopt:
        for option, size in _ALLOCATOR.items():
            mallopt(option, size)
    defer_unused_imports()


def end_with_snakemake() -> None:
    """Snakemake leaves its jobs running if it is killed, and they would disturb the next run."""

    def watch(snakemake: int) -> None:
        with suppress(OSError):
            while True:
                os.kill(snakemake, 0)  # sends nothing, and fails once the process is gone
                time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    if SNAKEMAKE_PID in os.environ:
        threading.Thread(target=watch, args=[int(os.environ[SNAKEMAKE_PID])], daemon=True).start()
