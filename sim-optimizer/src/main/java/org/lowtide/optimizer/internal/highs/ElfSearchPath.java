package org.lowtide.optimizer.internal.highs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Removes the search path from a Linux library. That of the bundled HiGHS has empty entries, which
 * the dynamic linker takes for the current folder.
 */
final class ElfSearchPath {
  // From the System V ABI, for 64-bit little-endian files.
  private static final int MAGIC = 0x464c457f;
  private static final int PT_DYNAMIC = 2;
  private static final long DT_RPATH = 15;
  private static final long DT_RUNPATH = 29;
  private static final int ENTRY_BYTES = 16;

  private ElfSearchPath() {}

  /**
   * Edits the library in place, and returns how many entries went. Other formats stay as they are.
   */
  static int remove(byte[] library) {
    ByteBuffer file = ByteBuffer.wrap(library).order(ByteOrder.LITTLE_ENDIAN);
    int removed = 0;
    for (int i = 0; file.getInt(0) == MAGIC && i < file.getShort(0x38); i++) {
      int header = (int) file.getLong(0x20) + i * file.getShort(0x36);
      if (file.getInt(header) == PT_DYNAMIC) {
        int start = (int) file.getLong(header + 8);
        int end = start + (int) file.getLong(header + 32);
        for (int entry = end - ENTRY_BYTES; entry >= start; entry -= ENTRY_BYTES) {
          if (file.getLong(entry) == DT_RPATH || file.getLong(entry) == DT_RUNPATH) {
            // The table ends in an empty entry, so moving the rest up leaves it well formed.
            System.arraycopy(
                library, entry + ENTRY_BYTES, library, entry, end - entry - ENTRY_BYTES);
            removed++;
          }
        }
      }
    }
    return removed;
  }
}
