package org.spinwatch.cli;

import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IFactory;
import picocli.CommandLine.Model.CommandSpec;

/** Builds as much of the command line's model as the arguments need. The whole takes longer than a short command. */
final class CommandModel {
    /** Its flags are the settings, which every command reads. */
    private static final String RUN = "run";

    private CommandModel() {}

    static CommandLine of(Main main, IFactory factory, String... args) {
        Command root = Main.class.getAnnotation(Command.class);
        String first = args.length == 0 ? "" : args[0];
        List<Class<?>> commands = Arrays.asList(root.subcommands());
        if (commands.stream().noneMatch(command -> name(command).equals(first))) {
            return new CommandLine(main, factory);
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

    private static String name(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }
}
