"""A standard and all that it extends and uses, as a graph of documents."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath

from measurand.declare import items, jobs, kinds, merging
from measurand.declare.reading import count_quantities, read_tree
from measurand.diagnostics import Diagnostic, Findings, Location, error, one_of
from measurand.model import limits
from measurand.model.protocols import Files, Memo
from measurand.model.reuse import Reuse
from measurand.model.tree import Document, Mapping, Scalar, as_mapping, as_scalar

_Case = tuple[str, Location | None]


@dataclass(frozen=True)
class _Identity:
    """Two uses of a file with the same identity are one physical thing, and share its sources of uncertainty."""

    path: str
    cases: tuple[str, ...]
    copy: int
    """Which independent copy it lies in; 0 for none."""


class Composer:
    """Reads one standard. Faults that leave the rest readable go to `findings`; any other is raised."""

    schema = "standard"

    def __init__(self, files: Files, memo: Memo, findings: Findings, reuse: Reuse | None = None) -> None:
        self._reuse = reuse or Reuse()
        self._files = files
        self._memo = memo
        self._findings = findings
        self._flattened: dict[str, tuple[Mapping, tuple[str, ...]]] = {}
        self._documents: dict[_Identity, Document] = {}
        self._first_uses: dict[tuple[str, int], tuple[tuple[str, ...], Location]] = {}
        self._copies = 0
        self._quantities = 0

    def compose(self, path: str, cases: Iterable[str] = ()) -> Document:
        return self._document(path, [(case, None) for case in cases], 0, None, ())

    def run_cases(self, path: str, cases: Iterable[str] = ()) -> tuple[str, ...]:
        """The cases of a run for which these are chosen: first those under `hardware`, and then the choice."""
        return tuple(name for name, _ in self._for_a_run(path, [(case, None) for case in cases], None))

    def _for_a_run(self, path: str, chosen: list[_Case], named_at: Location | None) -> list[_Case]:
        flat, _ = self.flatten(path, named_at)
        if kinds.is_job(flat.values):  # Its meter's and its standard's are applied as the two are joined.
            return chosen
        _, tree = self._with_cases(flat, chosen, path)
        names = {name for name, _ in chosen}
        needed = map(as_scalar, tree.mapping("hardware").sequence("cases"))
        cases = [*((case.text, case.location) for case in needed if case.text not in names), *chosen]
        self._with_cases(flat, cases, path)  # One that is not declared is refused here, where its place is known.
        return cases

    def flatten(
        self, path: str, named_at: Location | None = None, trail: tuple[str, ...] = ()
    ) -> tuple[Mapping, tuple[str, ...]]:
        """A file merged over those that it extends, and their paths."""
        _check_trail("extends", path, trail, named_at)
        if path not in self._flattened:
            own = read_tree(path, self.schema, self._files, self._memo, self._findings, named_at)
            bases, extended = [], dict[str, None]()
            for name in map(as_scalar, own.sequence("extends")):
                parent = self._locate(name)
                base, ancestors = self.flatten(parent, name.location, (*trail, path))
                bases.append(base)
                extended |= dict.fromkeys((*ancestors, parent))
            expanded = self._reuse.step(("expanded", path), own, lambda: merging.expand_short_forms(own))
            flat = self._reuse.step(("flattened", path), (expanded, bases), lambda: _laid_over(bases, expanded))
            self._flattened[path] = flat, tuple(extended)
        return self._flattened[path]

    def _locate(self, name: Scalar) -> str:
        if not name.text.strip():
            raise error("no file is named", name.location, "give a path, relative to this file")
        return self._files.locate(name.text.strip(), name.location.file)

    def _document(
        self, path: str, cases: list[_Case], copy: int, named_at: Location | None, trail: tuple[_Identity, ...]
    ) -> Document:
        names = tuple(name for name, _ in cases)
        identity = _Identity(path, names, copy)
        _check_trail("uses", path, tuple(step.path for step in trail if step.cases == names), named_at)
        if len(trail) > limits.NESTING:
            raise error(f"used files nest deeper than the limit of {limits.NESTING}", named_at)
        if identity in self._documents:
            return self._documents[identity]
        flat, extended = self.flatten(path, named_at)
        if self.schema == "standard" and kinds.is_job(flat.values):
            flat, of_meter, cases = self._job(flat, cases, (*trail, identity))
            extended = (*of_meter, *extended)
        plain, tree = self._with_cases(flat, cases, path)
        document = Document(path, names, tree, extended, is_copy=copy > 0)
        if cases:
            document.added_by_case = _quantity_names(tree) - _quantity_names(plain)
        self._documents[identity] = document
        self._check_size(tree, named_at)
        for alias, entry in tree.mapping("uses").entries():
            document.uses[alias] = None
            with self._findings.collecting():
                use = as_mapping(entry)
                document.uses[alias] = self._used(alias, use, copy, (*trail, identity))
                document.live |= {alias} if use.flag("live") else set()
            if self._is_too_large():
                self._findings.raise_errors()
        return document

    def _job(
        self, job: Mapping, cases: list[_Case], trail: tuple[_Identity, ...]
    ) -> tuple[Mapping, tuple[str, ...], list[_Case]]:
        """A job as a standard, the paths of its meter's files, and the cases that are still to be applied."""
        path, copy = trail[-1].path, trail[-1].copy
        used, every = partial(self._used, "standard", copy=copy, trail=trail), items.cases_of(job)
        if not every:
            return *jobs.joined(job, self._files, self.flatten, used), cases
        if cases and cases[0][0] in every:
            return *jobs.joined(items.alone(job, cases[0][0]), self._files, self.flatten, used), cases[1:]
        first, of_meter = jobs.joined(items.alone(job, every[0]), self._files, self.flatten, used)
        place = job.keys["items"]
        whole = items.collection(
            first, path, every, place, lambda case: self._document(path, [(case, place)], copy, place, trail).tree
        )
        return whole, of_meter, cases

    def _with_cases(self, flat: Mapping, cases: list[_Case], path: str) -> tuple[Mapping, Mapping]:
        """The tree without its nulls: before the cases are applied, and after."""
        plain = tree = self._without_nulls((path,), flat, None)
        declared = dict(tree.mapping("cases").entries())
        key: tuple[str, ...] = (path,)
        for name, place in cases:
            if name not in declared:
                raise error(f"'{PurePath(path).name}' has no case '{name}'", place, one_of(name, declared))
            key += (name,)
            tree = self._without_nulls(key, tree, as_mapping(declared[name]))
        return plain, tree

    def _without_nulls(self, key: tuple[str, ...], tree: Mapping, case: Mapping | None) -> Mapping:
        def work() -> tuple[Mapping, tuple[Diagnostic, ...]]:
            findings = Findings()
            merged = tree if case is None else merging.merge(tree, case)
            return merging.drop_nulls(merged, findings), findings.warnings

        plain, warnings = self._reuse.step(("without nulls", key), (tree, case), work)
        self._findings.add(*warnings)
        return plain

    def _used(self, alias: str, use: Mapping, copy: int, trail: tuple[_Identity, ...]) -> Document:
        name = use.required("file", f"the used file '{alias}'")
        cases: list[_Case] = [(case.text, case.location) for case in map(as_scalar, use.sequence("case"))]
        if use.flag("independent"):
            self._copies += 1
            copy = self._copies
        path = self._locate(name)
        if use.flag("live"):
            cases = self._for_a_run(path, cases, name.location)
        document = self._document(path, cases, copy, name.location, trail)
        if "independent" not in use:
            # Under other cases a file is another document with its own sources, which its author may not expect.
            first_cases, first = self._first_uses.setdefault((document.path, copy), (document.cases, name.location))
            if first_cases != document.cases:
                self._findings.add(_two_cases(document.path, name.location, first))
        return document

    def _is_too_large(self) -> bool:
        return len(self._documents) > limits.FILES or self._quantities > limits.QUANTITIES

    def _check_size(self, tree: Mapping, named_at: Location | None) -> None:
        self._quantities += count_quantities(tree)
        if self._is_too_large():
            raise error(
                f"the standard is past the limit of {limits.QUANTITIES} quantities or {limits.FILES} used files",
                named_at or tree.location,
                "each independent copy counts",
            )


def _laid_over(bases: list[Mapping], own: Mapping) -> Mapping:
    tree = Mapping(own.location)
    for base in bases:
        tree = merging.merge(tree, merging.without(base, "name", "published", "extends"))
    return merging.merge(tree, own)


def _two_cases(path: str, place: Location, first: Location) -> Diagnostic:
    return Diagnostic(
        f"'{PurePath(path).name}' is reached under two cases, and each has sources of its own",
        place,
        "state 'independent: true' or 'independent: false' if that is meant",
        "warning",
        (("it is also used here", first),),
    )


def _check_trail(verb: str, path: str, trail: tuple[str, ...], named_at: Location | None) -> None:
    if path in trail:
        circle = " -> ".join(PurePath(step).name for step in (*trail[trail.index(path) :], path))
        raise error(f"a file {verb} itself, in a cycle: {circle}", named_at, "move the common part to a new file")
    if len(trail) > limits.NESTING:
        raise error(f"'{verb}' nests deeper than the limit of {limits.NESTING}", named_at)


def _quantity_names(tree: Mapping) -> frozenset[str]:
    return frozenset(name for section in kinds.QUANTITY_SECTIONS for name, _ in tree.mapping(section).entries())
