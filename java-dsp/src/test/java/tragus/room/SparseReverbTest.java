package tragus.room;

import tragus.acoustics.RoomCurves;

class SparseReverbTest extends LateReverbContract {
    @Override
    LateReverb create(int rateHz, RoomCurves curves) {
        return SubbandReverb.sparse(rateHz, curves);
    }
}
