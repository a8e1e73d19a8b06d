/* Prints the first figure of Ohl's paper as a MetaPost program:
 *
 *     cc scatter.c $(pkg-config --cflags --libs feynmf-lua) -o scatter
 *     ./scatter > scatter.mp && mpost scatter
 */
#include <feynmf-lua.h>
#include <stdio.h>
#include <stdlib.h>

static const double MM = 72 / 25.4;

static void check(fmf_status status) {
  if (status != FMF_OK) {
    fprintf(stderr, "scatter: %s\n", fmf_last_error());
    exit(EXIT_FAILURE);
  }
}

static size_t vertex(fmf_graph *graph, const char *name) {
  size_t number;
  check(fmf_vertex(graph, name, &number));
  return number;
}

static void connect(fmf_graph *graph, const char *style, const char *from, const char *to) {
  size_t line;
  check(fmf_line(graph, vertex(graph, from), vertex(graph, to), style, &line));
}

int main(void) {
  fmf_graph *graph;
  check(fmf_graph_new(40 * MM, 30 * MM, &graph));

  const size_t incoming[] = {vertex(graph, "i1"), vertex(graph, "i2")};
  const size_t outgoing[] = {vertex(graph, "o1"), vertex(graph, "o2")};
  check(fmf_legs(graph, FMF_LEFT, incoming, 2));
  check(fmf_legs(graph, FMF_RIGHT, outgoing, 2));

  connect(graph, "fermion", "i1", "v1");
  connect(graph, "fermion", "v1", "o1");
  connect(graph, "fermion", "i2", "v2");
  connect(graph, "fermion", "v2", "o2");
  connect(graph, "photon", "v1", "v2");
  check(fmf_decorate(graph, vertex(graph, "v1"), "circle", 4, "full"));
  check(fmf_decorate(graph, vertex(graph, "v2"), "circle", 4, "full"));
  check(fmf_solve(graph));

  char *program;
  check(fmf_metapost(graph, &program));
  fputs(program, stdout);
  fmf_string_free(program);
  fmf_graph_free(graph);
  return EXIT_SUCCESS;
}
