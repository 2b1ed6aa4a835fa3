package dev.kinora.bench.soak;

import dev.kinora.bench.ProcessStatus;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** What must not grow. All but the heap need Linux and glibc, and read as NaN elsewhere. */
enum Gauge {
  HEAP("heap MB", 2),
  /** The bytes in use by {@code malloc}: FFmpeg's, and the JVM's own. */
  MALLOC("malloc MB", 8),
  /**
   * It includes what {@code malloc} keeps for later, which takes some minutes to level off. A run
   * of under half an hour can fail for that.
   */
  RESIDENT("resident MB", 40),
  /** Native threads too. */
  THREADS("threads", 3),
  HANDLES("handles", 8);

  private final String label;
  private final double allowance;

  Gauge(String label, double allowance) {
    this.label = label;
    this.allowance = allowance;
  }

  String label() {
    return label;
  }

  /** Returns by how much the last quarter of a run may exceed the first. */
  double allowance() {
    return allowance;
  }

  double read() throws IOException {
    return switch (this) {
      case HEAP -> {
        System.gc();
        yield ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
      }
      case MALLOC ->
          ProcessStatus.numberIn(vmInfo(), "C-Heap outstanding allocations") * 1024 / 1e6;
      case RESIDENT -> ProcessStatus.number("VmRSS") * 1024 / 1e6;
      case THREADS -> ProcessStatus.number("Threads");
      case HANDLES -> {
        String[] handles = new File("/proc/self/fd").list();
        yield handles == null ? Double.NaN : handles.length;
      }
    };
  }

  private static String vmInfo() throws IOException {
    try {
      ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
      return String.valueOf(
          ManagementFactory.getPlatformMBeanServer().invoke(commands, "vmInfo", null, null));
    } catch (JMException e) {
      throw new IOException(e);
    }
  }
}
