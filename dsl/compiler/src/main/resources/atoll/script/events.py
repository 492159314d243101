# The rest is the same for every model with events or delays.
import bisect

HISTORY = SimpleNamespace(start=0, ends=[], stretches=[])
MET = {}


def slack(time):
    return 1e-12 * max(abs(time), UNTIL - START)


def first_of(times, earliest):
    return min((time for time in times if time >= earliest), default=np.inf)


def periodic(first, period, until, last, earliest):
    # Counting from the first time gathers no rounding error, but a changed period counts from the last.
    in_step = last is None or abs(first + np.round((last - first) / period) * period - last) <= slack(last)
    origin = first if in_step and (last is None or first <= last + slack(last)) else last
    time = origin + max(0, np.ceil((earliest - origin) / period)) * period
    return time if time <= until + slack(time) else np.inf


def past(value, lag, time, state, p):
    """What a value was, a lag ago. Before the start it is what it was at the start."""
    if lag == 0:
        return value(time, state, p)
    then = min(max(time - lag, HISTORY.start), HISTORY.ends[-1])
    curve, p = HISTORY.stretches[bisect.bisect_left(HISTORY.ends, then)]
    return value(then, curve(then), p)


def meets(at, gap):
    """Whether an equality holds: exactly, or as nearly as it did where its sides were found to cross."""
    return gap == 0 or gap == MET.get(at)


def holding(time, state, p):
    return ["when" in event and bool(event["when"](time, state, p)) for event in EVENTS]


def advance(time, state, p, end, held, times, rows):
    """Goes on to the end, or until a condition changes, and adds the rows on the way."""
    if end - time <= slack(time):
        return end, state
    delayed = [lag / 2 for lag in lags(time, state, p) if lag > 0]
    end = min(end, time + (UNTIL - START) / 100) if delayed and end - time > (UNTIL - START) / 50 else end
    first = gaps(time, state, p)

    def crossed(time, state):
        return {at: gap for at, gap in enumerate(gaps(time, state, p)) if gap * np.sign(first[at]) < 0}

    solver = LSODA(lambda t, y: rates(t, y, p), time, state, end, rtol=RTOL, atol=ATOL, max_step=min([MAX_STEP, *delayed]))
    while True:
        message = solver.step()
        if solver.status == "failed" or not np.isfinite(solver.y).all():
            raise RuntimeError(f"The solver could not pass time {solver.t}. {message or ''}")
        curve, low, time, state = solver.dense_output(), solver.t_old, solver.t, solver.y
        changed = holding(time, state, p) != held or crossed(time, state)
        while changed and low < (middle := (low + time) / 2) < time:
            if holding(middle, curve(middle), p) == held and not crossed(middle, curve(middle)):
                low = middle
            else:
                time, state = middle, curve(middle)
        if len(lags(time, state, p)) > 0:
            HISTORY.ends.append(time)
            HISTORY.stretches.append((curve, p))
        while times[len(rows)] < time - slack(time):
            rows.append(outputs(times[len(rows)], curve(times[len(rows)]), p))
        if changed or solver.status == "finished":
            MET.update(crossed(time, state))
            return time, state.copy()


def run_model(given=None, start=START, until=UNTIL, every=EVERY):
    """Gives a row for each time, with the columns of HEADER. A row at an event's time holds the values after it."""
    p, state, times = begin(given or {}, start, until, every)
    given = {**(given or {}), **{name: getattr(p, name) for name in SNAPSHOTS}}
    time, rows, queue, firings, last = times[0], [], [], 0, [None] * len(EVENTS)
    HISTORY.start, HISTORY.ends, HISTORY.stretches = time, [time], [(lambda _, first=state.copy(): first, p)]
    MET.clear()
    held = [holds and not event.get("initially") for holds, event in zip(holding(time, state, p), EVENTS)]

    def due(at):
        earliest = time - slack(time) if last[at] is None else max(time - slack(time), last[at] + 2 * slack(time))
        return EVENTS[at]["due"](start, last[at], earliest, p) if "due" in EVENTS[at] else np.inf

    def order(waiting):
        event = EVENTS[waiting.at]
        return -event["priority"](time, state, p) if "priority" in event else np.inf, waiting.at

    while True:
        # Queue the events that are triggered now, and call off those whose conditions have lapsed.
        before, held = held, holding(time, state, p)
        for at, event in enumerate(EVENTS):
            if held[at] and not before[at] or due(at) <= time + slack(time):
                last[at] = time
                if event.get("queued") or all(waiting.at != at for waiting in queue):
                    delay = event["after"](time, state, p) if "after" in event else 0
                    values = event["change"](time, state, p) if event.get("planned") else None
                    queue.append(SimpleNamespace(at=at, time=time + delay, values=values))
            elif before[at] and not held[at] and event.get("sustained"):
                queue = [waiting for waiting in queue if waiting.at != at]
        ready = [waiting for waiting in queue if waiting.time <= time + slack(time)]
        if ready:
            chosen = min(ready, key=order)
            queue = [waiting for waiting in queue if waiting is not chosen]
            event = EVENTS[chosen.at]
            firings += 1
            if firings > 1000 * len(EVENTS):
                raise RuntimeError(f"The event '{event['name']}' is triggered without end at time {time}.")
            factors = event["per"](time, state, p) if "per" in event else {}
            for name, value in (chosen.values or event["change"](time, state, p)).items():
                if name in COMPARTMENTS:
                    state[COMPARTMENTS.index(name)] = value * factors.get(name, 1)
                else:
                    given[name] = value * factors.get(name, 1)
            p = setup(given)
        elif time >= until:
            return np.array(rows + [outputs(row, state, p) for row in times[len(rows):]])
        else:
            if time == 0 == start and not rows:  # It comes before an event that waits for "time > 0".
                rows.append(outputs(time, state, p))
            end = min([until, *map(due, range(len(EVENTS))), *(waiting.time for waiting in queue)])
            reached, state = advance(time, state, p, end, held, times, rows)
            time, firings = np.float64(reached), firings if reached - time <= slack(time) else 0
