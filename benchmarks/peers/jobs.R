# Runs one job of the comparison in R: Rscript jobs.R JOB FILE [fit]
# It prints an estimate and its standard error; with "fit", also the seconds that the fit alone takes.
arguments <- commandArgs(TRUE)
job <- arguments[1]
time_fit <- length(arguments) > 2

report <- function(estimate, std_error, fit = NULL) {
  seconds <- if (time_fit) system.time(fit())[["elapsed"]] else NULL
  cat(format(c(estimate, std_error, seconds), digits = 15), "\n")
}

if (job == "table") {
  table <- epitools::oddsratio.wald(matrix(c(59, 650, 21, 688), 2))$measure
  report(table[2, 1], log(table[2, 3] / table[2, 1]) / qnorm(0.975))
  quit()
}

data <- data.table::fread(arguments[2], nThread = parallel::detectCores())
terms <- grep("^x", names(data), value = TRUE)

if (job == "logistic") {
  x <- cbind(1, as.matrix(data[, terms, with = FALSE]))
  fit <- function() glm.fit(x, data$y, family = binomial())
  model <- fit()
  report(exp(model$coefficients[2]), sqrt(chol2inv(model$R)[2, 2]), fit)
} else if (job == "conditional") {
  library(survival)
  fit <- function() clogit(reformulate(c(terms, "strata(set)"), "y"), data)
  model <- fit()
  report(exp(coef(model)[1]), sqrt(vcov(model)[1, 1]), fit)
} else if (job == "cox") {
  library(survival)
  model <- coxph(reformulate(terms, quote(Surv(entry, exit, y))), data)
  x <- if (time_fit) as.matrix(data[, terms, with = FALSE])
  report(exp(coef(model)[1]), sqrt(vcov(model)[1, 1]), function() {
    agreg.fit(x, model$y, NULL, NULL, NULL, coxph.control(), NULL, "efron", NULL, resid = FALSE)
  })
} else if (job == "impute") {
  copies <- mice::mice(data, m = 10, method = "norm", printFlag = FALSE, seed = 1)
  pooled <- summary(mice::pool(with(copies, glm(y ~ x1 + x2 + x3 + x4 + x5, binomial()))))
  report(exp(pooled$estimate[2]), pooled$std.error[2])
} else if (job == "fine-gray") {
  model <- cmprsk::crr(data$time, data$y, as.matrix(data[, terms[1:5], with = FALSE]))
  report(exp(model$coef[1]), sqrt(model$var[1, 1]))
} else if (job == "roc") {
  fit <- function() {
    curves <- lapply(terms, function(term) pROC::roc(data$y, data[[term]], levels = c(0, 1), direction = "<"))
    pROC::roc.test(curves[[1]], curves[[2]], method = "delong")
  }
  test <- fit()
  report(test$estimate[1], test$statistic^2, fit)
}
