package dev.kinora.ffmpeg;

/**
 * Which graphics hardware may decode video. Whatever it cannot do is decoded in software, and so is
 * everything if there is no such device.
 */
public enum HardwareDecoding {
  /** None: everything is decoded in software. */
  OFF,

  /** The first that opens of VideoToolbox, D3D11VA, VAAPI and CUDA. */
  AUTO,

  /** Intel and AMD on Linux. */
  VAAPI,

  /** macOS. */
  VIDEOTOOLBOX,

  /** Windows. */
  D3D11VA,

  /** NVIDIA on Linux and Windows. */
  CUDA
}
