"""Sizes past which a study is refused, so that no link can hold a server for long."""

MEMBER_ROWS = 200  # each of segments, supports, hinges, loads and masses
STATIONS = 2_001
STEPS = 100_000
DIVISIONS = 10_000
GRIDS = 50
DIVISIONS_IN_ALL = 40_000
ELEMENTS = 500
MODES = 100
LOAD_CASES = 20
COMBINATIONS = 50
AXLES = 20

# Products of the above.
TAPER_HALVINGS = 210  # over all segments; each one adds an element to a reference
TAPERED_BEAM_WORK = 5e6  # evaluations of a section
GRID_WORK = 4e6  # divisions × (supports + segments)
COMBINED_ROWS = 1_000  # combinations × a member's rows
PATTERN_WORK = 1e5  # combinations × patterned cases × supports × (stations ÷ 20 + rows)
VEHICLE_WORK = 2e7  # (stations + 100 × pieces) × pieces × axles²; taper counts 20 times

JOINTS = 5_000
BARS = 20_000
PANELS = 2_000
COMBINED_BARS = 100_000  # combinations × bars
TRUSS_WORK = 3e9  # multiplications to factorise the stiffness matrix

CHECKS = 500
SLIDERS = 12
REDUNDANTS = 400
TOLERANCES = 40
DASHBOARD_CASES = 40_000
CASES = 1_000_000

FILE_BYTES = 10_000_000
LINK_BYTES = 1_000_000

# Magnitudes stop far short of overflow, even in a product such as qL⁴/EI.
LARGEST = 1e50
LONGEST = 1e12
SHORTEST = 1e-15
STEEPEST_TAPER = 1e6

# Positions closer than this fraction of the span differ only by rounding.
SAME_POSITION = 1e-11
