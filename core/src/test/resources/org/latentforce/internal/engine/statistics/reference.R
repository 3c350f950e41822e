# Writes reference.txt, the values that the tests expect: Rscript reference.R
# Each line is a name and its numbers. Inputs are rounded, so that Java reads what R used.
set.seed(1)
out <- file("reference.txt", "w")
writeLines(sprintf("# Made by reference.R with posterior %s and loo %s.",
                   packageVersion("posterior"), packageVersion("loo")), out)
put <- function(name, x) writeLines(paste(name, paste(sprintf("%.12g", x), collapse = " ")), out)

ar <- function(n, chains, rho) {
  sapply(seq_len(chains), function(i) stats::filter(rnorm(n), rho, "recursive"))
}
chains <- list(
  independent = ar(100, 4, 0),
  sticky = ar(200, 4, 0.9),
  antithetic = ar(100, 4, -0.7),
  odd = ar(101, 3, 0.4),
  single = ar(200, 1, 0.5),
  short = ar(9, 4, 0),
  ties = matrix(rpois(400, 4), 100),
  cauchy = matrix(rcauchy(400), 100),
  wider = sweep(ar(100, 4, 0), 2, c(1, 1, 1, 4), "*"),
  apart = sweep(ar(700, 2, 0.5), 2, c(0, 5), "+"))
for (name in names(chains)) {
  x <- round(chains[[name]], 3)
  put(paste0(name, ".chains"), ncol(x))
  put(paste0(name, ".draws"), x)
  put(paste0(name, ".mixing"),
      suppressWarnings(c(posterior::rhat(x), posterior::ess_bulk(x), posterior::ess_tail(x))))
  put(paste0(name, ".summary"), c(mean(x), sd(x), quantile(x, c(0.025, 0.05, 0.5, 0.95, 0.975))))
}

weights <- list(
  bounded = -rnorm(300)^2,
  moderate = rnorm(500) - 1000,
  heavy = 0.9 * rexp(500),
  few = rnorm(30))
for (name in names(weights)) {
  x <- round(weights[[name]], 6)
  fit <- suppressWarnings(loo::psis(x, r_eff = 1))
  put(paste0(name, ".logWeights"), x)
  put(paste0(name, ".smoothed"), weights(fit, log = FALSE))
  put(paste0(name, ".diagnostics"), c(fit$diagnostics$pareto_k, fit$diagnostics$n_eff))
}
close(out)
