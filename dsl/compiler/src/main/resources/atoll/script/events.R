# The rest is the same for every model with events or delays.
HISTORY <- new.env()
MET <- new.env()

slack <- function(time) 1e-12 * max(abs(time), UNTIL - START)

first_of <- function(times, earliest) min(times[times >= earliest], Inf)

periodic <- function(first, period, until, last, earliest) {
  # Counting from the first time gathers no rounding error, but a changed period counts from the last.
  in_step <- is.na(last) || abs(first + round((last - first) / period) * period - last) <= slack(last)
  origin <- if (in_step && (is.na(last) || first <= last + slack(last))) first else last
  time <- origin + max(0, ceiling((earliest - origin) / period)) * period
  if (time <= until + slack(time)) time else Inf
}

# What a value was, a lag ago. Before the start it is what it was at the start.
past <- function(value, lag, time, state, p) {
  if (lag == 0) return(value(time, state, p))
  then <- min(max(time - lag, HISTORY$ends[1]), HISTORY$ends[length(HISTORY$ends)])
  stretch <- HISTORY$stretches[[findInterval(then, HISTORY$ends, left.open = TRUE) + 1]]
  value(then, vapply(stretch$curves, function(curve) curve(then), 0), stretch$p)
}

remember <- function(times, states, p) {
  HISTORY$ends <- c(HISTORY$ends, times[length(times)])
  curves <- lapply(seq_len(ncol(states)), function(column) splinefun(times, states[, column]))
  HISTORY$stretches[[length(HISTORY$ends)]] <- list(curves = curves, p = p)
}

# Whether an equality holds: exactly, or as nearly as it did where its sides were found to cross.
meets <- function(at, gap) isTRUE(gap == 0) || isTRUE(gap == MET$gaps[at])

holding <- function(time, state, p) {
  vapply(EVENTS, function(event) !is.null(event$when) && isTRUE(event$when(time, state, p)), TRUE)
}

# Goes on to the end, or until a condition changes, and gives the rows on the way.
advance <- function(time, state, p, end, held, times) {
  if (end - time <= slack(time)) return(list(time = end, state = state, rows = list()))
  delayed <- lags(time, state, p)
  reach <- if (length(delayed) > 0) min(delayed[delayed > 0] / 2, (UNTIL - START) / 200) else Inf
  if (end - time > 1.01 * reach) end <- time + reach
  grid <- seq(time, end, length.out = if (length(delayed) > 0) 33 else 2)
  times <- times[times < end - slack(end)]
  wanted <- sort(unique(c(grid, times[times > time + slack(time)])))
  first <- as.numeric(gaps(time, state, p))
  crossed <- function(time, state) which(gaps(time, state, p) * sign(first) < 0)
  changed <- function(time, state, p) any(holding(time, state, p) != held) || length(crossed(time, state)) > 0
  solved <- lsodar(state, wanted, function(time, state, p) list(rates(time, state, p)), p,
                   rootfunc = function(time, state, p) if (changed(time, state, p)) 1 else -1,
                   rtol = RTOL, atol = ATOL, hmax = MAX_STEP, tcrit = end, maxsteps = 1e7)
  if (attr(solved, "istate")[1] < 0 || !all(is.finite(solved))) stop("The solver could not pass time ", max(solved[, 1]), ".")
  last <- nrow(solved)
  reached <- solved[[last, 1]]
  if (length(delayed) > 0) {
    kept <- c(which(solved[, 1] %in% grid & solved[, 1] < reached - (end - time) / 1000), last)
    remember(solved[kept, 1], solved[kept, -1, drop = FALSE], p)
  }
  rows <- lapply(times[times < reached - slack(reached)], function(row) {
    outputs(row, solved[match(row, solved[, 1], nomatch = 1), -1], p)
  })
  state <- unname(solved[last, -1])
  for (at in crossed(reached, state)) MET$gaps[at] <- gaps(reached, state, p)[at]
  list(time = reached, state = state, rows = rows)
}

# Gives a row for each time, with the columns of HEADER. A row at an event's time holds the values after it.
run_model <- function(given = list(), start = START, until = UNTIL, every = EVERY) {
  run <- begin(given, start, until, every)
  p <- run$p
  state <- run$state
  times <- run$times
  given <- c(as.list(given), p[SNAPSHOTS])
  time <- start
  rows <- queue <- list()
  firings <- 0
  last <- rep(NA, length(EVENTS))
  HISTORY$ends <- HISTORY$stretches <- MET$gaps <- NULL
  remember(time, matrix(state, 1), p)
  held <- holding(time, state, p) & !vapply(EVENTS, function(event) isTRUE(event$initially), TRUE)
  due <- function(at) {
    earliest <- max(time - slack(time), last[at] + 2 * slack(time), na.rm = TRUE)
    if (is.null(EVENTS[[at]]$due)) Inf else EVENTS[[at]]$due(start, last[at], earliest, p)
  }
  optional <- function(value, otherwise) if (is.null(value)) otherwise else value(time, state, p)
  waiting <- function(field) vapply(queue, function(each) each[[field]], 0)
  repeat {
    # Queue the events that are triggered now, and call off those whose conditions have lapsed.
    before <- held
    held <- holding(time, state, p)
    for (at in seq_along(EVENTS)) {
      event <- EVENTS[[at]]
      if ((held[at] && !before[at]) || due(at) <= time + slack(time)) {
        last[at] <- time
        if (isTRUE(event$queued) || !(at %in% waiting("at"))) {
          values <- if (isTRUE(event$planned)) event$change(time, state, p)
          queue[[length(queue) + 1]] <- list(at = at, time = time + optional(event$after, 0), values = values)
        }
      } else if (before[at] && !held[at] && isTRUE(event$sustained)) {
        queue <- queue[waiting("at") != at]
      }
    }
    ready <- which(waiting("time") <= time + slack(time))
    if (length(ready) > 0) {
      ranks <- vapply(queue[ready], function(each) optional(EVENTS[[each$at]]$priority, -Inf), 0)
      chosen <- ready[order(-ranks, waiting("at")[ready])[1]]
      event <- EVENTS[[queue[[chosen]]$at]]
      values <- if (isTRUE(event$planned)) queue[[chosen]]$values else event$change(time, state, p)
      queue <- queue[-chosen]
      firings <- firings + 1
      if (firings > 1000 * length(EVENTS)) stop("The event '", event$name, "' is triggered without end at time ", time, ".")
      factors <- optional(event$per, list())
      for (name in names(values)) {
        value <- values[[name]] * pick(factors, name, 1)
        if (name %in% COMPARTMENTS) state[match(name, COMPARTMENTS)] <- value else given[[name]] <- value
      }
      p <- setup(given)
    } else if (time >= until) {
      return(as_table(c(rows, lapply(times, outputs, state, p))))
    } else {
      if (time == 0 && start == 0 && length(rows) == 0) {  # It comes before an event that waits for "time > 0".
        rows <- list(outputs(time, state, p))
        times <- times[-1]
      }
      end <- min(until, vapply(seq_along(EVENTS), due, 0), waiting("time"))
      stretch <- advance(time, state, p, end, held, times)
      if (stretch$time - time > slack(time)) firings <- 0
      time <- stretch$time
      state <- stretch$state
      rows <- c(rows, stretch$rows)
      times <- times[seq_along(times) > length(stretch$rows)]
    }
  }
}
