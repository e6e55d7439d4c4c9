"""The values that tune the search. Changing one changes seeded results, but no rule and no proof.

Work is counted in tasks placed. Temperatures are in mean durations of a task.
"""

# The budget
WORK_PER_ITERATION = 10_000
SLICE_WORK = 300_000  # between two looks at the best solution of the other searches
SLICES_PER_ROUND = 20  # at least
PATIENCE = 2_000.0  # work without a gain before a search gives up, for each cube of the number of tasks
CLOSING_PER_SET_UP = 2.5  # checking and writing out take about this many times as long as encoding
CLOSING_SECONDS = 0.35  # allowed for that, after the time limit or a stop
MOST_HELD_BACK = 0.3  # the share of the time limit that is kept for it, where it takes longer

# Rounds
FIRST_ROUND = 300  # schedules
GROWTH = 6  # each round is this many times as long as the one before
LAST_ROUND = 2.5  # a round takes all that is left, if that is less than this many times its length

# Annealing
COOLING = 6.0, 0.06  # the temperatures at the start and the end of a round
NEXT_OBJECTIVE = 0.1  # how much an objective counts, beside the one before it
MOVES_AT_A_CUT = 12  # trials that share the schedule up to one place in the list
SHARE_JUSTIFIED = 0.3  # of the cuts, at which one move is followed by forward-backward improvement
SHARE_OF_TASK_MOVES = 0.4  # the other moves take whole orders

# The genetic algorithm
POPULATION = 4, 400  # the fewest and the most members
ROOT_PER_MEMBER = 7  # a round of n schedules has √n ÷ this many members

# Minimal perturbation of a previous schedule
DRIFT_COOLING = 70.0, 1.0
SHARE_RETIMED = 0.7  # of the moves, which change times rather than places in the list
PIECE = 24  # tasks placed between two looks at whether a trial is still hopeful
LIKELY_GAIN = 0.1  # the share of the current cost that the rest of a trial may still make up for
LEAST_PRICE, FIRST_PRICE, MOST_PRICE = 0.3, 3.0, 30.0  # factors on the objectives that come before drift
PRICE_STEP = 1.1  # the factor by which that price rises or falls after each slice
COLD_STARTS_UNTIL, RESTARTS_UNTIL = 0.4, 0.8  # shares of the budget
QUICK_ATTEMPTS = 500  # tasks. In larger shops, every second search spends less of the budget on restarts.
ATTEMPT = 2_000  # schedules in the last stage of a restart
SETTLING, CATCHING_UP = 0.3, 0.5  # the lengths of its first two stages, as shares of that
CATCHING_UP_FROM = 0.4  # the share of the cooling that the second stage skips

# Proofs
MOST_PROOF_TASKS = 40
MOST_PROOF_NODES = 3_000_000
DOMINANCE_NUMBERS = 2**23  # the room for partial schedules, in numbers of 32 bits

# Speed alone
MANY_ALIKE = 16  # where this many tasks are the same work, the last stretch too full for it is remembered
MOST_BAY_CHOICES = 20_000  # CP-SAT looks for the bays of a previous schedule only up to this many
