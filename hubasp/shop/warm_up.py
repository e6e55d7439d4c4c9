"""Small searches that between them call every kernel of the engine."""

from hubasp.shop.document import parse_shop
from hubasp.shop.schedule import schedule


def warm_up() -> None:
    """Compile or load every kernel now, so that no request waits for one."""
    # In turn for the proof, the genetic algorithm and annealing. No schedule meets the lower bound.
    for size, objective in ((5, "makespan"), (50, "makespan"), (50, "flow_time")):
        tasks = [{"id": number, "time": 1, "needs": {"crew": 2}} for number in range(size)]
        document = {
            "resources": [{"id": "crew", "capacity": 3}],
            "products": {"product": {"components": tasks}},
            "orders": [{"id": "order", "product": "product"}],
        }
        schedule(parse_shop(document), objectives=[objective], iterations=1, seed=0, threads=1)
