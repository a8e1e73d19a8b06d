//! The conventions of textbooks, in graphs of natural size.

use std::collections::HashMap;

use feynmf_lua::{Graph, Line, Point, Side};

const LENGTH: f64 = 40.0;

/// A graph whose vertices are single letters.
struct Process {
    graph: Graph,
    lines: HashMap<String, Line>,
}

impl Process {
    /// The legs run from the bottom up. Each chain is a style, a colon and its vertices.
    fn new(left: &str, right: &str, chains: &str) -> Self {
        let mut process = Self { graph: Graph::natural(LENGTH).unwrap(), lines: HashMap::new() };
        for (side, legs) in [(Side::Left, left), (Side::Right, right)] {
            let legs = process.vertices(legs);
            process.graph.legs(side, &legs).unwrap();
        }
        for (style, names) in chains.split(' ').map(|chain| chain.split_once(':').unwrap()) {
            for (k, pair) in process.vertices(names).windows(2).enumerate() {
                let line = process.graph.line(pair[0], pair[1], style).unwrap();
                process.lines.insert(names[k..k + 2].into(), line);
            }
        }
        process
    }

    fn vertices(&mut self, names: &str) -> Vec<feynmf_lua::Vertex> {
        names.chars().map(|name| self.graph.vertex(&name.to_string()).unwrap()).collect()
    }

    fn solved(mut self) -> Self {
        self.graph.solve().unwrap();
        self
    }

    fn places(&mut self, names: &str) -> Vec<Point> {
        self.vertices(names).into_iter().map(|vertex| self.graph.position(vertex).unwrap()).collect()
    }

    fn span(&mut self, pair: &str) -> f64 {
        let ends = self.places(pair);
        (ends[0].x - ends[1].x).hypot(ends[0].y - ends[1].y)
    }

    fn is_level(&mut self, names: &str) -> bool {
        self.places(names).windows(2).all(|pair| (pair[0].y - pair[1].y).abs() < 0.5)
    }

    fn is_upright(&mut self, names: &str) -> bool {
        self.places(names).windows(2).all(|pair| (pair[0].x - pair[1].x).abs() < 0.5)
    }

    fn runs_right(&mut self, names: &str) -> bool {
        self.places(names).windows(2).all(|pair| pair[1].x > pair[0].x + 5.0)
    }

    fn bend(&self, pair: &str) -> f64 {
        self.graph.bend(self.lines[pair]).unwrap()
    }
}

#[test]
fn lines_have_the_usual_length_and_the_box_fits_them() {
    let mut process = Process::new("ij", "op", "fermion:jai fermion:obp photon:ab").solved();
    for pair in ["ia", "ja", "ab", "bo", "bp"] {
        assert!((process.span(pair) / LENGTH - 1.0).abs() < 0.2, "{pair}");
    }
    let ((width, height), corners) = (process.graph.size(), process.places("ip"));
    assert!(
        corners[0].x.hypot(corners[0].y) < 0.5 && (corners[1].x - width).hypot(corners[1].y - height) < 0.5
    );
}

#[test]
fn a_spectator_is_level_and_its_hadron_stays_together() {
    let mut process = Process::new("sb", "tcne", "fermion:ts fermion:bvc boson:vw fermion:nwe");
    for legs in ["sb", "tc"] {
        let legs = process.vertices(legs);
        process.graph.hadron(&legs).unwrap();
    }
    let mut process = process.solved();
    assert!(process.is_level("st") && process.is_level("bvc") && process.span("sb") < 0.7 * LENGTH);
    assert!(process.runs_right("bvwe") && process.runs_right("wn"));
}

#[test]
fn a_cascade_runs_along_one_level_line() {
    let mut process = Process::new(
        "i",
        "orqp",
        "gluino:ia scalar:ab gaugino:bc scalar:co fermion:ap fermion:qb fermion:cr",
    )
    .solved();
    assert!(process.is_level("iabco") && process.runs_right("iabco"));
    assert!(["ap", "bq", "cr"].iter().all(|pair| process.runs_right(pair)));
}

