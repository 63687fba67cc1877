"""Says which quantities, functions and sources of two models are the same thing, wherever they have moved."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial

from measurand.features.diff.rows import table_pairs
from measurand.model.expression import Reference
from measurand.model.meaning import Meaning, Vocabulary, source_label
from measurand.model.standard import Model, Role

OLD, NEW = 0, 1
SIDES = (OLD, NEW)
_Key = Callable[[int, int], Hashable]
"""Gives a key for a thing, from its side and its index there. A key of None pairs with nothing."""
_DEEPEST_RENAMING = 30


class Pairing:
    """Gives the things of both sides one numbering, in which a pair has one number."""

    def __init__(self, old: Iterable[int], new: Iterable[int]) -> None:
        self.single = dict.fromkeys(old), dict.fromkeys(new)
        self.numbers: tuple[dict[int, int], dict[int, int]] = {}, {}
        self.count = 0

    def pair(self, old: int, new: int) -> None:
        if old in self.single[OLD] and new in self.single[NEW]:
            del self.single[OLD][old], self.single[NEW][new]
            self.numbers[OLD][old] = self.numbers[NEW][new] = self.count
            self.count += 1

    def leave_single(self, side: int, index: int) -> None:
        if index in self.single[side]:
            del self.single[side][index]
            self.numbers[side][index] = self.count
            self.count += 1

    def pair_by(self, key: _Key) -> None:
        """Pair an old thing with a new one if they have the same key, and no other unpaired thing has it."""
        found: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for side in SIDES if all(self.single) else ():
            for index in self.single[side]:
                found[key(side, index)][side].append(index)
        for shared, (old, new) in found.items():
            if shared is not None and len(old) == len(new) == 1:
                self.pair(old[0], new[0])

    def pair_by_name(self, names: Sequence[Sequence[str]], shape: _Key) -> None:
        """Pair by whole names, then by ever shorter endings, since a move to another file changes a name's start."""

        def ending(length: int, side: int, index: int) -> Hashable:
            return tuple(names[side][index].split(".")[-length:]), shape(side, index)

        for length in range(max((name.count(".") for side in names for name in side), default=0) + 1, 0, -1):
            self.pair_by(partial(ending, length))

    def provisional(self, side: int, index: int) -> Hashable:
        """The number of a thing that is paired already, or else a key that equals nothing on the other side."""
        return self.numbers[side].get(index, (side, index))

    def finish(self) -> None:
        """Give each thing that is still unpaired a number of its own."""
        for side in SIDES:
            for index in self.single[side]:
                self.numbers[side][index] = self.count
                self.count += 1


