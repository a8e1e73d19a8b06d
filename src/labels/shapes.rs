//! Upright rectangles and thick polylines, and the air between them. Negative air is overlap.

use super::scene::Ink;
use crate::geometry::{Point, Vector};

#[derive(Clone, Copy, Debug)]
pub(super) struct Rectangle {
    pub centre: Point,
    pub half: Vector,
}

impl Rectangle {
    pub fn around(points: &[Point]) -> Self {
        let corner = |pick: fn(f64, f64) -> f64| {
            let merge = |a: Point, b: Point| Point::new(pick(a.x, b.x), pick(a.y, b.y));
            points.iter().copied().reduce(merge).unwrap_or_default()
        };
        let (low, high) = (corner(f64::min), corner(f64::max));
        Self { centre: low.lerp(high, 0.5), half: low.to(high) * 0.5 }
    }

    /// How far the rectangle extends from its centre along a unit vector.
    pub fn support(&self, along: Vector) -> f64 {
        self.half.x * along.x.abs() + self.half.y * along.y.abs()
    }

    pub fn air_to(&self, other: &Self) -> f64 {
        let offset = self.centre.to(other.centre);
        let x = offset.x.abs() - self.half.x - other.half.x;
        let y = offset.y.abs() - self.half.y - other.half.y;
        if x > 0.0 && y > 0.0 { Vector::new(x, y).length() } else { x.max(y) }
    }

    fn air_to_point(&self, point: Point) -> f64 {
        self.air_to(&Self { centre: point, half: Vector::default() })
    }

    fn air_to_segment(&self, from: Point, to: Point) -> f64 {
        let bounds = Self { centre: from.lerp(to, 0.5), half: from.to(to) * 0.5 };
        let bounds = Self { half: Vector::new(bounds.half.x.abs(), bounds.half.y.abs()), ..bounds };
        let normal = unit(from.to(to)).left();
        let across = normal.dot(from.to(self.centre)).abs() - self.support(normal);
        let separation = across.max(self.air_to(&bounds));
        if separation <= 0.0 {
            return separation;
        }
        let ends = self.air_to_point(from).min(self.air_to_point(to));
        // Only the corner that faces the segment can be nearer than its ends.
        let facing = normal * -normal.dot(from.to(self.centre));
        let corner = Vector::new(self.half.x.copysign(facing.x), self.half.y.copysign(facing.y));
        ends.min(self.centre.moved(corner).beside([from, to]).length())
    }
}

/// Everything within `reach` of a polyline, and its inside if it is solid.
#[derive(Clone, Debug)]
pub(super) struct Stroke {
    /// At least two.
    points: Vec<Point>,
    /// The length of the polyline up to each point.
    marks: Vec<f64>,
    pub reach: f64,
    pub solid: bool,
    pub visible: bool,
    pub bounds: Rectangle,
}

impl Stroke {
    pub fn new(mut points: Vec<Point>, reach: f64) -> Self {
        points.dedup();
        points.resize(points.len().max(2), points.first().copied().unwrap_or_default());
        let mut marks = vec![0.0];
        points.windows(2).for_each(|pair| marks.push(marks[marks.len() - 1] + pair[0].distance(pair[1])));
        Self { bounds: Rectangle::around(&points), points, marks, reach, solid: false, visible: true }
    }

    pub fn of_ink(ink: &Ink) -> Self {
        let closing = ink.points.0.first().filter(|_| ink.solid);
        let stroke = Self::new(ink.points.0.iter().chain(closing).copied().collect(), ink.reach.max(0.0));
        Self { solid: ink.solid, visible: ink.reach >= 0.0 && !ink.points.0.is_empty(), ..stroke }
    }

    fn segments(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn length(&self) -> f64 {
        self.marks[self.marks.len() - 1]
    }

    /// The point this far along the polyline, or its nearer end.
    pub fn at(&self, distance: f64) -> Point {
        let next = self.marks.partition_point(|&mark| mark < distance).clamp(1, self.marks.len() - 1);
        let share = (distance - self.marks[next - 1]) / (self.marks[next] - self.marks[next - 1]).max(1e-12);
        self.points[next - 1].lerp(self.points[next], share.clamp(0.0, 1.0))
    }

    /// The direction there, smoothed over the polyline's corners.
    pub fn tangent(&self, distance: f64) -> Vector {
        let step = 0.5 * self.length() / (self.points.len() - 1) as f64;
        unit(self.at(distance - step).to(self.at(distance + step)))
    }

    pub fn passes_within(&self, point: Point, range: f64) -> bool {
        self.bounds.air_to_point(point) <= range && self.distance(point) <= range
    }

    fn distance(&self, point: Point) -> f64 {
        self.segments().map(|(from, to)| point.beside([from, to]).length()).fold(f64::MAX, f64::min)
    }

    fn encloses(&self, point: Point) -> bool {
        let passes_right = |&(from, to): &(Point, Point)| {
            (from.y > point.y) != (to.y > point.y)
                && (from.to(to).cross(from.to(point)) > 0.0) == (to.y > from.y)
        };
        self.solid && self.segments().filter(passes_right).count() % 2 == 1
    }

    /// Exact up to `range`, and `range` beyond it.
    pub fn air_to(&self, rectangle: &Rectangle, range: f64) -> f64 {
        let mut least = range + self.reach;
        if rectangle.air_to(&self.bounds) >= least {
            return range;
        }
        if self.encloses(rectangle.centre) {
            return -self.distance(rectangle.centre) - self.reach - rectangle.half.x.min(rectangle.half.y);
        }
        // No point before this mark can be nearer than `least`.
        let mut far_until = f64::MIN;
        for (ends, marks) in self.points.windows(2).zip(self.marks.windows(2)) {
            if marks[1] > far_until {
                far_until = marks[0] + rectangle.air_to_point(ends[0]) - least;
                if marks[1] > far_until {
                    least = least.min(rectangle.air_to_segment(ends[0], ends[1]));
                }
            }
        }
        least - self.reach
    }

    /// Exact up to `range`, and `range` beyond it.
    pub fn air_to_stroke(&self, other: &Self, range: f64) -> f64 {
        let reach = self.reach + other.reach;
        if self.bounds.air_to(&other.bounds) >= range + reach {
            return range;
        }
        let straddles =
            |(a, b): (Point, Point), (c, d)| a.to(b).cross(a.to(c)) * a.to(b).cross(a.to(d)) < 0.0;
        let crosses = |own| other.segments().any(|theirs| straddles(own, theirs) && straddles(theirs, own));
        if self.encloses(other.points[0]) || self.segments().any(crosses) {
            return -reach - 1.0;
        }
        let nearest = |of: &Self, to: &Self| {
            let near = of.points.iter().filter(|&&at| to.bounds.air_to_point(at) < range + reach);
            near.map(|&at| to.distance(at)).fold(f64::MAX, f64::min)
        };
        (nearest(self, other).min(nearest(other, self)) - reach).min(range)
    }
}

/// A vector of no length points to the right.
pub(super) fn unit(vector: Vector) -> Vector {
    let length = vector.length();
    if length > 1e-12 { vector * (1.0 / length) } else { Vector::new(1.0, 0.0) }
}
