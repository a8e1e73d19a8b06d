/* The rules of the C ABI, one function each. */
#include <feynmf-lua.h>
#include <math.h>
#include <string.h>

#include "check.h"

enum { I, A, B, O };

/* i - a - b - o across a 90 x 60 box. */
static fmf_graph *chain(int layout) {
  fmf_graph *graph;
  size_t number;
  const char *names[] = {"i", "a", "b", "o"};
  const size_t left = I, right = O;
  CHECK(fmf_graph_new(90, 60, &graph) == FMF_OK);
  CHECK(fmf_set_layout(graph, layout) == FMF_OK);
  for (size_t k = 0; k < 4; k++) CHECK(fmf_vertex(graph, names[k], &number) == FMF_OK && number == k);
  for (size_t k = 0; k < 3; k++) CHECK(fmf_line(graph, k, k + 1, "plain", &number) == FMF_OK && number == k);
  CHECK(fmf_legs(graph, FMF_LEFT, &left, 1) == FMF_OK && fmf_legs(graph, FMF_RIGHT, &right, 1) == FMF_OK);
  return graph;
}

static int is_at(const fmf_graph *graph, size_t vertex, double x, double y) {
  double found_x, found_y;
  return fmf_position(graph, vertex, &found_x, &found_y) == FMF_OK && hypot(found_x - x, found_y - y) < 1e-5;
}

static void a_refused_constraint_changes_nothing(void) {
  fmf_graph *graph = chain(FMF_LAYOUT_TENSION);
  CHECK(fmf_fix_y(graph, A, B, 10) == FMF_OK);
  CHECK(fmf_fix(graph, A, B, 5, 20) == FMF_CONTRADICTION);
  CHECK(strstr(fmf_last_error(), "a, b"));
  CHECK(fmf_solve(graph) == FMF_OK);
  CHECK(is_at(graph, A, 30, 25) && is_at(graph, B, 60, 35));
  fmf_graph_free(graph);
}

static void a_loose_vertex_is_named_and_the_rest_is_solved(void) {
  fmf_graph *graph = chain(FMF_LAYOUT_TENSION);
  size_t stray;
  char *program = NULL;
  CHECK(fmf_vertex(graph, "stray", &stray) == FMF_OK);
  CHECK(fmf_solve(graph) == FMF_UNDETERMINED && strstr(fmf_last_error(), "stray"));
  CHECK(is_at(graph, A, 30, 30));
  CHECK(fmf_metapost(graph, &program) == FMF_UNDETERMINED && program == NULL);
  CHECK(fmf_place(graph, stray, 1, 2) == FMF_OK && fmf_metapost(graph, &program) == FMF_OK);
  fmf_string_free(program);
  fmf_graph_free(graph);
}

static void bad_arguments_are_refused(void) {
  fmf_graph *graph = chain(FMF_LAYOUT_TENSION), *untouched = NULL;
  size_t number = 77;
  double x = 77;
  CHECK(fmf_graph_new(NAN, 1, &untouched) == FMF_INVALID && untouched == NULL);
  CHECK(fmf_graph_new(1, 1, NULL) == FMF_NULL_POINTER);
  CHECK(fmf_solve(NULL) == FMF_NULL_POINTER);
  CHECK(fmf_vertex(graph, NULL, &number) == FMF_NULL_POINTER);
  CHECK(fmf_vertex(graph, "\xff", &number) == FMF_INVALID);
  CHECK(fmf_line(graph, I, 99, "plain", &number) == FMF_INVALID);
  CHECK(fmf_line(graph, I, O, "plain; end", &number) == FMF_INVALID && number == 77);
  CHECK(fmf_set_tension(graph, 0, INFINITY) == FMF_INVALID);
  CHECK(fmf_place(graph, A, 0, -INFINITY) == FMF_INVALID);
  CHECK(fmf_fix(graph, A, B, NAN, 0) == FMF_INVALID);
  CHECK(fmf_legs(graph, 9, &number, 1) == FMF_INVALID);
  CHECK(fmf_legs(graph, FMF_TOP, NULL, 1) == FMF_NULL_POINTER);
  CHECK(fmf_polygon(graph, &number, (size_t)-1, 1) == FMF_TOO_LARGE);
  CHECK(fmf_set_layout(graph, FMF_LAYOUT_AUTO) == FMF_INVALID);
  CHECK(fmf_position(graph, I, &x, NULL) == FMF_NULL_POINTER && x == 77);
  CHECK(fmf_solve(graph) == FMF_OK && is_at(graph, A, 30, 30));
  fmf_graph_free(graph);
  fmf_graph_free(NULL);
  fmf_string_free(NULL);
}

static void lengths_and_angles_hold_or_are_named(void) {
  fmf_graph *graph = chain(FMF_LAYOUT_TENSION);
  CHECK(fmf_fix_length(graph, I, O, 5) == FMF_OK);
  CHECK(fmf_solve(graph) == FMF_IMPOSSIBLE && strstr(fmf_last_error(), "i-o"));
  CHECK(fmf_drop_lengths_and_angles(graph) == FMF_OK);
  CHECK(fmf_fix_length(graph, I, A, 20) == FMF_OK && fmf_fix_angle(graph, I, A, 90) == FMF_OK);
  CHECK(fmf_solve(graph) == FMF_OK && is_at(graph, A, 0, 50));
  fmf_graph_free(graph);
}

