"""The one way in which expressions are walked and rebuilt."""

from measurand.model.expression import (
    Apply,
    Call,
    Fitted,
    Local,
    Number,
    Reference,
    Root,
    children,
    functions_called,
    quantities_read,
    walk,
    with_children,
)


def every_kind(first, second):
    residual = Apply("sum", (Call(7, (Local("x"), Reference(first))), Fitted(-1), Number(2.0)))
    return Root("x", residual, Reference(second))


def test_rebuilding_reaches_every_part_and_keeps_its_place():
    def renumbered(part):
        if isinstance(part, Reference):
            return Reference(part.quantity + 10)
        return with_children(part, map(renumbered, children(part)))

    assert renumbered(every_kind(1, 2)) == every_kind(11, 12)


def test_parts_come_from_left_to_right():
    whole = every_kind(1, 2)
    assert [type(part) for part in walk(whole)] == [Root, Apply, Call, Local, Reference, Fitted, Number, Reference]
    assert list(functions_called(whole)) == [7]
    assert list(quantities_read(whole, {7: [5]}.__getitem__)) == [5, 1, 2]
