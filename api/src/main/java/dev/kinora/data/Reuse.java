package dev.kinora.data;

/** What a requester allows a cache to do. Only the requester knows what a resource is for. */
public enum Reuse {
  /** The answer may come from a cache and be kept in one, as far as the server allows. */
  ALLOWED,
  /** The answer may come from a cache, but is kept only if it has become allowed by then. */
  UNDECIDED,
  /** The answer must come from its source and must not be kept: it changes, or it is a secret. */
  NEVER
}
