"""Small searches that between them call every kernel of the engine."""

from hubasp.shop.document import parse_shop
from hubasp.shop.schedule import schedule

_TASKS = [{"id": str(time), "time": time, "needs": {"crew": 2}} for time in range(1, 8)]
_SHOP = {"resources": [{"id": "crew", "capacity": 5}], "products": {"p": {"components": _TASKS}}}


def warm_up() -> None:
    """Compile or load every kernel now, so that no request waits for one."""
    for due in (None, "2000-01-01"):
        shop = parse_shop(_SHOP | {"orders": [{"id": "1", "product": "p", "due": due}]})
        schedule(shop, iterations=20, seed=0, threads=1)
