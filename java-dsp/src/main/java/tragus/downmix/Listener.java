package tragus.downmix;

import tragus.geometry.HeadPose;

/** The settings that a decoder takes up at each frame. Mutable, and owned by the audio thread. */
public final class Listener {
    private final HeadPose pose;
    private Compensation compensation = Compensation.EAR;
    private float itdScale = 1;
    private float directGain = 1;
    private float earlyGain = 1;
    private int revision;

    public Listener(HeadPose pose) {
        this.pose = pose;
    }

    public void set(Compensation compensation, float itdScale, float directGain, float earlyGain) {
        boolean same = itdScale == this.itdScale && directGain == this.directGain && earlyGain == this.earlyGain;
        revision += same ? 0 : 1;
        this.compensation = compensation;
        this.itdScale = itdScale;
        this.directGain = directGain;
        this.earlyGain = earlyGain;
    }

    HeadPose pose() {
        return pose;
    }

    Compensation compensation() {
        return compensation;
    }

    float itdScale() {
        return itdScale;
    }

    float directGain() {
        return directGain;
    }

    /** For the reflections in a measured room's responses. */
    float earlyGain() {
        return earlyGain;
    }

    /** Differs from its last value whenever the responses may. */
    int revision() {
        return revision + pose.revision();
    }
}
