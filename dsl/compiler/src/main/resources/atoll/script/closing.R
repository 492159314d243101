pick <- function(given, name, declared) if (is.null(given[[name]])) declared else given[[name]]

# The parameters, the initial state and the times of the rows.
begin <- function(given, start, until, every) {
  p <- setup(as.list(given))
  for (name in setdiff(names(given), names(p))) stop("The model has no parameter or compartment '", name, "'.")
  state <- if (length(COMPARTMENTS) > 0) unlist(p[COMPARTMENTS], use.names = FALSE) else 0
  times <- c(start + every * (seq_len(ceiling((until - start) / every - 1e-9)) - 1), until)
  list(p = p, state = state, times = times)
}

as_table <- function(rows) setNames(as.data.frame(do.call(rbind, rows)), HEADER)

if (sys.nframe() == 0) {
  results <- as.matrix(run_model())
  results[] <- ifelse(is.na(results), "", sub("Inf", "inf", results))
  header <- ifelse(grepl("[\",]", HEADER), paste0("\"", gsub("\"", "\"\"", HEADER), "\""), HEADER)
  writeLines(enc2utf8(paste(header, collapse = ",")), useBytes = TRUE)
  write.table(results, sep = ",", quote = FALSE, row.names = FALSE, col.names = FALSE)
}
