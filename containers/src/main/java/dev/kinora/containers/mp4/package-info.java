/**
 * Reads fragmented MP4 (ISO/IEC 14496-12), with common encryption (ISO/IEC 23001-7) and its
 * forerunner PIFF.
 */
@NullMarked
package dev.kinora.containers.mp4;

import org.jspecify.annotations.NullMarked;
