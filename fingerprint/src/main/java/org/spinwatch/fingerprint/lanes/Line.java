package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;

/**
 * A guess at how a track lies on the air.
 *
 * @param airFrame a moment on the air
 * @param trackFrame the place in the track that airs then
 * @param speed track frames per aired frame
 * @param pitch in percent above the track's own
 * @param tuning the aired frequency of the track's peaks over their own, or 0 if the line follows the lanes alone
 */
record Line(double airFrame, double trackFrame, double speed, int pitch, double tuning) {
    Line(double airFrame, double trackFrame, double speed, int pitch) {
        this(airFrame, trackFrame, speed, pitch, 0);
    }

    boolean followsPeaks() {
        return tuning != 0;
    }

    /** Aired frequency over the track's own. Where the pitch goes with the speed, that is the finer measure. */
    double finePitch() {
        double factor = followsPeaks() ? tuning : Grid.pitchFactor(pitch);
        return Math.abs(factor - speed) < 0.007 ? speed : factor;
    }

    double airAt(double track) {
        return airFrame + (track - trackFrame) / speed;
    }

    double trackAt(double air) {
        return trackFrame + (air - airFrame) * speed;
    }

    /** The first row that airs at or after a frame. */
    int rowFrom(double air) {
        return (int) Math.ceil(trackAt(air) / Grid.ROW);
    }

    double airAtRow(int row) {
        return airAt((double) row * Grid.ROW);
    }

    /** This line turned about a moment on the air, and moved there by some frames of the track. */
    Line moved(double pivot, double trackFrames, double newSpeed) {
        return new Line(pivot, trackAt(pivot) + trackFrames, newSpeed, pitch, tuning);
    }

    Line withPitch(int newPitch) {
        return new Line(airFrame, trackFrame, speed, newPitch, tuning);
    }

    Line withTuning(double newTuning) {
        return new Line(airFrame, trackFrame, speed, pitch, newTuning);
    }

    void write(DataOutput out) throws IOException {
        out.writeDouble(airFrame);
        out.writeDouble(trackFrame);
        out.writeDouble(speed);
        out.writeByte(pitch);
        out.writeDouble(tuning);
    }

    static Line read(SavedState in) throws IOException {
        return new Line(
                in.readDouble(), in.readDouble(), in.readDouble(), in.readByte(), in.hasPeaks() ? in.readDouble() : 0);
    }
}
