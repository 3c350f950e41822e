package org.latentforce.internal.engine.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.spi.FlowGrid;
import org.latentforce.spi.FlowPass;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Real;
import org.latentforce.spi.Trainable;
import org.latentforce.spi.Transformed;

/** Runs a flow that is written as formulas for one position over a whole grid. */
final class SymbolicFlow implements Trainable<FlowPass> {
  private final FlowGrid grid;
  private final WeightList weights;
  private final CompiledMap map;
  private final Port features;

  /** The lags that the formulas read. Their inputs follow the parameters, in this order. */
  private final int[] lags;

  SymbolicFlow(PathFlow.Symbolic flow, FlowGrid grid, RandomGenerator random) {
    this.grid = grid;
    Tracer tracer = new Tracer();
    RegisterLayout layout = new RegisterLayout(tracer);
    Port featurePort = layout.port(grid.features());
    List<Real> parameters = tracer.variables(grid.parameters());
    Map<Integer, List<Real>> byLag = new TreeMap<>();
    weights = new WeightList(random);
    Transformed result =
        flow.transform(
            new PathFlow.Window() {
              @Override
              public List<Real> inputs(int lag) {
                if (lag < 0) {
                  throw new IllegalArgumentException("a flow cannot see later positions");
                }
                return byLag.computeIfAbsent(lag, key -> tracer.variables(grid.components()));
              }

              @Override
              public List<Real> features() {
                return featurePort.symbols();
              }

              @Override
              public List<Real> parameters() {
                return parameters;
              }
            },
            weights);
    List<Real> variables = new ArrayList<>(parameters);
    byLag.values().forEach(variables::addAll);
    lags = byLag.keySet().stream().mapToInt(Integer::intValue).toArray();
    features = featurePort;
    map = new CompiledMap(layout, variables, weights, result, grid.components());
  }

  @Override
  public double[] initialWeights(RandomGenerator random) {
    return weights.initial();
  }

  @Override
  public FlowPass newPass(int lanes) {
    return new Pass(map.layout.newRegisters(lanes, Backend.fastest(lanes)));
  }

  private final class Pass implements FlowPass {
    private final Registers registers;
    private final int lanes;
    private final int width = grid.components();
    private final Port parameters = map.inputs.part(0, grid.parameters());
    private final Port[] window = new Port[lags.length];
    private final double[] inputs;

    Pass(Registers registers) {
      this.registers = registers;
      lanes = registers.lanes();
      inputs = new double[grid.positions() * width * lanes];
      for (int i = 0; i < lags.length; i++) {
        window[i] =
            map.inputs.part(parameters.size() + i * width, parameters.size() + (i + 1) * width);
      }
    }

    @Override
    public void load(double[] values) {
      registers.broadcast(map.weights, values, 0);
    }

    @Override
    public void forward(double[] given, double[] values, double[] logDeterminant) {
      System.arraycopy(values, 0, inputs, 0, inputs.length);
      registers.load(parameters, given, 0);
      for (int position = 0; position < grid.positions(); position++) {
        look(position);
        registers.run(map.forward);
        registers.store(map.outputs, values, position * width);
        add(registers.offset(map.logDeterminant), logDeterminant, 0, 1);
      }
    }

    /** Rising positions, because each adds only to the gradients of those that are already done. */
    @Override
    public void backward(
        double[] gradient,
        double[] laneWeights,
        double[] parameterGradient,
        double @Nullable [] weightGradient) {
      for (int position = 0; position < grid.positions(); position++) {
        look(position);
        registers.load(map.outputGradient, gradient, position * width);
        Arrays.fill(gradient, position * width * lanes, (position + 1) * width * lanes, 0);
        registers.run(weightGradient == null ? map.reverse : map.reverseWithWeights);
        int from = registers.offset(map.inputGradient);
        add(from, parameterGradient, 0, parameters.size());
        for (int i = 0; i < lags.length && lags[i] <= position; i++) {
          add(
              from + (parameters.size() + i * width) * lanes,
              gradient,
              (position - lags[i]) * width,
              width);
        }
        if (weightGradient != null) {
          registers.addLanes(map.weightGradient, laneWeights, weightGradient, 0);
        }
      }
    }

    private void look(int position) {
      for (int i = 0; i < features.size(); i++) {
        registers.set(features, i, grid.feature(position, i));
      }
      for (int i = 0; i < lags.length; i++) {
        if (lags[i] <= position) {
          registers.load(window[i], inputs, (position - lags[i]) * width);
        } else {
          registers.clear(window[i]);
        }
      }
    }

    private void add(int from, double[] sums, int slot, int slots) {
      for (int i = 0; i < slots * lanes; i++) {
        sums[slot * lanes + i] += registers.memory()[from + i];
      }
    }
  }
}
