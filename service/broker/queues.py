"""The names that the API and the workers agree on.

A message says that a job waits in one of the two queues, and the worker that gets it takes the oldest.
So a lost message is made up for by any other, and a doubled one finds nothing to do.
"""

RUN_JOB = "hubasp.run_plan"  # as the first release calls it, whose processes may share the broker
SHORT, LONG = QUEUES = ("hubasp.short", "hubasp.long")
