"""Frequency assignment on arrays. No Django, Celery, files or printing."""

import os

os.environ.setdefault("NUMBA_CACHE_LOCATOR_CLASSES", "solver.kernel_cache.KernelCacheLocator")
