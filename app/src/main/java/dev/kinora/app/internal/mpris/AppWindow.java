package dev.kinora.app.internal.mpris;

/** What a desktop may ask of the player's window, from any thread. */
public interface AppWindow {
  void raise();

  boolean isFullScreen();

  void setFullScreen(boolean fullScreen);

  /** Has the action run after each change to or from full screen. */
  void onFullScreenChange(Runnable action);
}
