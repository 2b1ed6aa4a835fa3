/* Times libass on a script, as the benchmark "ass" times Kinora. It prints the processor time in
 * nanoseconds to render all frames; to render them and blend them onto a 32-bit picture; and to
 * render them and bring a premultiplied ARGB overlay up to date when they change.
 *
 *   libass-frames SCRIPT WIDTH HEIGHT FRAMES FRAMES_PER_SECOND
 *
 * The few declarations are here so that the library is enough, without its headers. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct image {
  int width, height, stride;
  uint8_t *coverage;
  uint32_t rgbt;
  int x, y;
  struct image *next;
};

void *ass_library_init(void);
void ass_set_message_cb(void *, void (*)(void), void *);
void *ass_renderer_init(void *);
void ass_renderer_done(void *);
void ass_set_frame_size(void *, int, int);
void ass_set_storage_size(void *, int, int);
void ass_set_fonts(void *, const char *, const char *, int, const char *, int);
void *ass_read_file(void *, char *, char *);
void ass_free_track(void *);
struct image *ass_render_frame(void *, void *, long long, int *);

static void quiet(void) {}

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void blend(const struct image *image, uint32_t *picture, int width) {
  uint32_t opacity = 255 - (image->rgbt & 255), rgb = image->rgbt >> 8 | 0xFF000000;
  for (int y = 0; y < image->height; y++) {
    const uint8_t *from = image->coverage + y * image->stride;
    uint32_t *to = picture + (image->y + y) * width + image->x;
    for (int x = 0, count = image->width; x < count; x++) {
      uint32_t part = (from[x] * opacity * 259) >> 16;
      uint32_t outer = (rgb & 0xFF00FF) * part + (to[x] & 0xFF00FF) * (256 - part);
      uint32_t inner = (rgb >> 8 & 0xFF00FF) * part + (to[x] >> 8 & 0xFF00FF) * (256 - part);
      to[x] = (outer >> 8 & 0xFF00FF) | (inner & 0xFF00FF00);
    }
  }
}

static void clear(const struct image *image, uint32_t *picture, int width) {
  for (int y = 0; y < image->height; y++) memset(picture + (image->y + y) * width + image->x, 0, 4 * image->width);
}

enum { MASKS, FRAME, OVERLAY, MODES };

uint32_t *picture;

int main(int count, char **args) {
  if (count != 6) return 2;
  int width = atoi(args[2]), height = atoi(args[3]), frames = atoi(args[4]), rate = atoi(args[5]);
  picture = calloc((size_t) width * height, 4);
  void *library = ass_library_init();
  ass_set_message_cb(library, quiet, NULL);
  long long best[MODES] = {INT64_MAX, INT64_MAX, INT64_MAX};
  for (int round = 0; round < 4 * MODES; round++) {
    int mode = round % MODES;
    void *renderer = ass_renderer_init(library), *track = ass_read_file(library, args[1], NULL);
    if (!picture || !renderer || !track) return 1;
    ass_set_fonts(renderer, NULL, "sans-serif", 1, NULL, 1);
    /* Small frames load the fonts. A new size then empties the caches of outlines and bitmaps. */
    ass_set_frame_size(renderer, 64, 36);
    for (int frame = 0; frame < frames; frame += rate) ass_render_frame(renderer, track, frame * 1000LL / rate, NULL);
    ass_set_frame_size(renderer, width, height);
    ass_set_storage_size(renderer, width, height);
    long long start = now();
    for (int frame = 0; frame < frames; frame++) {
      int changed;
      struct image *first = ass_render_frame(renderer, track, frame * 1000LL / rate, &changed);
      if (mode == MASKS || (mode == OVERLAY && !changed)) continue;
      for (struct image *image = first; image && mode == OVERLAY; image = image->next) clear(image, picture, width);
      for (struct image *image = first; image; image = image->next) blend(image, picture, width);
    }
    long long spent = now() - start;
    if (spent < best[mode]) best[mode] = spent;
    ass_free_track(track);
    ass_renderer_done(renderer);
  }
  printf("%lld %lld %lld\n", best[MASKS], best[FRAME], best[OVERLAY]);
}
