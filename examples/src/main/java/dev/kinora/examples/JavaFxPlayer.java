package dev.kinora.examples;

import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.javafx.PlayerView;
import dev.kinora.player.Kinora;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.stage.Stage;

/** Plays in a JavaFX window. */
public final class JavaFxPlayer extends Application {
  private final Player player = Kinora.builder().build();

  public JavaFxPlayer() {}

  @Override
  public void start(Stage stage) {
    PlayerView view = new PlayerView();
    view.setPlayer(player);

    stage.setTitle("Kinora in JavaFX");
    stage.setScene(new Scene(view, 960, 540));
    stage.show();

    player.setMediaItem(MediaItem.fromUri(getParameters().getRaw().get(0)));
    player.prepare();
    player.play();
  }

  @Override
  public void stop() {
    player.release();
  }
}
