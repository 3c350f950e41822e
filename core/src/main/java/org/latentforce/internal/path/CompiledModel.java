package org.latentforce.internal.path;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compile.Layout;
import org.latentforce.internal.compile.Port;
import org.latentforce.internal.compile.Program;
import org.latentforce.internal.expression.Lists;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.internal.model.SymbolicModel.Quantity;
import org.latentforce.internal.stepper.Hoister;
import org.latentforce.internal.stepper.MeshPorts;
import org.latentforce.internal.stepper.Stepper;
import org.latentforce.internal.system.Decades;
import org.latentforce.internal.system.JointSystem;
import org.latentforce.internal.system.Move;
import org.latentforce.internal.system.ParameterSpace;
import org.latentforce.internal.system.StateNoise;
import org.latentforce.internal.system.Timetable;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transformed;

/** A model's kernels and their ports. It knows no data, so any number of fits may share it. */
public final class CompiledModel {
  /**
   * The kernels of one kind of move.
   *
   * @param reference the reference state at the node, then the reference innovations
   * @param innovations where the move leaves its innovations; empty without the guide
   */
  record MoveKernels(
      Dual noise,
      Dual reference,
      Dual gain,
      Dual innovations,
      Stage.@Nullable Programs guide,
      Stage.Programs advance,
      Scales scales) {}

  /**
   * The places in a gain of the guide's scales. A table holds their logarithms, so that they stay
   * positive however far the parameters go.
   *
   * @param programs turn those logarithms into the scales, and the scales' adjoints into theirs
   */
  record Scales(int[] places, Stage.Programs programs) {}

  /** The kernels of one observed column. */
  record CellKernels(Port covariates, Stage.@Nullable Programs expand, Stage.Programs score) {}

  private final Stepper stepper;
  private final boolean onStates;
  private final boolean guided;
  private final Map<Integer, Decades> vague;

  /** Whether it goes on from a {@link Past}. */
  final boolean continues;

  final Layout layout;
  final Dual standard;
  final Dual fixed;
  final Dual sized;
  final Dual state;
  final Dual before;
  final Dual reference;
  final Dual future;
  final MeshPorts ports;
  final Optional<Timetable> timetable;
  final Port observed;
  final Port pull;
  final Port logJoint;
  final Port logVolume;
  final Port scalars;

  final Stage.Programs parameterTerms;
  final Stage.Programs stepTerms;
  private final Map<MoveKind, MoveKernels> moves = new EnumMap<>(MoveKind.class);
  final List<CellKernels> cells;
  final Program reportScalars;

  /** Differentiates and compiles a model. */
  public CompiledModel(Stepper stepper, Drive drive) {
    this(stepper, drive, null);
  }

