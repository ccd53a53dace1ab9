package tragus.graph;

/**
 * Where a route and its share of the room add their sound; each row is one control block.
 *
 * @param ears two rows, for what has been through the equalised HRTF
 * @param late the sends to the late reverb
 * @param out a row for each output, for what {@code hrtf_eq} must not colour, such as the LFE or loudspeaker feeds
 */
record Buses(float[][] ears, float[][] late, float[][] out) {}
