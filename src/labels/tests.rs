use super::place;
use super::ranking::Ranking;
use super::scene::{Arrow, AtVertex, Ink, Label, OnLine, Owner, Points, Scene};
use super::shapes::{Rectangle, Stroke};
use super::spots::Finder;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::Hand;

const SIZE: Vector = Vector::new(12.0, 9.0);

fn line(points: &[(f64, f64)], reach: f64) -> Ink {
    Ink { points: Points(points.iter().map(|&(x, y)| Point::new(x, y)).collect()), reach, solid: false }
}

fn on_line(ink: usize) -> Owner {
    Owner::Line(OnLine { ink, ..Default::default() })
}

fn vertex(x: f64, y: f64, radius: f64) -> AtVertex {
    AtVertex { at: Point::new(x, y), radius, ..Default::default() }
}

fn scene(ink: Vec<Ink>, owners: impl IntoIterator<Item = Owner>) -> Scene {
    let labels = owners.into_iter().map(|owner| Label { width: SIZE.x, height: SIZE.y, owner }).collect();
    Scene { width: 100.0, height: 100.0, ink, labels, ..Default::default() }
}

/// Measured from dense samples, so that it does not rely on the code under test.
fn air(centre: Point, ink: &Ink) -> f64 {
    let samples = ink
        .points
        .0
        .windows(2)
        .flat_map(|pair| (0..=400).map(|at| pair[0].lerp(pair[1], f64::from(at) / 400.0)));
    let outside = |at: Point| {
        Vector::new(
            ((at.x - centre.x).abs() - SIZE.x / 2.0).max(0.0),
            ((at.y - centre.y).abs() - SIZE.y / 2.0).max(0.0),
        )
    };
    samples.map(|at| outside(at).length()).fold(f64::MAX, f64::min) - ink.reach
}

#[test]
fn a_label_sits_beside_the_middle_with_two_points_of_air() {
    for step in 0..12 {
        let Vector { x, y } = Vector::from_angle(0.55 * f64::from(step)) * 40.0;
        let scene = scene(vec![line(&[(50.0 - x, 50.0 - y), (50.0 + x, 50.0 + y)], 3.0)], [on_line(0)]);
        let placement = place(&scene)[0];
        assert_eq!(placement.fraction, 0.5);
        assert!((air(placement.centre, &scene.ink[0]) - 2.0).abs() < 0.05);
        assert_eq!(
            placement.left,
            Vector::new(x, y).cross(Point::new(50.0, 50.0).to(placement.centre)) > 0.0
        );
    }
}

#[test]
fn a_label_takes_the_outside_of_a_bend() {
    let points =
        (0..=16).map(|at| Point::new(50.0, 20.0).moved(Vector::from_angle(f64::from(at) * 0.196) * 25.0));
    let scene = scene(vec![Ink { points: Points(points.collect()), reach: 0.5, solid: false }], [on_line(0)]);
    assert!(place(&scene)[0].centre.y > 45.0);
}

#[test]
fn a_leg_is_labelled_straight_on_unless_the_user_chooses() {
    let at = Point::new(0.0, 20.0);
    let centre = |angle| {
        place(&scene(
            vec![line(&[(40.0, 20.0), (0.0, 20.0)], 0.5)],
            [Owner::Vertex(AtVertex { angle, ..vertex(at.x, at.y, 3.0) })],
        ))[0]
            .centre
    };
    assert!(centre(None).distance(Point::new(-11.0, 20.0)) < 0.05);
    assert!((at.to(centre(Some(2.0))).angle() - 2.0).abs() < 1e-9);
}

#[test]
fn the_users_side_and_fraction_are_kept() {
    let owner = Owner::Line(OnLine { fraction: Some(0.2), side: Some(Hand::Right), ..Default::default() });
    let placement = place(&scene(vec![line(&[(0.0, 50.0), (100.0, 50.0)], 0.5)], [owner]))[0];
    assert_eq!((placement.fraction, placement.left), (0.2, false));
    assert!(placement.centre.distance(Point::new(20.0, 43.0)) < 0.05);
}

