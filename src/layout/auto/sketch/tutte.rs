//! A first drawing that has no crossings if the graph allows it: Tutte's barycentric drawing of a
//! planar embedding, with the legs on its rim.

use std::f64::consts::TAU;

use super::planar;
use crate::geometry::{Point, Vector};
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::rows::{self, LegOrder};
use crate::layout::diagram::Side;
use crate::layout::numeric::cholesky::Symmetric;
use crate::layout::numeric::order::Order;
use crate::layout::numeric::random::Random;

/// Barycentric drawings crowd their inner nodes. Each round stiffens the long springs to even them out.
const EVENING_ROUNDS: usize = 5;
/// The rim of a graph without legs, as a share of the box.
const RIM_SIZE: f64 = 0.85;

/// A place on the rim: a row and one of its slots, or else a corner of the box.
struct Post {
    at: Point,
    seat: Option<(usize, usize)>,
}

/// A position for each node. Unless it `keeps_order`, free legs are reordered to suit the embedding.
pub(crate) fn draw(
    skeleton: &Skeleton,
    order: &mut LegOrder,
    keeps_order: bool,
    random: &mut Random,
) -> Option<Vec<Point>> {
    let edges: Vec<[usize; 2]> = skeleton.links.iter().map(|link| link.ends).collect();
    let count = skeleton.nodes.len();
    if skeleton.rows.is_empty() {
        let mut faces = planar::faces(count, &edges, edges.first()?, random);
        // Books put a long cycle outside.
        let scores: Vec<f64> = faces.iter().map(|face| face.len() as f64 * (1.0 + random.unit())).collect();
        let outer = faces.swap_remove((0..faces.len()).max_by(|&a, &b| scores[a].total_cmp(&scores[b]))?);
        let place = |(index, &node): (usize, &usize)| {
            let Vector { x, y } =
                Vector::from_angle(TAU * index as f64 / outer.len() as f64) * (0.5 * RIM_SIZE);
            (node, skeleton.centre().moved(Vector::new(x * skeleton.size[0], y * skeleton.size[1])))
        };
        return balance(count, &faces, &outer.iter().enumerate().map(place).collect::<Vec<_>>());
    }
    let posts = posts(skeleton);
    if !keeps_order {
        reseat(skeleton, &posts, &edges, order, random);
    }
    let (rim, size) = rim(&posts, count, |row, seat| order[row][seat]);
    let fixed: Vec<_> = rim.iter().zip(&posts).map(|(&node, post)| (node, post.at)).collect();
    balance(size, &planar::faces(size, &edges, &rim, random), &fixed)
}

/// Anticlockwise round the box.
fn posts(skeleton: &Skeleton) -> Vec<Post> {
    let mut posts = Vec::new();
    for (row, legs) in skeleton.rows.iter().enumerate() {
        posts.extend(legs.slots.iter().enumerate().map(|(seat, &at)| Post { at, seat: Some((row, seat)) }));
    }
    let [width, height] = skeleton.size;
    if !skeleton.rows.iter().any(|row| row.side == Side::Surround && row.legs.len() > 2) {
        for at in [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|(x, y)| Point::new(x, y)) {
            if posts.iter().all(|post| post.at.distance(at) > 1e-9) {
                posts.push(Post { at, seat: None });
            }
        }
    }
    let bearing = |post: &Post| skeleton.centre().to(post.at).angle();
    posts.order_by(|one| bearing(one));
    posts
}

/// The node at each post, with new nodes from `size` on for the corners. Also gives the new size.
fn rim(posts: &[Post], mut size: usize, occupant: impl Fn(usize, usize) -> usize) -> (Vec<usize>, usize) {
    let mut node = |post: &Post| match post.seat {
        Some((row, seat)) => occupant(row, seat),
        None => {
            size += 1;
            size - 1
        }
    };
    (posts.iter().map(&mut node).collect(), size)
}

