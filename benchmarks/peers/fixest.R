# Runs one job of the comparison with fixest: Rscript fixest.R JOB FILE
# It prints an odds ratio and the standard error of its logarithm.
arguments <- commandArgs(TRUE)
job <- arguments[1]
cores <- parallel::detectCores()
data <- data.table::fread(arguments[2], nThread = cores)
terms <- paste(grep("^x", names(data), value = TRUE), collapse = " + ")

fit <- function(right_side) {
  fixest::feglm(
    as.formula(paste("y ~", right_side)), data, "logit",
    vcov = "iid", ssc = fixest::ssc(K.adj = FALSE), nthreads = cores, notes = FALSE
  )$coeftable
}

row <- if (job == "logistic") {
  fit(terms)["x1", ]
} else if (job == "hospitals") {
  fit(paste(terms, "| hospital"))["x1", ]
} else if (job == "exposures") {
  # Only the adjusted models, although Fourfold also gives the crude ones.
  drugs <- grep("^drug", names(data), value = TRUE)
  lapply(drugs, function(drug) fit(paste(drug, "+", terms))[drug, ])[[1]]
}
cat(format(c(exp(row[[1]]), row[[2]]), digits = 15), "\n")