  /** The same for the later part of a series, if there is a past. */
  public CompiledModel(Stepper stepper, Drive drive, @Nullable Past past) {
    continues = past != null;
    this.stepper = stepper;
    SymbolicModel model = stepper.model();
    JointSystem system = stepper.system();
    Tracer tracer = system.tracer();
    boolean noisy = system.initial().noise().size() + system.step().noise().size() > 0;
    guided = drive == Drive.GUIDED && noisy;
    onStates = drive == Drive.STATES && noisy;
    Map<MoveKind, Move> formulas = new EnumMap<>(MoveKind.class);
    for (MoveKind kind : system.kinds()) {
      formulas.put(kind, onStates ? new StateNoise(system).move(kind) : system.move(kind));
    }
    if (past != null) {
      formulas.put(MoveKind.START, past.firstMove());
    }
    int n = system.state().size();
    int most = formulas.values().stream().mapToInt(move -> move.noise().size()).max().orElseThrow();

    layout = new Layout(tracer);
    standard = Dual.of(layout, system.parameters().standard());
    state = Dual.of(layout, system.state());
    before = Dual.of(layout, n);
    reference = Dual.of(layout, n + most);
    future = Dual.of(layout, guided ? Quadratic.size(n) : 0);
    ports = MeshPorts.of(layout, system);
    timetable = system.timetable();
    observed = layout.port(1);
    pull = layout.port(1);
    logJoint = layout.port(1);
    logVolume = layout.port(1);
    scalars = layout.port(model.scalars().size());

    // Every stage must be written, and its terms lifted, before any can be compiled.
    List<Stage> stages = new ArrayList<>();
    Map<MoveKind, Supplier<MoveKernels>> movesLater = new EnumMap<>(MoveKind.class);
    formulas.forEach(
        (kind, move) ->
            movesLater.put(
                kind, trace(move, kind == MoveKind.START ? List.of() : system.state(), stages)));
    List<Supplier<CellKernels>> cellsLater =
        model.observations().stream()
            .map(observation -> cell(system, observation, stages))
            .toList();
    Stage scalarStage = new Stage(layout).record(scalars, values(model.scalars()));
    stages.add(scalarStage);

    ParameterSpace parameters = system.parameters();
    vague = parameters.vague();
    Hoister hoister = new Hoister(tracer, parameters.symbols(), system.size());
    stages.forEach(stage -> stage.rewrite(hoister::lift));
    List<Real> sizedTerms = hoister.sizedTerms();
    sized = Dual.of(layout, hoister.sizedSymbols());
    fixed = Dual.of(layout, hoister.fixedSymbols());
    stages.forEach(stage -> stage.addingAdjoints(fixed, sized));
    stepTerms = new Stage(layout).set(sized, sizedTerms).addingAdjoints(fixed).compile();
    parameterTerms =
        new Stage(layout)
            .set(
                fixed,
                tracer.substitute(hoister.fixedTerms(), parameters.symbols(), parameters.values()))
            .score(
                logJoint,
                past == null ? parameters.logPrior() : past.logPrior(parameters.standard()))
            .settingAdjoints(standard)
            .compile();
    movesLater.forEach((kind, later) -> moves.put(kind, later.get()));
    cells = cellsLater.stream().map(Supplier::get).toList();
    reportScalars = scalarStage.forward();
  }

  public SymbolicModel model() {
    return stepper.model();
  }

  public Stepper stepper() {
    return stepper;
  }

  /** The number of uncertain parameters. */
  public int parameters() {
    return standard.size();
  }

  /** The parameters whose priors leave their order of magnitude open, by their index. */
  public Map<Integer, Decades> vague() {
    return vague;
  }

  /** About how many operands one gradient reads at a node, which its time follows. */
  long operandsPerNode() {
    MoveKernels flow = move(MoveKind.FLOW);
    return (guideMoves() ? size(flow.guide()) : 0) + size(flow.advance());
  }

  /** How many the guide's backward sweep reads at a node. */
  long operandsOfGuide() {
    Stage.Programs guide = move(MoveKind.FLOW).guide();
    return guide == null ? 0 : guide.forward().size();
  }

  /** How many one gradient reads at a cell of an observed column. */
  long operandsPerCell(int observation) {
    return size(cells.get(observation).expand()) + size(cells.get(observation).score());
  }

  private static long size(Stage.@Nullable Programs programs) {
    return programs == null ? 0 : (long) programs.forward().size() + programs.reverse().size();
  }

  /** The size of the joint state. */
  public int dimension() {
    return state.size();
  }

  /** Whether noise passes through the guide. A model without noise has none. */
  public boolean guided() {
    return guided;
  }

  /** Whether the guide differs from one sample to the next, as it does with their parameters. */
  boolean guideMoves() {
    return guided && parameters() > 0;
  }

  /** Whether the noise is the states themselves, as it is with {@code guide = false}. */
  public boolean onStates() {
    return onStates;
  }

  /** A move's kernels, or the plain flow's for a kind that the model does not have. */
  MoveKernels move(MoveKind kind) {
    return Objects.requireNonNull(moves.getOrDefault(kind, moves.get(MoveKind.FLOW)));
  }

