package org.spinwatch.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.core.runtime.UserException;

/** Reads a cue sheet: where in which file each track of an album starts, and what it is. */
final class CueSheet {
    private static final int MAX_TRACKS = 999;
    private static final double FRAMES_A_SECOND = 75;
    private static final Pattern COMMAND = Pattern.compile("(?i)(?:REM\\s+)?(\\w+)\\s+(.*)");
    private static final Pattern INDEX = Pattern.compile("0?1\\s+(\\d{1,4}):([0-5]?\\d)[:.](\\d{1,2})");
    private static final Pattern TRACK = Pattern.compile("(\\d{1,4})\\s+(\\S+).*");
    private static final Map<String, String> FIELDS = Map.of(
            "TITLE", "title",
            "PERFORMER", "artist",
            "SONGWRITER", "composer",
            "COMPOSER", "composer",
            "ISRC", "isrc",
            "LABEL", "label",
            "PUBLISHER", "publisher");

    /** A track, with its fields by name. */
    record Cue(int number, double startSeconds, Map<String, String> fields) {}

    private final Map<String, List<Cue>> files = new LinkedHashMap<>();
    private final Map<String, String> album = new HashMap<>();
    private final List<Integer> numbers = new ArrayList<>();
    private Map<String, String> fields = album;
    private String file = "";
    private boolean awaitsStart;

    private CueSheet() {}

    /** The audio tracks of each file that it names, in order. Throws {@link UserException} with the line at fault. */
    static Map<String, List<Cue>> parse(String text) {
        CueSheet sheet = new CueSheet();
        int number = 0;
        try {
            for (String line : text.split("\n", -1)) {
                number++;
                Matcher command = COMMAND.matcher(line.replaceAll("\\h", " ").strip());
                if (command.matches()) {
                    sheet.take(command.group(1).toUpperCase(Locale.ROOT), command.group(2));
                }
            }
            sheet.endTrack();
        } catch (UserException e) {
            throw new UserException("line " + number + ": " + e.getMessage(), e);
        }
        return sheet.files;
    }

    private void take(String command, String value) {
        String field = FIELDS.get(command);
        if (field != null) {
            String text = unquoted(value);
            // Rippers write zeros for a disc that has no codes.
            if (!text.isEmpty() && !(field.equals("isrc") && text.matches("0+"))) {
                fields.put(numbers.isEmpty() && field.equals("title") ? "album" : field, text);
            }
        } else if (command.equals("FILE")) {
            file = unquoted(value.replaceFirst("\\s\\w+$", "").strip());
        } else if (command.equals("TRACK")) {
            startTrack(TRACK.matcher(value));
        } else if (command.equals("INDEX") && awaitsStart && value.matches("0?1\\s.*")) {
            start(INDEX.matcher(value));
        }
    }

    private void startTrack(Matcher track) {
        endTrack();
        if (!track.matches() || numbers.contains(Integer.valueOf(track.group(1))) || numbers.size() == MAX_TRACKS) {
            throw new UserException(
                    "expected a new number and a type, as in TRACK 02 AUDIO, for at most " + MAX_TRACKS + " tracks");
        }
        numbers.add(Integer.valueOf(track.group(1)));
        fields = new HashMap<>(album);
        awaitsStart = track.group(2).equalsIgnoreCase("AUDIO");
    }

    private void start(Matcher index) {
        if (!index.matches()) {
            throw new UserException("expected minutes, seconds and frames, as in INDEX 01 03:25:40");
        }
        double seconds = 60.0 * Integer.parseInt(index.group(1))
                + Integer.parseInt(index.group(2))
                + Integer.parseInt(index.group(3)) / FRAMES_A_SECOND;
        List<Cue> cues = files.computeIfAbsent(file, name -> new ArrayList<>());
        if (!cues.isEmpty() && seconds <= cues.get(cues.size() - 1).startSeconds()) {
            throw new UserException("the track starts no later than the one before it");
        }
        cues.add(new Cue(numbers.get(numbers.size() - 1), seconds, fields));
        awaitsStart = false;
    }

    private void endTrack() {
        if (awaitsStart) {
            throw new UserException("track " + numbers.get(numbers.size() - 1) + " has no INDEX 01");
        }
    }

    private static String unquoted(String value) {
        return value.replaceFirst("^[\"“](.*)[\"”]$", "$1").strip();
    }
}
