package dev.kinora.metadata;

import dev.kinora.MediaMetadata;

/**
 * An ID3 picture.
 *
 * @param pictureType 3 is the front cover, and 0 "other"
 */
public record ApicFrame(String mimeType, String description, int pictureType, Bytes pictureData)
    implements Metadata.Entry {
  @Override
  public void populateMediaMetadata(MediaMetadata.Builder builder) {
    if ((pictureType == 0 || pictureType == 3) && pictureData.length() > 0) {
      builder.setArtworkData(pictureData.toArray());
    }
  }
}
