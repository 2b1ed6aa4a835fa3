package dev.kinora.engine.internal;

import dev.kinora.Limits;
import dev.kinora.PlayerState;
import dev.kinora.data.DataSource;
import dev.kinora.engine.LoadControl;
import dev.kinora.engine.audio.DeviceVolumeControl;
import dev.kinora.engine.render.Renderer;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.time.Clock;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a player.
 *
 * @param listenerExecutor null for a thread of the player's own
 * @param renderers at most one for each type of track
 * @param stuckTimeoutUs zero for none
 */
public record EngineConfig(
    Clock clock,
    @Nullable Executor listenerExecutor,
    DataSource dataSource,
    MediaSource.Factory sources,
    List<Renderer> renderers,
    Supplier<Thumbnailer> thumbnailers,
    LoadControl loadControl,
    Limits limits,
    @Nullable DeviceVolumeControl deviceVolume,
    boolean pauseOnOutputLost,
    boolean failBehindLiveWindow,
    long stuckTimeoutUs,
    PlayerState initialState) {}
