import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import org.latentforce.*;
import org.latentforce.spi.Plugin;

/** What the examples of docs/embedding.md take for granted. The script old-clients fills it in. */
public final class ManualClient {
  public static final class Twice implements Plugin {}

  public static void main(String[] args) throws Exception {
    double[] times = {0, 1, 2, 3, 4, 5};
    double[] readings = {0.1, 0.8, 1.1, 0.4, -0.3, -0.9};
    Data unseen = Data.builder().column("t", 5.5, 6).column("y", -1, -0.8).build();
    Data screen =
        Data.builder()
            .column("gene", List.of("A", "A", "B", "B"))
            .column("t", 0, 1, 0, 1)
            .column("y", 2, -2, 0, 0)
            .build();
    List<Progress> log = new ArrayList<>();
    AtomicBoolean stop = new AtomicBoolean();
    Executor pool = Runnable::run;
    Path folder = Files.createDirectory(Path.of("results"));
    Latentforce latentforce;
    Model model;
    Data data;
    Fit fit;
    Fit exact;

    // The examples go here.

    System.out.println("reliable: " + fit.diagnostics().reliable());
    latentforce.close();
  }
}
