package org.latentforce.internal.engine.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.LaneAlgebra;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.model.system.Move;
import org.latentforce.spi.FlowPass;

/**
 * One thread's evaluation of an approximation, for a block of samples: from standard normal noise
 * to paths and importance weights, and back to gradients. Arrays hold {@code slot * lanes + lane}.
 */
public final class SamplePass {

  /** Beyond this a gradient would overflow a network's floats. */
  private static final double LARGEST_GRADIENT = 1e25;

  /**
   * How many times steeper than the approximation itself the wall beyond a domain is taken to be.
   */
  private static final double WALL = 2;

  private final Family family;
  private final CompiledMap map;
  private final Registers registers;
  private final PathPass path;
  private final ReferencePath reference;
  private final LaneAlgebra algebra;
  private final int lanes;
  private final int parameters;

  private final double[] parameterNoise;
  private final double[] whitened;
  private final double[] whitenedGradient;
  private final double[] affine;
  private final double[] affineGradient;
  private final double[] logDensity;
  private final double[] logWeight;
  private final double[] laneWeights;
  private final double[] everyLane;
  private Approximation approximation;
  private double logScale;
  private @Nullable FlowPass flow;

  public SamplePass(Family family, Approximation approximation, int lanes, Backend backend) {
    this.family = family;
    this.approximation = approximation;
    this.lanes = lanes;
    map = family.parameterMap.get();
    registers = map.layout.newRegisters(lanes, backend);
    path = new PathPass(family.problem(), lanes, backend);
    algebra = backend.algebra(lanes);
    reference = new ReferencePath(path, algebra);
    parameters = family.problem().parameters();
    parameterNoise = new double[parameters * lanes];
    whitened = new double[parameters * lanes];
    whitenedGradient = new double[parameters * lanes];
    affine = path.table().regressors();
    affineGradient = path.table().gradient();
    Arrays.fill(affine, 0, lanes, 1);
    logDensity = new double[lanes];
    logWeight = new double[lanes];
    laneWeights = new double[lanes];
    everyLane = new double[lanes];
    Arrays.fill(everyLane, 1);
    load(approximation);
  }

  /** Takes up an approximation, or its new weights. */
  public void load(Approximation next) {
    approximation = next;
    registers.broadcast(map.weights, next.parameterWeights(), 0);
    logScale = next.logScale();
    for (int i = 0; i < parameters; i++) {
      logScale += Math.log(stretch(i));
    }
    path.table().use(next.table());
    path.setMargin(next.margin());
    if (next.flowWeights().length > 0) {
      if (flow == null) {
        flow = Objects.requireNonNull(family.flow).newPass(lanes);
      }
      flow.load(next.flowWeights());
    }
  }

  public PathPass path() {
    return path;
  }

  /** The parameters' noise. {@link #reverse} replaces it by the gradient by it. */
  public double[] parameterNoise() {
    return parameterNoise;
  }

  /** The path's noise. The flow overwrites it, and {@link #reverse} leaves its gradient here. */
  public double[] pathNoise() {
    return path.noise();
  }

  /** The output of the parameter posterior. */
  public double[] whitened() {
    return whitened;
  }

  public double[] whitenedGradient() {
    return whitenedGradient;
  }

  /** The log posterior density of the noise, up to a constant. */
  public double[] logDensity() {
    return logDensity;
  }

  /** The log importance weight, log p − log q, whose exponential has the evidence as its mean. */
  public double[] logWeight() {
    return logWeight;
  }

  /** 1 for each lane whose weight, and gradient if there is one, is finite; 0 for the others. */
  public double[] laneWeights() {
    return laneWeights;
  }

  /** Fills both noises. */
  public void draw(Noise noise) {
    Arrays.fill(parameterNoise, 0);
    Arrays.fill(path.noise(), 0);
    noise.addTo(parameterNoise, path.noise());
  }

  /** Fills one lane's noise from its coordinates: the parameters' first, and then the path's. */
  public void setNoise(int lane, IntToDoubleFunction coordinate) {
    int index = 0;
    for (double[] noise : List.of(parameterNoise, path.noise())) {
      for (int at = lane; at < noise.length; at += lanes) {
        noise[at] = coordinate.applyAsDouble(index++);
      }
    }
  }

  /**
   * Turns the gradients that a reverse pass left in both noises into the slopes of the log weight,
   * which are zero for an exact approximation. The slope of −log q is the noise itself.
   *
   * @param drawn what the pass was {@linkplain #draw drawn} from
   */
  public void toSlopes(Noise drawn) {
    drawn.addTo(parameterNoise, path.noise());
  }

  public void forward() {
    forward(path::forward);
  }

  /** The same, if nothing but the noise has changed since the last pass. */
  public void forwardAgain() {
    forward(path::forwardAgain);
  }

  private void forward(Runnable sweep) {
    Arrays.fill(logWeight, parameters * Move.HALF_LOG_TWO_PI);
    addHalfSquares(parameterNoise, logWeight);
    addHalfSquares(path.noise(), logWeight);
    mapNoise();
    if (flow != null && approximation.flowWeights().length > 0) {
      flow.forward(whitened, path.noise(), logDensity);
    }
    place();
    sweep.run();
    for (int lane = 0; lane < lanes; lane++) {
      logDensity[lane] += logScale + path.logJoint()[lane] + path.logVolume()[lane];
      logWeight[lane] += logDensity[lane];
      laneWeights[lane] = Double.isFinite(logWeight[lane]) ? 1 : 0;
    }
  }

