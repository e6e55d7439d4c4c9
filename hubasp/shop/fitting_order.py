"""Holds an order to its product's `blocking` and `contact` rules, as further precedence.

Those rules allow many sequences, and the engine knows only precedence. So one valid sequence is settled
first, and only as much of it is kept as makes it valid. All other work may still overlap or change places.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from hubasp.model import Model, Plan
from hubasp.model.precedence import direct_predecessors
from hubasp.plans.disassembly import find_order
from hubasp.scoring.directions import open_approaches
from hubasp.scoring.rules import blocking, contact
from hubasp.shop.types import Order

_Pairs = tuple[tuple[str, str], ...]  # of component ids: an earlier one and a later one


class Fitting(NamedTuple):
    after: dict[str, list[str]]  # by component id
    fault: str | None = None  # why the order cannot keep the rules


def has_geometry(model: Model) -> bool:
    """Whether the `blocking` or the `contact` rule can bind the product."""
    return model.has_approaches or model.connected


class Fittings:
    """For the orders of one product."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._known: dict[tuple[object, ...], Fitting] = {}

    def of(self, order: Order) -> Fitting:
        """The order's fitting. It stays the same while work keeps to it, so that a schedule stays valid."""
        if not has_geometry(self._model):
            return Fitting({})
        begun = [*sorted(order.done, key=order.done.__getitem__), *order.running]
        on = tuple(id_ for id_ in begun if id_ in self._model.component_by_id)
        # Where the extra tasks leave no sequence, their cycle is the better message.
        for pairs in dict.fromkeys([_ordered_by_extra_tasks(self._model, order), ()]):
            fitting = self._fitting(order.plan, (), pairs)
            if fitting.fault or any(
                earlier not in order.done for id_ in on for earlier in fitting.after[id_]
            ):
                fitting = self._fitting(order.plan, on, pairs)
            if not fitting.fault:
                break
        return fitting

    def _fitting(self, plan: Plan | None, on: tuple[str, ...], pairs: _Pairs) -> Fitting:
        """Settle a fitting, or return the one that an order with the same plan, progress and pairs got."""
        if (plan, on, pairs) not in self._known:
            self._known[plan, on, pairs] = _settle(_with_precedence(self._model, pairs), plan, on)
        return self._known[plan, on, pairs]


def _ordered_by_extra_tasks(model: Model, order: Order) -> _Pairs:
    """The pairs of components of which the later waits for the earlier through checks and extra tasks."""
    if order.plan or not order.extra_tasks:
        return ()
    after = {part.id: list[str]() for part in model.components}
    checks = *model.checks, *order.extra_tasks
    after |= {check.id: list(check.after) for check in checks}
    for check in checks:
        for id_ in check.before:
            after[id_].append(check.id)
    begun, pairs = {*order.done, *order.running}, []
    for later in filter(lambda id_: id_ not in begun, model.component_by_id):
        reached, waiting = set[str](), list(after[later])
        while waiting:
            if (id_ := waiting.pop()) not in reached and id_ not in begun:
                reached.add(id_)
                if id_ in model.component_by_id:
                    pairs.append((id_, later))
                else:
                    waiting += after[id_]
    return tuple(pairs)


def _with_precedence(model: Model, pairs: _Pairs) -> Model:
    """The model in which the second of each pair also comes `after` the first."""
    if not pairs:
        return model
    after = {part.id: dict.fromkeys(part.after) for part in model.components}
    for earlier, later in pairs:
        after[later][earlier] = None
    return replace(
        model, components=tuple(replace(part, after=tuple(after[part.id])) for part in model.components)
    )


def _settle(model: Model, plan: Plan | None, on: tuple[str, ...]) -> Fitting:
    """Choose a valid sequence that begins with the components that are `on`, and keep what it needs."""
    begun = set(on)
    rest = [id_ for id_ in plan.sequence if id_ not in begun] if plan else find_order(model, begun)
    if rest is None:
        work = "the remaining components" if on else "the components"
        return Fitting(
            {},
            f"no sequence was found for {work} that keeps the product's `approaches` and `connected`; "
            "plan the product to learn why, or to get a `plan` for this order",
        )
    whole = Plan((*on, *rest), ())
    for rule in (blocking, contact):
        for violation in rule(model, whole, len(on)):
            return Fitting({}, f"{violation.message}; change the sequence, or leave the plan out")
    return Fitting(direct_predecessors(_reasons(model, whole.sequence, len(on))))


def _reasons(model: Model, sequence: Sequence[str], begun: int) -> dict[str, list[str]]:
    """Each component follows one that it touches, and goes before all that block one of its approaches."""
    position = {id_: at for at, id_ in enumerate(sequence)}
    after: dict[str, list[str]] = {id_: [] for id_ in sequence}
    for at, (id_, free) in enumerate(zip(sequence, open_approaches(model, sequence), strict=True)):
        ways = [model.component_by_id[id_].approaches[direction] for direction in free]
        open_longest = max(
            ways, key=lambda ids: min(map(position.__getitem__, ids), default=len(sequence)), default=()
        )
        for blocker in open_longest:
            if position[blocker] >= begun:
                after[blocker].append(id_)
        if model.connected and at >= max(begun, 1):
            support = min(model.touching[id_], key=position.__getitem__)
            after[id_] += [support] * (support not in after[id_])
    return after
