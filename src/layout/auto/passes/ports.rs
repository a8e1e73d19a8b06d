//! Gives the lines at a box or a wide blob separate places on its sides, in the order in which a drawing has them.

use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::picture;
use crate::layout::auto::prepare::wishes::state_axis;
use crate::layout::auto::skeleton::network::{Dart, NEARLY_SQUARE};
use crate::layout::diagram::{Diagram, Edge, Outline, Route};
use crate::layout::drawing::Drawing;
use crate::layout::numeric::order::Order;

/// In bp: half the shortest side of an outline that has room for several lines.
const ROOMY_SIDE: f64 = 7.0;
/// The share of an ellipse's half axis that its outermost lines keep from its middle.
const ON_ELLIPSE: f64 = 0.62;
/// A line at a corner is this little inside it, which says what side it belongs to.
const AT_CORNER: f64 = 0.9999;
const SAME_ANGLE: f64 = 1e-6;

fn has_extent(outline: Outline) -> bool {
    let (long, short) =
        (outline.half_width.max(outline.half_height), outline.half_width.min(outline.half_height));
    long >= ROOMY_SIDE && (outline.boxy || (long >= NEARLY_SQUARE * short && ON_ELLIPSE * long >= ROOMY_SIDE))
}

/// Whether a line's axis can be stated only when it has its port, as another of that axis shares its side.
pub(crate) fn awaits_port(diagram: &Diagram, line: usize) -> bool {
    let axis = diagram.edges[line].axis;
    let is_shared = |node: usize| {
        let is_alike = |edge: &&Edge| edge.axis == axis && !edge.is_loop() && port_at(edge, node).is_none();
        let alike = diagram.edges_at(node).map(|other| &diagram.edges[other]).filter(is_alike);
        let far: Vec<usize> = alike.map(|edge| edge.other_end(node)).collect();
        let lie_together = |a: usize, b: usize| {
            a == b || diagram.row_of(a).is_some_and(|row| diagram.row_of(b) == Some(row))
        };
        is_alike(&&diagram.edges[line]) && (far.len() > 2 || matches!(far[..], [a, b] if lie_together(a, b)))
    };
    axis.is_some()
        && diagram.edges[line].ends().into_iter().any(|node| takes_ports(diagram, node) && is_shared(node))
}

fn port_at(edge: &Edge, node: usize) -> Option<Vector> {
    if edge.to == node { edge.to_port } else { edge.from_port }
}

fn takes_ports(diagram: &Diagram, node: usize) -> bool {
    libm::sin(2.0 * diagram.turn).abs() < 1e-6 && has_extent(diagram.nodes[node].outline)
}

/// The diagram with ports, if any side of a vertex has more than one line, and with the axes that awaited them.
pub(super) fn assigned(diagram: &Diagram, drawing: &Drawing) -> Option<Diagram> {
    let mut ported = None;
    for node in (0..diagram.nodes.len()).filter(|&node| takes_ports(diagram, node)) {
        let half =
            Vector::new(diagram.nodes[node].outline.half_width, diagram.nodes[node].outline.half_height);
        let sides = by_side(diagram, drawing, node);
        let is_roomy = |outward: Vector| half.dot(outward.left()).abs() >= ROOMY_SIDE;
        if sides.iter().any(|(outward, darts)| darts.len() > 1 && is_roomy(*outward)) {
            for (outward, darts) in sides {
                spread(
                    ported.get_or_insert_with(|| diagram.clone()),
                    node,
                    outward,
                    &darts,
                    is_roomy(outward),
                );
            }
        }
    }
    for line in (0..diagram.edges.len()).filter(|&line| awaits_port(diagram, line)) {
        state_axis(ported.get_or_insert_with(|| diagram.clone()), line);
    }
    ported
}

/// For each outward direction, the lines that leave that way and have no port yet, anticlockwise.
fn by_side(diagram: &Diagram, drawing: &Drawing, node: usize) -> [(Vector, Vec<Dart>); 4] {
    let (at, arcs, outline) =
        (drawing.positions[node], picture::arcs(diagram, drawing), diagram.nodes[node].outline);
    let mut sides =
        [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(|(x, y)| (Vector::new(x, y), Vec::new()));
    for line in diagram.edges_at(node) {
        let (edge, end) = (&diagram.edges[line], usize::from(diagram.edges[line].to == node));
        let far = edge.other_end(node);
        if edge.is_loop()
            || port_at(edge, node).is_some()
            || diagram.riders.iter().any(|rider| rider.edge == line)
        {
            continue;
        }
        let is_bent = edge.route.is_some_and(|route| route != Route::Arc(0.0));
        let way = if is_bent { arcs[line][0].tangents[end] } else { at.to(drawing.positions[far]) };
        let as_leg = diagram.row_of(far).and_then(|row| diagram.rows[row].side.axes()).map(|axes| axes[0]);
        let way = as_leg
            .filter(|_| !is_bent)
            .unwrap_or(Vector::new(way.x * outline.half_height, way.y * outline.half_width));
        let side = if way.x.abs() >= way.y.abs() {
            2 * usize::from(way.x < 0.0)
        } else {
            1 + 2 * usize::from(way.y < 0.0)
        };
        sides[side].1.push(Dart { line, end });
    }
    for (outward, darts) in &mut sides {
        let middle = |dart: &Dart| -> Point { arcs[dart.line][0].at(0.5) };
        darts.order_by(|dart| {
            let way = at.to(middle(dart));
            let angle = libm::round(Vector::new(outward.dot(way), outward.cross(way)).angle() / SAME_ANGLE);
            // Lines that lie on each other go round their two ends in opposite orders.
            let is_lower_end = node < diagram.edges[dart.line].other_end(node);
            (angle, if is_lower_end { dart.line } else { usize::MAX - dart.line })
        });
    }
    sides
}

fn spread(diagram: &mut Diagram, node: usize, outward: Vector, darts: &[Dart], is_roomy: bool) {
    let boxy = diagram.nodes[node].outline.boxy;
    for (index, dart) in darts.iter().enumerate() {
        let share = if darts.len() > 1 && is_roomy {
            2.0 * index as f64 / (darts.len() - 1) as f64 - 1.0
        } else {
            0.0
        };
        let along = share * if boxy { AT_CORNER } else { ON_ELLIPSE };
        let place = outward * if boxy { 1.0 } else { (1.0 - along * along).sqrt() } + outward.left() * along;
        let edge = &mut diagram.edges[dart.line];
        *[&mut edge.from_port, &mut edge.to_port][dart.end] = Some(place);
        // Lines that no longer share this end need no bend to part them.
        if is_roomy {
            edge.route = edge.route.or(Some(Route::Arc(0.0)));
        }
    }
}
