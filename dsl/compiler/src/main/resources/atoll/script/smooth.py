def run_model(given=None, start=START, until=UNTIL, every=EVERY):
    """Gives a row for each time, with the columns of HEADER."""
    p, state, times = begin(given or {}, start, until, every)
    if until == start:
        return np.array([outputs(times[0], state, p)])
    solved = solve_ivp(rates, (start, until), state, "LSODA", times, args=(p,), rtol=RTOL, atol=ATOL, max_step=MAX_STEP)
    if not solved.success or not np.isfinite(solved.y).all():
        raise RuntimeError("The solver could not reach the end. " + solved.message)
    return np.array([outputs(time, state, p) for time, state in zip(solved.t, solved.y.T)])
