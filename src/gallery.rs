//! The paths along the box's edge on which the tension layout places legs.
//!
//! Documents can redefine galleries, so LaTeX takes them from `tex/feynmf-lua-paths.mp`. A test holds
//! the two together.

use crate::geometry::{Point, Vector};
use crate::layout::diagram::Side;

/// The shape of the paths that legs are placed on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gallery {
    /// Bulging outwards, a tenth of the box deep.
    #[default]
    Curved,
    /// The box's own sides.
    Straight,
}

const DEPTH: f64 = 0.1;
const SUPERNESS: f64 = 0.75;
/// In chords. The formula has a pole, which a box with no height reaches.
const MAX_HANDLE: f64 = 4.0;

/// A cubic Bézier segment.
type Segment = [Point; 4];

impl Gallery {
    /// `count` places, evenly spaced in the path's time.
    pub(crate) fn places(self, side: Side, width: f64, height: f64, count: usize) -> Vec<Point> {
        let path = self.path(side, width, height);
        let fraction = |k: usize| match (side, count) {
            (Side::Surround, _) => k as f64 / count as f64,
            (_, 1) => 0.5,
            _ => k as f64 / (count - 1) as f64,
        };
        (0..count).map(|k| point_at(&path, fraction(k) * path.len() as f64)).collect()
    }

    fn path(self, side: Side, width: f64, height: f64) -> Vec<Segment> {
        let at = |x: f64, y: f64| Point::new(x * width, y * height);
        let inset = if self == Self::Curved { DEPTH } else { 0.0 };
        let [start, middle, end] = match side {
            Side::Left => [at(inset, 0.0), at(0.0, 0.5), at(inset, 1.0)],
            Side::Right => [at(1.0 - inset, 0.0), at(1.0, 0.5), at(1.0 - inset, 1.0)],
            Side::Bottom => [at(0.0, inset), at(0.5, 0.0), at(1.0, inset)],
            Side::Top => [at(0.0, 1.0 - inset), at(0.5, 1.0), at(1.0, 1.0 - inset)],
            Side::Surround => return self.surround(width, height),
        };
        if self == Self::Straight {
            return vec![straight(start, end)];
        }
        let along = start.to(end).angle();
        let mirrored = |chord: Vector| 2.0 * chord.angle() - along;
        vec![
            smooth(start, mirrored(start.to(middle)), middle, along),
            smooth(middle, along, end, mirrored(middle.to(end))),
        ]
    }

    fn surround(self, width: f64, height: f64) -> Vec<Segment> {
        let centre = Point::new(width / 2.0, height / 2.0);
        let spoke = |quarter: usize| {
            let (x, y) = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)][quarter % 4];
            Vector::new(x * width / 2.0, y * height / 2.0)
        };
        let quarter = |k: usize| {
            let (from, to) = (spoke(k), spoke(k + 1));
            let (start, end) = (centre.moved(from), centre.moved(to));
            if self == Self::Straight {
                let corner = centre.moved(from + to);
                return [straight(start, corner), straight(corner, end)];
            }
            let (corner, across) = (centre.moved((from + to) * SUPERNESS), (to - from).angle());
            [smooth(start, to.angle(), corner, across), smooth(corner, across, end, (-from).angle())]
        };
        (0..4).flat_map(quarter).collect()
    }
}

fn straight(from: Point, to: Point) -> Segment {
    [from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to]
}

/// Hobby's spline between two headings, kept inside the triangle of its tangents (MetaPost's `...`).
fn smooth(from: Point, leaving: f64, to: Point, arriving: f64) -> Segment {
    let chord = from.to(to);
    let start = Vector::from_angle(leaving - chord.angle());
    let end = Vector::from_angle(chord.angle() - arriving);
    let apex = start.y.abs() * end.x + end.y.abs() * start.x;
    let handle = |near: Vector, far: Vector| {
        let root5 = 5f64.sqrt();
        let lean = 2f64.sqrt() * (near.y - far.y / 16.0) * (far.y - near.y / 16.0) * (near.x - far.x);
        let free = (2.0 + lean) / (3.0 + 1.5 * (root5 - 1.0) * near.x + 1.5 * (3.0 - root5) * far.x);
        let bound = if apex > 0.0 && near.y * far.y >= 0.0 { far.y.abs() / apex } else { f64::INFINITY };
        free.abs().min(bound).min(MAX_HANDLE) * chord.length()
    };
    [
        from,
        from.moved(Vector::from_angle(leaving) * handle(start, end)),
        to.moved(Vector::from_angle(arriving) * -handle(end, start)),
        to,
    ]
}

fn point_at(path: &[Segment], time: f64) -> Point {
    let index = (time as usize).min(path.len() - 1);
    let t = time - index as f64;
    let [a, b, c, d] = path[index];
    let (ab, bc, cd) = (a.lerp(b, t), b.lerp(c, t), c.lerp(d, t));
    ab.lerp(bc, t).lerp(bc.lerp(cd, t), t)
}
