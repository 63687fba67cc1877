"""Takes over from the last compilation each step that would give the same again.

A step's outcome is used again only if all of this holds:
- Its own inputs, such as the entry that it reads, are equal.
- Every file declares the same names as before, in the same order and the same roles.
- Each quantity and function that it looked up has the same `signature`: what an expression can know of it.
- It did nothing else. A step that reported something, added to the model, read a data file or a column, or looked
  at other quantities than those that it names, is always done again.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from measurand.model.fluid import FluidProperty
from measurand.resolve.scope import Draft, FunctionDraft, ModelDraft, QuantityDraft, Scope

T = TypeVar("T")


def fix_names(model: ModelDraft, scopes: Sequence[Scope]) -> None:
    """To be called once every file has declared its names, and before any step."""
    functions = (draft for draft in model.drafts if isinstance(draft, FunctionDraft))
    model.named = [*model.quantities, *functions]
    model.positions = {draft: position for position, draft in enumerate(model.named)}
    roles = [draft.role for draft in model.quantities]
    layout = [draft.name for draft in model.named], roles, [_names_in(scope) for scope in scopes]
    # A bare object stands for the layout, so that each step compares it at a glance.
    model.layout = model.reuse.step("layout", layout, object)


def _names_in(scope: Scope) -> tuple[object, ...]:
    return (
        (scope.route, scope.is_live, scope.tree.damaged, "standard_conditions" in scope.tree),
        [(alias, used and used.index) for alias, used in scope.uses.items()],
        [[*names] for names in (scope.quantities, scope.functions, scope.columns, scope.tables)],
        [*scope.fluids.items()],
    )


def reused(
    model: ModelDraft,
    key: Hashable,
    inputs: object,
    work: Callable[[], T],
    may_keep: Callable[[T], bool] = lambda _: True,
) -> T:
    """Do a step, or take its earlier outcome. An outcome that is kept must hold no draft and no scope."""
    inputs = model.layout, inputs
    outcome: T
    if (kept := model.reuse.earlier(key, inputs)) is not None:
        outcome, signatures = kept
        if all(model.named[position].signature == signature for position, signature in signatures):
            model.reuse.keep(key, inputs, kept)
            return outcome
    assert model.consulted is None, "steps do not nest"
    before = model.extent
    consulted = model.consulted = {}
    try:
        outcome = work()
    finally:
        model.consulted = None
    positions = [model.positions.get(found) for found in consulted.values() if not isinstance(found, FluidProperty)]
    has_no_effect, has_read_only_names = model.extent == before, None not in positions
    if has_no_effect and has_read_only_names and may_keep(outcome):
        signatures = [(at, model.named[at].signature) for at in positions if at is not None]
        model.reuse.keep(key, inputs, (outcome, signatures))
    return outcome


def plan_or_reuse(draft: QuantityDraft | FunctionDraft, plan: Callable[[], None]) -> None:
    """`plan` fills in fields of the draft, and may leave the rest to a `define`. Each of the two is a step."""
    model = draft.scope.model
    position = model.positions[draft]

    def planned() -> tuple[dict[str, Any], list[Any], bool]:
        fields = _fields_set_by(plan, draft)
        return fields, [model.positions.get(need) for need in draft.needs], draft.define is not None

    fields, needs, has_define = reused(model, ("plan", position), draft.node, planned, lambda done: None not in done[1])
    vars(draft).update(fields)
    if not has_define:
        return
    define = draft.define
    if define is None:
        draft.needs = [model.named[need] for need in needs]

    def plan_and_define() -> None:
        plan()
        assert draft.define is not None
        draft.define()

    def define_or_reuse() -> None:
        work = define or plan_and_define
        vars(draft).update(reused(model, ("define", position), draft.node, lambda: _fields_set_by(work, draft)))
        if isinstance(draft, FunctionDraft) and draft.function is not None:
            draft.index = model.add_function(draft.function)

    draft.define = define_or_reuse


def _fields_set_by(work: Callable[[], None], draft: Draft) -> dict[str, Any]:
    before = vars(draft).copy()
    work()
    changed = (name for name, value in vars(draft).items() if value is not before[name])
    return {name: vars(draft)[name] for name in changed if name not in ("needs", "define")}
