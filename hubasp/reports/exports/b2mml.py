"""B2MML 0701: an ISA-95 OperationsSchedule with a request for each order, and a segment for each task."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from hubasp.model import Model
from hubasp.reports.exports.job import AnyJob, Key, Staffing, Written
from hubasp.reports.exports.plan_context import PlanContext
from hubasp.reports.exports.shop_context import OrderJobs, ShopContext
from hubasp.reports.exports.xml_tree import Element, add, document, duration, fill, serialise
from hubasp.reports.wording import format_number, visible
from hubasp.shop.types import Resource

NAMESPACE = "http://www.mesa.org/xml/B2MML"


class _Tags(NamedTuple):
    """People and equipment are required in the same way, under other names."""

    requirement: str
    of_class: str
    of_one: str


_PEOPLE = _Tags("PersonnelRequirement", "PersonnelClassID", "PersonID")
_EQUIPMENT = _Tags("EquipmentRequirement", "EquipmentClassID", "EquipmentID")


@dataclass(frozen=True)
class _Heading:
    """Identifiers are single lines in B2MML, which `visible` makes them without running two together."""

    id: str
    description: str
    start: datetime | None
    end: datetime | None
    with_checks: bool
    version: str | None = None

    def elements(self) -> dict[str, str | None]:
        """The first elements of a schedule or a request, in the order of the schema."""
        return {
            "ID": visible(self.id),
            "Description": self.description,
            "Version": self.version,
            "StartTime": _instant(self.start),
            "EndTime": _instant(self.end),
            "OperationsType": "Mixed" if self.with_checks else "Production",
        }


@dataclass(frozen=True)
class _Request:
    heading: _Heading
    product: str
    model: Model
    jobs: Sequence[AnyJob]
    state: str | None = None
    bay: str | None = None
    due: datetime | None = None


def plan_b2mml(context: PlanContext) -> Written:
    """A plan as an OperationsSchedule with one request."""
    model, title = context.model, context.title
    span = context.starts_at, context.ends_at
    heading = _Heading(context.reference or title, title, *span, bool(model.checks), context.plan_id)
    return _write(heading, [_Request(heading, context.product, model, context.jobs)])


def shop_b2mml(context: ShopContext) -> Written:
    """A schedule as an OperationsSchedule with one request for each order."""
    requests = list(map(_order_request, context.orders))
    start = min(filter(None, (request.heading.start for request in requests)), default=None)
    with_checks = any(request.heading.with_checks for request in requests)
    title = context.title
    heading = _Heading(context.reference or title, title, start, context.ends_at, with_checks)
    classes = {resource.id for resource in context.shop.resources if _is_class(resource, context)}
    return _write(heading, requests, classes | context.shop.members_with.keys())


def _is_class(resource: Resource, context: ShopContext) -> bool:
    """Whether its id stands for several like people or things, of which a task takes any."""
    if resource.is_member:
        return False
    sizes = resource.capacity, context.capacity(resource), *map(resource.size_of, resource.shifts)
    return resource.is_people or resource.per_order or max(sizes) > 1


def _order_request(built: OrderJobs) -> _Request:
    """The request for one order of a shop, with its state, bay and due date."""
    order, row, model = built.order, built.row, built.product.model
    with_checks = bool(model.checks or order.extra_tasks)
    heading = _Heading(order.id, built.product_name, row.starts_at, row.ends_at, with_checks)
    state = "Completed" if row.starts_at is None else "Running" if order.started else None
    return _Request(heading, order.product, model, built.jobs, state, row.bay, order.due)


def _write(heading: _Heading, requests: Iterable[_Request], classes: Collection[str] = ()) -> Written:
    """Write the document. `classes` are the skills and resources that are not one person or machine."""
    schedule = document(NAMESPACE, "OperationsSchedule")
    fill(schedule, **heading.elements())
    for request in requests:
        parent = add(schedule, "OperationsRequest", **request.heading.elements())
        fill(parent, RequestState=request.state, OperationsDefinitionID=visible(request.product))
        ids = _segment_ids(request.jobs)
        for job in request.jobs:
            segment = _add_segment(parent, job, ids[job.key], visible(request.product))
            _add_parameters(segment, job, ids, request)
            _add_needs(segment, job, ids[job.key], classes, people=True)
            _add_places(segment, job, ids[job.key], request.bay)
            _add_needs(segment, job, ids[job.key], classes, people=False)
            _add_material(segment, job, ids[job.key])
    return Written(serialise(schedule))


def _segment_ids(jobs: Sequence[AnyJob]) -> dict[Key, str]:
    """An id for each segment. A check may share its id with a component, but two segments may not."""
    taken, components = {job.row.id for job in jobs}, {job.row.id for job in jobs if job.part}
    ids = {}
    for job in jobs:
        id_ = job.row.id
        if not job.part and id_ in components:
            while id_ in taken:
                id_ = f"check-{id_}"
            taken.add(id_)
        ids[job.key] = visible(id_)
    return ids


def _add_segment(request: Element, job: AnyJob, id_: str, product: str) -> Element:
    """Add a task's SegmentRequirement, still without its parameters and requirements."""
    row = job.row
    return add(
        request,
        "SegmentRequirement",
        ID=id_,
        Description=row.name,
        EarliestStartTime=_instant(row.starts_at),
        LatestEndTime=_instant(row.ends_at),
        OperationsType="Production" if job.part else "Quality",
        ProcessSegmentID=row.kind,
        Duration=None if row.done else duration(job.seconds),
        OperationsDefinitionID=product,
        OperationsSegmentID=id_,
        SegmentState="Completed" if row.done else "Running" if job.running else None,
    )