static void automatic_layout_arches_a_photon_and_labels_it_outside(void) {
  fmf_graph *graph = chain(FMF_LAYOUT_AUTO);
  size_t second, label;
  double first_bend, second_bend, x, y;
  CHECK(fmf_line(graph, A, B, "photon", &second) == FMF_OK);
  CHECK(fmf_label_line(graph, second, "q", 6, 8, &label) == FMF_OK);
  CHECK(fmf_solve(graph) == FMF_OK);
  CHECK(fmf_bend(graph, 1, &first_bend) == FMF_OK && fmf_bend(graph, second, &second_bend) == FMF_OK);
  CHECK(first_bend == 0 && second_bend > 0.5);
  CHECK(fmf_label_position(graph, label, &x, &y) == FMF_OK && (y - 30) * second_bend > 10);
  fmf_graph_free(graph);
}

static void a_natural_graph_takes_the_size_that_it_needs(void) {
  fmf_graph *graph = NULL;
  size_t number;
  const char *names[] = {"i", "a", "b", "o"};
  const size_t left[] = {I, A}, right[] = {B, O}, nobody = 99;
  double width, height, x, y;
  CHECK(fmf_graph_natural(0, &graph) == FMF_INVALID && graph == NULL);
  CHECK(fmf_graph_natural(40, &graph) == FMF_OK);
  for (size_t k = 0; k < 4; k++) CHECK(fmf_vertex(graph, names[k], &number) == FMF_OK);
  for (size_t k = 0; k < 2; k++) CHECK(fmf_line(graph, left[k], right[k], "fermion", &number) == FMF_OK);
  CHECK(fmf_legs(graph, FMF_LEFT, left, 2) == FMF_OK && fmf_legs(graph, FMF_RIGHT, right, 2) == FMF_OK);
  CHECK(fmf_hadron(graph, &nobody, 1) == FMF_INVALID && fmf_hadron(graph, left, 2) == FMF_OK);
  CHECK(fmf_solve(graph) == FMF_OK && fmf_size(graph, &width, NULL) == FMF_NULL_POINTER);
  CHECK(fmf_size(graph, &width, &height) == FMF_OK && width > 30 && width < 100 && height > 5 && height < 30);
  CHECK(fmf_position(graph, I, &x, &y) == FMF_OK && is_at(graph, B, x + width, y));
  fmf_graph_free(graph);
}

static void a_process_gives_its_diagrams(void) {
  fmf_model *model;
  fmf_diagrams *diagrams = NULL;
  size_t count, incoming, outgoing, vertices, lines, from, to;
  const char *particle;
  CHECK(fmf_standard_model(&model) == FMF_OK);
  CHECK(fmf_find_diagrams(model, "e- > mu- a", FMF_LOOPS_FEWEST, FMF_ORDERS_ALL, &diagrams) == FMF_INVALID);
  CHECK(diagrams == NULL && strstr(fmf_last_error(), "lepton number"));
  CHECK(fmf_find_diagrams(model, "g g > H", 2, FMF_ORDERS_ALL, &diagrams) == FMF_INVALID);
  CHECK(fmf_find_diagrams(model, NULL, FMF_LOOPS_ONE, FMF_ORDERS_ALL, &diagrams) == FMF_NULL_POINTER);
  CHECK(fmf_add_particle(model, "Z'", "Z'") == FMF_OK && fmf_add_particle(model, "t", "t~") == FMF_INVALID);
  CHECK(fmf_add_vertex(model, "Z' f f~") == FMF_OK && fmf_add_vertex(model, "Z' e+") == FMF_INVALID);
  CHECK(fmf_mix_quarks(model) == FMF_OK && fmf_mix_quarks(NULL) == FMF_NULL_POINTER);
  CHECK(fmf_find_diagrams(model, "e+ e- > mu+ mu-", FMF_LOOPS_ZERO, FMF_ORDERS_LEADING, &diagrams) == FMF_OK);
  fmf_model_free(model);
  CHECK(fmf_diagram_count(diagrams, &count) == FMF_OK && count == 3);
  CHECK(fmf_diagram_size(diagrams, 2, &incoming, &outgoing, &vertices, &lines) == FMF_OK);
  CHECK(incoming == 2 && outgoing == 2 && vertices == 6 && lines == 5);
  CHECK(fmf_diagram_line(diagrams, 2, 4, &from, &to, &particle) == FMF_OK);
  CHECK(from == 4 && to == 5 && strcmp(particle, "Z'") == 0);
  CHECK(fmf_diagram_line(diagrams, 2, 5, &from, &to, &particle) == FMF_INVALID);
  CHECK(fmf_diagram_line(diagrams, 3, 0, &from, &to, &particle) == FMF_INVALID);
  fmf_diagrams_free(diagrams);
  fmf_diagrams_free(NULL);
  fmf_model_free(NULL);
}

int main(void) {
  a_process_gives_its_diagrams();
  CHECK(strlen(fmf_version()) >= 5);
  a_refused_constraint_changes_nothing();
  a_loose_vertex_is_named_and_the_rest_is_solved();
  bad_arguments_are_refused();
  lengths_and_angles_hold_or_are_named();
  automatic_layout_arches_a_photon_and_labels_it_outside();
  a_natural_graph_takes_the_size_that_it_needs();
  return EXIT_SUCCESS;
}
