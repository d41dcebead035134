package org.spinwatch.fingerprint.repeats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;

/** Turns matches into airings of known items, and what is left of them into new items. */
final class ItemFinder {
    static final int MOST_AIRINGS = 2000;

    private static final int MOST_EXCERPTS = 12;
    private static final int REFERENCES = 4;

    final Map<Long, RecurringAudio> all = new LinkedHashMap<>();

    /** The items that have changed. One that has no airings is gone. */
    final Set<RecurringAudio> changed = new LinkedHashSet<>();

    long nextNumber;

    /**
     * @param links the matches, and any others along which an airing may be recognised
     * @param isNews whether a match may make a new item
     */
    void settle(List<Match> matches, List<Match> links, Predicate<Match> isNews) {
        List<Match> longestFirst = longestFirst(matches);
        List<Match> ways = longestFirst(links);
        longestFirst.forEach(this::swallowParts);
        // A new airing leads on to earlier ones that nothing else has matched.
        if (recognise(ways)) {
            recognise(ways);
        }
        for (Match match : longestFirst) {
            List<double[]> spans = freeSpans(match);
            spans.removeIf(span -> isFringe(match, span[0], span[1]));
            if (!spans.isEmpty() && isNews.test(match)) {
                spans.forEach(span -> create(match, span[0], span[1]));
                recognise(ways);
            }
        }
    }

    private static List<Match> longestFirst(List<Match> matches) {
        return matches.stream()
                .sorted(Comparator.comparingDouble(Match::weight).reversed())
                .toList();
    }

    /** An item that has only ever aired inside what now comes back whole was a part of that, such as its chorus. */
    private void swallowParts(Match match) {
        double first = match.line.at(match.from) - RecurringAudio.SLACK;
        double last = match.line.at(match.to) + RecurringAudio.SLACK;
        for (Copy inside : match.other.airings(first, last)) {
            if (inside.item.airings.stream()
                    .allMatch(copy -> copy.tape == match.other && copy.start() > first && copy.end() < last)) {
                dissolve(inside.item);
            }
        }
    }

    /**
     * Where one side of a match is an airing, the other may be too. The item that explains most comes first. Returns
     * whether any has grown.
     */
    private boolean recognise(List<Match> matches) {
        List<Copy> offers = new ArrayList<>();
        for (Match match : matches) {
            RowAlignment back = match.line.inverse();
            offer(match.other, match.line.at(match.from), match.line.at(match.to), match.tape, back, offers);
            offer(match.tape, match.from, match.to, match.other, match.line, offers);
        }
        mend(offers);
        offers.sort(Comparator.comparing((Copy copy) -> !copy.item.isAiring(copy))
                .thenComparingDouble(
                        copy -> -copy.heard() * (1 + copy.agreement) + (copy.item.length() - copy.heard()) / 8));
        Set<RecurringAudio> grown = new LinkedHashSet<>();
        for (Copy offer : offers) {
            if (!offer.item.airings.isEmpty() && take(offer)) {
                grown.add(offer.item);
            }
        }
        grown.forEach(this::review);
        grown.forEach(this::joinNext);
        return !grown.isEmpty();
    }

    /** Makes one of the pieces of an airing that skipped. */
    private static void mend(List<Copy> offers) {
        offers.sort(Comparator.comparingDouble(Copy::start));
        for (int i = 0; i < offers.size(); i++) {
            for (int j = i + 1; j < offers.size(); j++) {
                if (offers.get(i).goesOnAs(offers.get(j))) {
                    offers.get(i).add(offers.remove(j--));
                }
            }
        }
    }

    private void offer(Tape source, double from, double to, Tape target, RowAlignment across, List<Copy> offers) {
        for (Copy known : source.airings(from, to)) {
            RecurringAudio item = known.item;
            double first = across.at(Math.max(from, known.start()));
            double last = across.at(Math.min(to, known.end()));
            RowAlignment line = known.line.then(across);
            double middle = (first + last) / 2;
            double inItem = line.inverse().at(middle);
            if (last - first < Math.min(Match.SHORTEST, 0.7 * item.length())
                    || target.airings(middle, middle).stream().anyMatch(copy -> copy.item == item)
                    || offers.stream()
                            .anyMatch(copy -> copy.item == item
                                    && copy.tape == target
                                    && Math.abs(copy.line.at(inItem) - middle) < RecurringAudio.SLACK / 2.0)) {
                continue;
            }
            Copy guess = new Copy(
                    item, target, line, line.inverse().at(first), line.inverse().at(last), 0);
            List<Copy> references = item.latest(REFERENCES);
            references.add(known);
            references.stream()
                    .distinct()
                    .map(reference -> measure(guess, reference))
                    .filter(copy -> copy.agreement >= Match.SAME && copy.heard() >= Match.SHORTEST * 0.7)
                    .max(Comparator.comparingDouble(copy -> copy.heard() * copy.agreement))
                    .ifPresent(offers::add);
        }
    }

