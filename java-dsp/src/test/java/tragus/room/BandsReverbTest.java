package tragus.room;

import tragus.acoustics.RoomCurves;

class BandsReverbTest extends LateReverbContract {
    @Override
    LateReverb create(int rateHz, RoomCurves curves) {
        return SubbandReverb.bands(rateHz, curves);
    }
}
