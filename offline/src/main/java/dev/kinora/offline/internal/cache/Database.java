package dev.kinora.offline.internal.cache;

import static java.util.Objects.requireNonNull;

import dev.kinora.data.Uris;
import dev.kinora.internal.OwnerOnly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * The cache's SQLite file, and what is done when it fails. No call throws: work that cannot be done
 * gives its fallback. The spans' bytes lie in the file too, so one transaction covers them and
 * their index, and a process that is killed leaves nothing to tidy up.
 */
public final class Database {
  /** It is in the file's name too, so that releases with different formats can share a folder. */
  static final int VERSION = 1;

  static final String FILE_NAME = "cache-v" + VERSION + ".db";

  /** Playback waits for this, so a process that hogs the file is soon passed by. */
  private static final int BUSY_TIMEOUT_MS = 2_000;

  private static final int MAX_REBUILDS = 3;

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE resources (edition INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, description BLOB NOT NULL)",
          "CREATE TABLE spans (id INTEGER PRIMARY KEY, edition INTEGER NOT NULL REFERENCES resources ON DELETE CASCADE, position INTEGER NOT NULL, length INTEGER NOT NULL, checksum INTEGER NOT NULL, used INTEGER NOT NULL)",
          "CREATE TABLE contents (span INTEGER PRIMARY KEY REFERENCES spans ON DELETE CASCADE, bytes BLOB NOT NULL)",
          "CREATE INDEX spans_by_place ON spans (edition, position)",
          "CREATE INDEX spans_by_use ON spans (used)",
          "PRAGMA user_version = " + VERSION);

  /** Statements that are run under this object's lock. */
  interface Work<T> {
    T run() throws SQLException;
  }

  /** Statements that are run in one transaction. */
  interface Update {
    void run() throws SQLException;
  }

  /** Reads the present row of a result. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Path folder;
  private final Consumer<String> warnings;
  private @Nullable Connection connection;
  private boolean readable = true;
  private boolean writable = true;
  private int rebuilds;

  public Database(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
  }

  synchronized <T> T read(Work<T> work, T fallback) {
    try {
      if (readable) {
        connect();
        return work.run();
      }
    } catch (SQLException e) {
      recover(e);
    } catch (IOException | LinkageError e) {
      stopWriting(
          e instanceof IOException
              ? "it is no folder that can be written"
              : "SQLite cannot be loaded");
    }
    return fallback;
  }

  synchronized void write(Update update) {
    if (writable) {
      read(() -> inTransaction(update), false);
    }
  }

  synchronized void close() {
    readable = false;
    disconnect();
  }

  void execute(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      statement.execute();
    }
  }

  <T> List<T> query(String sql, Row<T> row, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values);
        ResultSet rows = statement.executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(row.read(rows));
      }
      return all;
    }
  }

  /** Returns the one number that a query gives. */
  long number(String sql, Object... values) throws SQLException {
    return query(sql, row -> row.getLong(1), values).get(0);
  }

  private PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement statement = requireNonNull(connection).prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  /** After a failure, closing the connection rolls the transaction back. */
  private boolean inTransaction(Update update) throws SQLException {
    execute("BEGIN IMMEDIATE");
    update.run();
    execute("COMMIT");
    return true;
  }

  private void connect() throws SQLException, IOException {
    if (connection != null) {
      return;
    }
    OwnerOnly.createFolder(folder);
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_TIMEOUT_MS);
    config.enforceForeignKeys(true);
    connection = config.createConnection("jdbc:sqlite:" + folder.resolve(FILE_NAME).toUri());
    if (number("PRAGMA user_version") != VERSION) {
      execute("PRAGMA auto_vacuum = FULL");
      execute("PRAGMA journal_mode = WAL");
      inTransaction(this::createTables);
    }
    execute("PRAGMA synchronous = NORMAL");
    execute("PRAGMA journal_size_limit = " + (4 << 20));
  }

  private void createTables() throws SQLException {
    // Another process may have been quicker.
    if (number("PRAGMA user_version") != VERSION) {
      for (String statement : SCHEMA) {
        execute(statement);
      }
    }
  }

  private void recover(SQLException failure) {
    disconnect();
    switch (SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xff)) {
      case SQLITE_BUSY, SQLITE_LOCKED, SQLITE_PROTOCOL -> {}
      // The statements are fixed, so one that is refused has met tables that are not ours.
      case SQLITE_CORRUPT, SQLITE_NOTADB, SQLITE_ERROR, SQLITE_CONSTRAINT -> discardFiles();
      case SQLITE_FULL -> stopWriting("the disk is full");
      default -> stopWriting("it cannot be written");
    }
  }

  private void discardFiles() {
    if (++rebuilds > MAX_REBUILDS) {
      stopWriting("it is damaged again and again");
      return;
    }
    try {
      for (String suffix : List.of("-wal", "-shm", "")) {
        Files.deleteIfExists(folder.resolve(FILE_NAME + suffix));
      }
    } catch (IOException e) {
      stopWriting("it is damaged and cannot be replaced");
    }
  }

  /** What is there is still read, until that fails too. */
  private void stopWriting(String reason) {
    if (writable) {
      writable = false;
      warnings.accept(Uris.describe(folder.toUri()) + ": " + reason + "; going on without caching");
    } else {
      readable = false;
    }
  }

  private void disconnect() {
    Connection open = connection;
    connection = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (SQLException e) {
      // What it had not committed is fetched again.
    }
  }
}