  private void mapNoise() {
    registers.load(map.inputs, parameterNoise, 0);
    if (approximation.shift().length > 0) {
      addShift(approximation.shift());
    }
    registers.run(map.forward);
    registers.store(map.outputs, whitened, 0);
    registers.store(map.logDeterminant, logDensity, 0);
  }

  /** The standard coordinates that some noise gives, in a pass of one lane, without a sweep. */
  public double[] standardOf(double[] noise) {
    System.arraycopy(noise, 0, parameterNoise, 0, parameters);
    mapNoise();
    place();
    return path.standard().clone();
  }

  private double stretch(int parameter) {
    return approximation.stretch().length == 0 ? 1 : approximation.stretch()[parameter];
  }

  private void addShift(double[] shift) {
    double[] memory = registers.memory();
    for (int at = 0; at < parameterNoise.length; at++) {
      memory[registers.offset(map.inputs) + at] =
          stretch(at / lanes) * parameterNoise[at] + shift[at / lanes];
    }
    double[] noise = path.noise();
    for (int slot = parameters, at = 0; at < noise.length; slot++, at += lanes) {
      for (int lane = 0; lane < lanes; lane++) {
        noise[at + lane] += shift[slot];
      }
    }
  }

  /** Sets the path's standard parameters and reference from {@link #whitened}. */
  public void place() {
    System.arraycopy(whitened, 0, affine, lanes, whitened.length);
    algebra.multiply(approximation.whitening(), 0, parameters, affine, path.standard(), 0);
    if (!path.table().inUse()) {
      reference.fill(approximation, affine);
    }
  }

  /** Differentiates the path's last forward pass by its noise and by {@link #whitened}. */
  public void reversePath() {
    path.reverse();

    algebra.addTransposed(
        approximation.whitening(), 0, parameters, affineGradient, path.standardGradient(), 0);
    if (!path.table().inUse()) {
      reference.addGradient(approximation, affineGradient);
    }
    System.arraycopy(affineGradient, lanes, whitenedGradient, 0, whitenedGradient.length);
  }

  /**
   * Sums (path − reference) (1, parameter noise)ᵀ over the lanes that are not zero, in the shape of
   * the approximation's reference. It must come before any reverse pass.
   */
  public void regress(double[] chosenLanes, double[] sums) {
    System.arraycopy(parameterNoise, 0, affine, lanes, parameterNoise.length);
    reference.regress(affine, chosenLanes, sums);
  }

  /** Differentiates the log density by both noises. */
  public void reverse() {
    reversePath();
    reverseMaps(null, null);
  }

  /**
   * Differentiates as {@link #reverse} does, and adds the gradients by the weights of the parameter
   * posterior and of the flow, summed over the lanes, to two arrays.
   *
   * <p>The survivors alone all pull towards the edge of the model's domain, and would drive every
   * sample across it. So a failed lane resists. One that has only crossed a hard limit keeps its
   * gradient, if that is finite, and any other gets that of a steep Gaussian around the survivors.
   */
  public void reverseForTraining(double[] parameterGradient, double[] flowGradient) {
    for (int lane = 0; lane < lanes; lane++) {
      if (logWeight[lane] == Double.NEGATIVE_INFINITY) {
        laneWeights[lane] = 1;
      }
    }
    reversePath();
    reverseMaps(parameterGradient, flowGradient);
  }

  private void reverseMaps(
      double @Nullable [] parameterGradient, double @Nullable [] flowGradient) {
    dropFailedLanes(whitenedGradient);
    dropFailedLanes(path.noise());
    if (flow != null && approximation.flowWeights().length > 0) {
      flow.backward(path.noise(), laneWeights, whitenedGradient, flowGradient);
    }
    if (parameterGradient != null) {
      pullBackFailedLanes();
    }
    registers.load(map.outputGradient, whitenedGradient, 0);
    registers.run(parameterGradient == null ? map.reverse : map.reverseWithWeights);
    registers.store(map.inputGradient, parameterNoise, 0);
    for (int at = 0; at < parameterNoise.length; at++) {
      parameterNoise[at] *= stretch(at / lanes);
    }
    if (parameterGradient != null) {
      registers.addLanes(map.weightGradient, everyLane, parameterGradient, 0);
    }
  }

  private void pullBackFailedLanes() {
    double survivors = 0;
    for (double weight : laneWeights) {
      survivors += weight;
    }
    for (int at = 0; at < whitened.length && survivors < lanes; at += lanes) {
      double centre = 0;
      double variance = 0;
      for (int lane = 0; lane < lanes; lane++) {
        centre += laneWeights[lane] > 0 ? whitened[at + lane] / survivors : 0;
      }
      for (int lane = 0; lane < lanes; lane++) {
        variance += (whitened[at + lane] - centre) * (whitened[at + lane] - centre) / lanes;
      }
      for (int lane = 0; lane < lanes; lane++) {
        if (laneWeights[lane] == 0) {
          whitenedGradient[at + lane] = WALL * (centre - whitened[at + lane]) / variance;
        }
      }
    }
  }

  private void dropFailedLanes(double[] gradient) {
    for (int at = 0; at < gradient.length; at++) {
      if (!(Math.abs(gradient[at]) < LARGEST_GRADIENT)) {
        laneWeights[at % lanes] = 0;
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      for (int at = lane; laneWeights[lane] == 0 && at < gradient.length; at += lanes) {
        gradient[at] = 0;
      }
    }
  }

  private void addHalfSquares(double[] noise, double[] sums) {
    for (int at = 0; at < noise.length; at += lanes) {
      for (int lane = 0; lane < lanes; lane++) {
        sums[lane] += 0.5 * noise[at + lane] * noise[at + lane];
      }
    }
  }
}
