/** Single pictures out of media: for the frame extractor and for thumbnails. */
@NullMarked
package dev.kinora.player.internal.frames;

import org.jspecify.annotations.NullMarked;