    /** What is heard of the whole item at a place where a part of it was found. */
    private static Copy measure(Copy guess, Copy reference) {
        RecurringAudio item = guess.item;
        Match match = reference.against(guess, guess.from, guess.to);
        match.fit();
        match.from = Math.rint(reference.line.at(item.from));
        match.to = Math.rint(reference.line.at(item.to));
        match.narrow(match.agreement);
        RowAlignment back = reference.line.inverse();
        return new Copy(
                item,
                guess.tape,
                reference.line.then(match.line),
                back.at(match.from),
                back.at(match.to),
                match.agreement);
    }

    private boolean take(Copy offer) {
        RecurringAudio item = offer.item;
        List<Copy> rivals = offer.tape.airings(offer.start(), offer.end());
        double taken = offer.tape.taken(offer.start(), offer.end());
        if (taken > Math.max(RecurringAudio.SLACK, 0.3 * offer.heard())) {
            rivals.stream().filter(rival -> isSame(rival, offer)).findFirst().ifPresent(rival -> merge(rival, offer));
            return false;
        }
        for (Copy near :
                offer.tape.airings(offer.start() - RecurringAudio.DROPOUT, offer.end() + RecurringAudio.DROPOUT)) {
            if (near.goesOnAs(offer)) {
                near.add(offer);
                changed.add(item);
                return false;
            }
            // A song may have a passage in its fringe that it also has elsewhere.
            double gap = Math.max(offer.start() - near.end(), near.start() - offer.end());
            if (near.item == item && (offer.goesOnAs(near) || (!item.isAiring(offer) && gap < item.fringe()))) {
                return false;
            }
        }
        return add(offer);
    }

    private boolean add(Copy copy) {
        RecurringAudio item = copy.item;
        if (item.isAiring(copy)) {
            item.airings.add(copy);
            copy.tape.add(copy);
            if (item.airings.size() > MOST_AIRINGS) {
                Copy oldest = item.airings.remove(0);
                oldest.tape.remove(oldest);
            }
        } else if (copy.heard() >= Match.SHORTEST && item.excerpts.stream().noneMatch(known -> overlap(known, copy))) {
            item.excerpts.add(copy);
            if (item.excerpts.size() > MOST_EXCERPTS) {
                item.excerpts.remove(0);
            }
        } else {
            return false;
        }
        changed.add(item);
        return true;
    }

    private static boolean overlap(Copy one, Copy two) {
        return one.tape == two.tape
                && one.start() + RecurringAudio.SLACK < two.end()
                && two.start() + RecurringAudio.SLACK < one.end();
    }

    /** Whether two items are heard whole in the same place. */
    private static boolean isSame(Copy one, Copy two) {
        double slack = one.item.isLong() ? one.item.fringe() / 2 : 1.5 * RecurringAudio.SLACK;
        return one.item != two.item
                && one.item.length() - one.heard() < slack
                && two.item.length() - two.heard() < slack
                && Math.abs(one.start() - two.start()) < slack
                && Math.abs(one.end() - two.end()) < slack;
    }

    private void merge(Copy one, Copy two) {
        Copy older = one.item.number < two.item.number ? one : two;
        Copy younger = older == one ? two : one;
        RowAlignment onto = younger.line.then(older.line.inverse());
        List<Copy> moving = List.copyOf(younger.item.airings);
        dissolve(younger.item);

        moving.forEach(copy -> add(copy.of(older.item, onto)));
    }

    private void review(RecurringAudio item) {
        if (item.airings.isEmpty()) {
            return;
        }
        item.excerpts.removeIf(copy -> copy.tape.taken(copy.start(), copy.end()) > copy.heard() / 2
                && copy.tape.airings(copy.start(), copy.end()).stream().anyMatch(airing -> airing.item == item));
        OptionalDouble cut = Cuts.find(item);
        if (cut.isPresent()) {
            split(item, cut.getAsDouble());
            return;
        }
        Ends ends = new Ends(item);
        List<Copy> leaving = ends.twin();
        if (!leaving.isEmpty()) {
            RecurringAudio twin = newItem(item.from, item.to);
            item.airings.removeAll(leaving);
            twin.airings.addAll(leaving);
            leaving.forEach(copy -> copy.item = twin);
            new Ends(twin).apply();
            ends = new Ends(item);
        }
        ends.apply();
    }

