package tragus.graph;

import tragus.dsp.Worker;
import tragus.geometry.HeadPose;

/** What all parts of one graph share for its whole life. The controls, pose and room belong to the audio thread. */
record Rig(int rateHz, Wiring wiring, Controls controls, HeadPose pose, Worker worker, RoomControls room) {}
