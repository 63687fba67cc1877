"""Editing: a file's YAML beside its budget, which follows the unsaved text."""

from measurand.workbench.editing.page import add_pages

__all__ = ["add_pages"]