#[test]
fn an_insertion_stands_upright_on_a_level_line() {
    let mut process = Process::new("i", "o", "fermion:iabo higgs:au higgs:bv");
    let sources = process.vertices("uv");
    process.graph.legs(Side::Top, &sources).unwrap();
    let mut process = process.solved();
    assert!(process.is_level("iabo") && process.is_upright("au") && process.is_upright("bv"));
}

#[test]
fn a_fermion_loop_inside_a_larger_loop_is_round() {
    let mut process = Process::new("i", "o", "fermion:iabo photon:ac fermion:cdc photon:db").solved();
    assert!(process.is_level("iabo") && process.span("cd") > 0.4 * LENGTH);
    assert!((process.bend("cd") * process.bend("dc") - 1.0).abs() < 0.05);
}

#[test]
fn bosons_cross_and_fermions_do_not() {
    let mut process = Process::new("ij", "op", "fermion:iabo fermion:jcdp photon:ad photon:bc").solved();
    assert!(
        process.is_level("ab")
            && process.is_level("cd")
            && process.runs_right("iabo")
            && process.runs_right("jcdp")
    );
    assert!(process.span("ac") > 0.5 * LENGTH && process.bend("ad") == 0.0 && process.bend("bc") == 0.0);
}

#[test]
fn self_loops_at_one_vertex_share_its_room() {
    let mut graph = Graph::natural(LENGTH).unwrap();
    let vertex = graph.vertex("v").unwrap();
    let loops = [0; 3].map(|_| graph.line(vertex, vertex, "plain").unwrap());
    graph.solve().unwrap();
    let (hub, centres) =
        (graph.position(vertex).unwrap(), loops.map(|line| graph.loop_centre(line).unwrap()));
    let [a, b, c] = centres.map(|centre| (centre.y - hub.y).atan2(centre.x - hub.x));
    assert!([a - b, b - c, c - a].iter().all(|turn| (turn.cos() + 0.5).abs() < 0.15), "{centres:?}");
}

#[test]
fn a_long_label_lengthens_its_line() {
    let span = |width: f64| {
        let mut process = Process::new("ij", "op", "fermion:jai fermion:obp photon:ab");
        process.graph.label_line(process.lines["ab"], "sum", width, 10.0).unwrap();
        process.solved().span("ab")
    };
    assert!(span(6.0) < 1.2 * LENGTH && span(90.0) > 75.0, "{} and {}", span(6.0), span(90.0));
}

#[test]
fn labels_on_crossed_lines_do_not_stretch_the_diagram() {
    let mut process = Process::new("ij", "op", "fermion:iabo fermion:jcdp photon:ad photon:bc");
    for pair in ["ad", "bc"] {
        process.graph.label_line(process.lines[pair], "k", 6.0, 7.0).unwrap();
    }
    let mut process = process.solved();
    assert!((0.6..2.0).contains(&(process.span("ac") / process.span("ab"))));
}

#[test]
fn a_line_with_several_arrowheads_is_longer() {
    let span = |style: &str| {
        Process::new("ij", "op", &format!("fermion:jai fermion:obp {style}:ab")).solved().span("ab")
    };
    assert!(span("majorana") > 1.15 * span("plain"));
}

#[test]
fn half_circles_that_the_user_gives_make_a_bubble_like_any_other() {
    let mut given = Process::new("i", "o", "plain:iao photon:aba");
    for pair in ["ab", "ba"] {
        given.graph.set_bend(given.lines[pair], 1.0).unwrap();
    }
    let mut given = given.solved();
    assert!(given.is_level("iao") && given.is_upright("ab") && given.span("ab") > 0.6 * LENGTH);
    assert_eq!([given.bend("ia"), given.bend("ab"), given.bend("ba")], [0.0, 1.0, 1.0]);
}

#[test]
fn arcs_that_the_user_gives_bulge_outwards() {
    for bend in [0.414, -0.414] {
        let mut ring = Process::new("", "", "plain:abcda");
        for pair in ["ab", "bc", "cd", "da"] {
            ring.graph.set_bend(ring.lines[pair], bend).unwrap();
        }
        let [a, b, c] = ring.solved().places("abc")[..] else { unreachable!() };
        assert!(bend * ((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x)) < -100.0, "{bend}");
    }
}