class Matching:
    def __init__(self, old: Model, new: Model) -> None:
        self.models = old, new
        self.aliases = _aliases(old, new), _aliases(new, old)
        self.quantities = Pairing(*(self._own_quantities(side) for side in SIDES))
        self.functions = Pairing(range(len(old.functions)), range(len(new.functions)))
        self.sources = Pairing(range(len(old.sources)), range(len(new.sources)))
        self._words = Vocabulary(1e-9)
        self.tables = table_pairs(old, new)
        self._pair_cells()
        self._pair_named()
        self._pair_renamed()
        self.quantities.finish()
        self.functions.finish()
        for numbers, aliases in zip(self.quantities.numbers, self.aliases, strict=True):
            numbers |= {alias: numbers[target] for alias, target in aliases.items()}
        self._pair_sources()
        self.sources.finish()

    def _own_quantities(self, side: int) -> list[int]:
        return [index for index in self.models[side].value_order if index not in self.aliases[side]]

    def _pair_cells(self) -> None:
        """A cell whose row only one side has is paired with nothing, even if its name now belongs to another row."""
        for table in self.tables:
            for old, new in table.cells():
                self.quantities.pair(old, new)
            columns = [{column.name for column in each.columns} for each in (table.old, table.new)]
            for side, each in enumerate((table.old, table.new)):
                kept = {row[side] for row in table.rows}
                for column in (column for column in each.columns if column.name in columns[1 - side]):
                    for cell in (cell for row, cell in enumerate(column.cells) if row not in kept):
                        self.quantities.leave_single(side, cell)

    def _pair_named(self) -> None:
        def dimension(side: int, index: int) -> Hashable:
            return self.models[side].quantities[index].unit.dimension

        def signature(side: int, index: int) -> Hashable:
            """With its arguments in another order, a function does not fit the other side's calls."""
            arguments = self.models[side].functions[index].arguments
            return len(arguments), arguments if frozenset(arguments) in reordered else None

        old, new = ({q.name: self.aliases[s].get(i, i) for i, q in enumerate(self.models[s].quantities)} for s in SIDES)
        for name in old:
            if name in new and dimension(OLD, old[name]) == dimension(NEW, new[name]):
                self.quantities.pair(old[name], new[name])
        self.quantities.pair_by_name([[q.name for q in model.quantities] for model in self.models], dimension)
        orders = Counter(map(frozenset, {function.arguments for model in self.models for function in model.functions}))
        reordered = {arguments for arguments, count in orders.items() if count > 1}
        self.functions.pair_by_name([[f.name for f in model.functions] for model in self.models], signature)

    def _meaning(self, side: int, itself: int | None = None) -> Meaning:
        def quantity(index: int) -> Hashable:
            index = self.aliases[side].get(index, index)
            return "itself" if index == itself else self.quantities.provisional(side, index)

        return Meaning(self._words, quantity, partial(self.functions.provisional, side))

    def _pair_renamed(self) -> None:
        """Pair things that are defined alike. Each pass can pair things that read those paired in the last."""

        def definition(with_sizes: bool, side: int, index: int) -> Hashable:
            quantity, meaning = self.models[side].quantities[index], self._meaning(side, index)
            sizes = sorted(meaning.of(component.size) for component in quantity.components if with_sizes)
            return quantity.role, quantity.unit.dimension, meaning.of(quantity.expression), *sizes

        for _ in range(_DEEPEST_RENAMING):
            before = self.quantities.count, self.functions.count
            self.quantities.pair_by(partial(definition, True))
            self.quantities.pair_by(partial(definition, False))
            self.functions.pair_by(lambda s, index: self._meaning(s).of_function(self.models[s].functions[index]))
            if before == (self.quantities.count, self.functions.count):
                break

    def _pair_sources(self) -> None:
        """Pair sources by the quantities that they act on, since a source is renamed when its sensor moves."""
        places: tuple[dict[tuple[int, str], int], ...] = {}, {}
        actions: tuple[dict[int, set[tuple[int, int]]], ...] = defaultdict(set), defaultdict(set)
        for side, model in enumerate(self.models):
            for index, quantity in enumerate(model.quantities):
                number, meaning = self.quantities.numbers[side][index], self._meaning(side)
                for component in quantity.components:
                    places[side][number, source_label(model.sources[component.source], quantity)] = component.source
                    actions[side][component.source].add((number, meaning.of(component.size)))
        overlaps = Counter((old, places[NEW][place]) for place, old in places[OLD].items() if place in places[NEW])
        old_sources, new_sources = (model.sources for model in self.models)

        def preference(pair: tuple[int, int]) -> tuple[bool, int]:
            """Sources that keep their name are paired first, and then those that share the most quantities."""
            is_renamed = old_sources[pair[0]].name != new_sources[pair[1]].name
            return is_renamed, -overlaps[pair]

        for old, new in sorted(overlaps, key=preference):
            self.sources.pair(old, new)
        self.sources.pair_by(lambda side, index: frozenset(actions[side][index]) or None)


def _aliases(model: Model, other: Model) -> dict[int, int]:
    """Equations such as `V: tank.V`, which stand in for a quantity that has moved to another file."""
    theirs, found = {quantity.name: quantity for quantity in other.quantities}, dict[int, int]()
    for index in model.value_order:
        quantity = model.quantities[index]
        if quantity.role is not Role.EQUATION or not isinstance(quantity.expression, Reference):
            continue
        target, namesake = model.quantities[quantity.expression.quantity], theirs.get(quantity.name)
        if namesake is None:
            has_moved = True
        else:
            # The other model defines the quantity under this name, and has nothing under the target's.
            has_moved = target.name not in theirs and not isinstance(namesake.expression, Reference)
        adds_uncertainty = bool(quantity.components or quantity.inherited)
        if has_moved and target.file != quantity.file and not adds_uncertainty:
            found[index] = found.get(quantity.expression.quantity, quantity.expression.quantity)
    return found
