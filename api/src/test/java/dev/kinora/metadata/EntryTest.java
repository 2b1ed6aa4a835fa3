package dev.kinora.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaMetadata;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class EntryTest {
  private static MediaMetadata populated(Metadata.Entry... entries) {
    MediaMetadata.Builder builder = new MediaMetadata.Builder();
    List.of(entries).forEach(entry -> entry.populateMediaMetadata(builder));
    return builder.build();
  }

  private static ApicFrame picture(int type, byte... data) {
    return new ApicFrame("image/png", "", type, new Bytes(ByteBuffer.wrap(data)));
  }

  @Test
  void severalValuesAreJoinedWithoutTheEmptyOnes() {
    assertThat(populated(new TextInformationFrame("TPE1", null, List.of("a", "", "b"))).artist)
        .isEqualTo("a, b");
  }

  @Test
  void anEmptyTitleEndsTheOneBefore() {
    IcyInfo song = new IcyInfo("Song", null);
    assertThat(populated(song, new IcyInfo(null, "u")).title).isEqualTo("Song");
    assertThat(populated(song, new IcyInfo("", null)).title).isNull();
    assertThat(populated(song, new TextInformationFrame("TIT2", null, List.of())).title).isNull();
  }

  @Test
  void neitherABackCoverNorAnEmptyPictureBecomesArtwork() {
    assertThat(populated(picture(3, (byte) 1), picture(4, (byte) 2), picture(3)).getArtworkData())
        .containsExactly(1);
  }

  @Test
  void theBytesOfAnEntryCannotBeChanged() {
    byte[] data = {1};
    ApicFrame frame = picture(3, data);
    data[0] = 2;
    frame.pictureData().toArray()[0] = 3;
    assertThat(frame).isEqualTo(picture(3, (byte) 1)).hasSameHashCodeAs(picture(3, (byte) 1));
  }
}
