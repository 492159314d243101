library(deSolve)
