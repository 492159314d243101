# Usage: stiff.R LIBRARY PROBLEM UNTIL FLOOR GOAL EXACT... Prints the fastest method that meets the goal, its rtol and its time.
library(deSolve)
words <- commandArgs(trailingOnly = TRUE)
dyn.load(words[1])
numbers <- as.numeric(words[-(1:2)])
exact <- numbers[-(1:3)]
start <- list(Robertson = c(1, 0, 0), HIRES = c(1, 0, 0, 0, 0, 0, 0, 0.0057), Oregonator = c(1, 2, 3))[[words[2]]]

best <- list(seconds = Inf)
for (name in c("lsoda", "vode", "radau")) {
  method <- get(name)
  solve <- function(rtol) {
    method(start, c(0, numbers[1]), words[2], NULL, rtol = rtol, atol = rtol * numbers[2],
           dllname = "models", initfunc = NULL, maxsteps = 1e5)
  }
  meets <- function(rtol) {
    capture.output(run <- try(suppressWarnings(solve(rtol)), silent = TRUE))
    is.matrix(run) && nrow(run) == 2 && isTRUE(max(abs(run[2, -1] / exact - 1)) <= numbers[3])
  }
  rtol <- Find(meets, 10^seq(-3, -14, by = -0.5))
  if (!is.null(rtol)) {
    seconds <- median(replicate(41, {
      before <- Sys.time()
      solve(rtol)
      as.numeric(Sys.time() - before, units = "secs")
    }))
    if (seconds < best$seconds) best <- list(name = name, rtol = rtol, seconds = seconds)
  }
}
if (is.infinite(best$seconds)) stop("No method agrees with Atoll.")
cat(best$name, best$rtol, best$seconds, sep = ",")
