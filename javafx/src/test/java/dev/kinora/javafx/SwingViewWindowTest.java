package dev.kinora.javafx;

import java.awt.AWTException;

class SwingViewWindowTest extends ViewContract {
  SwingViewWindowTest() throws AWTException {
    super(new SwingWindow());
  }
}
