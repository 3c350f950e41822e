# Runs Stan's default NUTS and its variational method on one case. Each leaves summary.csv and
# paths.csv as lfm writes them, and time.txt with its seconds and least bulk ESS, under OUT.
# Usage: Rscript stan.R MODEL.stan CASE_FOLDER STEP OUT
suppressMessages({ library(rstan); library(posterior) })
a <- commandArgs(TRUE)
read <- function(file) paste(readLines(file), collapse = "\n")
code <- sub("#include matern32.stan", read(file.path(dirname(a[1]), "matern32.stan")), read(a[1]), fixed = TRUE)
cache <- file.path(dirname(tempdir()), paste0("stan-", tools::md5sum(a[1]), ".rds"))
if (!file.exists(cache)) saveRDS(stan_model(model_code = code, boost_lib = "/usr/include"), cache)
model <- readRDS(cache)

table <- read.csv(file.path(a[2], "data.csv"))
times <- table[[1]]
mesh <- seq(min(times), max(times), by = as.numeric(a[3]))
data <- list(T = length(mesh), dt = diff(mesh), N = length(times), y = drop(as.matrix(table[-1])),
             at = sapply(times, function(time) which.min(abs(mesh - time))))

record <- function(method, seconds, fit) {
  s <- summarise_draws(as_draws_array(as.array(fit)), sd, ~quantile2(.x, c(.05, .5, .95)), ess_bulk)
  s <- as.data.frame(lapply(s, unclass))
  s <- s[!grepl("^(lp__|x0|v0)", s$variable) & s$sd > 0, ]
  name <- sub("^gp_", "", sub("\\[.*", "", s$variable))
  index <- lapply(regmatches(s$variable, gregexpr("(?<=[[,])\\d+", s$variable, perl = TRUE)), as.integer)
  by_gene <- lengths(index) == 2 | (lengths(index) == 1 & name %in% c("a", "b", "s"))
  name[by_gene] <- paste0(name[by_gene], "_", names(table)[1 + vapply(index[by_gene], `[`, 0L, 1)])
  on_mesh <- lengths(index) - by_gene == 1
  time <- round(mesh[vapply(index[on_mesh], tail, 0L, 1)], 9)
  rows <- data.frame(name, s[c("q5", "q50", "q95")])
  out <- file.path(a[4], method)
  dir.create(out, recursive = TRUE)
  write.csv(rows[!on_mesh, ], file.path(out, "summary.csv"), row.names = FALSE)
  write.csv(cbind(rows[on_mesh, ], time), file.path(out, "paths.csv"), row.names = FALSE)
  cat(seconds, min(s$ess_bulk, na.rm = TRUE), "\n", file = file.path(out, "time.txt"))
}

seconds <- system.time(fit <- sampling(model, data, chains = 4, cores = 2, seed = 1, init_r = 0.3,
                                       refresh = 0, include = FALSE, pars = "w"))[["elapsed"]]
record("nuts", seconds, fit)
try({
  seconds <- system.time(fit <- vb(model, data, seed = 1, init_r = 0.3, output_samples = 4000,
                                   refresh = 0, include = FALSE, pars = "w"))[["elapsed"]]
  record("vb", seconds, fit)
})
