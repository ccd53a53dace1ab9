package tragus.tracking;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tragus.geometry.Direction;

/**
 * The places and gains that ADM-OSC has given the objects. The network's thread writes them; the public methods neither
 * wait nor allocate, and are for the audio thread.
 */
public final class ObjectMoves {
    public static final int OBJECTS = 16;

    /** An object's slots: azimuth and elevation in degrees, distance in metres, and gain in decibels. */
    public static final int SLOTS_PER_OBJECT = 4;

    private static final int AZIMUTH = 0;
    private static final int ELEVATION = 1;
    private static final int DISTANCE = 2;
    private static final int GAIN = 3;
    private static final int UNSET = Float.floatToRawIntBits(Float.NaN);
    // What a distance of 1 means until the sender says: inside the default room.
    private static final double DEFAULT_REACH_METRES = 2;
    private static final Pattern ADDRESS = Pattern.compile("/adm/obj/(\\*|\\d{1,4})/([a-z]+)");

    private final AtomicIntegerArray slots = new AtomicIntegerArray(OBJECTS * SLOTS_PER_OBJECT);
    private final AtomicInteger revision = new AtomicInteger();
    private final Remote[] remotes = new Remote[OBJECTS];

    ObjectMoves() {
        clear();
    }

    /** Differs from its last value whenever a slot has changed since. */
    public int revision() {
        return revision.get();
    }

    /** NaN until a message sets it. It may lie outside the parameter's range. */
    public float value(int slot) {
        return Float.intBitsToFloat(slots.get(slot));
    }

    /** Hands a slot back to its parameter, until the next message for it. */
    public void release(int slot) {
        slots.set(slot, UNSET);
        revision.incrementAndGet();
    }

    void clear() {
        Arrays.setAll(remotes, Remote::new);
        for (int slot = 0; slot < slots.length(); slot++) {
            release(slot);
        }
    }

    /** Returns whether the message moved an object. */
    boolean accept(Message message) {
        Matcher address = ADDRESS.matcher(message.address());
        if (!address.matches()) {
            return false;
        }
        boolean all = address.group(1).equals("*");
        int first = all ? 0 : Integer.parseInt(address.group(1)) - 1;
        boolean known = false;
        for (int object = Math.max(first, 0); object < OBJECTS && (all || object == first); object++) {
            known = remotes[object].accept(address.group(2) + "/" + message.count(), message);
        }
        revision.incrementAndGet();
        return known;
    }

    /** One object as its sender knows it. */
    private final class Remote {
        private final int firstSlot;
        // To the right, to the front and up, each from -1 to 1.
        private final double[] cartesian = {0, 1, 0};
        private double reachMetres = DEFAULT_REACH_METRES;
        private double distance = 1;
        private double gain = 1;
        private boolean muted;

        Remote(int object) {
            firstSlot = object * SLOTS_PER_OBJECT;
        }

        boolean accept(String nameAndCount, Message message) {
            switch (nameAndCount) {
                case "azim/1" -> turn(message.number(0));
                case "elev/1" -> publish(ELEVATION, message.number(0));
                case "dist/1" -> recede(message.number(0), reachMetres);
                case "dmax/1" -> recede(distance, message.number(0));
                case "aed/3" -> place(message.number(0), message.number(1), message.number(2));
                case "x/1", "xy/2", "xyz/3" -> shift(0, message);
                case "y/1" -> shift(1, message);
                case "z/1" -> shift(2, message);
                case "gain/1" -> level(message.number(0), muted);
                case "mute/1" -> level(gain, message.number(0) != 0);
                default -> {
                    return false;
                }
            }
            return true;
        }

        private void shift(int firstAxis, Message message) {
            for (int i = 0; i < message.count(); i++) {
                cartesian[firstAxis + i] = Math.max(-1, Math.min(1, message.number(i)));
            }
            Direction direction = Direction.toward(cartesian[1], -cartesian[0], cartesian[2]);
            double length = Math.hypot(Math.hypot(cartesian[0], cartesian[1]), cartesian[2]);
            place(direction.azimuthDeg(), direction.elevationDeg(), length);
        }

        private void place(double azimuthDeg, double elevationDeg, double newDistance) {
            turn(azimuthDeg);
            publish(ELEVATION, elevationDeg);
            recede(newDistance, reachMetres);
        }

        private void turn(double azimuthDeg) {
            publish(AZIMUTH, Math.IEEEremainder(azimuthDeg, 360));
        }

        private void recede(double newDistance, double newReachMetres) {
            distance = newDistance;
            reachMetres = newReachMetres;
            publish(DISTANCE, distance * reachMetres);
        }

        private void level(double newGain, boolean nowMuted) {
            gain = newGain;
            muted = nowMuted;
            publish(GAIN, muted || gain <= 0 ? Double.NEGATIVE_INFINITY : 20 * Math.log10(gain));
        }

        private void publish(int slot, double value) {
            slots.set(firstSlot + slot, Float.floatToRawIntBits((float) value));
        }
    }
}
