package dev.kinora.streaming.internal.source;

import dev.kinora.Limits;
import dev.kinora.streaming.BitrateRule;
import dev.kinora.streaming.CmcdMode;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.BandwidthMeter;
import dev.kinora.streaming.internal.model.Presentation;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What all the streams of one player share.
 *
 * @param prefetches whether to request what playback is about to need
 */
public record StreamingConfig(
    Limits limits,
    BitrateRule.Factory rules,
    BandwidthMeter meter,
    @Nullable CmcdMode cmcd,
    boolean crossOriginHeaders,
    boolean prefetches,
    @Nullable LongSupplier timeSource,
    Function<Presentation, StreamManifest> manifests) {}
