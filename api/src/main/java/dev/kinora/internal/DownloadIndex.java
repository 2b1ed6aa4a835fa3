package dev.kinora.internal;

/** What the data sources and the downloader have to agree on. */
public final class DownloadIndex {
  /** The file that a download's folder stands for when it is opened. */
  public static final String NAME = "kinora-download.json";

  private DownloadIndex() {}
}