def _add_parameters(segment: Element, job: AnyJob, ids: Mapping[Key, str], request: _Request) -> None:
    """Add as parameters what B2MML has no elements for, such as the predecessors and the wait."""
    due, vector = request.due, request.model.unit_vectors.get(job.direction or "", ())
    parameters: list[tuple[str, str, Sequence[object]]] = [
        ("Step", "integer", [job.step] if job.step else []),
        ("Predecessors", "Identifier", [ids[key] for key in job.after]),
        ("Direction", "string", [job.direction] if job.direction else []),
        ("DirectionVector", "decimal", list(map(format_number, vector))),
        ("Wait", "duration", [duration(job.wait)] if job.wait else []),
        ("Unbroken", "boolean", ["true"] if job.item.unbroken else []),
        ("Unattended", "boolean", ["true"] if job.item.unattended else []),
        ("FixedStart", "dateTime", [_instant(job.fixed)] if job.fixed else []),
        ("AfterOrders", "Identifier", list(map(visible, job.awaited))),
        ("OrderDue", "dateTime", [_instant(due)] if due else []),
    ]
    for name, data_type, values in parameters:
        if values:
            parameter = add(segment, "SegmentParameter", ID=name)
            for value in values:
                add(parameter, "Value", ValueString=value, DataType=data_type)


def _add_needs(segment: Element, job: AnyJob, id_: str, classes: Collection[str], *, people: bool) -> None:
    """Require the people that the task needs, or else its equipment. One skill may have some of each."""
    for number, (resource, count) in enumerate(job.needs, start=1):
        filling = [stint for stint in job.stints if stint.need == resource.id]
        stints = [stint for stint in filling if stint.member.is_people == people]
        if not stints and (filling or resource.is_people != people):
            continue
        name, tags = f"{id_}-resource-{number}", _PEOPLE if people else _EQUIPMENT
        is_class = resource.id in classes
        requirement = add(segment, tags.requirement, ID=name)
        fill(requirement, **{tags.of_class if is_class else tags.of_one: visible(resource.id)})
        for member in dict.fromkeys(stint.member.id for stint in stints if is_class):
            fill(requirement, **{tags.of_one: visible(member)})
        fill(requirement, Description=resource.label, EquipmentUse=None if people else "Resource")
        if len(stints) == len(filling):
            _add_quantity(requirement, count)
        for place, stint in enumerate(stints, start=1):
            _add_stint(requirement, tags, f"{name}-stint-{place}", stint)


def _add_stint(requirement: Element, tags: _Tags, id_: str, stint: Staffing) -> None:
    """Add a child requirement that says from when until when one person or machine fills the need."""
    who = {tags.of_one: visible(stint.member.id), "Description": stint.member.label}
    child = add(requirement, f"{tags.requirement}Child", ID=id_, **who)
    for name, instant in (("StartTime", stint.starts_at), ("EndTime", stint.ends_at)):
        time = add(child, f"{tags.requirement}Property", ID=name)
        add(time, "Value", ValueString=_instant(instant), DataType="dateTime")


def _add_places(segment: Element, job: AnyJob, id_: str, bay: str | None) -> None:
    """Require the task's station and its order's bay."""
    if station := job.station:
        about = {"EquipmentID": visible(station.id), "Description": station.label}
        add(segment, "EquipmentRequirement", ID=f"{id_}-station", **about)
    if bay is not None:
        add(segment, "EquipmentRequirement", ID=f"{id_}-bay", EquipmentID=visible(bay), EquipmentUse="Bay")


def _add_material(segment: Element, job: AnyJob, id_: str) -> None:
    """Require the pieces of a component. A check has no material."""
    if part := job.part:
        material = add(
            segment,
            "MaterialRequirement",
            ID=f"{id_}-material",
            MaterialDefinitionID=visible(part.part_number or part.id),
            Description=part.label,
            MaterialUse="Consumed",
        )
        _add_quantity(material, part.quantity)


def _add_quantity(requirement: Element, count: int) -> None:
    """Add a count of pieces or people to a requirement."""
    add(requirement, "Quantity", QuantityString=count, DataType="integer", UnitOfMeasure="EA")


def _instant(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None
