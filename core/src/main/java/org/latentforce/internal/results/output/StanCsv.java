package org.latentforce.internal.results.output;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.model.table.Digits;

/**
 * Writes one chain as Stan CSV, which rstan and CmdStanPy read. Open it, write each draw, and
 * {@link #finish}. The stream is never closed.
 */
public final class StanCsv {
  private static final String WARM_UP = "num_warmup";

  /** Paths fill the file. Scalars are few, and may be times with a large offset. */
  private static final int DIGITS = 9;

  private static final int SCALAR_DIGITS = 14;

  /**
   * A quantity in the file.
   *
   * @param name its name in the model
   * @param length how many values it has, as {@code name.1} onwards; zero for a scalar
   * @param digits how many significant digits they get
   */
  public record Column(String name, int length, int digits) {
    /** Takes the usual number of digits. */
    public Column(String name, int length) {
      this(name, length, length == 0 ? SCALAR_DIGITS : DIGITS);
    }

    /** Returns a quantity with one value and no index. */
    public static Column scalar(String name) {
      return new Column(name, 0);
    }
  }

  /**
   * What a file says of its chain.
   *
   * @param id the chain's number, from 1
   * @param draws how many rows will follow
   * @param seed the fit's seed
   * @param stepSize that of a Hamiltonian sampler, whose warm-up is over and is not written
   */
  public record Header(int id, int draws, long seed, Origin origin, OptionalDouble stepSize) {}

  private final OutputStream out;
  private final int reported;
  private final StringBuilder text = new StringBuilder();
  private final byte[] buffer = new byte[1 << 13];
  private int[] digits = {};
  private int rowsLeft;

  /**
   * Writes the header. Independent draws are labelled as Stan labels draws that no Markov chain
   * made, because readers drop the first row of its variational files as a mean.
   */
  public StanCsv(OutputStream out, Header header, List<Column> columns) throws IOException {
    this.out = out;
    rowsLeft = header.draws();
    Map<String, String> settings = new TreeMap<>(header.origin().settings());
    setting("model", "latentforce");
    setting("inference", header.origin().method());
    setting("method", "sample");
    setting("num_samples", header.draws());
    // CmdStanPy refuses a warm-up of no length, although none of it is in the file.
    String warmUp = Objects.requireNonNullElse(settings.remove(WARM_UP), "0");
    setting(WARM_UP, Math.max(1, Integer.parseInt(warmUp)));
    setting("save_warmup", 0);
    setting("thin", 1);
    setting("id", header.id());
    setting("seed", header.seed());
    // Any other metric must be written out. A chain's is over coordinates that are not in the file,
    // and is the unit in those coordinates rescaled.
    settings.replace("metric", "unit_e");
    settings.forEach(this::setting);
    List<String> own = samplerColumns(header.origin());
    reported = own.size();
    names(String.join(",", own), columns);
    if (header.stepSize().isPresent()) {
      text.append("# Adaptation terminated\n");
      setting("Step size", header.stepSize().getAsDouble());
    }
    drain();
  }

  /** The columns that open each row. */
  public static List<String> samplerColumns(Origin origin) {
    return origin.columns().stream().filter(name -> name.endsWith("__")).toList();
  }

  /**
   * Returns the names under which quantities are written. Stan's readers take only ASCII letters,
   * digits and underscores, so:
   *
   * <ul>
   *   <li>a prime becomes {@code _dot}, as in {@code x_dot} for {@code x'};
   *   <li>other punctuation becomes {@code _}, and a character beyond ASCII {@code u} and its four
   *       hexadecimal digits;
   *   <li>a name that does not begin with a letter gets {@code v} in front;
   *   <li>one that ends in {@code __} or is reserved in R gets {@code _v} behind;
   *   <li>a changed or repeated name that meets another gets {@code _2}, {@code _3} and so on.
   * </ul>
   */
  public static List<String> safeNames(List<String> names) {
    return StanNames.safe(names);
  }

  /** Writes the times that readers look for, and flushes. Pass zeros for a reproducible file. */
  public void finish(double warmupSeconds, double samplingSeconds) throws IOException {
    if (rowsLeft != 0) {
      throw new IllegalStateException(rowsLeft + " of the announced draws are missing");
    }
    text.append("#\n");
    time("#  Elapsed Time: ", warmupSeconds, "Warm-up");
    time("#                ", samplingSeconds, "Sampling");
    time("#                ", warmupSeconds + samplingSeconds, "Total");
    text.append("#\n");
    drain();
    out.flush();
  }

  private void setting(String key, Object value) {
    text.append("# ").append(key).append(" = ").append(value).append('\n');
  }

  /** Readers keep only the digits and the point of this line, so it may have no exponent. */
  private void time(String prefix, double seconds, String phase) {
    text.append(prefix).append(BigDecimal.valueOf(Math.round(seconds * 1000), 3).toPlainString());
    text.append(" seconds (").append(phase).append(")\n");
  }

  private void names(String samplerColumns, List<Column> columns) {
    List<String> names = new ArrayList<>();
    for (Column column : columns) {
      names.add(column.name());
    }
    List<String> safeNames = safeNames(names);
    text.append(samplerColumns);
    IntStream.Builder each = IntStream.builder();
    for (int i = 0; i < columns.size(); i++) {
      int length = columns.get(i).length();
      for (int index = 1; index <= Math.max(1, length); index++) {
        text.append(',').append(safeNames.get(i));
        if (length > 0) {
          text.append('.').append(index);
        }
        each.add(columns.get(i).digits());
      }
    }
    text.append('\n');
    digits = each.build().toArray();
  }

  /** Writes a draw: the {@link #samplerColumns}, and then the values of all others in order. */
  public void write(double[] report, double[] values) throws IOException {
    if (report.length != reported || values.length != digits.length || rowsLeft == 0) {
      throw new IllegalArgumentException("the draw does not fit the file's header");
    }
    rowsLeft--;
    int end = 0;
    for (double value : report) {
      end = cell(value, DIGITS, end);
    }
    for (int i = 0; i < values.length; i++) {
      end = cell(values[i], digits[i], end);
    }
    buffer[end - 1] = '\n';
    out.write(buffer, 0, end);
  }

  /** Adds a number and a comma to the buffer, which it empties first if need be. */
  private int cell(double value, int precision, int used) throws IOException {
    int start = used;
    if (start + precision + Digits.PADDING >= buffer.length) {
      out.write(buffer, 0, start);
      start = 0;
    }
    int end = Digits.append(value, precision, buffer, start);
    buffer[end] = ',';
    return end + 1;
  }

  private void drain() throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    text.setLength(0);
  }
}
