"""B2MML 0701: an ISA-95 OperationsSchedule with one SegmentRequirement for each component and check."""

from collections.abc import Iterable
from datetime import datetime

from hubasp.model import Model
from hubasp.reports.exports.handover import Handover, Job
from hubasp.reports.exports.xml_tree import Element, add, document, duration, fill, serialise
from hubasp.reports.wording import visible

NAMESPACE = "http://www.mesa.org/xml/B2MML"


def write_b2mml(handover: Handover) -> bytes:
    # Identifiers are single lines in B2MML, which `visible` makes them without running two together.
    product = visible(handover.product)
    order = visible(handover.reference or handover.title)
    heading = {
        "ID": order,
        "Description": handover.title,
        "StartTime": _instant(handover.starts_at),
        "EndTime": _instant(handover.ends_at),
        "OperationsType": "Mixed" if handover.model.checks else "Production",
    }
    schedule = document(NAMESPACE, "OperationsSchedule")
    fill(schedule, **heading)
    request = add(schedule, "OperationsRequest", **heading, OperationsDefinitionID=product)
    check_ids = _check_ids(handover.model)
    for job in handover.jobs:
        _add_segment(request, job, visible(job.step.id if job.part else check_ids[job.step.id]), product)
    return serialise(schedule)


def _check_ids(model: Model) -> dict[str, str]:
    """A check may share its id with a component, but two segments may not."""
    taken = {*model.component_by_id, *(check.id for check in model.checks)}
    ids = {}
    for check in model.checks:
        ids[check.id] = check.id
        if check.id in model.component_by_id:
            while ids[check.id] in taken:
                ids[check.id] = f"check-{ids[check.id]}"
            taken.add(ids[check.id])
    return ids


def _add_segment(request: Element, job: Job, id_: str, product: str) -> None:
    step = job.step
    segment = add(
        request,
        "SegmentRequirement",
        ID=id_,
        Description=step.name,
        EarliestStartTime=_instant(step.starts_at),
        LatestEndTime=_instant(step.ends_at),
        OperationsType="Production" if job.part else "Quality",
        ProcessSegmentID=step.kind,
        Duration=None if step.done else duration(job.seconds),
        OperationsDefinitionID=product,
        OperationsSegmentID=id_,
        SegmentState="Completed" if step.done else None,
    )
    _add_parameter(segment, "Step", [step.step], "integer")
    if job.after:
        _add_parameter(segment, "Predecessors", map(visible, job.after), "Identifier")
    if job.station:
        add(
            segment,
            "EquipmentRequirement",
            ID=f"{id_}-station",
            EquipmentID=visible(job.station.id),
            Description=job.station.label,
        )
    if job.part:
        material = add(
            segment,
            "MaterialRequirement",
            ID=f"{id_}-material",
            MaterialDefinitionID=visible(job.part.part_number or job.part.id),
            Description=job.part.label,
            MaterialUse="Consumed",
        )
        add(material, "Quantity", QuantityString=job.part.quantity, DataType="integer", UnitOfMeasure="EA")


def _add_parameter(segment: Element, name: str, values: Iterable[object], data_type: str) -> None:
    parameter = add(segment, "SegmentParameter", ID=name)
    for value in values:
        add(parameter, "Value", ValueString=value, DataType=data_type)


def _instant(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None
