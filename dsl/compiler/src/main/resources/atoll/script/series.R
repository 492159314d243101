# Rows of data as a function of time.
series <- function(times, values, shape, ends, grace = 0) {
  first <- times[1]
  last <- times[length(times)]
  if (shape == "spline") curve <- splinefun(times, values, if (ends == "repeat") "periodic" else "natural")
  slopes <- diff(values) / diff(times) * (shape == "linear")
  if (length(times) > 1) row_at <- approxfun(times, seq_along(times), "constant")
  function(time, order = 0) {
    if (ends == "repeat") time <- first + (time - first) %% (last - first)
    margin <- grace + 1e-12 * abs(time)
    if (ends == "stop" && (time < first - margin || time > last + margin)) stop("A series has no value at time ", time, ".")
    if (time < first || time >= last) return(values[if (time < first) 1 else length(values)] * (order == 0))
    if (shape == "spline") return(curve(time, order))
    row <- row_at(time)
    if (order == 0) values[row] + slopes[row] * (time - times[row]) else slopes[row] * (order == 1)
  }
}
