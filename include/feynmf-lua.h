/* feynmf-lua: lays out Feynman diagrams and emits MetaPost. MIT licence.
 * Written by cbindgen from src/ffi: run `make header` to renew it.
 *
 * Lengths are in bp, from the lower left corner of the graph's box. Strings are UTF-8.
 * A call returns FMF_OK or says why not, and writes its outputs only on success.
 * A graph may be used by one thread at a time. */

#ifndef FEYNMF_LUA_H
#define FEYNMF_LUA_H

#include <stddef.h>

/* A diagram under construction. */
typedef struct fmf_graph fmf_graph;

/* Particles and the vertices between them. */
typedef struct fmf_model fmf_model;

/* The diagrams of a process. */
typedef struct fmf_diagrams fmf_diagrams;

/**
 * Legs from the bottom up.
 */
#define FMF_LEFT 0

/**
 * Legs from the bottom up.
 */
#define FMF_RIGHT 1

/**
 * Legs from left to right.
 */
#define FMF_TOP 2

/**
 * Legs from left to right.
 */
#define FMF_BOTTOM 3

/**
 * Legs anticlockwise round the box, from the middle of its right side.
 */
#define FMF_SURROUND 4

/**
 * Galleries that bulge outwards. The default.
 */
#define FMF_GALLERY_CURVED 0

/**
 * Galleries along the box's sides.
 */
#define FMF_GALLERY_STRAIGHT 1

/**
 * Lines are rubber bands, as in feynmf. The default.
 */
#define FMF_LAYOUT_TENSION 0

/**
 * A textbook drawing from the bare graph.
 */
#define FMF_LAYOUT_AUTO 1

/**
 * As `FMF_LAYOUT_AUTO`, but legs may be reordered within their side.
 */
#define FMF_LAYOUT_AUTO_FREE_LEGS 2

/**
 * Trees, or one loop if the process has no tree.
 */
#define FMF_LOOPS_FEWEST -1

/**
 * Trees.
 */
#define FMF_LOOPS_ZERO 0

/**
 * One loop.
 */
#define FMF_LOOPS_ONE 1

/**
 * The diagrams with the fewest powers of the electroweak coupling.
 */
#define FMF_ORDERS_LEADING 0

/**
 * All diagrams.
 */
#define FMF_ORDERS_ALL 1

/**
 * The outcome of a call. After a failure, `fmf_last_error` has the details.
 */
typedef enum {
  /**
   * The call did what was asked.
   */
  FMF_OK = 0,
  /**
   * A pointer was null.
   */
  FMF_NULL_POINTER = 1,
  /**
   * An argument was out of range, not finite, not UTF-8, or not part of this graph.
   */
  FMF_INVALID = 2,
  /**
   * The graph is past a stated limit.
   */
  FMF_TOO_LARGE = 3,
  /**
   * Some vertices have no unique position.
   */
  FMF_UNDETERMINED = 4,
  /**
   * A constraint contradicts earlier ones.
   */
  FMF_CONTRADICTION = 5,
  /**
   * Fixed lengths or angles cannot hold.
   */
  FMF_IMPOSSIBLE = 6,
  /**
   * A bug in the library. Free the graph, and please report it.
   */
  FMF_INTERNAL = 7,
} fmf_status;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The library's version, such as "0.1.0".
 */
const char *fmf_version(void);

/**
 * What the last failed call of this thread has to say. Never null; the next failure overwrites it.
 */
const char *fmf_last_error(void);

/**
 * Makes an empty graph in a box of this size.
 */
fmf_status fmf_graph_new(double width, double height, fmf_graph **out);

/**
 * Makes an empty graph that automatic layout makes as large as it needs to be, with lines of about this length.
 */
fmf_status fmf_graph_natural(double length,
                             fmf_graph **out);

/**
 * Gives the size of the box, which `fmf_solve` fits to the lines of a natural graph.
 */
fmf_status fmf_size(const fmf_graph *graph, double *width, double *height);

/**
 * Frees a graph. Null is allowed.
 */
void fmf_graph_free(fmf_graph *graph);

/**
 * Chooses one of `FMF_LAYOUT_*`. Call it before `fmf_legs`.
 */
fmf_status fmf_set_layout(fmf_graph *graph, int layout);

/**
 * Chooses one of `FMF_GALLERY_*` for later calls of `fmf_legs`.
 */
fmf_status fmf_set_gallery(fmf_graph *graph, int gallery);

/**
 * Gives the number of the vertex of this name, adding it if it is new.
 */
fmf_status fmf_vertex(fmf_graph *graph, const char *name, size_t *out);

/**
 * Adds a line of tension 1 in a built-in style, such as "fermion", "photon" or "phantom", and gives its number.
 */
fmf_status fmf_line(fmf_graph *graph,
                    size_t from,
                    size_t to,
                    const char *style,
                    size_t *out);

/**
 * Sets how hard a line pulls. It may be zero or negative.
 */
fmf_status fmf_set_tension(fmf_graph *graph, size_t line, double tension);

/**
 * Bends a line into a circular arc whose middle lies `bend` half-chords to its left.
 */
fmf_status fmf_set_bend(fmf_graph *graph, size_t line, double bend);

/**
 * Draws a shape such as "circle" or "square" at a vertex, with a fill such as "full" or "shaded".
 */
fmf_status fmf_decorate(fmf_graph *graph, size_t vertex, const char *shape, double size, const char *fill);

/**
 * Makes `count` vertices the legs of `FMF_LEFT`, `FMF_RIGHT`, `FMF_TOP`, `FMF_BOTTOM` or `FMF_SURROUND`.
 */
