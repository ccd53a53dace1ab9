package tragus.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import tragus.io.AudioReader;

/** Decodes the next chunk of a file on another thread, while the caller renders the one before. */
final class ReadAhead implements AutoCloseable {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final AudioReader reader;
    private final int chunkFrames;
    private final float[][] spare;
    private CompletableFuture<Integer> pending;

    ReadAhead(AudioReader reader, int chunkFrames) {
        this.reader = reader;
        this.chunkFrames = chunkFrames;
        spare = new float[reader.info().channels()][chunkFrames];
        pending = start();
    }

    /** Exchanges the first of {@code rows}, each a chunk long, for full ones. Returns their frames; 0 at the end. */
    int next(float[][] rows) {
        int frames;
        try {
            frames = pending.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        for (int channel = 0; channel < spare.length; channel++) {
            float[] used = rows[channel];
            rows[channel] = spare[channel];
            spare[channel] = used;
        }
        if (frames > 0) {
            pending = start();
        }
        return frames;
    }

    /** Waits for the read under way, so that the file can be closed. */
    @Override
    public void close() {
        pending.exceptionally(failure -> 0).join();
        thread.shutdown();
    }

    private CompletableFuture<Integer> start() {
        return CompletableFuture.supplyAsync(() -> reader.read(spare, chunkFrames), thread);
    }
}
