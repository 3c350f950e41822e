package org.latentforce.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code lfm} command, which hands its arguments to a subcommand. */
@Command(
    name = "lfm",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Infers the unknown force, the state and the parameters of a differential equation from"
            + " noisy data.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfm new demo                         write a starter model, with data",
      "  lfm fit demo/model.conf --out out    fit it, then open out/report.html",
      "  lfm fit --help                       see a command's options",
      "",
      "Exit status: 0 done, 1 the inference failed, 2 the input is wrong, 130 stopped."
    })
public final class Lfm {
  /** The subcommands, in the order of the help. */
  private static final List<Class<? extends Subcommand>> SUBCOMMANDS =
      List.of(
          NewCommand.class,
          CheckCommand.class,
          FitCommand.class,
          UpdateCommand.class,
          CompareCommand.class,
          PredictCommand.class,
          SimulateCommand.class,
          CriticiseCommand.class,
          PluginsCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  boolean version;

  private Lfm() {}

  /** Runs a command, and returns its exit status. It throws nothing. */
  public static int run(Console console, String... args) {
    try {
      int status = dispatch(console, args);
      if (console.out().checkError()) {
        console.note(
            "error: standard output could not be written. Is its disk full, or its pipe closed?");
        return status == 0 ? Complaints.FAILED : status;
      }
      return status;
    } catch (IOException | RuntimeException | Error e) {
      return Complaints.report(e, console);
    }
  }

  /** The version of Latentforce, which only a jar knows. */
  static String version() {
    return Objects.requireNonNullElse(
        Lfm.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** The command with every subcommand or, to start sooner, only the one that has this name. */
  static CommandLine commandLine(String name) {
    List<Class<? extends Subcommand>> named =
        SUBCOMMANDS.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(name))
            .toList();
    CommandLine line = new CommandLine(new Lfm());
    (named.isEmpty() ? SUBCOMMANDS : named).forEach(line::addSubcommand);
    return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static int dispatch(Console console, String[] args) throws IOException {
    if (args.length > 0 && args[0].equals("help")) {
      return dispatch(
          console, args.length == 1 ? new String[] {"--help"} : new String[] {args[1], "--help"});
    }
    CommandLine root = commandLine(args.length == 0 ? "" : args[0]);
    List<CommandLine> parsed = root.parseArgs(args).asCommandLineList();
    CommandLine chosen = parsed.get(parsed.size() - 1);
    Lfm lfm = root.getCommand();
    Object command = chosen.getCommand();
    if (lfm.help) {
      console.print(usage(chosen));
    } else if (lfm.version) {
      console.print("Latentforce " + version() + ", on Java " + Runtime.version());
    } else if (command instanceof Subcommand subcommand) {
      return subcommand.run(console);
    } else {
      console.note(usage(root));
      return Complaints.WRONG_INPUT;
    }
    return 0;
  }

  private static String usage(CommandLine line) {
    line.getCommandSpec()
        .usageMessage()
        .sortOptions(false)
        .sortSynopsis(false)
        .descriptionHeading("%n")
        .parameterListHeading("%n")
        .optionListHeading(line.getCommandSpec().positionalParameters().isEmpty() ? "%n" : "")
        .commandListHeading("%nCommands:%n");
    return line.getUsageMessage(CommandLine.Help.Ansi.OFF).replace("\r", "").stripTrailing();
  }
}
