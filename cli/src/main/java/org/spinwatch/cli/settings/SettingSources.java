package org.spinwatch.cli.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Fills in the flags that were not given: from the environment, else from the settings file. The settings are the
 * flags of {@code run}, so each is declared, checked and explained once. Other commands take only the global ones
 * and, if they keep audio, the {@link ArchiveOptions}.
 */
public final class SettingSources {
    private static final String VARIABLE_PREFIX = "SPINWATCH_";
    private static final String KAFKA_FLAG = "--kafka-setting";

    private final ParseResult flags;
    private final CommandLine root;
    private final CommandSpec run;
    private final boolean running;
    private final Set<String> decided = new HashSet<>();
    private final List<Setting> taken = new ArrayList<>();

    private SettingSources(ParseResult flags) {
        this.flags = flags;
        root = flags.commandSpec().commandLine();
        run = Objects.requireNonNull(root.getSubcommands().get("run")).getCommandSpec();
        running =
                flags.hasSubcommand() && flags.subcommand().commandSpec().name().equals(run.name());
        for (ParseResult level = flags; level != null; level = level.subcommand()) {
            level.matchedOptions()
                    .forEach(option -> decided.add(option.longestName().substring(2)));
        }
    }

    /** Parses the command line again with the settings added, which sets the commands' fields. */
    public static ParseResult complete(ParseResult flags, GlobalOptions options, Map<String, String> environment) {
        SettingSources sources = new SettingSources(flags);
        options.defaultData = defaultData(environment);
        try {
            options.settings().kafkaSettings().forEach((key, value) -> {
                KafkaSettings.check(key, value, KAFKA_FLAG);
                sources.decided.add(Setting.KAFKA_PREFIX + key);
            });
            ParseResult parsed = sources.add(sources.variables(environment), flags);
            Path file = options.config != null
                    ? options.config
                    : options.settings().data().resolve("spinwatch.conf");
            return options.config != null || Files.exists(file) ? sources.add(SettingsFile.read(file), parsed) : parsed;
        } catch (Setting.Mistake e) {
            List<CommandLine> commands = flags.asCommandLineList();
            throw new ParameterException(commands.get(commands.size() - 1), e.getMessage());
        }
    }

    private static Path defaultData(Map<String, String> environment) {
        String shared = environment.getOrDefault("XDG_DATA_HOME", "");
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        return (shared.isEmpty() ? Path.of(home, ".local", "share") : Path.of(shared)).resolve("spinwatch");
    }

    private List<Setting> variables(Map<String, String> environment) {
        List<Setting> settings = new ArrayList<>();
        new TreeMap<>(environment).forEach((name, value) -> {
            if (name.startsWith(VARIABLE_PREFIX) && !value.isBlank()) {
                String words = name.substring(VARIABLE_PREFIX.length()).toLowerCase(Locale.ROOT);
                String key = words.replace('_', words.startsWith("kafka_") ? '.' : '-');
                OptionSpec option = run.findOption("--" + key);
                boolean several = option != null && option.isMultiValue();
                for (String part : several ? value.lines().toList() : List.of(value)) {
                    settings.add(new Setting(key, part.strip(), name));
                }
            }
        });
        return settings;
    }

    /** Adds one source's settings, unless a stronger source has decided them. */
    private ParseResult add(List<Setting> settings, ParseResult soFar) {
        int before = taken.size();
        Map<String, Setting> seen = new HashMap<>();
        for (Setting setting : settings) {
            boolean repeatable = check(setting);
            Setting earlier = seen.put(setting.key(), setting);
            if (earlier != null && !repeatable) {
                throw new Setting.Mistake(
                        setting.origin(), "'" + setting.key() + "' is already set at " + earlier.origin());
            }
            boolean global = setting.forKafkaClients()
                    || run.findOption("--" + setting.key()).inherited();
            if ((global || running || isSharedWithCommand(setting)) && !decided.contains(setting.key())) {
                taken.add(setting);
            }
        }
        decided.addAll(seen.keySet());
        if (taken.size() == before) {
            return soFar;
        }
        try {
            return parse(taken);
        } catch (ParameterException e) {
            taken.subList(before, taken.size()).forEach(this::blameIfBad);
            throw e;
        }
    }

    /** The settings of the archive and the reach hold for every command that has their flags. */
    private boolean isSharedWithCommand(Setting setting) {
        List<CommandLine> commands = flags.asCommandLineList();
        return commands.get(commands.size() - 1).getCommandSpec().mixins().values().stream()
                .anyMatch(mixin ->
                        (mixin.userObject() instanceof ArchiveOptions || mixin.userObject() instanceof ReachOption)
                                && mixin.findOption("--" + setting.key()) != null);
    }

    /** Refuses an unknown key, and says whether a known one may be given several times. */
    private boolean check(Setting setting) {
        if (setting.forKafkaClients()) {
            KafkaSettings.check(
                    setting.key().substring(Setting.KAFKA_PREFIX.length()), setting.value(), setting.origin());
            return false;
        }
        Set<String> known = new TreeSet<>();
        run.options().stream()
                .filter(option -> !option.usageHelp() && !option.longestName().equals(KAFKA_FLAG))
                .forEach(option -> known.add(option.longestName().substring(2)));
        if (!setting.origin().startsWith(VARIABLE_PREFIX)) {
            known.remove("config");
        }
        if (!known.contains(setting.key())) {
            throw new Setting.Mistake(
                    setting.origin(),
                    "unknown setting '" + setting.key() + "'. The settings are " + String.join(", ", known)
                            + " and kafka.*");
        }
        if (setting.value().isEmpty()) {
            throw new Setting.Mistake(setting.origin(), "'" + setting.key() + "' has no value");
        }
        return run.findOption("--" + setting.key()).isMultiValue();
    }

    private void blameIfBad(Setting setting) {
        try {
            parse(List.of(setting));
        } catch (ParameterException e) {
            throw new Setting.Mistake(setting.origin(), String.valueOf(e.getMessage()));
        }
    }

    private ParseResult parse(List<Setting> settings) {
        List<String> args = new ArrayList<>(flags.originalArgs());
        int end = args.contains("--") ? args.indexOf("--") : args.size();
        args.addAll(end, settings.stream().map(SettingSources::asFlag).toList());
        return root.parseArgs(args.toArray(String[]::new));
    }

    private static String asFlag(Setting setting) {
        return setting.forKafkaClients()
                ? KAFKA_FLAG + "=" + setting.key().substring(Setting.KAFKA_PREFIX.length()) + "=" + setting.value()
                : "--" + setting.key() + "=" + setting.value();
    }
}
