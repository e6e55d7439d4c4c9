"""From a settled request to a rechecked schedule."""

from hubasp.calendars.shifts import WEEK
from hubasp.shop.checker.outcome import write_out
from hubasp.shop.document.workability import shop_warnings
from hubasp.shop.engine.dispatching import first_solutions
from hubasp.shop.engine.encoding import Encoding
from hubasp.shop.engine.graph import Graph
from hubasp.shop.engine.problem import make_state
from hubasp.shop.engine.serial import evaluate
from hubasp.shop.workload import Workload


def schedule_request(shop, request, threads, on_progress, should_stop):
    workload = Workload(shop)
    encoding = Encoding(workload, Graph(workload), request.objectives, 200 * WEEK)
    state = make_state(encoding.problem)
    evaluate(encoding.problem, state, first_solutions(encoding)[0])
    return write_out(encoding.decode(state), request.seed, shop_warnings(workload))
