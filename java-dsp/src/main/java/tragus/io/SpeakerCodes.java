package tragus.io;

import static tragus.geometry.Speaker.CENTRE;
import static tragus.geometry.Speaker.REAR_LEFT;
import static tragus.geometry.Speaker.REAR_RIGHT;
import static tragus.geometry.Speaker.SIDE_LEFT;
import static tragus.geometry.Speaker.SIDE_RIGHT;
import static tragus.geometry.Speaker.TOP_FRONT_LEFT;
import static tragus.geometry.Speaker.TOP_FRONT_RIGHT;
import static tragus.geometry.Speaker.TOP_REAR_LEFT;
import static tragus.geometry.Speaker.TOP_SIDE_LEFT;
import static tragus.geometry.Speaker.TOP_SIDE_RIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Layout;
import tragus.geometry.Speaker;

/** How the containers number loudspeakers. A label that Tragus has no place for gives an empty list. */
final class SpeakerCodes {
    // These three follow the order of Speaker. WAVE has no bits for the top sides and the wides.
    private static final List<String> NAMES =
            List.of("L R C LFE Lr Rr Ls Rs Ltf Rtf Ltr Rtr Lts Rts Lw Rw Lc Rc Cs Tc Ctf Ctr".split(" "));
    private static final List<Integer> MASK_BITS =
            List.of(0, 1, 2, 3, 4, 5, 9, 10, 12, 14, 15, 17, -1, -1, -1, -1, 6, 7, 8, 11, 13, 16);
    private static final List<Integer> CORE_AUDIO_LABELS =
            List.of(1, 2, 3, 4, 33, 34, 5, 6, 13, 15, 16, 18, 49, 51, 35, 36, 7, 8, 9, 12, 14, 17);

    /** Core Audio's second names for mono and for the tops. */
    private static final Map<Integer, Integer> CORE_AUDIO_SYNONYMS = Map.of(42, 3, 46, 13, 48, 15, 52, 16, 54, 18);

    private static final int CORE_AUDIO_LEFT_SURROUND_DIRECT = 10;

    private static final Map<Integer, String> CORE_AUDIO_LAYOUTS = Map.ofEntries(
            Map.entry(100, "C"),
            Map.entry(101, "L R"),
            Map.entry(108, "L R Ls Rs"),
            Map.entry(113, "L R C"),
            Map.entry(114, "C L R"),
            Map.entry(117, "L R C Ls Rs"),
            Map.entry(118, "L R Ls Rs C"),
            Map.entry(119, "L C R Ls Rs"),
            Map.entry(120, "C L R Ls Rs"),
            Map.entry(121, "L R C LFE Ls Rs"),
            Map.entry(122, "L R Ls Rs C LFE"),
            Map.entry(123, "L C R Ls Rs LFE"),
            Map.entry(124, "C L R Ls Rs LFE"),
            Map.entry(125, "L R C LFE Ls Rs Cs"),
            Map.entry(126, "L R C LFE Ls Rs Lc Rc"),
            Map.entry(128, "L R C LFE Ls Rs Lr Rr"),
            Map.entry(132, "L R Ls Rs"),
            Map.entry(133, "L R LFE"),
            Map.entry(135, "L R LFE Ls Rs"),
            Map.entry(136, "L R C LFE"),
            Map.entry(140, "L R Ls Rs C Lr Rr"),
            Map.entry(143, "C L R Ls Rs Lr Rr"),
            Map.entry(150, "L C R"),
            Map.entry(160, "L C R Ls Rs LFE Lr Rr"),
            Map.entry(183, "C L R Ls Rs Lr Rr LFE"),
            Map.entry(185, "L R Ls Rs"),
            Map.entry(186, "L R C Ls Rs"),
            Map.entry(187, "L R C LFE Ls Rs"),
            Map.entry(188, "L R C LFE Cs Ls Rs"),
            Map.entry(189, "L R C LFE Lr Rr Ls Rs"),
            Map.entry(192, "L R C LFE Ls Rs Lr Rr Ltf Rtf Ltr Rtr"),
            Map.entry(193, "L R C LFE Ls Rs Lr Rr Lw Rw Ltf Rtf Lts Rts Ltr Rtr"),
            Map.entry(194, "L R C LFE Ls Rs Lts Rts"),
            Map.entry(195, "L R C LFE Ls Rs Ltf Rtf Ltr Rtr"),
            Map.entry(196, "L R C LFE Ls Rs Lr Rr Lts Rts"));

    /** Four channels are left out: in these formats they are far more often B-format than quad. */
    private static final Map<Integer, String> OGG_ORDERS = Map.of(
            3, "L C R", 5, "L C R Ls Rs", 6, "L C R Ls Rs LFE", 7, "L C R Ls Rs Cs LFE", 8, "L C R Ls Rs Lr Rr LFE");

