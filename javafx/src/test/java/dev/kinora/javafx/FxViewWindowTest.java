package dev.kinora.javafx;

import java.awt.AWTException;

class FxViewWindowTest extends ViewContract {
  FxViewWindowTest() throws AWTException {
    super(new FxWindow());
  }
}
