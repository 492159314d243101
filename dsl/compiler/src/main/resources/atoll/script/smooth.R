# Gives a row for each time, with the columns of HEADER.
run_model <- function(given = list(), start = START, until = UNTIL, every = EVERY) {
  run <- begin(given, start, until, every)
  if (until == start) return(as_table(list(outputs(start, run$state, run$p))))
  solved <- ode(run$state, run$times, function(time, state, p) list(rates(time, state, p)), run$p,
                rtol = RTOL, atol = ATOL, hmax = MAX_STEP, tcrit = until, maxsteps = 1e7)
  if (attr(solved, "istate")[1] < 0 || !all(is.finite(solved))) stop("The solver could not reach the end.")
  as_table(lapply(seq_along(run$times), function(row) outputs(run$times[row], solved[row, -1], run$p)))
}
