package org.latentforce.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.latentforce.Data;
import org.latentforce.Fit;
import org.latentforce.FitOptions;
import org.latentforce.Latentforce;
import org.latentforce.LatentforceModule;
import org.latentforce.Model;
import org.latentforce.Progress;
import org.latentforce.error.InputException;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;

/** Latentforce as a guest: among other threads, in another injector, and for a long time. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostTest {
  private static final Model WITH_FLOW =
      Tiny.NONLINEAR.with(
          "inference.flow", "local_iaf(layers = 2, conditioner = convolution(width = 4))");

  static final class Twice implements Plugin {
    @Override
    public List<Factory<Real>> functions() {
      Argument<Real> x = Argument.real("x", "a number");
      return List.of(Factory.of("twice", "Doubles.", List.of(x), given -> given.get(x).times(2)));
    }
  }

  @Test
  void concurrentFitsEqualSerialOnes() throws Exception {
    List<Model> models =
        IntStream.range(0, 6).mapToObj(seed -> WITH_FLOW.with("inference.seed", seed)).toList();
    ExecutorService callers = Executors.newFixedThreadPool(4);
    try (Latentforce shared = Latentforce.builder().threads(3).build()) {
      List<Future<byte[]>> fits =
          models.stream()
              .map(model -> callers.submit(() -> shared.fit(model, Tiny.DATA).toBytes()))
              .toList();
      for (int i = 0; i < models.size(); i++) {
        assertThat(fits.get(i).get()).isEqualTo(serial(models.get(i)));
      }
    } finally {
      callers.shutdown();
    }
  }

  @Test
  void aFitOnItsExecutorsOnlyThreadNeitherBlocksNorFloodsTheQueue() throws Exception {
    var host = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    try (Latentforce guest = Latentforce.builder().executor(host).threads(4).build()) {
      List<Integer> queued = new ArrayList<>();
      FitOptions options =
          FitOptions.defaults().withListener(progress -> queued.add(host.getQueue().size()));
      assertThat(host.submit(() -> guest.fit(Tiny.NONLINEAR, Tiny.DATA, options).toBytes()).get())
          .isEqualTo(serial(Tiny.NONLINEAR));
      assertThat(Collections.max(queued)).isBetween(1, 3);
    }
    assertThat(host.isShutdown()).isFalse();
    host.shutdown();
  }

  @Test
  void anExecutorMayRefuseDropOrRunTasksInPlace() {
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor host : List.of(refusing, task -> {}, Runnable::run)) {
      try (Latentforce guest = Latentforce.builder().executor(host).threads(3).build()) {
        assertThat(guest.fit(Tiny.NONLINEAR, Tiny.DATA).toBytes())
            .isEqualTo(serial(Tiny.NONLINEAR));
      }
    }
  }

  @Test
  void aFlagAnInterruptAndClosingEachCancel() {
    Latentforce latentforce = Latentforce.create();
    AtomicBoolean flag = new AtomicBoolean();
    for (Runnable cancel :
        List.<Runnable>of(
            () -> flag.set(true), Thread.currentThread()::interrupt, latentforce::close)) {
      List<Progress> seen = new ArrayList<>();
      FitOptions options =
          FitOptions.defaults()
              .withCancellation(flag::get)
              .withListener(
                  progress -> {
                    seen.add(progress);
                    if (progress.phase() == Progress.Phase.TRAINING && progress.done() == 5) {
                      cancel.run();
                    }
                  });
      assertThatThrownBy(() -> latentforce.fit(Tiny.NONLINEAR, Tiny.DATA, options))
          .isInstanceOf(CancellationException.class);
      assertThat(seen.get(seen.size() - 1)).hasToString("TRAINING 5/20");
      flag.set(false);
      Thread.interrupted();
    }
    assertThatThrownBy(() -> latentforce.fit(Tiny.NONLINEAR, Tiny.DATA))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aHostsInjectorSuppliesPluginsAndThreads() {
    AtomicInteger tasks = new AtomicInteger();
    Executor counting =
        task -> {
          tasks.incrementAndGet();
          task.run();
        };
    Injector injector =
        Guice.createInjector(
            new LatentforceModule(Latentforce.builder().threads(2)),
            binder -> {
              binder.requireExplicitBindings();
              binder.bind(LatentforceModule.EXECUTOR).toInstance(counting);
              Multibinder.newSetBinder(binder, Plugin.class).addBinding().to(Twice.class);
            });
    Model model = Tiny.NONLINEAR.with("definitions.both", "twice(rate)");
    try (Latentforce guest = injector.getInstance(Latentforce.class);
        Latentforce plain =
            Guice.createInjector(new LatentforceModule()).getInstance(Latentforce.class)) {
      Fit fit = guest.fit(model, Tiny.DATA);
      assertThat(fit.draws("both")[0]).isEqualTo(2 * fit.draws("rate")[0]);
      assertThat(tasks).hasPositiveValue();
      assertThat(injector.getInstance(Latentforce.class)).isSameAs(guest);
      assertThatThrownBy(() -> plain.load(fit.toBytes()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(Twice.class.getName());
    }
  }

  @Test
  void severalPartsOfAHostMayInstallTheModule() {
    Latentforce.Builder settings = Latentforce.builder().plugin(new Twice());
    Injector injector =
        Guice.createInjector(
            new LatentforceModule(),
            binder -> binder.install(new LatentforceModule()),
            new LatentforceModule(settings),
            new LatentforceModule(settings));
    try (Latentforce guest = injector.getInstance(Latentforce.class)) {
      Model model = Tiny.NONLINEAR.with("definitions.both", "twice(rate)");
      assertThat(guest.outline(model).parameters()).contains("both");
    }
    LatentforceModule one = new LatentforceModule(settings.threads(1));
    LatentforceModule two = new LatentforceModule(settings.threads(2));
    assertThatThrownBy(() -> Guice.createInjector(one, two))
        .hasMessageContainingAll("LatentforceModule$Settings", "bound multiple times");
  }

  @Test
  @Tag("long")
  void aThousandFitsLeakNoThreadsAndNoClasses() throws InterruptedException {
    var classes = ManagementFactory.getClassLoadingMXBean();
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Set<Thread> started = new HashSet<>();
    fitMany(1, started);
    System.gc();
    long ever = classes.getTotalLoadedClassCount();
    int loaded = classes.getLoadedClassCount();
    for (int round = 0; round < 10; round++) {
      fitMany(100 * round, started);
    }
    started.removeAll(before);
    assertThat(started).isNotEmpty();
    for (Thread thread : started) {
      // Left open, a thread would idle for longer than this.
      thread.join(5000);
      assertThat(thread.isAlive()).isFalse();
    }
    System.gc();
    long generated = classes.getTotalLoadedClassCount() - ever;
    assertThat(generated).isGreaterThanOrEqualTo(200);
    assertThat(classes.getLoadedClassCount() - loaded).isLessThan((int) generated / 10);
  }

  /** A hundred models that all differ. One in five is sampled by NUTS, which generates classes. */
  private static void fitMany(int first, Set<Thread> threads) {
    Data data = Tiny.DATA.select(0, 1);
    Model tiny =
        Tiny.LEVEL.with(
            "inference",
            "{ draws = 16, iterations = 2, chains = 1, warmup = 2, posterior = mean_field }");
    try (Latentforce latentforce = Latentforce.builder().threads(2).build()) {
      for (int i = first; i < first + 100; i++) {
        Model model =
            tiny.with("parameters.level", "normal(" + i * 1e-3 + ", 1)")
                .with("inference.method", i % 5 == 0 ? "nuts" : "vi");
        assertThat(latentforce.fit(model, data).parameter("level").mean()).isFinite();
      }
      Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> thread.getName().equals("latentforce"))
          .forEach(threads::add);
    }
  }

  private static byte[] serial(Model model) {
    try (Latentforce alone = Latentforce.builder().threads(1).build()) {
      return alone.fit(model, Tiny.DATA).toBytes();
    }
  }
}
