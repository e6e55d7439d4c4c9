"""A small shop with members, dated time, links between orders, rework, and fixed and frozen starts."""

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
SATURDAY = {"from": "2027-03-06T06:00", "to": "2027-03-06T12:00"}
CREW = {
    "start": "2027-03-01T06:00",
    "frozen_until": "2027-03-01T08:00",
    "calendar": {
        "timezone": "Europe/Berlin",
        "shifts": [{"days": WEEKDAYS, "start": "06:00", "end": "14:00"}],
        "extra_shifts": [SATURDAY],
    },
    "bays": ["A", "B"],
    "bays_for": {"nacelle": ["B"]},
    "resources": [
        {"id": "E1", "name": "Fitter 1", "skills": ["fitter", "torque"]},
        {
            "id": "E2",
            "skills": ["fitter"],
            "shifts": [{"days": WEEKDAYS, "start": "06:00", "end": "14:00"}],
            "extra_shifts": [SATURDAY],
        },
        {"id": "crane-80t", "skills": ["crane"], "people": False},
        {
            "id": "rigs",
            "capacity": 2,
            "outages": [{"from": "2027-03-01T06:00", "to": "2027-03-02T06:00", "absent": 1}],
        },
    ],
    "products": {
        "drive": {"components": [{"id": "shaft", "time": 3, "needs": {"fitter": 1, "torque": 1}}]},
        "nacelle": {
            "components": [
                {"id": "frame", "time": 1, "needs": {"crane": 1}, "unbroken": True},
                {"id": "gearbox", "time": 2, "after": ["frame"], "needs": {"fitter": 2}},
            ],
            "checks": [
                {"id": "run", "time": 12, "after": ["gearbox"], "needs": {"rigs": 1}, "unattended": True}
            ],
        },
    },
    "orders": [
        {"id": "D1", "product": "drive"},
        {
            "id": "N1",
            "product": "nacelle",
            "due": "2027-03-03T06:00",
            "material": {"gearbox": {"order": "D1"}},
            "fixed": {"run": "2027-03-01T09:00"},
        },
        {
            "id": "D2",
            "product": "drive",
            "after": ["N1"],
            "extra_tasks": [{"id": "rework", "time": 1, "before": ["shaft"], "needs": {"E2": 1}}],
        },
    ],
    "previous": {
        "tasks": [
            {
                "order": "N1",
                "id": "frame",
                "starts_at": "2027-03-01T06:00",
                "assigned": [
                    {
                        "need": "crane",
                        "resource": "crane-80t",
                        "starts_at": "2027-03-01T06:00",
                        "ends_at": "2027-03-01T07:00",
                    }
                ],
            }
        ]
    },
}
