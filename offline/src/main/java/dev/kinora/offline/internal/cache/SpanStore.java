package dev.kinora.offline.internal.cache;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Spans of resources' bytes, of which those used longest ago make room. It is thread-safe. */
public final class SpanStore {
  static final int MAX_SPAN_BYTES = 256 << 10;

  /** A counter and not a time, so that processes agree on the order whatever their clocks say. */
  private static final String NOW = "(SELECT coalesce(max(used), 0) + 1 FROM spans)";

  private record Place(long id, long position, long end, long checksum) {}

  private final Database database;
  private final long maxBytes;

  public SpanStore(Database database, long maxBytes) {
    this.database = database;
    this.maxBytes = maxBytes;
  }

  public long sizeBytes() {
    return database.read(this::usedBytes, 0L);
  }

  public void clear() {
    database.write(() -> database.execute("DELETE FROM resources"));
  }

  public void close() {
    database.close();
  }

  /** Returns what is known of a resource, unless that is nothing or damaged. */
  Optional<Entry> find(Seal seal) {
    return database
        .read(
            () ->
                database.query(
                    "SELECT description FROM resources WHERE name = ?",
                    row -> seal.open(row.getBytes(1)),
                    seal.name()),
            List.<Optional<byte[]>>of())
        .stream()
        .flatMap(Optional::stream)
        .findFirst()
        .flatMap(Entry::decode);
  }

  /** Replaces the description of an edition that is stored. */
  void renew(Seal seal, Entry entry) {
    database.write(
        () ->
            database.execute(
                "UPDATE resources SET description = ? WHERE edition = ?",
                seal.close(entry.encode()),
                entry.edition()));
  }

  void remove(Entry entry) {
    database.write(
        () -> database.execute("DELETE FROM resources WHERE edition = ?", entry.edition()));
  }

  /** Stores bytes. Any other edition of the resource goes. */
  void put(Seal seal, Entry entry, long position, byte[] bytes) {
    long edition = entry.edition();
    byte[] description = seal.close(entry.encode());
    long checksum = checksum(edition, position, bytes);
    database.write(
        () -> {
          database.execute(
              "DELETE FROM resources WHERE name = ? AND edition != ?", seal.name(), edition);
          database.execute(
              "INSERT INTO resources VALUES (?1, ?2, ?3) ON CONFLICT (edition) DO UPDATE SET name = ?2, description = ?3",
              edition,
              seal.name(),
              description);
          database.execute(
              "DELETE FROM spans WHERE edition = ?1 AND position BETWEEN ?2 AND ?3 AND position + length <= ?3",
              edition,
              position,
              position + bytes.length);
          database.execute(
              "INSERT INTO spans VALUES (NULL, ?, ?, ?, ?, " + NOW + ")",
              edition,
              position,
              bytes.length,
              checksum);
          database.execute(
              "INSERT OR REPLACE INTO contents VALUES (last_insert_rowid(), ?)", (Object) bytes);
          evict();
        });
  }

  /** Returns checked bytes from a position on; none if it lies in a hole. */
  ByteBuffer get(Entry entry, long position) {
    for (Place place : places(entry, position, position + 1)) {
      byte[] bytes =
          database
              .read(
                  () ->
                      database.query(
                          "SELECT bytes FROM contents WHERE span = ?",
                          row -> Objects.requireNonNullElse(row.getBytes(1), new byte[0]),
                          place.id),
                  List.<byte[]>of())
              .stream()
              .findFirst()
              .orElse(new byte[0]);
      boolean sound =
          bytes.length == place.end - place.position
              && checksum(entry.edition(), place.position, bytes) == place.checksum;
      String change = sound ? "UPDATE spans SET used = " + NOW : "DELETE FROM spans";
      database.write(
          () ->
              database.execute(
                  change + " WHERE id = ? AND checksum = ?", place.id, place.checksum));
      if (sound) {
        return ByteBuffer.wrap(bytes).position((int) (position - place.position));
      }
    }
    return ByteBuffer.allocate(0);
  }

  /** Returns how far from a position the bytes are all there, looking no further than an end. */
  long storedUntil(Entry entry, long position, long end) {
    long reached = position;
    for (Place place : places(entry, position, end)) {
      if (place.position <= reached) {
        reached = Math.max(reached, place.end);
      }
    }
    return Math.min(reached, end);
  }

  /** Returns where the hole at a position ends, looking no further than an end. */
  long holeUntil(Entry entry, long position, long end) {
    return database.read(
        () ->
            database.number(
                "SELECT coalesce(min(position), ?3) FROM spans WHERE edition = ?1 AND position > ?2 AND position < ?3",
                entry.edition(),
                position,
                end),
        end);
  }

  /** Returns the spans that overlap a range, in order. */
  private List<Place> places(Entry entry, long position, long end) {
    return database
        .read(
            () ->
                database.query(
                    "SELECT id, position, position + length, checksum FROM spans WHERE edition = ? AND position > ? AND position < ? ORDER BY position",
                    row ->
                        new Place(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)),
                    entry.edition(),
                    position - MAX_SPAN_BYTES,
                    end),
            List.<Place>of())
        .stream()
        .filter(place -> place.end > position && place.position < end)
        .toList();
  }

  private void evict() throws SQLException {
    while (usedBytes() > maxBytes) {
      List<Long> editions =
          database.query(
              "DELETE FROM spans WHERE id = (SELECT id FROM spans ORDER BY used LIMIT 1) RETURNING edition",
              row -> row.getLong(1));
      if (editions.isEmpty()) {
        database.execute("DELETE FROM resources");
        return;
      }
      database.execute(
          "DELETE FROM resources WHERE edition = ?1 AND NOT EXISTS (SELECT 1 FROM spans WHERE edition = ?1)",
          editions.get(0));
    }
  }

  private long usedBytes() throws SQLException {
    return (database.number("PRAGMA page_count") - database.number("PRAGMA freelist_count"))
        * database.number("PRAGMA page_size");
  }

  /** It covers where the bytes belong, so a damaged index cannot pass them off as others. */
  private static long checksum(long edition, long position, byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(16).putLong(edition).putLong(position).array());
    crc.update(bytes);
    return crc.getValue();
  }
}