    /** Joins the item that always follows this one, as the halves of a song do whose second airing had a skip. */
    private void joinNext(RecurringAudio item) {
        List<Copy> rests = Cuts.rests(item);
        if (rests.isEmpty()) {
            return;
        }
        RecurringAudio next = rests.get(0).item;
        int last = rests.size() - 1;
        RowAlignment onto =
                rests.get(last).line.then(item.airings.get(last).line.inverse());
        dissolve(next);

        item.to = onto.at(next.to);
        for (int i = 0; i <= last; i++) {
            Copy airing = item.airings.get(i);
            airing.add(rests.get(i).of(item, onto));
            airing.slip = Math.abs(airing.slip) < Cuts.IN_STEP ? 0 : airing.slip;
        }
    }

    /** The longer part stays the item that it was. */
    private void split(RecurringAudio item, double at) {
        List<Copy> copies = new ArrayList<>(item.airings);
        List<Copy> excerpts = List.copyOf(item.excerpts);
        excerpts.stream()
                .filter(copy -> copy.tape.taken(copy.start(), copy.end()) < copy.heard() / 2)
                .forEach(copies::add);
        item.airings.forEach(copy -> copy.tape.remove(copy));
        item.airings.clear();
        item.excerpts.clear();
        boolean keepsStart = at - item.from > item.to - at;
        RecurringAudio rest = keepsStart ? newItem(at, item.to) : newItem(item.from, at);
        if (keepsStart) {
            item.to = at;
        } else {
            item.from = at;
        }
        // An excerpt may be an airing of another item already, which one of the parts then is.
        List<Copy> elsewhere =
                excerpts.stream().filter(copy -> !copies.contains(copy)).toList();
        for (RecurringAudio part : List.of(item, rest)) {
            copies.forEach(copy -> add(copy.of(part, RowAlignment.SAME_ROWS)));
        }
        for (RecurringAudio part : List.of(item, rest)) {
            for (Copy excerpt : elsewhere) {
                Copy copy = excerpt.of(part, RowAlignment.SAME_ROWS);
                if (!part.isAiring(copy)) {
                    add(copy);
                } else if (!part.airings.isEmpty()) {
                    take(copy);
                }
            }
            if (part.airings.size() == 1) {
                dissolve(part);
            }
            review(part);
        }
    }

    /** The spans of a match in which neither side is an airing. */
    private static List<double[]> freeSpans(Match match) {
        List<double[]> taken = new ArrayList<>();
        RowAlignment back = match.line.inverse();
        for (Copy copy : match.tape.airings(match.from, match.to)) {
            taken.add(new double[] {copy.start(), copy.end()});
        }
        for (Copy copy : match.other.airings(match.line.at(match.from), match.line.at(match.to))) {
            taken.add(new double[] {back.at(copy.start()), back.at(copy.end())});
        }
        taken.sort(Comparator.comparingDouble(span -> span[0]));
        taken.add(new double[] {match.to, match.to});
        List<double[]> free = new ArrayList<>();
        double from = match.from;
        for (double[] span : taken) {
            Match part = new Match(match.tape, match.other, match.line, Math.rint(from), Math.rint(span[0]));
            part.narrow(match.agreement);
            if (part.isSound() && part.isVaried()) {
                free.add(new double[] {part.from, part.to});
            }
            from = Math.max(from, span[1]);
        }
        return free;
    }

    /** Whether a span lies, in both its places, in the fringe of one item. */
    private static boolean isFringe(Match match, double from, double to) {
        List<RecurringAudio> here = fringing(match.tape, from, to);
        return fringing(match.other, match.line.at(from), match.line.at(to)).stream()
                .anyMatch(here::contains);
    }

    private static List<RecurringAudio> fringing(Tape tape, double from, double to) {
        return tape.airings(from - RecurringAudio.DROPOUT, to + RecurringAudio.DROPOUT).stream()
                .filter(copy -> from > copy.line.at(copy.item.from - copy.item.fringe())
                        && to < copy.line.at(copy.item.to + copy.item.fringe()))
                .map(copy -> copy.item)
                .toList();
    }

    private void create(Match match, double from, double to) {
        double length = to - from;
        if (match.tape == match.other && match.line.at(to) > from + RecurringAudio.SLACK) {
            return;
        }
        RecurringAudio item = newItem(0, length);
        RowAlignment here = new RowAlignment(0, from, 1, 0);
        add(new Copy(item, match.other, here.then(match.line), 0, length, match.agreement));
        add(new Copy(item, match.tape, here, 0, length, match.agreement));
    }

    private RecurringAudio newItem(double from, double to) {
        RecurringAudio item = new RecurringAudio(nextNumber++, from, to);
        all.put(item.number, item);
        changed.add(item);
        return item;
    }

    private void dissolve(RecurringAudio item) {
        drop(item);
        changed.add(item);
    }

    /** Takes an item out of the search. */
    void drop(RecurringAudio item) {
        item.airings.forEach(copy -> copy.tape.remove(copy));
        item.airings.clear();
        all.remove(item.number);
    }
}
