"""Answers that are costly to compute, kept in memory and on disk. Both stores are bounded."""

from measurand.cache.memo import DiskMemo

__all__ = ["DiskMemo"]
