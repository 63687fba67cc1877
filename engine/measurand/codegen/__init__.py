"""A model to a program. SymPy differentiates each equation by its own arguments."""

from measurand.codegen.generation import generate, taylor_templates
from measurand.codegen.own_numbers import with_new_numbers

__all__ = ["generate", "taylor_templates", "with_new_numbers"]
