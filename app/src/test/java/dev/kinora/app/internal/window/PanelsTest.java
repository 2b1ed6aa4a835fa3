package dev.kinora.app.internal.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.RepeatMode;
import dev.kinora.app.internal.FakePlayers;
import dev.kinora.app.internal.settings.Setting;
import dev.kinora.app.internal.settings.Settings;
import dev.kinora.paint.CaptionStyle;
import dev.kinora.swing.PlayerView;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.time.VirtualClock;
import dev.kinora.view.internal.control.Shortcut;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** The app's panels and menus, without a window. */
@ExtendWith(PanelsTest.OnEventThread.class)
class PanelsTest {
  private static final String MARKUP = "<HTML><img src=absent.png>";

  private final KinoraPlayer player = FakePlayers.on(VirtualClock.manual());
  private final PlayerView view = new PlayerView();
  private final List<AppCommand> commands = new ArrayList<>();
  private final Opener opener =
      new Opener(player, List::of, Runnable::run, Runnable::run, message -> {});

  static final class OnEventThread implements InvocationInterceptor {
    @Override
    public void interceptTestMethod(
        Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
        throws Exception {
      FutureTask<Void> task =
          new FutureTask<>(
              () -> {
                Theme.install();
                try {
                  return test.proceed();
                } catch (Throwable failure) {
                  throw new AssertionError(failure);
                }
              });
      EventQueue.invokeLater(task);
      task.get();
    }
  }

  @AfterEach
  void release() {
    player.release();
  }

  private static Stream<Component> partsOf(Component root) {
    Component[] children =
        root instanceof JMenu menu ? menu.getMenuComponents() : ((Container) root).getComponents();
    return Stream.concat(Stream.of(root), Stream.of(children).flatMap(PanelsTest::partsOf));
  }

