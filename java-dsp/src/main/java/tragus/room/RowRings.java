package tragus.room;

import static tragus.dsp.Subbands.ROW;

import java.util.ArrayList;
import java.util.List;

/** Lays rings of sub-band rows end to end in one array, and keeps places in them that all move on a row each hop. */
final class RowRings {
    private final List<Integer> starts = new ArrayList<>(List.of(0));

    /** Adds a ring and returns its number. */
    int add(int rows) {
        starts.add(length() + rows * ROW);
        return starts.size() - 2;
    }

    /** The length of the array that holds every ring. */
    int length() {
        return starts.get(starts.size() - 1);
    }

    Cursors cursors(int count) {
        return new Cursors(count);
    }

    /** A set of places in the rings. */
    final class Cursors {
        final int[] at;

        private final int[] start;
        private final int[] end;

        private Cursors(int count) {
            at = new int[count];
            start = new int[count];
            end = new int[count];
        }

        /** Sets a cursor some hops behind the newest row of a ring. Only before the first {@link #advance}. */
        void place(int cursor, int ring, int delayHops) {
            start[cursor] = starts.get(ring);
            end[cursor] = starts.get(ring + 1);
            at[cursor] = end[cursor] - (delayHops + 1) * ROW;
        }

        void advance() {
            for (int cursor = 0; cursor < at.length; cursor++) {
                int next = at[cursor] + ROW;
                at[cursor] = next == end[cursor] ? start[cursor] : next;
            }
        }
    }
}