    private static final Map<Integer, String> FLAC_ORDERS = Map.of(
            3, "L R C", 5, "L R C Ls Rs", 6, "L R C LFE Ls Rs", 7, "L R C LFE Cs Ls Rs", 8, "L R C LFE Lr Rr Ls Rs");

    private SpeakerCodes() {}

    static String names(List<Speaker> speakers) {
        return speakers.stream().map(speaker -> NAMES.get(speaker.ordinal())).collect(Collectors.joining(" "));
    }

    static List<Speaker> ofOgg(int channels) {
        return named(OGG_ORDERS.getOrDefault(channels, ""));
    }

    static List<Speaker> ofFlac(int channels) {
        return named(FLAC_ORDERS.getOrDefault(channels, ""));
    }

    static List<Speaker> ofCoreAudioLayout(int layout) {
        return named(CORE_AUDIO_LAYOUTS.getOrDefault(layout, ""));
    }

    static List<Speaker> ofCoreAudioLabels(List<Integer> labels) {
        // Beside a "surround direct" pair, which is WAVE's side pair, the plain surrounds are the rear ones.
        Map<Integer, Integer> moved =
                labels.contains(CORE_AUDIO_LEFT_SURROUND_DIRECT) ? Map.of(5, 33, 6, 34, 10, 5, 11, 6) : Map.of();
        return lookUp(
                labels.stream()
                        .map(label -> moved.getOrDefault(label, CORE_AUDIO_SYNONYMS.getOrDefault(label, label)))
                        .toList(),
                CORE_AUDIO_LABELS);
    }

    static int coreAudioLabel(Speaker speaker) {
        return CORE_AUDIO_LABELS.get(speaker.ordinal());
    }

    static List<Speaker> ofMask(int mask, int channels) {
        List<Speaker> widest = ChannelOrder.WAV.of(Layout.SURROUND_9_1_6);
        if (channels == widest.size() && mask == maskOf(widest)) {
            return widest;
        }
        // WAVE ignores the bits for which there is no channel.
        List<Integer> bits = new ArrayList<>();
        for (int bit = 0; bit < Integer.SIZE && bits.size() < channels; bit++) {
            if ((mask >>> bit & 1) != 0) {
                bits.add(bit);
            }
        }
        return lookUp(bits, MASK_BITS);
    }

    /**
     * The mask for channels in this order; 0 if WAVE cannot say it. A single pair of tops is marked as the front one,
     * and 9.1.6 as 7.1.4 with four channels more.
     */
    static int maskOf(List<Speaker> speakers) {
        List<Speaker> marked = new ArrayList<>(speakers);
        if (!marked.contains(TOP_FRONT_LEFT)) {
            replacePair(marked, TOP_SIDE_LEFT, TOP_SIDE_RIGHT, TOP_FRONT_LEFT, TOP_FRONT_RIGHT);
        }
        int mask = 0;
        for (Speaker speaker : marked) {
            int bit = MASK_BITS.get(speaker.ordinal());
            if (bit < 0) {
                break;
            }
            if (1 << bit <= mask) {
                return 0;
            }
            mask |= 1 << bit;
        }
        return mask;
    }

    private static List<Speaker> named(String names) {
        return lookUp(Arrays.asList(names.split(" ")), NAMES);
    }

    private static <T> List<Speaker> lookUp(List<T> codes, List<T> table) {
        if (!table.containsAll(codes) || codes.stream().distinct().count() < codes.size()) {
            return List.of();
        }
        if (codes.size() == 1) {
            return List.of(CENTRE);
        }
        List<Speaker> speakers = new ArrayList<>();
        codes.forEach(code -> speakers.add(Speaker.values()[table.indexOf(code)]));
        // Layout counts a single pair of surrounds or of tops as the side pair.
        if (!speakers.contains(SIDE_LEFT) && !speakers.contains(SIDE_RIGHT)) {
            replacePair(speakers, REAR_LEFT, REAR_RIGHT, SIDE_LEFT, SIDE_RIGHT);
        }
        if (!speakers.contains(TOP_REAR_LEFT) && !speakers.contains(TOP_SIDE_LEFT)) {
            replacePair(speakers, TOP_FRONT_LEFT, TOP_FRONT_RIGHT, TOP_SIDE_LEFT, TOP_SIDE_RIGHT);
        }
        return speakers;
    }

    private static void replacePair(List<Speaker> speakers, Speaker left, Speaker right, Speaker to, Speaker toRight) {
        Collections.replaceAll(speakers, left, to);
        Collections.replaceAll(speakers, right, toRight);
    }
}
