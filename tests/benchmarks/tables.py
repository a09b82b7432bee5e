"""The benchmarks' results as Markdown tables."""


def print_head(*names):
    print()
    print_row(*names)
    print("|---" * len(names) + "|")


def print_row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def shown(seconds):
    if seconds < 1e-3:
        return f"{seconds * 1e6:.1f} µs"
    return f"{seconds * 1e3:.1f} ms" if seconds < 1 else f"{seconds:.1f} s"


def verdict(ratio, *, least=None, most=None):
    """The cells of a ratio and of its target."""
    target = "none"
    if least:
        target = f"{least}×, {'met' if ratio >= least else 'missed'}"
    if most:
        target = f"{most}× or less, {'met' if ratio <= most else 'missed'}"
    return f"{ratio:.2f}×" if ratio < 10 else f"{ratio:.1f}×", target
