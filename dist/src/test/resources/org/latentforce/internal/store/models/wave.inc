data.file = wave.csv
mesh.step = 0.5
parameters { rate = "lognormal(0, 0.3)", lengthscale = "lognormal(0.7, 0.3)" }
forces.u = "matern32(1, lengthscale)"
states.x { derivative = "u - rate * sin(x)", initial = "normal(0, 1)" }
definitions { half_life = "log(2) / rate", pull = "rate * sin(x)" }
observations.y = "normal(x, 0.2)"
inference { draws = 40, iterations = 30, flow = none }
