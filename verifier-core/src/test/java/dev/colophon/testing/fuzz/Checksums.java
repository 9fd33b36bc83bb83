package dev.colophon.testing.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Mends a changed file's checksums, which a fuzzer cannot. A checksum of 0 is left wrong. */
public final class Checksums {
  private Checksums() {}

  static byte[] png(byte[] input) {
    byte[] bytes = input.clone();
    ByteBuffer file = ByteBuffer.wrap(bytes);
    for (int at = 8; at + 12 <= bytes.length; ) {
      int length = file.getInt(at);
      if (length < 0 || length > bytes.length - at - 12) {
        break;
      }
      if (file.getInt(at + 8 + length) != 0) {
        CRC32 crc = new CRC32();
        crc.update(bytes, at + 4, length + 4);
        file.putInt(at + 8 + length, (int) crc.getValue());
      }
      at += length + 12;
    }
    return bytes;
  }

  public static byte[] ogg(byte[] input) {
    byte[] bytes = input.clone();
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + 27 <= bytes.length; ) {
      int data = at + 27 + (bytes[at + 26] & 0xff);
      int end = data;
      for (int i = at + 27; i < Math.min(data, bytes.length); i++) {
        end += bytes[i] & 0xff;
      }
      if (end <= bytes.length && file.getInt(at + 22) != 0) {
        file.putInt(at + 22, 0);
        file.putInt(at + 22, oggChecksum(bytes, at, end));
      }
      at = end;
    }
    return bytes;
  }

  private static int oggChecksum(byte[] bytes, int from, int to) {
    int crc = 0;
    for (int i = from; i < to; i++) {
      crc ^= bytes[i] << 24;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1) ^ ((crc >> 31) & 0x04c11db7);
      }
    }
    return crc;
  }
}