#[test]
fn a_label_leaves_its_loop_unless_there_is_no_room_outside() {
    let level = |y: f64| line(&[(0.0, y), (100.0, y)], 0.5);
    for left in [true, false] {
        let outside = Some(if left { Hand::Left } else { Hand::Right });
        let side = |ink| place(&scene(ink, [Owner::Line(OnLine { outside, ..Default::default() })]))[0].left;
        assert_eq!(side(vec![level(50.0)]), left);
        assert_eq!(side(vec![level(50.0), level(if left { 58.0 } else { 42.0 })]), !left);
    }
}

#[test]
fn the_ranking_is_that_of_costing_every_spot() {
    let ink = vec![line(&[(0.0, 50.0), (100.0, 60.0)], 0.5), line(&[(45.0, 0.0), (60.0, 100.0)], 3.0)];
    let on_loop = Owner::Line(OnLine { outside: Some(Hand::Right), ..Default::default() });
    let scene = scene(ink, [on_loop, Owner::Vertex(vertex(53.0, 55.0, 2.0))]);
    let strokes: Vec<Stroke> = scene.ink.iter().map(Stroke::of_ink).collect();
    for label in &scene.labels {
        let finder = Finder::new(&scene, &strokes, label);
        let mut costs = Vec::new();
        for lane in finder.lanes() {
            costs.extend((0..lane.steps).map(|step| finder.spot(&lane, step).cost));
        }
        costs.sort_by(f64::total_cmp);
        let mut ranking = Ranking::new(finder);
        for (rank, cost) in costs.iter().enumerate() {
            assert!(ranking.has(rank, f64::INFINITY) && (ranking[rank].cost - cost).abs() < 2e-3);
        }
        assert!(costs.len() > 50 && !ranking.has(costs.len(), f64::INFINITY));
    }
}

#[test]
fn solid_ink_is_avoided_and_phantoms_are_not() {
    let cover = [(-20.0, 51.0), (120.0, 51.0), (120.0, 120.0), (-20.0, 120.0)];
    let is_above = |obstacle: Ink| {
        place(&scene(vec![line(&[(0.0, 50.0), (100.0, 50.0)], 0.5), obstacle], [on_line(0)]))[0].left
    };
    assert!(!is_above(Ink { solid: true, ..line(&cover, 0.0) }));
    assert!(is_above(line(&[(0.0, 57.0), (100.0, 57.0)], -1.0)));
}

#[test]
fn an_arrow_avoids_a_crossing_line_and_its_label_lies_beyond_it() {
    let arrow = Some(Arrow { offset: 5.0, length: 24.0, reach: 1.5 });
    let ink = vec![line(&[(0.0, 50.0), (100.0, 50.0)], 0.5), line(&[(50.0, 0.0), (50.0, 100.0)], 0.5)];
    let scene = scene(ink, [Owner::Line(OnLine { arrow, ..Default::default() })]);
    let placement = place(&scene)[0];
    assert!(100.0 * (placement.fraction - 0.5).abs() > 14.0);
    assert!(air(placement.centre, &scene.ink[0]) > 7.0);
}

#[test]
fn crowded_labels_clear_everything_and_stay_with_their_lines() {
    let spoke = |step: i32| {
        let Vector { x, y } = Vector::from_angle(0.628 * f64::from(step)) * 60.0;
        line(&[(50.0, 50.0), (50.0 + x, 50.0 + y)], 1.0)
    };
    let scene = scene((0..10).map(spoke).collect(), (0..10).chain([0, 3, 7]).map(on_line));
    let placements = place(&scene);
    assert_eq!(placements, place(&scene));
    let rectangle = |index: usize| Rectangle { centre: placements[index].centre, half: SIZE * 0.5 };
    for (index, owner) in (0..10).chain([0, 3, 7]).enumerate() {
        let airs: Vec<f64> = scene.ink.iter().map(|ink| air(placements[index].centre, ink)).collect();
        assert!(airs[owner] > 0.5 && airs.iter().all(|&other| other >= airs[owner]));
        assert!((0..index).all(|other| rectangle(index).air_to(&rectangle(other)) > 0.5));
    }
}