/// Embeds the graph with each row's free legs tied to one hub on the rim, and seats them in the
/// order in which they then arrive there.
fn reseat(
    skeleton: &Skeleton,
    posts: &[Post],
    edges: &[[usize; 2]],
    order: &mut LegOrder,
    random: &mut Random,
) {
    let hub = |row: usize| skeleton.nodes.len() + row;
    let moves = |leg: &usize| skeleton.nodes[*leg].movable;
    let (all, mut size) = rim(posts, hub(order.len()), |row, _| hub(row));
    let mut rim: Vec<usize> =
        (0..all.len()).filter(|&at| !all[..at].contains(&all[at])).map(|at| all[at]).collect();
    while rim.len() < 3 {
        rim.push(size);
        size += 1;
    }
    let ties = order.iter().enumerate().flat_map(|(row, legs)| legs.iter().map(move |&leg| [hub(row), leg]));
    let faces = planar::faces(size, &edges.iter().copied().chain(ties).collect::<Vec<_>>(), &rim, random);
    for (row, seated) in order.iter_mut().enumerate() {
        let onward = |cycle: &[usize], from: usize| {
            let at = cycle.iter().position(|&node| node == hub(row))?;
            (cycle[(at + cycle.len() - 1) % cycle.len()] == from).then(|| cycle[(at + 1) % cycle.len()])
        };
        let first = rim.iter().copied().find(|&node| onward(&rim, node).is_some());
        let arrivals: Vec<usize> =
            std::iter::successors(first, |&from| faces.iter().find_map(|face| onward(face, from))).collect();
        let mut order: Vec<usize> = seated.iter().copied().filter(moves).collect();
        order.order_by(|leg| arrivals.iter().position(|node| node == leg));
        if matches!(skeleton.rows[row].side, Side::Left | Side::Top) {
            order.reverse();
        }
        seated.iter_mut().filter(|leg| moves(leg)).zip(order).for_each(|(seat, leg)| *seat = leg);
    }
}

/// Puts every node that is not fixed at a weighted mean of its neighbours. A node in the middle of
/// each face makes the graph a triangulation, which no such drawing can fold.
fn balance(size: usize, faces: &[Vec<usize>], fixed: &[(usize, Point)]) -> Option<Vec<Point>> {
    let mut springs = Vec::new();
    for (index, face) in faces.iter().enumerate() {
        for (at, &node) in face.iter().enumerate() {
            springs.extend([([node, face[(at + 1) % face.len()]], 1.0), ([node, size + index], 1.0)]);
        }
    }
    let mut held = vec![None; size + faces.len()];
    fixed.iter().for_each(|&(node, at)| held[node] = Some(at));
    let mut positions = Vec::new();
    for _ in 0..EVENING_ROUNDS {
        positions = equilibrium(&springs, &held)?;
        for ([from, to], weight) in &mut springs {
            *weight *= (positions[*from].distance(positions[*to]) + 1e-3).sqrt();
        }
    }
    Some(positions)
}

fn equilibrium(springs: &[([usize; 2], f64)], held: &[Option<Point>]) -> Option<Vec<Point>> {
    let mut matrix = Symmetric::zeros(held.len());
    let mut pulls: Vec<Point> = held.iter().map(|at| at.unwrap_or_default()).collect();
    (0..held.len()).filter(|&node| held[node].is_some()).for_each(|node| matrix.add(node, node, 1.0));
    for &([from, to], weight) in springs {
        for (node, other) in [(from, to), (to, from)].into_iter().filter(|pair| held[pair.0].is_none()) {
            matrix.add(node, node, weight);
            match held[other] {
                Some(at) => pulls[node] = pulls[node].moved(Point::default().to(at) * weight),
                None if other < node => matrix.add(node, other, -weight),
                None => {}
            }
        }
    }
    let factor = matrix.factor()?;
    let [xs, ys] =
        [0, 1].map(|axis| factor.solve(pulls.iter().map(|&pull| rows::coordinate(pull, axis)).collect()));
    Some(xs.into_iter().zip(ys).map(|(x, y)| Point::new(x, y)).collect())
}
