"""B2MML 0701: an ISA-95 OperationsSchedule with a request for each order, and a segment for each task."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from hubasp.model import Model
from hubasp.reports.exports.job import AnyJob, Key, Written
from hubasp.reports.exports.plan_context import PlanContext
from hubasp.reports.exports.shop_context import OrderJobs, ShopContext
from hubasp.reports.exports.xml_tree import Element, add, document, duration, fill, serialise
from hubasp.reports.wording import format_number, visible
from hubasp.shop.types import Resource

NAMESPACE = "http://www.mesa.org/xml/B2MML"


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
    return _write(heading, requests, classes)


def _is_class(resource: Resource, context: ShopContext) -> bool:
    """Whether its id stands for several like things, of which a task takes any, and not for one machine."""
    sizes = resource.capacity, context.capacity(resource), *map(resource.size_of, resource.shifts)
    return resource.per_order or max(sizes) > 1


def _order_request(built: OrderJobs) -> _Request:
    """The request for one order of a shop, with its state, bay and due date."""
    order, row, model = built.order, built.row, built.product.model
    heading = _Heading(order.id, built.product_name, row.starts_at, row.ends_at, bool(model.checks))
    state = "Completed" if row.starts_at is None else "Running" if order.started else None
    return _Request(heading, order.product, model, built.jobs, state, row.bay, order.due)


def _write(heading: _Heading, requests: Iterable[_Request], classes: Collection[str] = ()) -> Written:
    """Write the document. `classes` are the ids of the resources that are not one machine."""
    schedule = document(NAMESPACE, "OperationsSchedule")
    fill(schedule, **heading.elements())
    for request in requests:
        parent = add(schedule, "OperationsRequest", **request.heading.elements())
        fill(parent, RequestState=request.state, OperationsDefinitionID=visible(request.product))
        ids = _segment_ids(request.model)
        for job in request.jobs:
            segment = _add_segment(parent, job, ids[job.key], visible(request.product))
            _add_parameters(segment, job, ids, request)
            _add_personnel(segment, job, ids[job.key])
            _add_equipment(segment, job, ids[job.key], request.bay, classes)
            _add_material(segment, job, ids[job.key])
    return Written(serialise(schedule))


def _segment_ids(model: Model) -> dict[Key, str]:
    """An id for each segment. A check may share its id with a component, but two segments may not."""
    taken = {*model.component_by_id, *(check.id for check in model.checks)}
    ids = {("assembly", id_): visible(id_) for id_ in model.component_by_id}
    for check in model.checks:
        id_ = check.id
        if id_ in model.component_by_id:
            while id_ in taken:
                id_ = f"check-{id_}"
            taken.add(id_)
        ids["check", check.id] = visible(id_)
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
        ("OrderDue", "dateTime", [_instant(due)] if due else []),
    ]
    for name, data_type, values in parameters:
        if values:
            parameter = add(segment, "SegmentParameter", ID=name)
            for value in values:
                add(parameter, "Value", ValueString=value, DataType=data_type)


def _add_personnel(segment: Element, job: AnyJob, id_: str) -> None:
    """Require so many people of each crew that the task needs."""
    for number, (crew, count) in enumerate(job.needs, start=1):
        if crew.is_people:
            about = {"PersonnelClassID": visible(crew.id), "Description": crew.label}
            _add_quantity(add(segment, "PersonnelRequirement", ID=f"{id_}-resource-{number}", **about), count)


def _add_equipment(
    segment: Element, job: AnyJob, id_: str, bay: str | None, classes: Collection[str]
) -> None:
    """Require the task's station, its order's bay, and each resource that it needs and that is not people."""

    def require(role: str, tag: str, equipment: str, **more: str) -> Element:
        """Add one requirement, which names the equipment in the element `tag`."""
        return add(segment, "EquipmentRequirement", ID=f"{id_}-{role}", **{tag: visible(equipment)}, **more)

    if job.station:
        require("station", "EquipmentID", job.station.id, Description=job.station.label)
    if bay is not None:
        require("bay", "EquipmentID", bay, EquipmentUse="Bay")
    for number, (resource, count) in enumerate(job.needs, start=1):
        if not resource.is_people:
            tag = "EquipmentClassID" if resource.id in classes else "EquipmentID"
            about = {"Description": resource.label, "EquipmentUse": "Resource"}
            _add_quantity(require(f"resource-{number}", tag, resource.id, **about), count)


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
