package org.latentforce.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.latentforce.error.InferenceException;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns whatever stopped a command into a cause, a cure and an exit status. */
final class Complaints {
  static final int FAILED = 1;
  static final int WRONG_INPUT = 2;
  static final int STOPPED = 130;

  /** The environment variable that asks for stack traces. */
  static final String TRACE = "LFM_TRACE";

  private static final int DEEPEST_CAUSE = 20;

  private Complaints() {}

  /** Tells the user, and returns the exit status. */
  static int report(Throwable failure, Console console) {
    if (failure instanceof CancellationException) {
      console.note("Stopped.");
      return STOPPED;
    }
    console.note("error: " + explain(failure));
    trace(failure, console);
    boolean wrong = failure instanceof InputException || failure instanceof ParameterException;
    // The library refuses too little memory, and a write that fails, with these causes.
    boolean lacking =
        failure.getCause() instanceof OutOfMemoryError
            || failure.getCause() instanceof UncheckedIOException;
    return wrong && !lacking && exhaustion(failure).isEmpty() ? WRONG_INPUT : FAILED;
  }

  /** Prints the stack trace, if the user asked for those. */
  static void trace(Throwable failure, Console console) {
    if (console.traces()) {
      failure.printStackTrace(console.err());
      console.err().flush();
    }
  }

  static String explain(Throwable failure) {
    Optional<String> exhaustion = exhaustion(failure);
    if (exhaustion.isPresent()) {
      return exhaustion.get();
    }
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof ParameterException wrong) {
      return usage(wrong);
    }
    if (failure instanceof InputException || failure instanceof InferenceException) {
      return message + dl4jHint(message);
    }
    Throwable cause = failure instanceof UncheckedIOException io ? io.getCause() : failure;
    if (cause instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission is denied. Check it, or choose another place.";
    }
    if (cause instanceof IOException) {
      return "a file could not be read or written: "
          + cause.getMessage()
          + ". Check the path and its disk.";
    }
    return bug(failure);
  }

  private static Optional<String> exhaustion(Throwable failure) {
    Throwable cause = failure;
    for (int i = 0; i < DEEPEST_CAUSE && cause != null; i++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError && !(i == 1 && failure instanceof InputException)) {
        return Optional.of(
            "Java ran out of memory, with a limit of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB. Use a larger mesh.step, fewer cells in a grid, fewer --draws or fewer --threads,"
                + " or raise the limit, as in LFM_JAVA_OPTS=-Xmx8g.");
      }
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof IOException
          && Stream.of("No space left", "quota exceeded", "not enough space")
              .anyMatch(message::contains)) {
        return Optional.of(
            "the disk is full. Earlier results are intact. Free some space, or choose another"
                + " disk with --out.");
      }
    }
    return Optional.empty();
  }

  private static String usage(ParameterException wrong) {
    String message = String.valueOf(wrong.getMessage());
    CommandLine line = wrong.getCommandLine();
    if (wrong instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0).replaceFirst("^(-[^=]*)=.*", "$1");
      boolean option = unmatched.isUnknownOption();
      Collection<String> known =
          option ? line.getCommandSpec().optionsMap().keySet() : line.getSubcommands().keySet();
      String kind =
          option ? "unknown option" : known.isEmpty() ? "unexpected argument" : "unknown command";
      String cure =
          known.stream()
              .filter(name -> option && name.startsWith("-" + word))
              .map(name -> "Write " + name + ".")
              .findFirst()
              .orElseGet(() -> Spelling.suggest(word, known, option ? "" : strayArgument(line)));
      message = (kind + " '" + word + "'. " + cure).strip();
    }
    return message
        + (message.endsWith(".") || message.endsWith("?") ? "" : ".")
        + " See '"
        + line.getCommandSpec().qualifiedName()
        + " --help'.";
  }

  private static String strayArgument(CommandLine line) {
    return line.getCommandSpec().findOption("--data") == null
        ? ""
        : "A table goes after --data"
            + (line.getCommandSpec().findOption("--out") == null
                ? "."
                : ", and a folder for results after --out.");
  }

  private static String dl4jHint(String message) {
    return message.contains("unknown conditioner 'dl4j")
        ? " The Deeplearning4j conditioners are a separate plugin. In a checkout, build it with"
            + " 'mvn -pl plugins/dl4j -am -DskipTests package' and pass '--plugins"
            + " plugins/dl4j/target'."
        : "";
  }

  /** The first frame outside the JDK tells a fault in a plugin from one of ours. */
  private static String bug(Throwable failure) {
    String where =
        Arrays.stream(failure.getStackTrace())
            .filter(frame -> frame.getModuleName() == null)
            .findFirst()
            .map(frame -> " in " + frame.getClassName())
            .orElse("");
    return "a bug"
        + where
        + ": "
        + failure.toString().lines().findFirst().orElse("")
        + ". Please report it to the authors, with the stack trace that "
        + TRACE
        + "=1 shows.";
  }
}
