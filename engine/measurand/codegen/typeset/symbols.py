"""Names and numbers as mathematical symbols."""

from __future__ import annotations

import re
import unicodedata
from collections import deque

from measurand.model.columns import split_cell_name
from measurand.model.expression import Expression, Number
from measurand.model.fluid import FluidProperty
from measurand.model.folding import any_row, folded
from measurand.model.notation import Math, operator, row, upright
from measurand.model.standard import Model

_SPELLED = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega "
    "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)
_GREEK = dict(zip(_SPELLED.split(), "αβγδεζηθικλμνξρστφχψωΓΔΘΛΣΦΨΩ", strict=True))
_NUMBER = re.compile(r"(-?)([\d.]+(?:/\d+)?)(?:[eE]\+?(-?)0*(\d+))?(?:\s*([^\d\s.*/^()+-].*|1/.*))?")


class Names:
    """Quantities and functions as one file of a model calls them."""

    def __init__(self, model: Model, file: int) -> None:
        self.model = model
        self._routes = {file: ""}
        queue = deque([file])
        while queue:
            user = queue.popleft()
            for alias, used in sorted(model.files[user].uses.items()):
                if used not in self._routes:
                    self._routes[used] = f"{self._routes[user]}{alias}."
                    queue.append(used)
        # A file may hold both `rho` and `ρ`. Each then keeps its spelling.
        self._is_greek_free = all(quantity.name.isascii() for quantity in model.quantities)
        self._columns = {each.name: each.cells for table in model.tables for each in table.columns if each.cells}

    def _rows_from(self, index: int) -> int:
        cells = self._columns.get(self.model.quantities[index].column, ())
        return len(cells) if cells and cells[0] == index else 0

    def folded(self, expression: Expression) -> Expression:
        """With each function of columns as its author wrote it, and not row by row."""
        return folded(expression, self._rows_from) if self._columns else expression

    def row_equation(self, column: str) -> Expression | None:
        """A column's equation in any row."""
        form = any_row([self.model.quantities[cell].expression for cell in self._columns[column]], self._rows_from)
        return form and self.folded(form)

    def local(self, name: str, file: int) -> str:
        """`name` is the full name of something that is declared in `file`."""
        if file not in self._routes:
            return name
        return self._routes[file] + name.removeprefix(f"{self.model.files[file].route}.")

    def quantity(self, index: int, in_any_row: bool = False) -> Math:
        quantity = self.model.quantities[index]
        if quantity.column:
            which = "i" if in_any_row else split_cell_name(quantity.name)[1]
            return row(self.column(index), upright(f"[{which}]"))
        if quantity.name.endswith(")"):  # What all rows share is named by its text, as `mean(x)` is.
            return upright(quantity.text)
        return self.symbol(self.local(quantity.name, quantity.file))

    def column(self, cell: int) -> Math:
        quantity = self.model.quantities[cell]
        return self.symbol(self.local(quantity.column, quantity.file))

    def function(self, function: int | FluidProperty) -> Math:
        if isinstance(function, FluidProperty):
            return Math("msub", (upright(function.name), upright(function.fluid)))
        return upright(self.local(self.model.functions[function].name, file_of(self.model, function)))

    def symbol(self, name: str) -> Math:
        """`tank.rho_f` becomes tank.ρ with the subscript f."""
        route, dot, own = name.rpartition(".")
        base, *subscripts = own.split("_")
        if not base or not all(subscripts):
            base, subscripts = own, []
        letter = Math("mi", text=self._letter(base))
        below = upright(",".join(map(self._letter, subscripts)))
        symbol = Math("msub", (letter, below)) if subscripts else letter
        return row(upright(route + dot), symbol) if route else symbol

    def _letter(self, word: str) -> str:
        if not self._is_greek_free:
            return word
        dotted = unicodedata.normalize("NFC", f"{word[0]}\u0307")
        return dotted if word[1:] == "dot" and len(dotted) == 1 else _GREEK.get(word, word)


def file_of(model: Model, function: int) -> int:
    """The longest route that starts its name, since a function such as `gas.density` has a dot of its own."""
    name = model.functions[function].name
    owners = (index for index, file in enumerate(model.files) if name.startswith(f"{file.route}."))
    return max(owners, key=lambda index: len(model.files[index].route), default=0)


def number(written: Number) -> Math:
    """With the author's digits and unit, where there are any."""
    if written.text == "π":
        return upright(written.text)
    match = _NUMBER.fullmatch(written.text or f"{written.value:.15g}")
    if match is None:
        # An exponent that was folded to one number has lost its outer brackets.
        is_broken = "(" in written.text and ")" in written.text.partition("(")[0]
        is_broken |= written.text.count("(") != written.text.count(")")
        return upright(f"{written.value:.15g}" if is_broken or not written.text else written.text)
    sign, digits, negative, power, unit = match.groups()
    parts = [operator("−")] * bool(sign) + [Math("mn", text=digits)]
    if power:
        exponent = Math("mn", text="−" * bool(negative) + power)
        parts += [operator("×"), Math("msup", (Math("mn", text="10"), exponent))]
    return row(*parts, *([upright(f"\u00a0{unit}")] if unit else []))
