package dev.colophon.media.audio;

import dev.colophon.media.Window;

/** Recognises MPEG audio of layers II and III, which has no signature but its frame headers. */
final class MpegFrames {
  private static final int[] LAYER_2_KILOBITS = {
    32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384
  };
  private static final int[] LAYER_3_KILOBITS = {
    32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320
  };
  private static final int[] MPEG_2_KILOBITS = {
    8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160
  };
  private static final int[] SAMPLE_RATES = {44_100, 48_000, 32_000};

  private MpegFrames() {}

  /** One header could be chance, so the next must stand where the first says. */
  static boolean beginAt(Window in, long at) {
    int length = frameLength(in, at);
    return length > 0 && frameLength(in, at + length) > 0;
  }

  /** How often a decoder that searched these bytes would think that a frame begins. */
  static int countSyncs(String bytes) {
    int count = 0;
    for (int i = 1; i < bytes.length(); i++) {
      count += bytes.charAt(i - 1) == 0xff && bytes.charAt(i) >= 0xe0 ? 1 : 0;
    }
    return count;
  }

  private static int frameLength(Window in, long at) {
    int header = (int) in.bigEndian(at, 4);
    int version = (header >> 19) & 3;
    int layer = 4 - ((header >> 17) & 3);
    int bitrate = ((header >> 12) & 15) - 1;
    int rate = (header >> 10) & 3;
    if (header >>> 21 != 0x7ff
        || version == 1
        || (layer != 2 && layer != 3)
        || bitrate < 0
        || bitrate >= MPEG_2_KILOBITS.length
        || rate >= SAMPLE_RATES.length) {
      return 0;
    }
    boolean mpeg1 = version == 3;
    int[] kilobits = !mpeg1 ? MPEG_2_KILOBITS : layer == 2 ? LAYER_2_KILOBITS : LAYER_3_KILOBITS;
    int samples = mpeg1 || layer == 2 ? 1152 : 576;
    int perSecond = SAMPLE_RATES[rate] >> (mpeg1 ? 0 : version == 2 ? 1 : 2);
    return samples * 125 * kilobits[bitrate] / perSecond + ((header >> 9) & 1);
  }
}
