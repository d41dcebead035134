package org.spinwatch.cli.released;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spinwatch.cli.Main;
import org.spinwatch.cli.support.Spinwatch;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands, flags and settings, as {@link Promises}. */
final class CommandTree {
    private CommandTree() {}

    static List<String> commands() {
        List<String> facts = new ArrayList<>();
        add("spinwatch", new CommandLine(Main.class).getCommandSpec(), facts);
        return facts;
    }

    /** Those that the program names when it is given one that it does not know. */
    static List<String> settings() {
        String refusal = Spinwatch.callWith(Map.of("SPINWATCH_NO_SUCH", "1"), "station", "list")
                .err();
        return List.of(
                refusal.replaceFirst("(?s).*The settings are (\\V*).*", "$1").split(", | and "));
    }

    private static void add(String command, CommandSpec spec, List<String> facts) {
        facts.add(command);
        for (OptionSpec option : spec.options()) {
            if (!option.inherited()) {
                for (String name : option.names()) {
                    describe(command, name, option, facts);
                }
            }
        }
        for (PositionalParamSpec operand : spec.positionalParameters()) {
            describe(command, "operand " + (operand.index().min() + 1), operand, facts);
        }
        spec.subcommands().forEach((name, child) -> add(command + " " + name, child.getCommandSpec(), facts));
    }

    private static void describe(String command, String name, ArgSpec argument, List<String> facts) {
        String subject = command + " " + name;
        facts.add(subject);
        if (argument.required() && argument.group() == null) {
            facts.add(command + Promises.REQUIRES + name);
        }
        if (argument.isOption() && argument.arity().max() > 0) {
            facts.add(subject + " takes a value");
        }
        if (argument.isOption() && argument.arity().min() > 0) {
            facts.add(subject + Promises.REQUIRES + "a value");
        }
        if (argument.isMultiValue()) {
            facts.add(subject + " can be repeated");
        }
        if (!argument.splitRegex().isEmpty()) {
            facts.add(subject + " takes a list");
        }
        if (argument.scopeType() == CommandLine.ScopeType.INHERIT) {
            facts.add(subject + " goes with every command");
        }
        Class<?> type = argument.auxiliaryTypes()[0];
        if (type.isEnum()) {
            for (Object choice : type.getEnumConstants()) {
                facts.add(subject + " takes "
                        + ((Enum<?>) choice).name().toLowerCase(Locale.ROOT).replace('_', '-'));
            }
        }
    }
}
