package tragus.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tragus.dsp.BadInputException;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;

/**
 * Reads a set of ear responses from a SOFA file or from an audio file as the SoundScape Renderer has them: left and
 * right channels in turn, at even steps round the horizon.
 */
public final class ResponseSets {
    /** Fewer channels than this are a mix, not a set. */
    public static final int MIN_WAV_CHANNELS = 24;

    /** Longer responses hold a room, and the SoundScape Renderer numbers those by the head's turn. */
    private static final double ROOM_SECONDS = 0.06;

    private static final double DIRECT_SECONDS = 0.003;
    private static final double ON_AXIS_DEG = 12;

    private ResponseSets() {}

    /** By its contents; or by its name, so that a broken one is refused as what it was meant to be. */
    public static boolean isSofa(Path path) {
        return SofaReader.recognises(path) || InputFiles.extension(path).equals("sofa");
    }

    public static Measurements read(Path path) {
        if (isSofa(path)) {
            return SofaReader.read(path);
        }
        try (AudioReader reader = AudioReader.open(path)) {
            AudioInfo info = reader.info();
            check(path, info);
            float[][] channels = reader.readAll(ResponseLimits.MAX_SAMPLES);
            if (List.of(channels).stream().allMatch(channel -> SofaResponses.peak(channel) == 0)) {
                throw new BadInputException(path + ": its responses are all zeros");
            }
            return ring(String.valueOf(path.getFileName()), info.rateHz(), channels);
        }
    }

    private static void check(Path path, AudioInfo info) {
        try {
            if (info.channels() < MIN_WAV_CHANNELS || info.channels() % 2 != 0) {
                throw new BadInputException("has " + info.channels() + (info.channels() == 1 ? " channel" : " channels")
                        + "; a set of ear responses is a SOFA file, or has a pair of channels for each of "
                        + MIN_WAV_CHANNELS / 2 + " or more directions");
            }
            ResponseLimits.checkLength(info.rateHz(), (double) info.frames());
            ResponseLimits.checkSamples((double) info.frames() * info.channels(), 0);
        } catch (BadInputException e) {
            throw new BadInputException(path + ": " + e.getMessage(), e);
        }
    }

    private static Measurements ring(String name, int rateHz, float[][] channels) {
        int count = channels.length / 2;
        double sourceDeg = channels[0].length > ROOM_SECONDS * rateHz ? sourceAzimuthDeg(channels, rateHz) : 180;
        // A source that moves to the left looks like one behind a head that turns to the left, and is the likelier.
        boolean headTurns = Math.abs(sourceDeg) < 180 - ON_AXIS_DEG;
        double placeDeg = Math.abs(sourceDeg) < ON_AXIS_DEG ? 0 : (double) Math.round(sourceDeg);
        List<Pair> pairs = new ArrayList<>();
        for (int step = 0; step < count; step++) {
            double stepDeg = 360.0 * step / count;
            Direction direction = Direction.ofDegrees(headTurns ? placeDeg - stepDeg : stepDeg, 0);
            float[][] ears = {channels[2 * step], channels[2 * step + 1]};
            if (SofaResponses.peak(ears[0]) + SofaResponses.peak(ears[1]) > 0) {
                pairs.add(new Pair(
                        direction, ears, new double[2], headTurns ? Direction.ofDegrees(placeDeg, 0) : direction));
            }
        }
        String note = headTurns
                ? String.format(
                        Locale.ROOT, "read as %d turns of the head, with the source at %.0f degrees", count, placeDeg)
                : "read as " + count + " directions round the horizon, from the front to the left";
        return new Measurements(name, rateHz, List.copyOf(pairs), List.of(note));
    }

    /** The file does not say where the source stood. Its level difference goes as sin(source - turn), which does. */
    private static double sourceAzimuthDeg(float[][] channels, int rateHz) {
        double sine = 0;
        double cosine = 0;
        for (int channel = 0; channel < channels.length; channel += 2) {
            double ratio = directEnergy(channels[channel], rateHz) / directEnergy(channels[channel + 1], rateHz);
            if (ratio > 0 && Double.isFinite(ratio)) {
                double turn = 2 * Math.PI * channel / channels.length;
                sine += Math.log(ratio) * Math.cos(turn);
                cosine -= Math.log(ratio) * Math.sin(turn);
            }
        }
        return Math.toDegrees(Math.atan2(sine, cosine));
    }

    private static double directEnergy(float[] response, int rateHz) {
        float threshold = 0.2f * SofaResponses.peak(response);
        int onset = 0;
        while (Math.abs(response[onset]) < threshold) {
            onset++;
        }
        double energy = 0;
        for (int n = onset; n < Math.min(response.length, onset + DIRECT_SECONDS * rateHz); n++) {
            energy += (double) response[n] * response[n];
        }
        return energy;
    }
}