fmf_status fmf_legs(fmf_graph *graph, int side, const size_t *vertices, size_t count);

/**
 * Tells automatic layout that these legs of one side, and those between them, are one hadron.
 */
fmf_status fmf_hadron(fmf_graph *graph, const size_t *legs, size_t count);

/**
 * Puts a vertex at a point, whatever placed it before.
 */
fmf_status fmf_place(fmf_graph *graph, size_t vertex, double x, double y);

/**
 * Fixes the step from one vertex to another.
 */
fmf_status fmf_fix(fmf_graph *graph, size_t from, size_t to, double dx, double dy);

/**
 * Fixes only the horizontal step from one vertex to another.
 */
fmf_status fmf_fix_x(fmf_graph *graph, size_t from, size_t to, double dx);

/**
 * Fixes only the vertical step from one vertex to another.
 */
fmf_status fmf_fix_y(fmf_graph *graph, size_t from, size_t to, double dy);

/**
 * Fixes the distance between two vertices.
 */
fmf_status fmf_fix_length(fmf_graph *graph, size_t from, size_t to, double length);

/**
 * Fixes the direction from one vertex to another, in degrees anticlockwise from the x axis.
 */
fmf_status fmf_fix_angle(fmf_graph *graph, size_t from, size_t to, double degrees);

/**
 * Drops the fixed lengths and angles that wait for a solve, so that one can follow `FMF_IMPOSSIBLE`.
 */
fmf_status fmf_drop_lengths_and_angles(fmf_graph *graph);

/**
 * Makes `count` vertices the corners of a regular polygon, anticlockwise, with invisible sides that pull.
 */
fmf_status fmf_polygon(fmf_graph *graph, const size_t *vertices, size_t count, double tension);

/**
 * Places and freezes every free vertex. On `FMF_UNDETERMINED` the others are placed all the same.
 */
fmf_status fmf_solve(fmf_graph *graph);

/**
 * Gives the position of a vertex.
 */
fmf_status fmf_position(const fmf_graph *graph, size_t vertex, double *x, double *y);

/**
 * Gives the bend that was set, or that automatic layout chose.
 */
fmf_status fmf_bend(const fmf_graph *graph, size_t line, double *out);

/**
 * Gives the centre of the circle that automatic layout chose for a self-loop.
 */
fmf_status fmf_loop_centre(const fmf_graph *graph, size_t line, double *x, double *y);

/**
 * Labels a vertex with plain text that takes this much room, and gives the label's number.
 */
fmf_status fmf_label_vertex(fmf_graph *graph,
                            size_t vertex,
                            const char *label,
                            double width,
                            double height,
                            size_t *out);

/**
 * Labels a line with plain text that takes this much room, and gives the label's number.
 */
fmf_status fmf_label_line(fmf_graph *graph,
                          size_t line,
                          const char *label,
                          double width,
                          double height,
                          size_t *out);

/**
 * Places all labels clear of the ink and of each other, and gives the centre of this one.
 */
fmf_status fmf_label_position(const fmf_graph *graph, size_t label, double *x, double *y);

/**
 * Gives a whole MetaPost program that draws the solved graph. Free it with `fmf_string_free`.
 */
fmf_status fmf_metapost(const fmf_graph *graph, char **out);

/**
 * Frees a string from `fmf_metapost`. Null is allowed.
 */
void fmf_string_free(char *string);

/**
 * Makes the Standard Model, under MadGraph's names. Free it with `fmf_model_free`.
 */
fmf_status fmf_standard_model(fmf_model **out);

/**
 * Frees a model. Null is allowed.
 */
void fmf_model_free(fmf_model *model);

/**
 * Lets the W join any quark of the up type to any of the down type.
 */
fmf_status fmf_mix_quarks(fmf_model *model);

/**
 * Adds a particle with its antiparticle, which may have the same name.
 */
fmf_status fmf_add_particle(fmf_model *model, const char *name, const char *antiparticle);

/**
 * Adds a vertex of three or four particles, such as "Z' > e+ e-", and its conjugate.
 */
fmf_status fmf_add_vertex(fmf_model *model, const char *particles);

/**
 * Finds the diagrams of a process such as "g g > t t~", for one of `FMF_LOOPS_*` and one of `FMF_ORDERS_*`.
 * A process with none is `FMF_INVALID`, and the message says why. Free them with `fmf_diagrams_free`.
 */
fmf_status fmf_find_diagrams(const fmf_model *model,
                             const char *process,
                             int loops,
                             int orders,
                             fmf_diagrams **out);

/**
 * Frees the diagrams of a process. Null is allowed.
 */
void fmf_diagrams_free(fmf_diagrams *diagrams);

/**
 * Gives the number of diagrams.
 */
fmf_status fmf_diagram_count(const fmf_diagrams *diagrams, size_t *out);

/**
 * Gives the numbers of a diagram's incoming legs, outgoing legs, vertices and lines. Its first vertices are the ends
 * of its legs in the order of the process, and line `k` is the leg at vertex `k`.
 */
fmf_status fmf_diagram_size(const fmf_diagrams *diagrams,
                            size_t diagram,
                            size_t *incoming,
                            size_t *outgoing,
                            size_t *vertices,
                            size_t *lines);

/**
 * Gives the ends of a line, and the particle that flows from one to the other. The name lasts as long as `diagrams`.
 */
fmf_status fmf_diagram_line(const fmf_diagrams *diagrams,
                            size_t diagram,
                            size_t line,
                            size_t *from,
                            size_t *to,
                            const char **particle);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FEYNMF_LUA_H */
