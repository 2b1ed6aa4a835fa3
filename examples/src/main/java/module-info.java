/** Small programs that use Kinora. */
module dev.kinora.examples {
  requires dev.kinora.javafx;
  requires dev.kinora.player;
  requires dev.kinora.swing;

  exports dev.kinora.examples to
      javafx.graphics;
}
