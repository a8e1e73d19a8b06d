//! Gives the lines at a box or a wide blob separate places on its sides, in the order in which a drawing has them.

use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::picture;
use crate::layout::auto::prepare::extent::{ON_ELLIPSE, ROOMY_SIDE, awaits_port, port_at, takes_ports};
use crate::layout::auto::prepare::wishes::state_axis;
use crate::layout::auto::skeleton::network::Dart;
use crate::layout::diagram::{Diagram, Route};
use crate::layout::drawing::Drawing;
use crate::layout::numeric::order::Order;

/// A line at a corner is this little inside it, which says what side it belongs to.
const AT_CORNER: f64 = 0.9999;
const SAME_ANGLE: f64 = 1e-6;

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
