package tragus.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import tragus.dsp.BadInputException;
import tragus.dsp.Decibels;
import tragus.dsp.Resampler;
import tragus.hrtf.Colour;
import tragus.hrtf.Onset;
import tragus.io.Equalizer.Channel;

/** A correction for headphones: a list of filters, or an impulse response for each ear. It plays at its own level. */
public final class HeadphoneFile implements ListenerFile {
    private static final int MAX_RESPONSE_SECONDS = 2;
    private static final long MAX_FILE_BYTES = 32L * InputFiles.MEGABYTE;
    private static final Set<String> AUDIO_STARTS =
            Set.of("RIFF", "RIFX", "RF64", "BW64", "riff", "FORM", "fLaC", "OggS", "caff", ".snd");
    private static final Channel FLAT = new Channel(0, List.of());
    private static final double NOTABLE_DELAY_SECONDS = 0.002;
    private static final double NOTABLE_BOOST_DB = 6;
    private static final double MOST_BOOST_DB = 60;
    // Half of the resampler's kernel, which would be cut off a response that starts sooner.
    private static final int RESAMPLING_LEAD_FRAMES = 24;
    private static final double SHORTEST_REDESIGN_SECONDS = 0.05;

    private final String sha256;
    private final Equalizer sections;
    private final List<float[]> responses;
    private final int rateHz;
    private final List<String> warnings;

    private HeadphoneFile(Path path, Equalizer sections, List<float[]> responses, int rateHz, List<String> warnings) {
        sha256 = Digests.sha256(path);
        this.sections = sections;
        this.responses = responses;
        this.rateHz = rateHz;
        this.warnings = List.copyOf(warnings);
    }

    /** Tells text from audio by the contents. */
    public static HeadphoneFile read(Path path) {
        if (SofaReader.recognises(path)) {
            throw new BadInputException(path + ": is a SOFA file; headphone EQ is a list of filters or an audio file");
        }
        InputFiles.check(path, MAX_FILE_BYTES);
        if (AUDIO_STARTS.contains(new String(InputFiles.head(path, 4), StandardCharsets.ISO_8859_1))) {
            return readResponse(path);
        }
        return new HeadphoneFile(path, EqualizerText.read(path), List.of(), 0, List.of());
    }

    /** Flat for an impulse response. */
    public Equalizer sections() {
        return sections;
    }

    /** The left and the right ear's response at a rate; none for a list of filters. Not for the audio thread. */
    public List<float[]> responses(int playingRateHz) {
        return responses.stream()
                .map(response -> playingRateHz == rateHz ? response : atRate(response, playingRateHz))
                .toList();
    }

    @Override
    public String sha256() {
        return sha256;
    }

    @Override
    public String summary() {
        if (!responses.isEmpty()) {
            return String.format(Locale.ROOT, "impulse response, %d taps at %d Hz", responses.get(0).length, rateHz);
        }
        int count = Math.max(
                sections.left().filters().size(), sections.right().filters().size());
        return String.format(
                Locale.ROOT,
                "%d filter%s, preamp %.1f dB",
                count,
                count == 1 ? "" : "s",
                sections.left().preampDb());
    }

    @Override
    public List<String> warnings(boolean mirrorOn) {
        return warnings;
    }

    private static HeadphoneFile readResponse(Path path) {
        try (AudioReader reader = AudioReader.open(path)) {
            AudioInfo info = reader.info();
            if (info.channels() > 2) {
                throw new BadInputException(
                        path + ": has " + info.channels() + " channels; a headphone filter has one or two");
            }
            long mostFrames = (long) MAX_RESPONSE_SECONDS * info.rateHz();
            if (info.frames() > mostFrames) {
                throw new BadInputException(
                        path + ": is longer than the limit of " + MAX_RESPONSE_SECONDS + " s for a headphone filter");
            }
            try {
                ResponseLimits.checkLength(info.rateHz(), 0);
            } catch (BadInputException e) {
                throw new BadInputException(path + ": " + e.getMessage(), e);
            }
            float[][] channels = reader.readAll(mostFrames * info.channels());
            List<float[]> ears = List.of(channels[0], channels[channels.length - 1]);
            return new HeadphoneFile(
                    path, new Equalizer(FLAT, FLAT), ears, info.rateHz(), check(path, ears, info.rateHz()));
        }
    }

    private static List<String> check(Path path, List<float[]> ears, int rateHz) {
        double boostDb = Double.NEGATIVE_INFINITY;
        for (float[] ear : ears) {
            double power = Colour.of(List.of(ear), rateHz, 1).peakPower();
            if (!(power > 0 && Decibels.fromPower(power) < MOST_BOOST_DB)) {
                throw new BadInputException(
                        path + ": its response is " + (power == 0 ? "all zeros in one ear or both" : "far too loud"));
            }
            boostDb = Math.max(boostDb, Decibels.fromPower(power));
        }
        List<String> warnings = new ArrayList<>();
        if (boostDb > NOTABLE_BOOST_DB) {
            warnings.add(String.format(Locale.ROOT, "it boosts by up to %.0f dB, so turn Output down", boostDb));
        }
        double delaySeconds = Onset.frames(ears.get(0)) / rateHz;
        if (delaySeconds > NOTABLE_DELAY_SECONDS) {
            warnings.add(String.format(
                    Locale.ROOT, "it delays the sound by %.1f ms, which the latency leaves out", 1000 * delaySeconds));
        }
        return warnings;
    }

    // A response that starts at once is minimum phase, or near it, and is made again from its magnitude.
    private float[] atRate(float[] response, int playingRateHz) {
        double stretch = (double) playingRateHz / rateHz;
        double leadFrames = RESAMPLING_LEAD_FRAMES / Math.min(1, stretch);
        int frames = (int) Math.ceil((response.length + leadFrames) * stretch);
        if (Onset.frames(response) < leadFrames) {
            int taps = Math.max(frames, (int) (SHORTEST_REDESIGN_SECONDS * playingRateHz));
            return Colour.of(List.of(response), rateHz, 1).filter(playingRateHz, taps);
        }
        return new Resampler(rateHz, playingRateHz, 0, frames).apply(response);
    }
}
