package dev.kinora.containers.webm;

/** The identifiers of the elements that are read, by their names in RFC 9559. */
final class Id {
  static final int EBML = 0x1A45DFA3;
  static final int DOC_TYPE = 0x4282;
  static final int SEGMENT = 0x18538067;

  static final int INFO = 0x1549A966;
  static final int TIMESTAMP_SCALE = 0x2AD7B1;
  static final int DURATION = 0x4489;

  static final int TRACKS = 0x1654AE6B;
  static final int TRACK_ENTRY = 0xAE;
  static final int TRACK_NUMBER = 0xD7;
  static final int TRACK_TYPE = 0x83;
  static final int FLAG_DEFAULT = 0x88;
  static final int FLAG_FORCED = 0x55AA;
  static final int DEFAULT_DURATION = 0x23E383;
  static final int NAME = 0x536E;
  static final int LANGUAGE = 0x22B59C;
  static final int LANGUAGE_BCP47 = 0x22B59D;
  static final int CODEC_ID = 0x86;
  static final int CODEC_PRIVATE = 0x63A2;
  static final int CODEC_DELAY = 0x56AA;

  static final int VIDEO = 0xE0;
  static final int PIXEL_WIDTH = 0xB0;
  static final int PIXEL_HEIGHT = 0xBA;
  static final int DISPLAY_WIDTH = 0x54B0;
  static final int DISPLAY_HEIGHT = 0x54BA;
  static final int DISPLAY_UNIT = 0x54B2;
  static final int COLOUR = 0x55B0;
  static final int MATRIX_COEFFICIENTS = 0x55B1;
  static final int BITS_PER_CHANNEL = 0x55B2;
  static final int RANGE = 0x55B9;
  static final int TRANSFER_CHARACTERISTICS = 0x55BA;
  static final int PRIMARIES = 0x55BB;

  static final int AUDIO = 0xE1;
  static final int SAMPLING_FREQUENCY = 0xB5;
  static final int OUTPUT_SAMPLING_FREQUENCY = 0x78B5;
  static final int CHANNELS = 0x9F;

  static final int CONTENT_ENCODINGS = 0x6D80;
  static final int CONTENT_ENCODING = 0x6240;
  static final int CONTENT_ENCRYPTION = 0x5035;
  static final int CONTENT_ENC_ALGO = 0x47E1;
  static final int CONTENT_ENC_KEY_ID = 0x47E2;
  static final int CONTENT_ENC_AES_SETTINGS = 0x47E7;
  static final int AES_SETTINGS_CIPHER_MODE = 0x47E8;

  static final int CLUSTER = 0x1F43B675;
  static final int TIMESTAMP = 0xE7;
  static final int SIMPLE_BLOCK = 0xA3;
  static final int BLOCK_GROUP = 0xA0;
  static final int BLOCK = 0xA1;
  static final int BLOCK_DURATION = 0x9B;
  static final int REFERENCE_BLOCK = 0xFB;
  static final int DISCARD_PADDING = 0x75A2;

  static final int CUES = 0x1C53BB6B;
  static final int CUE_POINT = 0xBB;
  static final int CUE_TIME = 0xB3;
  static final int CUE_TRACK_POSITIONS = 0xB7;
  static final int CUE_TRACK = 0xF7;
  static final int CUE_CLUSTER_POSITION = 0xF1;

  private Id() {}
}
