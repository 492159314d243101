# Usage: patches.R LIBRARY chain|grid SIZE RTOL. Prints the final value that the benchmark checks.
library(deSolve)
words <- commandArgs(trailingOnly = TRUE)
dyn.load(words[1])
size <- as.integer(words[3])
rtol <- as.numeric(words[4])
places <- seq_len(size)

if (words[2] == "chain") {
  run <- ode.1D(0.5 + 0.4 * sin(places / 50), c(0, 50), "Chain", NULL, nspec = 1, dllname = "models", initfunc = NULL,
                rtol = rtol, atol = rtol / 100, maxsteps = 1e6)
  value <- run[2, 1 + 5000]
} else {
  prey <- outer(places, places, function(i, j) 1 + 0.5 * cos(i / 10) * cos(j / 15))
  predator <- outer(places, places, function(i, j) 1 + 0.5 * sin(i / 20 + j / 12))
  run <- ode.2D(c(prey, predator), c(0, 10), "Grid", NULL, nspec = 2, dimens = c(size, size), dllname = "models",
                initfunc = NULL, rpar = size, rtol = rtol, atol = rtol / 100, lrw = 1000 * size^2, maxsteps = 1e6)
  value <- run[2, 2]
}
cat(sprintf("%.17g\n", value))
