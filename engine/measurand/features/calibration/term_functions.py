"""The declared functions that a curve's term calls, written out so that an exported file can hold them."""

from __future__ import annotations

import re
from typing import Any

from measurand.declare.writing import as_plain
from measurand.resolve.scope import Scope

_CALLED = re.compile(r"(?<![\w.])[^\W\d][\w.]*(?=\s*\()")


def standing_alone(scope: Scope, written: Any, functions: dict[str, Any]) -> Any:
    """An expression, or a section of them, with each declared function under a name that needs no other file.

    The declarations of those functions, and of all that they call, are added to `functions` under those names.
    """

    def renamed(call: re.Match[str]) -> str:
        function = scope.find(call[0], lambda each: each.functions)
        if function is None:
            return call[0]
        name = "term_" + function.name.replace(".", "__")
        if name not in functions:
            declared = as_plain(function.node)
            body = {key: declared[key] for key in ("where", "returns") if key in declared}
            functions[name] = declared | standing_alone(function.scope, body, functions)
        return name

    if isinstance(written, dict):
        return {key: standing_alone(scope, part, functions) for key, part in written.items()}
    if isinstance(written, list):
        return [standing_alone(scope, part, functions) for part in written]
    return _CALLED.sub(renamed, written) if isinstance(written, str) else written
