package dev.kinora.player;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Supplier;
import javax.net.ServerSocketFactory;
import javax.net.SocketFactory;

/** Gives OkHttp, or an origin, sockets of a test's own kind. */
final class Sockets extends SocketFactory {
  private final Supplier<Socket> maker;

  private Sockets(Supplier<Socket> maker) {
    this.maker = maker;
  }

  static SocketFactory madeBy(Supplier<Socket> maker) {
    return new Sockets(maker);
  }

  /** Makes an unbound server socket. */
  interface Listener {
    ServerSocket make() throws IOException;
  }

  static ServerSocketFactory listeningWith(Listener listener) {
    return new ServerSocketFactory() {
      @Override
      public ServerSocket createServerSocket(int port, int backlog, InetAddress address)
          throws IOException {
        ServerSocket socket = listener.make();
        socket.bind(new InetSocketAddress(address, port), backlog);
        return socket;
      }

      @Override
      public ServerSocket createServerSocket(int port, int backlog) {
        throw new UnsupportedOperationException();
      }

      @Override
      public ServerSocket createServerSocket(int port) {
        throw new UnsupportedOperationException();
      }
    };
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