  private Supplier<MoveKernels> trace(Move move, List<Real> from, List<Stage> stages) {
    int n = state.size();
    int m = move.noise().size();
    Tracer tracer = layout.tracer();
    Dual noise = Dual.of(layout, m);
    Dual own = reference.first(guided ? n + m : n);
    Dual innovations = Dual.of(layout, guided ? m : 0);
    List<Real> earlier = before.symbols().subList(0, from.size());
    Guide guide =
        guided
            ? new Guide(
                tracer,
                move,
                from,
                earlier,
                own.symbols(),
                Quadratic.unpack(future.symbols(), n),
                pull.get(0))
            : null;
    Dual gain = Dual.of(layout, guide == null ? 0 : guide.gain().size());
    Transformed drive =
        guide == null
            ? new Transformed(noise.symbols(), Real.ZERO)
            : guide.innovations(gain.symbols(), Lists.minus(from, earlier), noise.symbols());
    List<Real> result =
        tracer.substitute(
            Lists.join(move.next(), List.of(move.logDensity())), move.noise(), drive.values());
    Stage advance =
        new Stage(layout)
            .set(state, result.subList(0, n))
            .score(logJoint, result.get(n))
            .score(logVolume, drive.logDeterminant())
            .settingAdjoints(state, noise, gain, before);
    stages.add(advance);
    if (guide == null) {
      return () ->
          new MoveKernels(
              noise, own, gain, innovations, null, advance.compile(), scales(gain, 0, 0));
    }
    advance.set(innovations, drive.values());
    Stage backward =
        new Stage(layout)
            .set(gain, guide.gain())
            .settingAdjoints(future)
            .addingAdjoints(own, before);
    if (!from.isEmpty()) {
      backward.set(future, guide.earlier().pack());
    }
    stages.add(backward);
    return () ->
        new MoveKernels(
            noise,
            own,
            gain,
            innovations,
            backward.compile(),
            advance.compile(),
            scales(gain, m, from.size()));
  }

  private Scales scales(Dual gain, int innovations, int columns) {
    int[] places =
        IntStream.range(0, innovations).map(i -> Guide.diagonal(i, innovations, columns)).toArray();
    Layout.Assignments forward = layout.assignments();
    Layout.Assignments reverse = layout.assignments();
    for (int place : places) {
      Real value = gain.value().get(place);
      forward.set(gain.value().part(place, place + 1), List.of(value.exp()));
      reverse.set(
          gain.adjoint().part(place, place + 1), List.of(value.times(gain.adjoint().get(place))));
    }
    return new Scales(places, new Stage.Programs(forward.compile(), reverse.compile()));
  }

  private Supplier<CellKernels> cell(
      JointSystem system, Observation observation, List<Stage> stages) {
    // Columns may share a covariate, so each reads it through symbols of its own.
    List<Real> shared = observation.knowns();
    Port covariates = layout.port(shared.size());
    UnaryOperator<List<Real>> bind =
        formulas -> layout.tracer().substitute(formulas, shared, covariates.symbols());
    Likelihood likelihood = new Likelihood(system, observation, observed.get(0));
    Stage score =
        new Stage(layout)
            .score(logJoint, bind.apply(List.of(likelihood.logDensity())).get(0))
            .addingAdjoints(state);
    stages.add(score);
    if (!guided) {
      return () -> new CellKernels(covariates, null, score.compile());
    }
    Dual there = reference.first(state.size());
    Stage expand =
        new Stage(layout)
            .add(future, bind.apply(likelihood.expansion(there.symbols())))
            .addingAdjoints(there);
    stages.add(expand);
    return () -> new CellKernels(covariates, expand.compile(), score.compile());
  }

  private static List<Real> values(List<Quantity> quantities) {
    return quantities.stream().map(Quantity::value).toList();
  }
}
