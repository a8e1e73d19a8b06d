//! The formulas for slopes agree with differences.

use super::*;
use crate::layout::auto::energy::quantity::Quantity::*;
use crate::layout::auto::energy::slope::Slopes;
use crate::layout::auto::pose::Pose;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;

#[test]
fn each_formula_agrees_with_differences() {
    let skeleton = Skeleton::new(&Graph::new("", "", "abc de").diagram, Vec::new());
    let (joint, along) = ([Dart { line: 0, end: 1 }, Dart { line: 1, end: 0 }], Vector::from_angle(0.7));
    let quantities = [
        Advance([0, 2], along),
        OffMiddle(3, [0, 2], along),
        Distance([0, 3]),
        NodeToNode([1, 4]),
        NodeToWall(2, 1, -1.0),
        NodeToLine(3, 0),
        LineToLine([2, 1], 0.3),
        Middles([0, 2]),
        Stretch(1, 0.8),
        Shortness(2),
        Flatness(0),
        Slope([0, 4], along),
        Tilt(1),
        Bearing(joint[0], 0.3),
        Corner(joint),
        Kink(joint),
        Turn([0, 1, 3]),
        Flex(joint),
        Wedge(joint, 0.08),
        Skew(joint, 4),
        Crossing([0, 2]),
    ];
    let (count, mut random) = (skeleton.scale() + 1, Random::new(4));
    let mut slopes = Slopes::new(&skeleton, vec![true; count]);
    let dense = |slopes: &mut Slopes| {
        let mut sums = vec![0.0; count];
        slopes.terms.drain(..).for_each(|(variable, rate)| sums[variable] += rate);
        sums
    };
    for _ in 0..50 {
        let mut values: Vec<f64> = (0..count).map(|_| 1.5 * random.signed()).collect();
        values[skeleton.scale()] = 0.4;
        let mut pose = Pose::new(&skeleton, values);
        for quantity in &quantities {
            let value = quantity.of(&skeleton, &pose);
            slopes.find(quantity, value, &mut pose);
            let found = dense(&mut slopes);
            slopes.by_differences(quantity, value, &mut pose);
            let expected = dense(&mut slopes);
            assert!(expected.iter().any(|&rate| rate != 0.0), "{quantity:?}");
            let agree = |(a, b): (&f64, &f64)| (a - b).abs() < 1e-3 * (1.0 + b.abs());
            assert!(found.iter().zip(&expected).all(agree), "{quantity:?}\n{found:.3?}\n{expected:.3?}");
        }
    }
}
