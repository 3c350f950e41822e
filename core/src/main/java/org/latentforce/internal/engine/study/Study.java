package org.latentforce.internal.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.latentforce.internal.engine.approximation.Family;
import org.latentforce.internal.engine.guide.CompiledModel;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.PluginSampler;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.data.Joined;
import org.latentforce.internal.model.data.TimeAxis;
import org.latentforce.internal.model.language.Chosen;
import org.latentforce.internal.model.language.Columns;
import org.latentforce.internal.model.language.InferenceSettings;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.OpenSetting;
import org.latentforce.internal.model.language.ResolvedModel;
import org.latentforce.internal.model.language.Resolver;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.table.Table;
import org.latentforce.spi.PathFlow;
import org.latentforce.spi.Transition;

/** A compiled model with its data: all that a fit needs. */
public record Study(Plan plan, Dataset dataset) {
  public SymbolicModel model() {
    return plan.model();
  }

  public InferenceSettings settings() {
    return plan.settings();
  }

  /** The same model and data under another scheme. */
  public Study under(Scheme scheme) {
    return plan.study(dataset.under(scheme));
  }

  /** The same model, data and scheme, with other contents for some of the model's files. */
  public Study withFiles(Map<String, byte[]> files) {
    ModelSource source = plan.source().withFiles(plan.resolved().files()).withFiles(files);
    Columns own = Columns.of(dataset.table());
    // A table that is to be simulated may lack the observed columns.
    Columns columns = own.plus(model().observations().stream().map(Observation::column).toList());
    ResolvedModel resolved =
        Resolver.resolve(source, plan.registry(), columns, plan.resolved().data().rules());
    return new Plan(source, resolved, plan.registry()).study(dataset.boundTo(resolved.model()));
  }

  /**
   * The study of its rows and some more, under today's rules. The origin of t stays where it is,
   * and a {@code mesh.end} that they pass is dropped.
   *
   * @param replacing whether what they give replaces what it has for the same time
   */
  public Study followedBy(Table more, boolean replacing) {
    Joined all = dataset.further().joined(more, replacing);
    DataSettings data = plan.resolved().data();
    Plan next =
        data.rules().edition() == Edition.LATEST
            ? plan.amended(plan.source(), data.under(data.rules().forFurtherRows()))
            : new Plan(
                plan.source(),
                Plan.resolve(
                    plan.source(),
                    plan.registry(),
                    all.table(),
                    Rules.NEW.allowing(more.allowed())),
                plan.registry());
    TimeAxis axis = dataset.axis();
    if (axis.isCalendar()
        && data.get(DataSettings.Key.TIME_ORIGIN).isEmpty()
        && axis.time(all.first()) < 0) {
      next = next.with(DataSettings.Key.TIME_ORIGIN, axis.label(axis.positionAt(0)));
    }
    if (data.get(DataSettings.Key.END).isPresent()
        && all.last().compareTo(dataset.position(dataset.mesh().nodes() - 1)) > 0) {
      next =
          next.amended(
              next.source().without("mesh", "end"),
              next.resolved().data().without(DataSettings.Key.END));
    }
    return next.study(
        Dataset.bind(next.resolved().model(), next.resolved().data(), all.table(), all.settled()));
  }

  /**
   * The settings that the engine may change, without those of transitions that it does not take.
   */
  public List<OpenSetting> openSettings() {
    Transition taken = settings().transition(dataset.scheme()).component();
    return plan.resolved().openSettings().stream()
        .filter(each -> !(each.owner() instanceof Transition) || each.owner().equals(taken))
        .toList();
  }

  public Seeds seeds() {
    return new Seeds(settings().seed());
  }

  /** What its draws are draws of. */
  public Frame frame() {
    return new Frame(plan.stepper(), dataset.mesh(), seeds().child("draws"));
  }

  /** What is allowed in the model or the data, but may not be what was meant. */
  public List<String> warnings() {
    return Stream.concat(plan.warnings().stream(), dataset.warnings().stream()).toList();
  }

  /** The sampler that the model names, if it names one. */
  public Optional<PluginSampler> sampler() {
    InferenceSettings.Method method = settings().method();
    return Optional.ofNullable(method.sampler())
        .map(
            chosen ->
                new PluginSampler(
                    plan.registry().get(Kind.SAMPLER, method.key()), chosen.component()));
  }

  /** The draws of a finished fit. */
  public Draws draws(Trained finished) {
    return finished.draws(frame().seeds(), settings().draws());
  }

  /** What is to be said of those. */
  public Origin origin(FitState finished) {
    return sampler()
        .map(named -> named.origin(finished.chains().size()))
        .orElseGet(
            () ->
                finished.origin(
                    settings().method().key(), settings().draws(), settings().chains()));
  }

  /** The variational family that the model's settings choose. */
  public Family family() {
    return family(plan.compiled());
  }

  public Family family(CompiledModel compiled) {
    Chosen<PathFlow> flow = settings().flow();
    return new Family(
        new Problem(compiled, dataset.mesh()),
        settings().posterior().component(),
        flow == null ? null : flow.component(),
        seeds());
  }
}