#[test]
fn the_air_to_a_stroke_agrees_with_dense_samples() {
    let ink = line(&[(0.0, 0.0), (30.0, 10.0), (20.0, 40.0)], 1.0);
    for step in 0..200 {
        let centre = Point::new(f64::from(step % 20) * 3.1 - 15.0, f64::from(step / 20) * 6.7 - 12.0);
        let found = Stroke::of_ink(&ink).air_to(&Rectangle { centre, half: SIZE * 0.5 }, 100.0);
        assert!((found.max(-1.0) - air(centre, &ink)).abs() < 0.1);
    }
}

#[test]
fn degenerate_ink_still_gives_finite_places() {
    let ink = vec![line(&[], 1.0), line(&[(5.0, 5.0)], 2.0), line(&[(5.0, 5.0), (5.0, 5.0)], 0.0)];
    let vertex = Owner::Vertex(vertex(5.0, 5.0, 0.0));
    let placements = place(&scene(ink, (0..3).map(on_line).chain([vertex])));
    assert!(placements.iter().all(|placement| (placement.centre.x + placement.centre.y).is_finite()));
}

#[test]
fn a_label_keeps_away_from_a_crossing() {
    let ink = vec![line(&[(0.0, 50.0), (100.0, 50.0)], 0.5)];
    let crossings = Points(vec![Point::new(54.0, 50.0)]);
    let placement = place(&Scene { crossings, ..scene(ink, [on_line(0)]) })[0];
    assert!((0.15..0.4).contains(&placement.fraction), "{placement:?}");
}

#[test]
fn labels_stay_inside_a_box_that_is_kept() {
    let ink = vec![line(&[(3.0, 96.0), (90.0, 96.0)], 0.5)];
    let free = scene(ink, [on_line(0), Owner::Vertex(vertex(3.0, 96.0, 0.0))]);
    let is_inside = |centre: Point| centre.x > SIZE.x / 2.0 - 0.3 && centre.y < 100.3 - SIZE.y / 2.0;
    assert!(place(&free).iter().all(|placement| !is_inside(placement.centre)));
    let kept = Scene { keeps_width: true, keeps_height: true, ..free };
    for placement in place(&kept) {
        assert!(is_inside(placement.centre) && air(placement.centre, &kept.ink[0]) > 0.5, "{placement:?}");
    }
}

#[test]
fn a_pin_leaves_its_direction_only_to_clear_ink() {
    let up = std::f64::consts::FRAC_PI_2;
    let pin = Owner::Vertex(AtVertex { wanted: Some(up), pointer: Some(15.0), ..vertex(50.0, 50.0, 2.0) });
    let level = line(&[(0.0, 50.0), (100.0, 50.0)], 0.5);
    assert!(place(&scene(vec![level.clone()], [pin]))[0].centre.distance(Point::new(50.0, 71.5)) < 0.05);
    let blocked = scene(vec![level, line(&[(50.0, 50.0), (50.0, 100.0)], 0.5)], [pin]);
    let centre = place(&blocked)[0].centre;
    assert!(centre.y > 60.0 && air(centre, &blocked.ink[1]) > 0.5, "{centre:?}");
}

#[test]
fn only_a_label_with_air_all_round_is_called_clear() {
    let level = |y: f64| line(&[(0.0, y), (100.0, y)], 0.5);
    let is_clear = |apart: f64| {
        place(&scene([50.0, 50.0 - apart, 50.0 + apart].map(level).into(), [on_line(0)]))[0].clear
    };
    assert!(is_clear(20.0) && !is_clear(12.0));
}
