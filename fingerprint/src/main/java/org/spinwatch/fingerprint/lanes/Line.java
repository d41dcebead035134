package org.spinwatch.fingerprint.lanes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A guess at how a track lies on the air.
 *
 * @param airFrame a moment on the air
 * @param trackFrame the place in the track that airs then
 * @param speed track frames per aired frame
 * @param pitch in percent above the track's own
 */
record Line(double airFrame, double trackFrame, double speed, int pitch) {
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
        return new Line(pivot, trackAt(pivot) + trackFrames, newSpeed, pitch);
    }

    Line withPitch(int newPitch) {
        return new Line(airFrame, trackFrame, speed, newPitch);
    }

    void write(DataOutput out) throws IOException {
        out.writeDouble(airFrame);
        out.writeDouble(trackFrame);
        out.writeDouble(speed);
        out.writeByte(pitch);
    }

    static Line read(DataInput in) throws IOException {
        return new Line(in.readDouble(), in.readDouble(), in.readDouble(), in.readByte());
    }
}
