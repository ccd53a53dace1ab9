package tragus.tracking;

/** An address and its numbers: an OSC message, or an opentrack packet under the address {@link #OPENTRACK}. */
final class Message {
    /** No OSC address can equal this, as it has no leading slash. */
    static final String OPENTRACK = "opentrack";

    private final String address;
    private final double[] numbers;

    Message(String address, double[] numbers) {
        this.address = address;
        this.numbers = numbers;
    }

    String address() {
        return address;
    }

    int count() {
        return numbers.length;
    }

    double number(int index) {
        return numbers[index];
    }
}
