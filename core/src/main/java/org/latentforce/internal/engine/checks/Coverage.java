package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.search.Marker;
import org.latentforce.internal.engine.search.Site;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.Workers;

/** Whether some draws reach the places where the search or the survey found mass. */
final class Coverage {
  /** A marker's share is rough, so only draws that fall short of it by this factor are wrong. */
  private static final double ROUGHNESS = 5;

  /** Less mass than this moves no 90% interval by more than 3%. */
  private static final double LEAST_SHARE = 0.01;

  /** With fewer draws than this expected beyond a marker, none may be there by chance. */
  private static final double LEAST_EXPECTED = 10;

  private Coverage() {}

  /** A clause that names the heaviest place that they miss, if those that they miss hold mass. */
  static Optional<String> gap(Draws draws, List<Marker> markers, Dataset dataset, Workers workers) {
    if (markers.isEmpty()) {
      return Optional.empty();
    }
    int[][] beyond = new int[markers.size()][Lanes.blocksFor(draws.count())];
    draws.visit(
        workers,
        block -> {
          for (int i = 0; i < beyond.length; i++) {
            Marker marker = markers.get(i);
            for (int lane = 0; lane < block.count(); lane++) {
              beyond[i][block.index()] +=
                  (marker.site().of(block.scalars(), block.states(), lane) > marker.border())
                          == marker.above()
                      ? 1
                      : 0;
            }
          }
        });
    // Several starts may have found one peak, which counts once.
    Collection<Marker> missed =
        IntStream.range(0, beyond.length)
            .filter(
                i -> {
                  double expected = markers.get(i).share() * draws.count();
                  return expected >= LEAST_EXPECTED
                      && Arrays.stream(beyond[i]).sum() < expected / ROUGHNESS;
                })
            .mapToObj(markers::get)
            .collect(
                Collectors.toMap(
                    Marker::site,
                    marker -> marker,
                    (first, second) -> first.share() >= second.share() ? first : second,
                    LinkedHashMap::new))
            .values();
    return missed.stream().mapToDouble(Marker::share).sum() < LEAST_SHARE
        ? Optional.empty()
        : missed.stream()
            .max(Comparator.comparingDouble(Marker::share))
            .map(
                marker ->
                    "the draws miss a part of the posterior, with "
                        + words(marker, draws.frame().model(), dataset));
  }

  /** Such as {@code rate above 2.5}. */
  static String words(Marker marker, SymbolicModel model, Dataset dataset) {
    Site site = marker.site();
    String side = (marker.above() ? " above " : " below ") + Words.figure(marker.border(), 3);
    if (site.isParameter()) {
      return model.parameters().get(site.index()).name() + side;
    }
    String time = " at " + Words.time(dataset, site.node());
    if (site.index() < model.states().size()) {
      return model.states().get(site.index()).name() + side + time;
    }
    int component =
        site.index()
            - model.states().size()
            - model.forces().stream().mapToInt(each -> each.prior().output().size()).sum();
    if (component >= 0) {
      return model.effects().get(component).name() + side + time;
    }
    int force = 0;
    for (int rest = site.index() - model.states().size();
        rest >= model.forces().get(force).prior().output().size();
        force++) {
      rest -= model.forces().get(force).prior().output().size();
    }
    return "another path for " + model.forces().get(force).name() + time;
  }
}