  private static <C> C find(Component root, Class<C> type, String name) {
    return partsOf(root)
        .filter(type::isInstance)
        .filter(part -> name.equals(part.getAccessibleContext().getAccessibleName()))
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  private static void press(JComponent part, String key) {
    part.getActionForKeyStroke(KeyStroke.getKeyStroke(key))
        .actionPerformed(new ActionEvent(part, 0, key));
  }

  private PlaylistPanel playlistOf(Stream<String> titles) {
    MediaItem item = FakeMedia.lasting(1000).item("item");
    player.setMediaItems(
        titles
            .map(
                title ->
                    item.buildUpon()
                        .setMediaMetadata(new MediaMetadata.Builder().setTitle(title).build())
                        .build())
            .toList());
    PlaylistPanel panel = new PlaylistPanel(player, opener, commands::add);
    panel.takeFocus();
    return panel;
  }

  private String order() {
    return IntStream.range(0, player.getMediaItemCount())
        .mapToObj(i -> player.getMediaItemAt(i).mediaMetadata.title)
        .collect(Collectors.joining());
  }

  @Test
  void keysMoveRemoveAndPlayTheSelectedRows() {
    JList<?> list = find(playlistOf(Stream.of("a", "b", "c", "d")), JList.class, "Playlist");
    list.setSelectionInterval(0, 1);
    press(list, "alt UP");
    assertThat(order()).isEqualTo("abcd");
    Stream.of(1, 2, 3).forEach(unused -> press(list, "alt DOWN"));
    assertThat(order()).isEqualTo("cdab");
    press(list, "DELETE");
    assertThat(order()).isEqualTo("cd");
    press(list, "ENTER");
    assertThat(player.getCurrentMediaItem().mediaMetadata.title).isEqualTo("d");
    assertThat(player.getPlayWhenReady()).isTrue();
    Stream.of(1, 2, 3).forEach(unused -> press(list, "DELETE"));
    assertThat(order()).isEmpty();
  }

  @Test
  void buttonsSetShuffleAndRepeat() {
    PlaylistPanel panel = playlistOf(Stream.of("a", "b"));
    find(panel, AbstractButton.class, "Shuffle").doClick(0);
    find(panel, AbstractButton.class, "Repeat off").doClick(0);
    assertThat(player.getShuffleModeEnabled()).isTrue();
    assertThat(player.getRepeatMode()).isEqualTo(RepeatMode.ALL);
  }

  @Test
  void aHugePlaylistRendersOnlyTheRowsInSight() {
    PlaylistPanel panel = playlistOf(IntStream.range(0, 100_000).mapToObj(String::valueOf));
    JList<?> list = find(panel, JList.class, "Playlist");
    Set<Integer> rendered = new HashSet<>();
    list.setCellRenderer(
        (owner, value, index, selected, focused) -> {
          rendered.add(index);
          return new JLabel();
        });
    panel.setSize(300, 400);
    partsOf(panel).forEachOrdered(Component::doLayout);
    press(list, "alt DOWN");
    press(list, "DELETE");
    panel.refresh();
    panel.paint(new BufferedImage(300, 400, BufferedImage.TYPE_INT_RGB).createGraphics());
    assertThat(rendered).hasSizeBetween(5, 20);
    assertThat(find(panel, JLabel.class, "99,999 items")).isNotNull();
  }

  @Test
  @SuppressWarnings("unchecked")
  void markupInTitlesFileNamesAndFontsStaysText() {
    assertThat(new JLabel("<HTML><b>a").getClientProperty(BasicHTML.propertyKey))
        .as("unguarded")
        .isNotNull();
    JList<Object> list = find(playlistOf(Stream.of(MARKUP)), JList.class, "Playlist");
    Settings settings = Settings.unsaved();
    settings.set(Setting.SUBTITLE_FONT, MARKUP);
    JComboBox<Object> fonts =
        find(new SubtitleForm(player, settings, () -> {}, () -> {}), JComboBox.class, "Font");
    Stream.of(
            list.getCellRenderer()
                .getListCellRendererComponent(
                    list, list.getModel().getElementAt(0), 0, false, false),
            fonts
                .getRenderer()
                .getListCellRendererComponent(
                    new JList<>(), fonts.getSelectedItem(), 0, false, false),
            new JLabel(
                Dialogs.chooserIn(Path.of("target").toAbsolutePath().toString())
                    .getName(new File(MARKUP))))
        .map(JLabel.class::cast)
        .forEach(
            label -> {
              assertThat(label.getText()).contains(MARKUP);
              assertThat(label.getClientProperty(BasicHTML.propertyKey)).isNull();
            });
  }

  @Test
  void theSubtitleFormActsAtOnceAndResets() {
    Settings settings = Settings.unsaved();
    SubtitleForm form =
        new SubtitleForm(
            player, settings, () -> view.setCaptionStyle(settings.captionStyle()), () -> {});
    find(form, JSlider.class, "Size").setValue(200);
    find(form, JComboBox.class, "Colour").setSelectedIndex(2);
    find(form, JSpinner.class, "Delay").setValue(-1.3);
    assertThat(view.getCaptionStyle())
        .isEqualTo(
            new CaptionStyle.Builder().setSizeScale(2).setForegroundColor(0xFFFFE74D).build());
    assertThat(player.getSubtitleDelayMs()).isEqualTo(-1300);
    find(form, JButton.class, "Reset").doClick(0);
    assertThat(view.getCaptionStyle()).isEqualTo(CaptionStyle.DEFAULT);
    assertThat(player.getSubtitleDelayMs()).isZero();
  }

  @Test
  void theMenuReachesTheAppsCommandsAndTheViews() {
    view.setPlayer(player);
    JPopupMenu menu = ContextMenu.of(view, commands::add, command -> false);
    find(menu, JMenuItem.class, "Mute").doClick(0);
    assertThat(player.getVolume()).isZero();
    List<JMenuItem> items =
        partsOf(menu)
            .filter(JMenuItem.class::isInstance)
            .map(JMenuItem.class::cast)
            .filter(item -> !(item instanceof JMenu))
            .toList();
    items.forEach(item -> item.doClick(0));
    assertThat(EnumSet.complementOf(EnumSet.copyOf(commands)))
        .containsOnly(AppCommand.MENU, AppCommand.BACK, AppCommand.PICTURE);
    assertThat(items)
        .filteredOn(item -> item.getAccelerator() == null)
        .as("the resize modes")
        .hasSize(3);
    view.setPlayer(null);
  }

  @Test
  void noKeyMeansTwoThings() {
    assertThat(
            Stream.concat(
                Stream.of(Shortcut.values()).flatMap(shortcut -> shortcut.keys().stream()),
                Stream.of(AppCommand.values()).flatMap(command -> command.keys().stream())))
        .doesNotHaveDuplicates();
    assertThat(Stream.of(AppCommand.values()).flatMap(command -> command.strokes().stream()))
        .doesNotContainNull();
  }

  @Test
  void everyControlHasAnAccessibleName() {
    assertThat(
            Stream.of(
                    playlistOf(Stream.of("a")),
                    new Welcome(commands::add),
                    new SubtitleForm(player, Settings.unsaved(), () -> {}, () -> {}))
                .flatMap(PanelsTest::partsOf)
                .filter(part -> !(part instanceof javax.swing.plaf.basic.BasicArrowButton))
                .filter(
                    part ->
                        Stream.of(
                                AbstractButton.class,
                                JList.class,
                                JSlider.class,
                                JComboBox.class,
                                JTextField.class)
                            .anyMatch(type -> type.isInstance(part))))
        .hasSizeGreaterThan(15)
        .allSatisfy(
            part -> assertThat(part.getAccessibleContext().getAccessibleName()).isNotBlank());
  }
}
