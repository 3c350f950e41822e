# Reads Stan CSV files as a user would, and prints one fact a line: Rscript read.R FILE...
if (!suppressWarnings(suppressMessages(requireNamespace("rstan", quietly = TRUE)))) quit(status = 77)
options(warn = 2)
put <- function(name, x) cat(name, x, "\n")
# Any warning is an error, except the one that the NaNs in the column "odd" deserve.
expected <- function(w) if (grepl("undefined values: +odd\\.", w$message)) invokeRestart("muffleWarning")
fit <- withCallingHandlers(rstan::read_stan_csv(commandArgs(trailingOnly = TRUE)), warning = expected)
draws <- rstan::extract(fit, permuted = FALSE)
for (name in dimnames(draws)$parameters) put(name, sprintf("%.17g", draws[, , name]))
put("elapsed", t(rstan::get_elapsed_time(fit)))
put("ids", sapply(fit@stan_args, function(chain) chain$chain_id))
if (fit@stan_args[[1]]$algorithm == "hmc") {
  put("divergences", rstan::get_num_divergent(fit))
  put("deepest", rstan::get_num_max_treedepth(fit))
  put("report", rstan::get_sampler_params(fit, inc_warmup = FALSE)[[1]][1, ])
}
invisible(capture.output(print(fit, pars = "x")))
