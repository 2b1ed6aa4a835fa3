package dev.kinora.player;

import java.net.InetAddress;
import java.net.Socket;
import java.util.function.Supplier;
import javax.net.SocketFactory;

/** Gives OkHttp, which connects them itself, sockets of a test's own kind. */
final class Sockets extends SocketFactory {
  private final Supplier<Socket> maker;

  private Sockets(Supplier<Socket> maker) {
    this.maker = maker;
  }

  static SocketFactory madeBy(Supplier<Socket> maker) {
    return new Sockets(maker);
  }

  @Override
  public Socket createSocket() {
    return maker.get();
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }
}
