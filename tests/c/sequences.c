/* Makes COUNT random call sequences, with sound and unsound arguments: sequences COUNT */
#include <feynmf-lua.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "check.h"

static uint64_t state = 2026;

static size_t below(size_t bound) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (size_t)(state >> 33) % bound;
}

static double number(void) {
  const double odd[] = {NAN, INFINITY, -INFINITY, 0, -1, 1e300, 1e-300, 16000, -16000, 1e11};
  return below(8) ? (double)below(1000) / 10 : odd[below(10)];
}

static size_t handle(void) { return below(30) ? below(6) : SIZE_MAX - below(2); }

static const char *word(const char *sound) {
  const char *odd[] = {NULL, "", "\xff\xfe", "\";end;", "phantom", "gluon"};
  return below(8) ? sound : odd[below(6)];
}

static fmf_status call(fmf_graph *graph) {
  size_t out, list[] = {handle(), handle(), handle(), handle()};
  double x = 0, y = 0;
  char name[] = {(char)('a' + below(8)), 0}, *program = NULL;
  fmf_status status;
  switch (below(24)) {
    case 0: return fmf_vertex(graph, word(name), below(20) ? &out : NULL);
    case 1: return fmf_set_tension(graph, handle(), number());
    case 2: return fmf_set_bend(graph, handle(), number() / 50);
    case 3: case 4: return fmf_legs(graph, (int)below(6), below(20) ? list : NULL, below(4));
    case 5: return fmf_place(graph, handle(), number(), number());
    case 6: return fmf_fix(graph, handle(), handle(), number(), number());
    case 7: return (below(2) ? fmf_fix_x : fmf_fix_y)(graph, handle(), handle(), number());
    case 8: return (below(2) ? fmf_fix_length : fmf_fix_angle)(graph, handle(), handle(), number());
    case 9: return fmf_polygon(graph, list, below(5), number());
    case 10: case 11: return fmf_solve(graph);
    case 12: return fmf_decorate(graph, handle(), word("circle"), number(), word("shaded"));
    case 13: return (below(2) ? fmf_label_line : fmf_label_vertex)(graph, handle(), word("x"), number(), number(), &out);
    case 14: return below(2) ? fmf_set_gallery(graph, (int)below(3)) : fmf_drop_lengths_and_angles(graph);
    case 15: return below(2) ? fmf_bend(graph, handle(), &x) : fmf_loop_centre(graph, handle(), &x, &y);
    case 16:
      status = (below(2) ? fmf_position : fmf_label_position)(graph, handle(), &x, &y);
      CHECK(isfinite(x) && isfinite(y));
      return status;
    case 17:
      status = fmf_metapost(graph, &program);
      CHECK((status == FMF_OK) == (program != NULL));
      CHECK(!program || !(strstr(program, "NaN") || strstr(program, "inf")));
      fmf_string_free(program);
      return status;
    default: return fmf_line(graph, handle(), handle(), word("fermion"), &out);
  }
}

int main(int count, char **arguments) {
  long accepted = 0, refused = 0;
  CHECK(count == 2);
  for (long sequence = atol(arguments[1]); sequence > 0; sequence--) {
    fmf_graph *graph = NULL;
    size_t out;
    fmf_graph_new(number(), number(), &graph);
    if (!below(10)) fmf_set_layout(graph, (int)below(4));
    for (char name[] = "a"; name[0] < 'a' + 5; name[0]++) fmf_vertex(graph, name, &out);
    for (size_t calls = below(30); calls > 0; calls--) {
      fmf_status status = call(graph);
      CHECK(status != FMF_INTERNAL);
      CHECK(status == FMF_OK || fmf_last_error()[0]);
      ++*(status == FMF_OK ? &accepted : &refused);
    }
    fmf_graph_free(graph);
  }
  printf("%ld calls accepted, %ld refused\n", accepted, refused);
  CHECK(accepted > refused / 4 && refused > 0);
  return EXIT_SUCCESS;
}
