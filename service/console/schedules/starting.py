"""Starting a schedule: from a file, the example, stored models, or an earlier schedule."""

from typing import Any

from flask import Blueprint, g, redirect, request
from werkzeug import Response

import hubasp
from hubasp.examples import CREW, PLANT
from hubasp.formats import File
from hubasp.shop.checker.timetable import Timetable
from hubasp.shop.document import dump_shop
from hubasp.shop.formats import read_shop
from hubasp.shop.types import Shop
from hubasp.validation.errors import Fault, InputError, TooLargeError
from service.console.carried_files import pack, sent_files
from service.console.forms import Form, given, idempotency_key
from service.console.pages import address, render
from service.console.schedules.build_form import Building
from service.console.schedules.reschedule_form import STATES, Rescheduling
from service.console.schedules.search_fields import RANKS, SETTINGS, read_search, search_like
from service.errors import ConflictError
from service.runtime.web import current_service
from service.store import jobs, schedules
from service.store.schedule_submission import submit_schedule

blueprint = Blueprint("scheduling", __name__, url_prefix="/schedules")


@blueprint.before_request
def _for_planners() -> None:
    g.key.require("planner")


@blueprint.post("/example")
def example() -> Response:
    """Schedules the example plant."""
    return _submit({"shop": hubasp.load_shop(PLANT), "reference": "Example plant"})


@blueprint.post("/example-crew")
def example_crew() -> Response:
    """Schedules the example with named people and machines."""
    return _submit({"shop": hubasp.load_shop(CREW), "reference": "Example crew"})


@blueprint.post("/<schedule_id>/again")
def again(schedule_id: str) -> Response:
    """Submits the shop and the request of a schedule again, after it ended with no result."""
    job = schedules.get_schedule(current_service(), schedule_id)
    shop = schedules.load_stored_shop(current_service(), job.id)
    return _submit(given(**job.request, shop=shop, reference=job.reference))


@blueprint.route("/upload", methods=["GET", "POST"])
def upload() -> Response:
    """Shows the form for a shop's file, and schedules the shop once the form has no faults."""
    form, files, faults, status = Form(request.form), list[File](), tuple[Fault, ...](), None
    if request.form:
        try:
            files = sent_files()[:1]
            shop = read_shop(files[0].content, files[0].name)
        except InputError as error:
            files, faults, status = [], error.faults, 413 if isinstance(error, TooLargeError) else 422
        else:
            if _is_sent() and (started := _start(form, shop)):
                return started
    return _page("upload", form, status, files=files, carried=pack(files), file_faults=faults)


@blueprint.route("/build", methods=["GET", "POST"])
def build() -> Response:
    """Shows the form that builds a shop from models, and schedules it once all resources are given."""
    form = Form(request.form)
    building = Building(current_service(), form, request.args.get("plan"))
    if _is_sent() and not building.asks and (started := _start(form, building.read())):
        return started
    return _page("build", form, building=building, asks=building.asks and _is_sent())


@blueprint.route("/<schedule_id>/reschedule", methods=["GET", "POST"])
def reschedule(schedule_id: str) -> Response:
    """Shows the form for changes to a finished schedule, and schedules the changed shop."""
    earlier = schedules.load_scheduled(current_service(), schedule_id)
    if earlier.job.status != jobs.SUCCEEDED or not earlier.schedule:
        raise ConflictError(f"Only a finished schedule can be changed; its status is {earlier.job.status}.")
    form = Form(request.form)
    if not request.form:
        form.prefill(search_like(earlier.job, earlier.shop) | {"close": "yes"})
    if row := request.form.get("show"):
        form.fields.add("open", row)
        form.focus = row
    changes = Rescheduling(Timetable.of_schedule(earlier.shop, earlier.schedule), form)
    if _is_sent():
        if (shop := changes.read()) and form.text("close"):
            shop["previous"] = {"schedule_id": earlier.job.id}
        if started := _start(form, shop):
            return started
    return _page("reschedule", form, job=earlier.job, changes=changes, states=STATES)


def _is_sent() -> bool:
    """Whether the main button was pressed. The others only ask for more fields."""
    return request.method == "POST" and not {"add", "show"} & request.form.keys()


def _start(form: Form, shop: Shop | dict[str, Any] | None) -> Response | None:
    """Submits the shop and redirects to its schedule. None if it is refused; the form then has the faults."""
    try:
        search = read_search(form)
        return _submit(search | {"shop": shop}) if shop and not form.faults else None
    except InputError as error:
        form.place(error.faults)
    return None


def _submit(document: dict[str, Any]) -> Response:
    """Queues a schedule, once for a double click, and redirects to it."""
    shop = document["shop"]
    key = idempotency_key(document | {"shop": dump_shop(shop) if isinstance(shop, Shop) else shop})
    job = submit_schedule(current_service(), g.key, document, key)
    return redirect(address("schedules.show", schedule_id=job.id), 303)


def _page(name: str, form: Form, status: int | None = None, **values: Any) -> Response:
    """Renders one of the forms, with status 422 if it has faults."""
    status = status or (422 if form.faults else 200)
    return render(f"schedules/{name}.html", status, form=form, settings=SETTINGS, ranks=RANKS, **values)
