/**
 * Reads whole files with libavformat.
 *
 * <p>{@code Sniffer} finds the container and lays out its {@code ContainerBytes}, which {@code
 * AvioBridge} hands to a {@code Demuxer}. {@code SampleReader} turns that one's packets into
 * samples on the player's timeline, and {@code FfmpegExtractor} adds exact seeking.
 */
@NullMarked
package dev.kinora.ffmpeg.internal.demux;

import org.jspecify.annotations.NullMarked;
