package org.spinwatch.evaluate;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** SVG plots for the page. A scheme has the same colour in all, by the class {@code s} and its number. */
final class Plot {
    private static final int WIDTH = 340;
    private static final int LEFT = 44;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 12;
    private static final int BOTTOM = 182;
    private static final int BAR = 20;

    private final StringBuilder svg = new StringBuilder();

    private Plot() {}

    /** Plays found by each scheme against the amount of one kind of distortion, of which there are at least two. */
    static String found(Results results, List<Distortion> ofOneKind) {
        List<Distortion> steps = ofOneKind.stream()
                .sorted(Comparator.comparingDouble(Distortion::amount))
                .toList();
        double least = steps.get(0).amount();
        double range = steps.get(steps.size() - 1).amount() - least;
        ToDoubleFunction<Distortion> x = step -> LEFT + (RIGHT - LEFT) * (step.amount() - least) / range;
        Plot plot = new Plot();
        for (int percent = 0; percent <= 100; percent += 25) {
            plot.add("<path class='grid' d='M%d %.1fH%d'/>", LEFT, y(percent), RIGHT);
            plot.text(LEFT - 8, y(percent) + 4, "end", percent + "%");
        }
        steps.forEach(step -> plot.text(x.applyAsDouble(step), BOTTOM + 18, "middle", Distortion.plain(step.amount())));
        plot.text((LEFT + RIGHT) / 2.0, BOTTOM + 36, "middle", steps.get(0).kind().unit);
        // The first scheme is drawn last, on top.
        for (int i = results.entrants.size() - 1; i >= 0; i--) {
            Entrant entrant = results.entrants.get(i);
            StringBuilder points = new StringBuilder();
            plot.add("<g class='s%d'><title>%s</title>", i, entrant.scheme.name());
            for (Distortion step : steps) {
                double y = y(results.of(entrant, step).foundPercent());
                plot.add("<circle cx='%.1f' cy='%.1f' r='3'/>", x.applyAsDouble(step), y);
                points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x.applyAsDouble(step), y));
            }
            plot.add("<polyline points='%s'/></g>", points);
        }
        return plot.figure("Plays found: " + steps.get(0).kind().label(), BOTTOM + 44);
    }

    /** A bar for each scheme. */
    static String bars(String caption, List<Entrant> entrants, int places, ToDoubleFunction<Entrant> value) {
        double most =
                entrants.stream().mapToDouble(value).filter(Double::isFinite).reduce(Double.MIN_NORMAL, Math::max);
        Plot plot = new Plot();
        for (int i = 0; i < entrants.size(); i++) {
            double amount = value.applyAsDouble(entrants.get(i));
            double length = Double.isFinite(amount) ? (WIDTH - 130) * amount / most : 0;
            plot.text(72, i * BAR + 14, "end", entrants.get(i).scheme.name());
            plot.add("<rect class='s%d' x='80' y='%d' width='%.1f' height='14'/>", i, i * BAR + 3, length);
            plot.text(85 + length, i * BAR + 14, "start", Results.number(amount, places));
        }
        return plot.figure(caption, entrants.size() * BAR);
    }

    private static double y(double percent) {
        return BOTTOM - (BOTTOM - TOP) * percent / 100;
    }

    private void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }

    private String figure(String caption, int height) {
        return "<figure><figcaption>%s</figcaption><svg role='img' aria-label='%s' viewBox='0 0 %d %d'>%s</svg></figure>%n"
                .formatted(caption, caption, WIDTH, height, svg);
    }
}
