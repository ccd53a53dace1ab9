package tragus.room;

import tragus.acoustics.RoomCurves;

class NetworkReverbTest extends LateReverbContract {
    @Override
    LateReverb create(int rateHz, RoomCurves curves) {
        return new NetworkReverb(rateHz, curves);
    }
}
