"""Let arrays reuse the memory of those before them."""

from functools import cache

import numpy as np


@cache
def keep_freed_memory() -> None:
    """Memory fresh from the system costs more than the arithmetic that is done in it.

    glibc hands free memory back once it holds twice the largest block that it has yet freed, up to
    32 MB (see M_MMAP_THRESHOLD in `man mallopt`). So free one large block, which is never touched.
    """
    np.empty(24_000_000, np.uint8)
