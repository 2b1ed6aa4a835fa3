/** The disk cache and downloads. */
module dev.kinora.offline {
  requires transitive dev.kinora.io;
  requires transitive dev.kinora.streaming;
  requires dev.kinora.containers;
  requires java.sql;
  requires org.xerial.sqlitejdbc;

  exports dev.kinora.offline;
}
