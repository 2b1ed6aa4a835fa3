package dev.kinora.app.internal.window;

import java.util.List;
import javax.swing.TransferHandler;

/** Takes files and links that are dropped on the window. */
final class Drops extends TransferHandler {
  private final Opener opener;

  Drops(Opener opener) {
    this.opener = opener;
  }

  /** Never accepts a move, after which a file manager would delete the file. */
  static boolean accepts(TransferSupport drop) {
    if (!Locations.mayBeIn(drop.getDataFlavors())) {
      return false;
    } else if (drop.isDrop()) {
      int offered = drop.getSourceDropActions();
      if ((offered & (COPY | LINK)) == 0) {
        return false;
      }
      drop.setDropAction((offered & COPY) != 0 ? COPY : LINK);
    }
    return true;
  }

  @Override
  public boolean canImport(TransferSupport drop) {
    return accepts(drop);
  }

  @Override
  public boolean importData(TransferSupport drop) {
    List<String> locations = accepts(drop) ? Locations.in(drop.getTransferable()) : List.of();
    opener.open(locations, Opener.REPLACE);
    return !locations.isEmpty();
  }
}
