"""The names that the API and the workers agree on.

A message says that a plan waits in one of the two queues, and the worker that gets it takes the oldest.
So a lost message is made up for by any other, and a doubled one finds nothing to do.
"""

RUN_PLAN = "hubasp.run_plan"
SHORT, LONG = QUEUES = ("hubasp.short", "hubasp.long")
