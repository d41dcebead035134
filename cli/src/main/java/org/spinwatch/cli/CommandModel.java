package org.spinwatch.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Builds as much of the command line's model as the arguments need. The whole takes longer than a short command. */
final class CommandModel {
    /** Its flags are the settings, which every command reads. */
    private static final String RUN = "run";

    /** The headings in the help, each by the first command under it. */
    private static final Map<String, String> GROUPS = Map.of(
            "demo", "Monitor stations",
            "plays", "Read the play log",
            "verify", "Check what was promised",
            "scan", "Search recordings and the archive",
            "discover", "Find what is not in the catalogue",
            "evaluate", "Compare the fingerprint schemes, those of the papers among them");

    private CommandModel() {}

    static CommandLine of(Main main, IFactory factory, String... args) {
        Command root = Main.class.getAnnotation(Command.class);
        String first = args.length == 0 ? "" : args[0];
        List<Class<?>> commands = Arrays.asList(root.subcommands());
        if (commands.stream().noneMatch(command -> name(command).equals(first))) {
            CommandLine whole = new CommandLine(main, factory);
            whole.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandModel::inGroups);
            return whole;
        }
        CommandLine line = new CommandLine(
                CommandSpec.wrapWithoutInspection(main)
                        .name(root.name())
                        .addMixin("options", CommandSpec.forAnnotatedObject(main.options, factory)),
                factory);
        commands.stream()
                .filter(command -> name(command).equals(first) || name(command).equals(RUN))
                .forEach(line::addSubcommand);
        return line;
    }

    /** The list is laid out as a whole, so that all groups share its columns. */
    private static String inGroups(Help help) {
        return Pattern.compile("(?m)^ {2}(\\S+)").matcher(help.commandList()).replaceAll(entry -> {
            String heading = GROUPS.get(entry.group(1));
            return heading == null ? "$0" : "%n%s:%n$0".formatted(heading);
        });
    }

    private static String name(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }
}
