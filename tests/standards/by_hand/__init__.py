"""Values of the bundled standards, worked out without the engine: their checks of the kind `own`.

Nothing here imports measurand. After a change, `python -m tests.standards.by_hand` rewrites those checks at the end
of each companion file.
"""

from . import examples, meters, nitrogen, piston, pvtt  # noqa: F401 (each registers its points)
from .points import companions

__all__ = ["companions"]
