package dev.kinora.ffmpeg.internal;

import java.nio.IntBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/**
 * Makes upright, opaque RGB of decoded pictures: an {@link RgbScaler} converts, scales and
 * corrects, and the {@link Orientation} turns. Any number of threads may convert at once; each
 * borrows what it needs, and a bounded amount is kept for the next picture.
 */
final class RgbConverter {
  static final RgbConverter SHARED = new RgbConverter();

  /** Enough for a 4K picture; more is freed at once. */
  private static final int MAX_IDLE_SCRATCH_BYTES = 40 << 20;

  private record Job(PictureShape shape, int width, int height) {}

  private record Worker(Job job, RgbScaler scaler) {}

  private final IdlePool<Worker> workers = new IdlePool<>(32, worker -> worker.scaler.close());
  private final IdlePool<ScratchMemory> scratches = new IdlePool<>(4, ScratchMemory::close);

  private RgbConverter() {}

  /** Fills the target from index 0. The caller has checked that it is writable and large enough. */
  void convert(AVFrame source, PictureShape shape, IntBuffer target, int width, int height) {
    Natives.loadScaling();
    Orientation orientation = shape.orientation();
    Job job =
        orientation.swapsSides() ? new Job(shape, height, width) : new Job(shape, width, height);
    if (orientation.equals(Orientation.UPRIGHT)) {
      scale(source, job, target);
      return;
    }
    ScratchMemory scratch = takeScratch();
    try {
      IntBuffer unturned = scratch.reserve((long) width * height * Integer.BYTES).asIntBuffer();
      scale(source, job, unturned);
      orientation.copy(unturned, job.width, target, width, height);
    } finally {
      giveBack(scratch);
    }
  }

  private void scale(AVFrame source, Job job, IntBuffer pixels) {
    Worker idle = workers.take(candidate -> candidate.job.equals(job));
    Worker worker =
        idle != null ? idle : new Worker(job, RgbScaler.of(job.shape, job.width, job.height));
    ScratchMemory scratch = takeScratch();
    try {
      worker.scaler.scale(source, scratch, pixels);
    } finally {
      giveBack(scratch);
      workers.give(worker);
    }
  }

  private ScratchMemory takeScratch() {
    ScratchMemory idle = scratches.take(any -> true);
    return idle != null ? idle : new ScratchMemory();
  }

  private void giveBack(ScratchMemory scratch) {
    if (scratch.capacity() > MAX_IDLE_SCRATCH_BYTES) {
      scratch.close();
    }
    scratches.give(scratch);
  }
}
