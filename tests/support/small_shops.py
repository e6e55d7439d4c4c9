"""Shops of a few tasks, written out for one point each."""

from hubasp.shop.document import parse_shop

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
DAY_SHIFT = {"timezone": "Europe/Berlin", "shifts": [{"days": WEEKDAYS, "start": "06:00", "end": "14:00"}]}


def on(day, time):
    """In January 2027, whose first Monday is the 4th."""
    return f"2027-01-{day:02}T{time}:00+01:00"


def document(components, orders=({},), checks=(), **more):
    return {
        "start": on(4, "06:00"),
        "calendar": DAY_SHIFT,
        "resources": [{"id": "crane"}, {"id": "fitter", "capacity": 3}],
        "products": {"hub": {"components": list(components), "checks": list(checks)}},
        "orders": [{"id": f"WO-{number}", "product": "hub"} | own for number, own in enumerate(orders, 1)],
    } | more


def shop(*arguments, **more):
    return parse_shop(document(*arguments, **more))


def task(id_, time, *after, **more):
    return {"id": id_, "time": time, "after": list(after), **more}


def lift(id_, time, *after, **more):
    return task(id_, time, *after, needs={"crane": 1}, unbroken=True, **more)


def crane_out(first, last):
    return [{"id": "crane", "outages": [{"from": first, "to": last}]}, {"id": "fitter", "capacity": 3}]


def row(schedule, id_, order="WO-1"):
    return next(own for own in schedule.to_dict()["tasks"] if (own["order"], own["id"]) == (order, id_))
