"""The sizes past which input is refused."""

MAX_COMPONENTS = 2_000
MAX_STATIONS = 500
MAX_PRECEDENCE_PAIRS = 100_000
MAX_CONNECTIONS = 100_000
MAX_APPROACHES = 100  # of one component
MAX_BLOCKERS = 5_000_000  # over all approaches
MAX_DIRECTIONS = 10_000
MAX_CHANGEOVER_PAIRS = 500_000
MAX_CHECKS = 2_000
MAX_PROCESSES = 2_000
MAX_ITEMS = 100_000  # in any other list
MAX_METADATA_ENTRIES = 200

MAX_ORDERS = 1_000
MAX_TASKS = 20_000  # over all orders of a shop
MAX_RESOURCES = 200  # that have no skills
MAX_MEMBERS = 1_000
MAX_SKILLS = 200
MAX_BAYS = 200
MAX_CAPACITY = 1_000_000
MAX_OUTAGES = 10_000  # of one resource
MAX_SCHEDULE_DAYS = 3_653  # ten years

MAX_FILE_BYTES = 16 * 2**20
MAX_UNPACKED_BYTES = 128 * 2**20
MAX_JSON_DEPTH = 32

MAX_SHEETS = 256
MAX_FILLED_ROWS = 1_200_000  # over all sheets
MAX_XML_ELEMENTS = 12_000_000
MAX_CELL_LENGTH = 131_072  # as in a CSV file
MAX_TABLE_COLUMNS = 3_000  # with room for one for each component and each station
MAX_MATRIX_CELLS = 4_200_000  # a full matrix of the most components
# Each byte of the file adds one to these two.
MAX_CELLS = 1_000_000  # beside those of matrices
MAX_WORKBOOK_ENTRIES = 100_000  # rows, shared texts, styles and merged ranges

MAX_CAD_BYTES = 256 * 2**20
MAX_TRIANGLES = 5_000_000  # over all placed parts
MAX_MESHING_SECONDS = 600

MAX_ID_LENGTH = 500
MAX_TEXT_LENGTH = 32_000  # fits a spreadsheet cell
MAX_NUMBER = 1e12
MAX_FAULTS = 1_000

MAX_TIME_LIMIT = 3_600
MAX_SOLUTIONS = 1_000
MAX_POPULATION = 2_000
MAX_HISTORY = 500
