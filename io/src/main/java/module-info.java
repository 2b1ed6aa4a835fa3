/** Data sources for files, data URIs, the class path and HTTP. */
module dev.kinora.io {
  requires transitive dev.kinora;
  requires transitive okhttp3;

  exports dev.kinora.io;
  exports dev.kinora.io.internal to
      dev.kinora.offline;
}
