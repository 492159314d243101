# Usage: kramer.R LIBRARY compiled|plain STRIDE RTOL ATOL. Prints rA, HA and the final state, as kramer.c does.
library(deSolve)
words <- commandArgs(trailingOnly = TRUE)
dyn.load(words[1])
numbers <- as.numeric(words[3:5])

rates <- function(t, y, p) {
  A <- y[1]; C <- y[2]; H <- y[3]; P <- y[4]
  x <- (A / p[2])^7
  list(c(p[1] * A * (0.8 - A - 0.8 * C) / 0.8 - 3.3e-5 * H * A,
         0.2 * C * (0.7 - C - 0.6 * x / (1 + x)) / 0.7,
         0.1 * H * A - 7e-3 * H - 1e-5 * H * P,
         6.8e-6 * P * H - 7e-3 * P))
}

solve <- function(...) lsoda(c(0.3, 0.3, 2100, 1400), c(0, 2000), ..., rtol = numbers[2], atol = numbers[3], maxsteps = 1e6)
places <- seq(0, 399, by = numbers[1])
points <- expand.grid(HA = 0.3 + 0.00025 * places, rA = 0.2 + 0.0005 * places)
rows <- mapply(function(rA, HA) {
  run <- if (words[2] == "compiled") {
    solve("Kramer", NULL, dllname = "models", initfunc = NULL, rpar = c(rA, HA))
  } else {
    solve(rates, c(rA, HA))
  }
  c(rA, HA, run[2, -1])
}, points$rA, points$HA)
write.table(t(rows), sep = ",", row.names = FALSE, col.names = FALSE)
