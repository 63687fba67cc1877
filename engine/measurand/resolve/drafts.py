"""The drafts that a procedure reads."""

from measurand.resolve.scope import Draft, QuantityDraft

__all__ = ["Draft", "QuantityDraft"]
