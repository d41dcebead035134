package org.spinwatch.fingerprint.lanes;

/** Finds the line along which a track agrees best with a stretch of the air. */
final class LineFitter {
    private final Air air;
    private final TrackRows rows;
    private final double from;
    private final double to;
    private Line best;
    private double bestSum;

    LineFitter(Air air, TrackRows rows, Line guess, double from, double to) {
        this.air = air;
        this.rows = rows;
        this.from = from;
        this.to = to;
        best = guess;
        bestSum = sum(guess);
    }

    Line line() {
        return best;
    }

    /** Tries every speed, turning the line about a moment at which it is known to be right. */
    LineFitter trySpeeds(double pivot) {
        Line guess = best;
        offer(guess.moved(pivot, 0, 1), 1);
        double step = Math.max(0.01, 2 / Math.max(pivot - from, to - pivot));
        for (double change = step; change < air.reach.speed; change += step) {
            offer(guess.moved(pivot, 0, 1 + change), 1.05);
            offer(guess.moved(pivot, 0, 1 - change), 1.05);
        }
        return this;
    }

    /** Tries the line a few frames earlier and later: a hit in the slow or bass lane places it no better than that. */
    LineFitter tryShifts() {
        Line guess = best;
        for (int frames = 2; frames <= 8; frames += 2) {
            offer(guess.moved(guess.airFrame(), frames, guess.speed()), 1);
            offer(guess.moved(guess.airFrame(), -frames, guess.speed()), 1);
        }
        return this;
    }

    /** Shifts and tilts the line for as long as that helps. */
    LineFitter climb() {
        double middle = (from + to) / 2;
        for (double frames = 2; frames >= 0.5; frames /= 2) {
            double tilt = 2 * frames / (to - from);
            for (int moves = 0; moves < 4; moves++) {
                Line line = best;
                if (!offer(line.moved(middle, frames, line.speed()), 1)
                        && !offer(line.moved(middle, -frames, line.speed()), 1)
                        && !offer(line.moved(middle, 0, line.speed() + tilt), 1)
                        && !offer(line.moved(middle, 0, line.speed() - tilt), 1)) {
                    break;
                }
            }
        }
        // Most plays are not sped up, so it takes a clear gain to say that one is, the more so from little audio.
        offer(best.moved(middle, 0, 1), best.pitch() == 0 ? 0.98 - 6 / Math.max(Grid.STEP, to - from) : 1);
        return this;
    }

    /** Tries neighbouring pitches for as long as that helps. */
    LineFitter tryPitches() {
        int start = best.pitch();
        for (int direction = -1; direction <= 1 && best.pitch() == start; direction += 2) {
            int pitch = start + direction;
            while (Math.abs(pitch) <= air.reach.pitch && offer(best.withPitch(pitch), pitch == 0 ? 0.99 : 1.01)) {
                pitch += direction;
            }
        }
        return this;
    }

    /** Takes a line if it agrees more than {@code factor} times as well as the best so far. */
    private boolean offer(Line line, double factor) {
        if (Math.abs(line.speed() - 1) > air.reach.speed) {
            return false;
        }
        double sum = sum(line);
        if (sum <= bestSum + Math.abs(bestSum) * (factor - 1)) {
            return false;
        }
        best = line;
        bestSum = sum;
        return true;
    }

    private double sum(Line line) {
        return new Comparison(air, rows, line).mean(from, to).sum();
    }
}
