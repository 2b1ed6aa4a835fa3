package dev.kinora.offline.internal.download;

import dev.kinora.Format;
import dev.kinora.MediaItem;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackGroup;
import dev.kinora.TrackSelectionOverride;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.data.Uris;
import dev.kinora.internal.Secrets;
import dev.kinora.offline.DownloadRequest;
import dev.kinora.streaming.internal.stored.Fields;
import dev.kinora.streaming.internal.stored.StoredDownload;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The stored form of a request. Keys are no part of it. */
final class RequestFields {
  private static final int NO_CAP = Integer.MAX_VALUE;

  private RequestFields() {}

  /** Returns what tells one download from another, but for its length. */
  static String digestOf(DownloadRequest request) {
    MediaItem item = request.item();
    return Digests.of(
        List.of(
            item.mediaId.isEmpty()
                ? "uri " + Secrets.withoutUserInfo(item.localConfiguration.uri)
                : "id " + item.mediaId,
            item.localConfiguration.subtitleConfigurations.stream()
                .map(file -> StoredDownload.nameOf(file.uri))
                .toList(),
            new String(write(request.tracks()).toBytes(), StandardCharsets.UTF_8)));
  }

  static Fields write(DownloadRequest request) {
    MediaItem.LocalConfiguration local = request.item().localConfiguration;
    Duration length = request.length();
    return new Fields()
        .put("uri", local.uri)
        .put("mimeType", local.mimeType)
        .put("headers", new Fields().putAll(local.headers))
        .put("subtitles", local.subtitleConfigurations.stream().map(RequestFields::write).toList())
        .put("tracks", write(request.tracks()))
        .put("lengthUs", length == null ? null : TimeUnit.MICROSECONDS.convert(length));
  }

  static DownloadRequest read(Fields in, String id) {
    return new DownloadRequest(
        new MediaItem.Builder()
            .setMediaId(id)
            .setUri(Uris.parse(in.text("uri")))
            .setMimeType(in.textOrNull("mimeType"))
            .setHeaders(in.object("headers").texts())
            .setSubtitleConfigurations(in.map("subtitles", RequestFields::readSubtitle))
            .build(),
        readTracks(in.object("tracks")),
        in.has("lengthUs") ? Duration.of(in.number("lengthUs"), ChronoUnit.MICROS) : null);
  }

  private static Fields write(MediaItem.SubtitleConfiguration file) {
    return new Fields()
        .put("uri", file.uri)
        .put("mimeType", file.mimeType)
        .put("language", file.language)
        .put("label", file.label)
        .put("id", file.id)
        .put("charset", file.charset)
        .put("flags", file.selectionFlags)
        .put("roles", file.roleFlags);
  }

  private static MediaItem.SubtitleConfiguration readSubtitle(Fields in) {
    return new MediaItem.SubtitleConfiguration.Builder(Uris.parse(in.text("uri")))
        .setMimeType(in.textOrNull("mimeType"))
        .setLanguage(in.textOrNull("language"))
        .setLabel(in.textOrNull("label"))
        .setId(in.textOrNull("id"))
        .setCharset(in.has("charset") ? Charset.forName(in.text("charset")) : null)
        .setSelectionFlags(in.set("flags", SelectionFlag::valueOf).toArray(SelectionFlag[]::new))
        .setRoleFlags(roles(in, "roles"))
        .build();
  }

  private static Fields write(TrackSelectionParameters wishes) {
    return new Fields()
        .putUnless("maxWidth", wishes.maxVideoWidth, NO_CAP)
        .putUnless("maxHeight", wishes.maxVideoHeight, NO_CAP)
        .putUnless("maxFrameRate", wishes.maxVideoFrameRate, NO_CAP)
        .putUnless("maxVideoBitrate", wishes.maxVideoBitrate, NO_CAP)
        .putUnless("maxChannels", wishes.maxAudioChannelCount, NO_CAP)
        .putUnless("maxAudioBitrate", wishes.maxAudioBitrate, NO_CAP)
        .put("lowest", wishes.forceLowestBitrate)
        .put("highest", wishes.forceHighestSupportedBitrate)
        .put("audioLanguages", wishes.preferredAudioLanguages)
        .put("audioRoles", wishes.preferredAudioRoleFlags)
        .put("textLanguages", wishes.preferredTextLanguages)
        .put("secondaryTextLanguages", wishes.secondaryTextLanguages)
        .put("disabled", wishes.disabledTrackTypes)
        .put(
            "overrides",
            wishes.overrides.values().stream()
                .map(
                    override ->
                        new Fields()
                            .put("group", override.mediaTrackGroup.id)
                            .put("type", override.getType())
                            .put("tracks", override.trackIndices))
                .toList());
  }

  private static TrackSelectionParameters readTracks(Fields in) {
    TrackSelectionParameters.Builder wishes =
        new TrackSelectionParameters.Builder()
            .setMaxVideoSize(in.integer("maxWidth", NO_CAP), in.integer("maxHeight", NO_CAP))
            .setMaxVideoFrameRate(in.integer("maxFrameRate", NO_CAP))
            .setMaxVideoBitrate(in.integer("maxVideoBitrate", NO_CAP))
            .setMaxAudioChannelCount(in.integer("maxChannels", NO_CAP))
            .setMaxAudioBitrate(in.integer("maxAudioBitrate", NO_CAP))
            .setForceLowestBitrate(in.flag("lowest"))
            .setForceHighestSupportedBitrate(in.flag("highest"))
            .setPreferredAudioLanguages(texts(in, "audioLanguages"))
            .setPreferredAudioRoleFlags(roles(in, "audioRoles"))
            .setPreferredTextLanguages(texts(in, "textLanguages"))
            .setSecondaryTextLanguages(texts(in, "secondaryTextLanguages"));
    in.set("disabled", TrackType::valueOf).forEach(type -> wishes.setTrackTypeDisabled(type, true));
    in.map("overrides", RequestFields::readOverride).forEach(wishes::addOverride);
    return wishes.build();
  }

  /** Only a group's id and the places in it count, so its formats are stand-ins. */
  private static TrackSelectionOverride readOverride(Fields in) {
    List<Integer> tracks = in.list("tracks", Integer.class);
    Format any =
        new Format.Builder(TrackType.valueOf(in.text("type")), "application/octet-stream").build();
    int count = 1 + tracks.stream().max(Integer::compare).orElse(0);
    return new TrackSelectionOverride(
        new TrackGroup(in.text("group"), Collections.nCopies(count, any)), tracks);
  }

  private static String[] texts(Fields in, String name) {
    return in.list(name, String.class).toArray(String[]::new);
  }

  private static Role[] roles(Fields in, String name) {
    return in.set(name, Role::valueOf).toArray(Role[]::new);
  }
}
