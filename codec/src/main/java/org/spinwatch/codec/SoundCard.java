package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avdevice.avdevice_free_list_devices;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_list_input_sources;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfoList;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;

/**
 * A sound input of this machine, read through JavaCV's grabber. FFmpeg knows of no devices in a process until this class
 * is used, and nothing that reads a station's URL uses it.
 */
public final class SoundCard {
    private static final String PULSE = "pulse";
    private static final long CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final Pattern ERROR_NUMBER = Pattern.compile("error (-\\d{1,10})");

    private final String name;
    private final String system;
    private final String channels;
    /** PulseAudio gives a listener another source, without a word, when its own is unplugged. */
    private final boolean mayBeSwapped;

    private SoundCard(String name, String system, String channels, boolean mayBeSwapped) {
        this.name = name;
        this.system = system;
        this.channels = channels;
        this.mayBeSwapped = mayBeSwapped;
    }

    /** The PulseAudio source or else the system's own device of that name, once it has been seen to open. */
    public static SoundCard named(String name) throws AudioException {
        load();
        boolean pulse = list(PULSE).contains(name);
        List<String> systems = pulse
                ? List.of(PULSE)
                : List.of("alsa", "avfoundation", "dshow").stream()
                        .filter(system -> av_find_input_format(system) != null)
                        .toList();
        List<SoundCard> ways = new ArrayList<>();
        systems.forEach(system ->
                List.of("2", "1").forEach(channels -> ways.add(new SoundCard(name, system, channels, pulse))));
        if (name.equals("default")) {
            ways.add(new SoundCard(name, PULSE, "2", false));
        }
        AudioException first = null;
        for (SoundCard card : ways) {
            try {
                release(card.open());
                return card;
            } catch (AudioException e) {
                first = first == null ? e : first;
            }
        }
        List<String> known = new ArrayList<>(list(PULSE));
        systems.stream().filter(system -> !system.equals(PULSE)).forEach(system -> known.addAll(list(system)));
        throw new AudioException((first == null ? "this system has no sound inputs" : first.getMessage())
                + (known.isEmpty() ? "" : "; this machine has " + String.join(", ", known)));
    }

    /** Gives mono samples at {@code rate} until the device fails, or {@code cancelled} is true. */
    public void play(int rate, SampleSink sink, BooleanSupplier cancelled) throws IOException {
        requirePresent();
        FFmpegFrameGrabber grabber = open();
        try {
            Frame frame = grabber.grabSamples();
            // The grabber fills one frame again and again.
            if (frame != null && frame.opaque instanceof AVFrame samples) {
                try (Resampler resampler = new Resampler(samples, rate)) {
                    long checked = System.nanoTime();
                    do {
                        if (System.nanoTime() - checked > CHECK_NANOS) {
                            requirePresent();
                            checked = System.nanoTime();
                        }
                        resampler.convert(sink);
                    } while (!cancelled.getAsBoolean() && grabber.grabSamples() != null);
                }
            }
        } catch (FrameGrabber.Exception e) {
            throw explain("cannot be read", e);
        } finally {
            release(grabber);
        }
    }

    private void requirePresent() throws AudioException {
        if (mayBeSwapped && !list(PULSE).contains(name)) {
            throw new AudioException("the device " + name + " is gone");
        }
    }

    private FFmpegFrameGrabber open() throws AudioException {
        FFmpegFrameGrabber grabber = new FFmpegFrameGrabber(
                switch (system) {
                    case "avfoundation" -> ":" + name;
                    case "dshow" -> "audio=" + name;
                    default -> name;
                });
        grabber.setFormat(system);
        grabber.setOption("channels", channels);
        try {
            grabber.start(false);
            return grabber;
        } catch (FrameGrabber.Exception e) {
            release(grabber);
            throw explain("cannot be opened: it is missing, busy or not permitted", e);
        }
    }

    private AudioException explain(String what, Exception e) {
        Matcher number = ERROR_NUMBER.matcher(String.valueOf(e.getMessage()));
        String cause = number.find() ? " (" + Ffmpeg.describe(Integer.parseInt(number.group(1))) + ")" : "";
        return new AudioException("the device " + name + " " + what + cause, e);
    }

    private static void release(FFmpegFrameGrabber grabber) throws AudioException {
        try {
            grabber.release();
        } catch (FrameGrabber.Exception e) {
            throw new AudioException("the device cannot be closed", e);
        }
    }

    /** The names of a sound system's inputs; none if it is not there. */
    private static List<String> list(String system) {
        List<String> names = new ArrayList<>();
        AVInputFormat format = av_find_input_format(system);
        AVDeviceInfoList devices = new AVDeviceInfoList(null);
        if (format != null && avdevice_list_input_sources(format, (BytePointer) null, null, devices) >= 0) {
            for (int i = 0; i < devices.nb_devices(); i++) {
                names.add(new String(devices.devices(i).device_name().getStringBytes(), StandardCharsets.UTF_8));
            }
            avdevice_free_list_devices(devices);
        }
        return names;
    }

    private static void load() throws AudioException {
        Ffmpeg.load();
        Libraries.allowOthers();
        try {
            FFmpegFrameGrabber.tryLoad();
        } catch (FrameGrabber.Exception e) {
            throw new AudioException(
                    "sound cards need the system's libasound2, libpulse0 and libxcb-shm0 (" + e.getCause() + ")", e);
        }
    }
}
