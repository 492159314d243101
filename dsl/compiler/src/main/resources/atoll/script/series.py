def series(times, values, shape, ends, grace=0):
    """Rows of data as a function of time."""
    from scipy.interpolate import CubicSpline, PPoly

    times, values = np.array(times, float), np.array(values, float)
    if shape == "spline":
        curve = CubicSpline(times, values, bc_type="periodic" if ends == "repeat" else "natural")
    elif len(times) > 1:
        curve = PPoly([np.diff(values) / np.diff(times) * (shape == "linear"), values[:-1]], times)

    def at(time, order=0):
        if ends == "repeat":
            time = times[0] + (time - times[0]) % (times[-1] - times[0])
        margin = grace + 1e-12 * abs(time)
        if ends == "stop" and not times[0] - margin <= time <= times[-1] + margin:
            raise ValueError(f"A series has no value at time {time}.")
        if times[0] <= time < times[-1]:
            return np.float64(curve(time, order))
        return (values[0] if time < times[0] else values[-1]) * (order == 0)

    return at
