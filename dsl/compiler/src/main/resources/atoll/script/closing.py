def pick(given, name, declared):
    return np.float64(given.get(name, declared))


def begin(given, start, until, every):
    """The parameters, the initial state and the times of the rows."""
    p = setup(given)
    for name in given:
        if not hasattr(p, name):
            raise KeyError(f"The model has no parameter or compartment '{name}'.")
    state = np.array([getattr(p, name) for name in COMPARTMENTS] or [0.0])
    times = np.append(start + every * np.arange(np.ceil((until - start) / every - 1e-9)), until)
    return p, state, times


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        results = run_model()
    if hasattr(sys.stdout, "reconfigure"):  # A notebook's output has no such method.
        sys.stdout.reconfigure(encoding="utf-8")
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(HEADER)
    table.writerows(["" if np.isnan(cell) else f"{cell:.15g}" for cell in row] for row in results)
