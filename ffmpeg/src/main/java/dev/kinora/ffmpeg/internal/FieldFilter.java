package dev.kinora.ffmpeg.internal;

import static dev.kinora.ffmpeg.internal.NativeMemory.allocated;
import static org.bytedeco.ffmpeg.global.avfilter.AV_BUFFERSRC_FLAG_KEEP_REF;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_frame;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersrc_add_frame_flags;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_get_by_name;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_alloc;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_config;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_create_filter;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_free;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_link;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/**
 * FFmpeg's bwdif, for pictures of one size and format. One comes out for each that goes in, one
 * picture later. This is the only class that loads libavfilter.
 */
final class FieldFilter implements AutoCloseable {
  private final AVFilterGraph graph = allocated(avfilter_graph_alloc());
  private final AVFrame output = allocated(av_frame_alloc());
  private final AVFilterContext source = new AVFilterContext(null);
  private final AVFilterContext sink = new AVFilterContext(null);
  private long count;

  private FieldFilter() {}

  /** Says all about a picture that a filter is made for. */
  static String describe(AVFrame frame) {
    return "video_size="
        + frame.width()
        + "x"
        + frame.height()
        + ":pix_fmt="
        + frame.format()
        + ":colorspace="
        + frame.colorspace()
        + ":range="
        + frame.color_range()
        + ":time_base=1/25";
  }

  /** Returns a filter for the pictures described, or null if it cannot take them. */
  static @Nullable FieldFilter open(String pictures) {
    FieldFilter filter = new FieldFilter();
    if (filter.connect(pictures)) {
      return filter;
    }
    filter.close();
    return null;
  }

  /** Takes a reference to a picture, and returns whether that worked. */
  boolean send(AVFrame frame) {
    frame.pts(count++);
    return av_buffersrc_add_frame_flags(source, frame, AV_BUFFERSRC_FLAG_KEEP_REF) >= 0;
  }

  /**
   * Lets the last picture out. bwdif would leave a picture without neighbours as it is, so that is
   * sent again, and comes out twice.
   */
  void sendEnd(AVFrame last) {
    if (count == 1) {
      send(last);
    }
    av_buffersrc_add_frame_flags(source, null, 0);
  }

  /** Returns the next picture, which is valid until the next call; or null if there is none yet. */
  @Nullable AVFrame receive() {
    av_frame_unref(output);
    return av_buffersink_get_frame(sink, output) >= 0 ? output : null;
  }

  @Override
  public void close() {
    av_frame_free(output);
    avfilter_graph_free(graph);
  }

  private boolean connect(String pictures) {
    // The decoder's threads are at work beside it.
    graph.nb_threads(1);
    AVFilterContext bwdif = new AVFilterContext(null);
    return create(source, "buffer", pictures)
        && create(bwdif, "bwdif", "mode=send_frame:parity=auto:deint=interlaced")
        && create(sink, "buffersink", "")
        && avfilter_link(source, 0, bwdif, 0) >= 0
        && avfilter_link(bwdif, 0, sink, 0) >= 0
        && avfilter_graph_config(graph, null) >= 0;
  }

  private boolean create(AVFilterContext filter, String name, String options) {
    return avfilter_graph_create_filter(
            filter, avfilter_get_by_name(name), name, options, null, graph)
        >= 0;
  }
}
