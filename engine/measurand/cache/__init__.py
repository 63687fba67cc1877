"""Answers that are costly to compute, kept in memory and on disk. Both stores are bounded."""

from measurand.cache.disk import default_root
from measurand.cache.memo import DiskMemo

__all__ = ["DiskMemo", "default_root"]
