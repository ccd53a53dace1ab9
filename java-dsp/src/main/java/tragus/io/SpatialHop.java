package tragus.io;

import static tragus.downmix.Cues.CODE_BITS;
import static tragus.downmix.Framing.BANDS;

import java.nio.ByteBuffer;
import tragus.downmix.Cues;

/** One hop's record in a side file. docs/spatial.md has the layout. */
public final class SpatialHop {
    private static final int MAX_CUE_BYTES = (Cues.ROWS * (1 + BANDS * CODE_BITS) + 7) / 8;
    private static final float FULL_SCALE = Short.MAX_VALUE;

    private final int signature;
    private final Cues cues;
    private final float[] residual;

    /** @param residual one hop of it, or no samples in a file that keeps none */
    public SpatialHop(int signature, Cues cues, float[] residual) {
        this.signature = signature;
        this.cues = cues;
        this.residual = residual;
    }

    /** The {@link AudioSignature} of this hop of the stereo file. */
    public int signature() {
        return signature;
    }

    /** They describe this hop and the one before. */
    public Cues cues() {
        return cues;
    }

    public float[] residual() {
        return residual;
    }

    static int maxBytes(int residualFrames) {
        return Integer.BYTES + MAX_CUE_BYTES + Float.BYTES + Short.BYTES * residualFrames;
    }

    static SpatialHop read(ByteBuffer from, int residualFrames) {
        int signature = from.getInt();
        Cues cues = new Cues();
        Bits bits = new Bits(from);
        for (int row = 0; row < Cues.COUNT; row += BANDS) {
            boolean plain = bits.read(1) == 1;
            int code = 0;
            for (int band = 0; band < BANDS; band++) {
                code = plain || band == 0 ? bits.read(CODE_BITS) : code + bits.readSigned();
                if (code < 0 || code > Cues.MAX_CODE) {
                    throw new IllegalArgumentException("a code is out of range");
                }
                cues.setCode(row + band, code);
            }
        }
        float[] residual = new float[residualFrames];
        float peak = residualFrames == 0 ? 0 : from.getFloat();
        if (!(peak >= 0 && Float.isFinite(peak))) {
            throw new IllegalArgumentException("the residual's level is impossible");
        }
        for (int i = 0; peak > 0 && i < residualFrames; i++) {
            residual[i] = from.getShort() / FULL_SCALE * peak;
        }
        return new SpatialHop(signature, cues, residual);
    }

    void write(ByteBuffer to) {
        to.putInt(signature);
        Bits bits = new Bits(to);
        for (int row = 0; row < Cues.COUNT; row += BANDS) {
            writeRow(bits, row);
        }
        bits.pad();
        if (residual.length > 0) {
            float peak = 0;
            for (float sample : residual) {
                peak = Math.max(peak, Math.abs(sample));
            }
            to.putFloat(peak);
            for (int i = 0; peak > 0 && i < residual.length; i++) {
                to.putShort((short) Math.round(residual[i] / peak * FULL_SCALE));
            }
        }
    }

    /** As steps from band to band, unless the plain codes are shorter: that is what bounds the bit rate. */
    private void writeRow(Bits bits, int row) {
        int stepBits = CODE_BITS;
        for (int index = row + 1; index < row + BANDS; index++) {
            stepBits += Bits.signedLength(cues.code(index) - cues.code(index - 1));
        }
        boolean plain = stepBits >= BANDS * CODE_BITS;
        bits.write(plain ? 1 : 0, 1);
        for (int index = row; index < row + BANDS; index++) {
            if (plain || index == row) {
                bits.write(cues.code(index), CODE_BITS);
            } else {
                bits.writeSigned(cues.code(index) - cues.code(index - 1));
            }
        }
    }
}
