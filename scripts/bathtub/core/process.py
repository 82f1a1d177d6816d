"""How a process that computes is set up: jobs, `bathtub fit` and the benchmark alike."""

import ctypes
import os

_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
# The options' numbers are from glibc's malloc.h. Left alone, it hands each block of arrays back to
# the system and then asks for it again. The sizes, in bytes, lie above those of our blocks.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_ALLOCATOR = {_M_TRIM_THRESHOLD: 64_000_000, _M_MMAP_THRESHOLD: 8_000_000}


def prepare_to_compute() -> None:
    """Keep to one thread, and keep freed memory. Call this before numpy is imported."""
    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    if os.name == "posix" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        for option, size in _ALLOCATOR.items():
            mallopt(option, size)
